import { fileError } from '../../base/errors.js';
import { KeptPromises } from '../../base/keptPromises.js';
import { memoryCanvas } from '../../base/pixels.js';
import { CELL } from '../../frame/drawList.js';
import type { Size } from '../../geometry/rect.js';
import { identify } from '../../loading/file.js';
import { shareClient } from '../../loading/jobs/jobClient.js';
import { LIMITS } from '../../loading/limits.js';
import { RangeReader } from '../ranges.js';
import type { Pyramid, PyramidLevel, SourceContext, TileRequest, TileSource } from '../types.js';
import { blockSizeOf, readBlock } from './blocks.js';
import { readLevels, type TiffImage } from './directories.js';
import { createTiffJobs } from './jobs.js';
// oxlint-disable-next-line import/default -- the build makes this export
import script from './worker.ts?script';

/** A block up to this side is shown as one tile. A larger one, such as a band of strips, is kept and cut up. */
const LARGEST_TILE = 1024;
const KEPT_PIXELS = 64_000_000;

const borrowTiffDecoder = /* @__PURE__ */ shareClient(script, createTiffJobs);

const isOneTile = ({ width, height }: Size) => Math.max(width, height) <= LARGEST_TILE;

/** Writers round a level's size either way, so a power of two that is within a pixel of it is what they meant. */
function scaleOf(image: Size, full: Size): Pick<PyramidLevel, 'scale' | 'scaleY'> {
  const scale = 2 ** Math.round(Math.log2(full.width / image.width));
  const rounded = Math.abs(full.width / scale - image.width) < 1 && Math.abs(full.height / scale - image.height) < 1;
  return rounded ? { scale } : { scale: full.width / image.width, scaleY: full.height / image.height };
}

function toLevel(image: TiffImage, full: Size, url: string): PyramidLevel {
  const block = blockSizeOf(image);
  if (block.width * block.height > LIMITS.imagePixels) {
    const problem = `keeps ${block.width}×${block.height} pixels in one piece, past the limit of ${LIMITS.imagePixels / 1e6} megapixels. Save it in tiles.`;
    throw fileError('too-large', url, problem);
  }
  const tile = isOneTile(block) ? block : { width: CELL, height: CELL };
  return {
    ...scaleOf(image, full),
    width: image.width,
    height: image.height,
    tileWidth: tile.width,
    tileHeight: tile.height,
  };
}

function toPyramid(images: TiffImage[], reader: RangeReader, context: SourceContext): Pyramid {
  const { width, height } = images.at(-1)!;
  const scaled = images.map((image) => ({ image, level: toLevel(image, { width, height }, reader.url) }));
  const distinct = scaled.filter(({ level }, i) => level.scale > (scaled[i + 1]?.level.scale ?? 0));
  const { client, release } = borrowTiffDecoder();
  const kept = new KeptPromises<string, ImageBitmap>();

  const decode = async (image: TiffImage, column: number, row: number, signal: AbortSignal) =>
    client.run('decodeBlock', await readBlock(reader, image, column, row, signal), signal);

  /** Many tiles share a block, so no one of them may abort it. A block that is dropped is left to the collector. */
  function keptBlock(image: TiffImage, column: number, row: number): Promise<ImageBitmap> {
    const size = blockSizeOf(image);
    const most = Math.max(KEPT_PIXELS / size.width / size.height, 4);
    return kept.get(`${image.width}/${column}/${row}`, most, () => decode(image, column, row, context.signal));
  }

  async function cut(image: TiffImage, tile: TileRequest) {
    const size = blockSizeOf(image);
    const [x, y] = [tile.column * CELL, tile.row * CELL];
    const painter = memoryCanvas(tile.width, tile.height);
    for (let row = Math.floor(y / size.height); row * size.height < y + tile.height; row++) {
      for (let column = Math.floor(x / size.width); column * size.width < x + tile.width; column++) {
        painter.drawImage(await keptBlock(image, column, row), column * size.width - x, row * size.height - y);
      }
    }
    return painter.canvas;
  }

  return {
    width,
    height,
    levels: distinct.map(({ level }) => level),
    getTile(tile) {
      const { image } = distinct[tile.level]!;
      return isOneTile(blockSizeOf(image)) ? decode(image, tile.column, tile.row, tile.signal) : cut(image, tile);
    },
    close() {
      for (const block of kept.values()) block.then((bitmap) => bitmap.close()).catch(() => {});
      release();
    },
  };
}

/** A TIFF (tiled, pyramidal, cloud-optimised, BigTIFF, SVS or in strips), read a part at a time from a URL or a File. */
export function tiffSource(urlOrBlob: string | URL | Blob): TileSource {
  return {
    ...identify('tiff', urlOrBlob),
    async open(context) {
      const reader = await RangeReader.open(urlOrBlob, context, 'tiff');
      return toPyramid(await reader.explain(readLevels(reader)), reader, context);
    },
  };
}
