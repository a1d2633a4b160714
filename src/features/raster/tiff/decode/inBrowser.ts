import { decodeTile } from '../../../../base/files/bitmap.js';
import { joinBytes } from '../../../../base/files/file.js';
import type { PixelFormat } from '../format.js';
import { Compression, Photometric } from '../tags.js';
import type { Bytes } from './encoded.js';

/** Says that the components are red, green and blue. Without it, a decoder takes them for YCbCr. */
const ADOBE_RGB = [0xff, 0xee, 0, 14, 0x41, 0x64, 0x6f, 0x62, 0x65, 0, 100, 0, 0, 0, 0, 0];

/** A browser takes a JPEG of four components for CMYK, whatever they are. */
export const browserDecodes = ({ compression, samples, planar }: PixelFormat): boolean =>
  compression === Compression.webp || (compression === Compression.jpeg && (planar || samples === 1 || samples === 3));

/** Decodes a JPEG or WebP chunk. A JPEG one is first made whole with the tables that all chunks share. */
export function decodeInBrowser(bytes: Bytes, format: PixelFormat, url: string): Promise<ImageBitmap> {
  if (format.compression === Compression.webp) return decodeTile(bytes, url);
  const marker = format.photometric !== Photometric.yCbCr && format.samples === 3 && !format.planar ? ADOBE_RGB : [];
  const start = new Uint8Array([0xff, 0xd8, ...marker, ...(format.jpegTables?.subarray(2, -2) ?? [])]);
  return decodeTile(joinBytes([start, bytes.subarray(2)]), url);
}
