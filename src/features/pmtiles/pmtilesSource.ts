import { PMTiles, SharedPromiseCache, tileIdToZxy, TileType, type Header } from 'pmtiles';
import { fileError } from '../../base/errors.js';
import { identify } from '../../base/files/file.js';
import {
  decodeTileBlob,
  mapLevels,
  RangeReader,
  rectBetween,
  type Pyramid,
  type SourceContext,
  type TileSource,
} from '../../core/contract/index.js';

const RASTER = [TileType.Png, TileType.Jpeg, TileType.Webp, TileType.Avif, TileType.Unknown];
const COMPRESSIONS = ['unknown', 'none', 'gzip', 'Brotli', 'Zstd'];
const MAX_ZOOM = 26;

function checkHeader(header: Header, url: string): void {
  const { specVersion, tileType, minZoom, maxZoom, tileCompression } = header;
  const refuse = (problem: string) => fileError('format', url, problem);
  if (specVersion !== 3)
    throw refuse(
      `is version ${specVersion} of PMTiles. Only version 3 is read, so write it again from its tiles with a current tool.`,
    );
  if (!RASTER.includes(tileType))
    throw refuse('is a vector archive. Only raster tiles (PNG, JPEG, WebP, AVIF) can be shown.');
  if (minZoom > maxZoom || maxZoom > MAX_ZOOM)
    throw refuse(`has zooms from ${minZoom} to ${maxZoom}, which must rise and end by ${MAX_ZOOM}.`);
  if (Number(tileCompression) > 2)
    throw refuse(
      `has tiles compressed with ${COMPRESSIONS[tileCompression] ?? tileCompression}, which is not supported.`,
    );
}

async function firstTileOf(archive: PMTiles, header: Header, url: string) {
  let { rootDirectoryOffset: offset, rootDirectoryLength: length } = header;
  for (let depth = 0; depth < 4; depth++) {
    const [entry] = await archive.cache.getDirectory(archive.source, offset, length, header);
    if (!entry) break;
    if (entry.runLength) return tileIdToZxy(entry.tileId);
    offset = header.leafDirectoryOffset + entry.offset;
    length = entry.length;
  }
  throw fileError('format', url, 'has no tiles.');
}

async function openArchive(reader: RangeReader, context: SourceContext): Promise<Pyramid> {
  const { url } = reader;
  // The library unpacks a directory before it gives the header.
  const { 7: version, 97: packing = 0 } = await reader.readKept(0, 98);
  if (version === 3 && packing > 2) {
    const problem = `has directories compressed with ${COMPRESSIONS[packing] ?? packing}, which is not supported. Write it again with gzip.`;
    throw fileError('format', url, problem);
  }
  const archive = new PMTiles({
    getKey: () => url,
    // The library's first read is of a fixed length, which a small archive does not reach.
    getBytes: async (offset, length, signal) => ({
      data: (await (offset ? reader.readAll(offset, length, signal) : reader.readKept(0, length))).slice().buffer,
    }),
  });

  const load = async (z: number, x: number, y: number, signal: AbortSignal) => {
    const tile = await archive.getZxy(z, x, y, signal).catch((error: unknown) => {
      // The library's cache would keep a directory that failed to load, and fail every tile under it for good.
      if (!signal.aborted) archive.cache = new SharedPromiseCache();
      throw error;
    });
    return tile
      ? decodeTileBlob(context, { url: `${url} (tile ${z}/${x}/${y})`, data: new Blob([tile.data]) }, signal)
      : null;
  };

  const header = await archive.getHeader();
  checkHeader(header, url);
  // The header has no tile size, so a tile has to tell.
  const [sample, metadata] = await Promise.all([
    firstTileOf(archive, header, url).then(([z, x, y]) => load(z, x, y, context.signal)),
    archive.getMetadata().catch(() => null) as Promise<{ attribution?: string } | null>,
  ]);
  if (!sample) throw fileError('format', url, 'is damaged: its first tile lies outside its own zooms.');
  const tileSize = { width: sample.width, height: sample.height };
  sample.close();

  const { minZoom, maxZoom, minLon, minLat, maxLon, maxLat } = header;
  // Writers round the edge of the map to 85°, and leave the bounds empty or reversed where they cross 180°.
  const toEdge = (lat: number) => (Math.abs(lat) >= 85 ? Math.sign(lat) * 90 : lat);
  const bounds = rectBetween(
    { lon: minLon, lat: toEdge(maxLat) },
    { lon: maxLon, lat: toEdge(minLat) },
    { maxLevel: maxZoom, tileSize },
  );
  return {
    width: tileSize.width * 2 ** maxZoom,
    height: tileSize.height * 2 ** maxZoom,
    bounds: bounds.width > 0 && bounds.height > 0 ? bounds : undefined,
    opaque: header.tileType === TileType.Jpeg,
    attribution: metadata?.attribution,
    levels: mapLevels(minZoom, maxZoom, tileSize),
    getTile: ({ level, column, row, signal }) => load(minZoom + level, column, row, signal),
  };
}

/** A raster PMTiles archive, read a part at a time from a URL or a File. A world unit is a pixel of its finest zoom. */
export function pmtilesSource(urlOrBlob: string | URL | Blob): TileSource {
  return {
    ...identify('pmtiles', urlOrBlob),
    async open(context) {
      const reader = await RangeReader.open(urlOrBlob, context, 'pmtiles');
      return reader.explain(openArchive(reader, context));
    },
  };
}
