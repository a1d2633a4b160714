import { GeoTIFF, globals, type ImageFileDirectory } from 'geotiff';
import { fileError } from '../../base/errors.js';
import type { Size } from '../../geometry/rect.js';
import type { RangeReader } from '../ranges.js';
import { Compression, readFormat, type PixelFormat, type TagReader } from './format.js';

/** One image of the file. A chunk is a tile or a strip. */
export interface TiffImage extends Size {
  chunk: Size;
  tiled: boolean;
  format: PixelFormat;
  /** Where a chunk's bytes are. A length of 0 is an empty tile. */
  locate(column: number, row: number, plane: number): Promise<{ offset: number; length: number }>;
  mask?: TiffImage | undefined;
}

const MOST_DIRECTORIES = 256;
const ROWS_AT_A_TIME = 256;
const Kind = { reduced: 1, mask: 4 };

type Tag = Parameters<TagReader>[0];

/** One directory's tags. Long tables are read here, a block at a time: the library gets their byte order wrong. */
class Directory {
  constructor(
    readonly fields: ImageFileDirectory,
    private readonly reader: RangeReader,
    private readonly littleEndian: boolean,
  ) {}

  readonly numbers = async (tag: Tag, from = 0, count = Infinity): Promise<number[]> => {
    const table = this.fields.deferredArrays.get(globals.resolveTag(tag));
    if (!table) {
      const value = (await this.fields.loadValue(tag as number)) as number | number[] | undefined;
      return Array.from((typeof value === 'number' ? [value] : (value ?? [])).slice(from, from + count), Number);
    }
    const { arrayOffset, itemSize } = table;
    const length = Math.min(count, table.length - from, 2 ** 18);
    const bytes = await this.reader.readKept(arrayOffset + from * itemSize, length * itemSize);
    return Array.from({ length: Math.floor(bytes.length / itemSize) }, (_, i) => {
      const item = bytes.subarray(i * itemSize, (i + 1) * itemSize);
      return (this.littleEndian ? item.toReversed() : item).reduce((sum, byte) => sum * 256 + byte, 0);
    });
  };

  async summary() {
    const [[width = 0], [height = 0], [kind = 0]] = await Promise.all([
      this.numbers('ImageWidth'),
      this.numbers('ImageLength'),
      this.numbers('NewSubfileType'),
    ]);
    return {
      directory: this,
      width,
      height,
      tiled: this.fields.hasTag('TileWidth'),
      mask: !!(kind & Kind.mask),
      reduced: !!(kind & Kind.reduced),
    };
  }

  async image({ width, height, tiled }: Size & { tiled: boolean }): Promise<TiffImage> {
    const { url } = this.reader;
    const format = await readFormat(this.numbers, await this.fields.loadValue('GDAL_NODATA'), this.littleEndian, url);
    const [chunkWidth = width] = await this.numbers('TileWidth');
    const [rows = height] = await this.numbers(tiled ? 'TileLength' : 'RowsPerStrip');
    if (!(width && height && chunkWidth && rows)) {
      const problem = `is damaged: it is ${width}×${height} pixels, in ${tiled ? 'tiles' : 'strips'} of ${chunkWidth}×${rows}.`;
      throw fileError('format', url, problem);
    }
    // One uncompressed strip can be read a few rows at a time.
    const split = !tiled && rows >= height && format.compression === Compression.none;
    const chunk = { width: chunkWidth, height: tiled ? rows : Math.min(split ? ROWS_AT_A_TIME : rows, height) };
    const rowBytes = Math.ceil((width * format.bits * (format.planar ? 1 : format.samples)) / 8);
    const table = this.fields.hasTag('TileOffsets') ? 'Tile' : 'Strip';

    const locate: TiffImage['locate'] = async (column, row, plane) => {
      const index = split
        ? plane
        : (plane * Math.ceil(height / chunk.height) + row) * Math.ceil(width / chunk.width) + column;
      const [[offset], [length]] = await Promise.all([
        this.numbers(`${table}Offsets`, index, 1),
        this.numbers(`${table}ByteCounts`, index, 1),
      ]);
      if (offset === undefined || length === undefined)
        throw fileError('format', url, `is damaged: it has no entry for ${table.toLowerCase()} ${index}.`);
      const top = row * chunk.height;
      return split
        ? { offset: offset + top * rowBytes, length: Math.min(chunk.height, height - top) * rowBytes }
        : { offset, length };
    };
    return { width, height, chunk, tiled, format, locate };
  }
}

type Summary = Awaited<ReturnType<Directory['summary']>>;

const sameSize = (a: Size, b: Size) => a.width === b.width && a.height === b.height;

/** The directories of the first picture. They end where a second page of the same size starts. */
async function listDirectories(reader: RangeReader): Promise<Summary[]> {
  const fetch = (slices: { offset: number; length: number }[]) =>
    Promise.all(slices.map(async ({ offset, length }) => (await reader.readKept(offset, length)).slice().buffer));
  const tiff = await GeoTIFF.fromSource({ fetch } as never);
  const found: Summary[] = [];
  const offsets = new Set([tiff.firstIFDOffset]);
  for (const offset of offsets) {
    const directory = new Directory(await tiff.parser.parseFileDirectoryAt(offset), reader, tiff.littleEndian);
    const summary = await directory.summary();
    if (found.length === MOST_DIRECTORIES || (found[0] && !summary.mask && sameSize(summary, found[0]))) break;
    found.push(summary);
    for (const next of [...(await directory.numbers('SubIFDs')), directory.fields.nextIFDByteOffset])
      if (next) offsets.add(next);
  }
  return found;
}

/** The levels, from coarse to fine, without the thumbnails, labels and masks that are mixed in with them. */
export async function readLevels(reader: RangeReader): Promise<TiffImage[]> {
  const all = await listDirectories(reader);
  // A file may lead with its thumbnail.
  const full = all.find(({ mask, reduced }) => !mask && !reduced) ?? all[0]!;
  const isLevel = ({ width, height, tiled, mask, reduced }: Summary) => {
    const sameShape = Math.abs(width * full.height - height * full.width) <= full.width + full.height;
    return !mask && width < full.width && sameShape && (tiled || (reduced && !full.tiled));
  };
  const levels = [...new Map([full, ...all.filter(isLevel)].map((level) => [level.width, level])).values()];

  return Promise.all(
    levels
      .toSorted((a, b) => a.width - b.width)
      .map(async (level) => {
        const image = await level.directory.image(level);
        const masking = all.find((other) => other.mask && sameSize(other, level));
        const mask = await masking?.directory.image(masking);
        return { ...image, mask: mask && sameSize(mask.chunk, image.chunk) ? mask : undefined };
      }),
  );
}
