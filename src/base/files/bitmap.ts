import { fileError } from '../errors.js';
import { inWebKit, paintBitmap, PREMULTIPLIED } from '../pixels.js';
import { joinBytes, readBytes } from './file.js';
import { readImageHeader, type ImageHeader } from './header.js';
import { LIMITS } from './limits.js';
import { describeKind, sniff } from './sniff.js';

/** Enough for the size to lie behind a JPEG's thumbnails and colour profile. */
const HEADER_BYTES = 2 ** 22;
/** Room for an overlap, and for a server that answers at twice the size. */
const TILE_PIXELS = (2 * LIMITS.tileSize) ** 2;

function checkedHeader(head: Uint8Array, url: string, maxPixels: number): ImageHeader {
  const kind = sniff(head);
  if (kind !== 'image') throw fileError('format', url, `${describeKind(kind)}, not a JPEG, PNG, WebP or AVIF image.`);
  const header = readImageHeader(head);
  const { width = 0, height = 0 } = header.size ?? {};
  if (width * height <= maxPixels) return header;
  const limit = `${Math.floor(maxPixels / 1e6)} megapixels`;
  const problem = `is ${width}×${height} pixels, past the limit of ${limit}. Cut it into a pyramid of tiles.`;
  throw fileError('too-large', url, problem);
}

/** `short` is refused unread, since Firefox and WebKit would show the part that there is. Chromium tells by itself, and better. */
async function decode(data: Blob, url: string, short = false): Promise<ImageBitmap> {
  try {
    if (short && !navigator.userAgent.includes('Chrome')) throw new Error('It has no end mark.');
    return await createImageBitmap(data, PREMULTIPLIED);
  } catch (cause) {
    const problem = 'could not be decoded: it is truncated or damaged, or this browser cannot read its format or size.';
    throw fileError('decode', url, problem, { cause });
  }
}

/** Decodes a plain image, turned as its EXIF says. */
export async function decodeImage(data: Blob, url: string, maxPixels = LIMITS.imagePixels): Promise<ImageBitmap> {
  const { short } = checkedHeader(await readBytes({ url, data }, 0, HEADER_BYTES), url, maxPixels);
  return decode(data, url, short && data.size <= HEADER_BYTES);
}

export function withoutExif(bytes: Uint8Array<ArrayBuffer>, { exif }: ImageHeader): Uint8Array<ArrayBuffer> {
  const cuts = [0, ...exif.flat(), bytes.length];
  return joinBytes(cuts.flatMap((from, i) => (i % 2 ? [] : [bytes.subarray(from, cuts[i + 1])])));
}

/** Decodes a tile as it is stored. Some writers copy the original's EXIF into every tile, and browsers always obey it. */
export async function decodeTile(bytes: Uint8Array<ArrayBuffer>, url: string): Promise<ImageBitmap> {
  const header = checkedHeader(bytes, url, TILE_PIXELS);
  const bitmap = await decode(new Blob([withoutExif(bytes, header)]), url, header.short);
  if (!header.isTagged || !inWebKit()) return bitmap;
  // WebKit converts colours when it draws a bitmap, but not when it uploads one.
  return paintBitmap(bitmap.width, bitmap.height, (context) => context.drawImage(bitmap, 0, 0)).finally(() =>
    bitmap.close(),
  );
}
