import { getDecoder } from 'geotiff';
import { memoryCanvas } from '../../base/pixels.js';
import type { Size } from '../../geometry/rect.js';
import { decodeTile } from '../../loading/decode/bitmap.js';
import { joinBytes } from '../../loading/net/download.js';
import { Compression, Photometric, type PixelFormat } from './format.js';

type Bytes = Uint8Array<ArrayBuffer>;

/** One sample of a chunk's pixels: that of pixel x, y is `values[first + y * rowStep + x * step]`. */
export interface Channel {
  values: ArrayLike<number>;
  first: number;
  step: number;
  rowStep: number;
}

/** Says that the components are red, green and blue. Without it, a decoder takes them for YCbCr. */
const ADOBE_RGB = [0xff, 0xee, 0, 14, 0x41, 0x64, 0x6f, 0x62, 0x65, 0, 100, 0, 0, 0, 0, 0];

/** A browser takes a JPEG of four components for CMYK, whatever they are. */
export const browserDecodes = ({ compression, samples, planar }: PixelFormat): boolean =>
  compression === Compression.webp || (compression === Compression.jpeg && (planar || samples === 1 || samples === 3));

/** Decodes a JPEG or WebP chunk. A JPEG one is first made whole with the tables that all chunks share. */
export function decodeInBrowser(bytes: Bytes, format: PixelFormat, url: string): Promise<ImageBitmap> {
  if (format.compression === Compression.webp) return decodeTile(bytes, url);
  const marker = format.photometric === Photometric.rgb && !format.planar ? ADOBE_RGB : [];
  const start = new Uint8Array([0xff, 0xd8, ...marker, ...(format.jpegTables ?? []).slice(2, -2)]);
  return decodeTile(joinBytes([start, bytes.subarray(2)]), url);
}

const interleaved = (values: ArrayLike<number>, count: number, width: number): Channel[] =>
  Array.from({ length: count }, (_, first) => ({ values, first, step: count, rowStep: count * width }));

function unpack(
  bytes: Uint8Array,
  { bits, littleEndian }: PixelFormat,
  perRow: number,
  rows: number,
): Uint8Array | Uint16Array {
  if (bits === 8) return bytes;
  const data = new DataView(bytes.buffer, bytes.byteOffset);
  if (bits === 16) return new Uint16Array(perRow * rows).map((_, i) => data.getUint16(2 * i, littleEndian));
  const rowBytes = Math.ceil((perRow * bits) / 8);
  return new Uint8Array(perRow * rows).map((_, i) => {
    const bit = (i % perRow) * bits;
    return (bytes[Math.floor(i / perRow) * rowBytes + (bit >> 3)]! >> (8 - bits - (bit & 7))) & (2 ** bits - 1);
  });
}

/** The channels in one plane of a chunk. `size` is its stored width, and the rows that are wanted. */
export async function decodePlane(
  bytes: Bytes,
  format: PixelFormat,
  { width, height }: Size,
  url: string,
): Promise<Channel[]> {
  const count = format.planar ? 1 : format.samples;
  if (browserDecodes(format)) {
    const bitmap = await decodeInBrowser(bytes, format, url);
    const context = memoryCanvas(width, height);
    context.drawImage(bitmap, 0, 0);
    bitmap.close();
    return interleaved(context.getImageData(0, 0, width, height).data, 4, width).slice(0, count);
  }

  // The library only decompresses: its predictor gets big-endian samples wrong.
  const JPEGTables = format.jpegTables?.length ? new Uint8Array(format.jpegTables) : undefined;
  const parameters = {
    tileWidth: width,
    tileHeight: height,
    planarConfiguration: 1,
    bitsPerSample: format.bits,
    predictor: 1,
    JPEGTables,
  };
  const decoder = await getDecoder(format.compression, parameters);
  const raw = new Uint8Array(await decoder.decode(bytes.slice().buffer));
  const perRow = width * count;
  if (raw.length < Math.ceil((perRow * format.bits) / 8) * height) throw new Error('it holds too few pixels');

  const values = unpack(raw, format, perRow, height);
  for (let row = 0; format.differenced && row < height; row++) {
    for (let i = row * perRow + count; i < (row + 1) * perRow; i++) values[i]! += values[i - count]!;
  }
  return interleaved(values, count, width);
}
