import { fileError } from '../../../base/errors.js';
import type { Size } from '../../../geometry/rect.js';
import type { Directory } from './directory.js';
import { readFormat, type PixelFormat } from './format.js';
import { Compression, Tag } from './tags.js';

/** A directory, the one that masks it, and for a plane that has no directory, how far past this one's its bytes lie. */
export interface Stored {
  directory: Directory;
  mask?: Directory | undefined;
  shift?: number;
}

export interface Span {
  offset: number;
  length: number;
}

/** Where one image's pixels are. A chunk is a tile or a strip. */
export interface TiffImage extends Size {
  chunk: Size;
  format: PixelFormat;
  /** A length of 0 is an empty tile. */
  locate(column: number, row: number, plane: number): Promise<Span>;
  mask: TiffImage | undefined;
}

const ROWS_AT_A_TIME = 256;

export async function readImage({ directory, mask: masking, shift = 0 }: Stored): Promise<TiffImage> {
  const { width, height, isTiled } = directory;
  const { url } = directory.header.reader;
  const [format, mask] = await Promise.all([readFormat(directory), masking && readImage({ directory: masking })]);
  const chunkWidth = directory.single(Tag.tileWidth) ?? width;
  const rows = directory.single(isTiled ? Tag.tileHeight : Tag.rowsPerStrip) ?? height;
  if (![width, height, chunkWidth, rows].every((side) => Number.isInteger(side) && side > 0)) {
    const problem = `is damaged: it is ${width}×${height} pixels, in ${isTiled ? 'tiles' : 'strips'} of ${chunkWidth}×${rows}.`;
    throw fileError('format', url, problem);
  }
  // One uncompressed strip can be read a few rows at a time.
  const split = !isTiled && rows >= height && format.compression === Compression.none && !format.yCbCr;
  const chunk = { width: chunkWidth, height: isTiled ? rows : Math.min(split ? ROWS_AT_A_TIME : rows, height) };
  const rowBytes = Math.ceil((width * format.bits * (format.planar ? 1 : format.samples)) / 8);
  const [offsets, counts] = directory.has(Tag.tileOffsets)
    ? [Tag.tileOffsets, Tag.tileByteCounts]
    : [Tag.stripOffsets, Tag.stripByteCounts];

  const locate: TiffImage['locate'] = async (column, row, plane) => {
    const index = split
      ? plane
      : (plane * Math.ceil(height / chunk.height) + row) * Math.ceil(width / chunk.width) + column;
    const [[offset], [length]] = await Promise.all([
      directory.numbers(offsets, index, 1),
      directory.numbers(counts, index, 1),
    ]);
    if (offset === undefined || length === undefined)
      throw fileError('format', url, `is damaged: it has no entry for ${isTiled ? 'tile' : 'strip'} ${index}.`);
    const top = row * chunk.height;
    return split
      ? { offset: shift + offset + top * rowBytes, length: Math.min(chunk.height, height - top) * rowBytes }
      : { offset: shift + offset, length };
  };
  const maskFits = mask?.chunk.width === chunk.width && mask.chunk.height === chunk.height;
  return { width, height, chunk, format, locate, mask: maskFits ? mask : undefined };
}
