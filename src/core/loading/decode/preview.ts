import { withoutExif } from '../../../base/files/bitmap.js';
import { readBytes } from '../../../base/files/file.js';
import { readImageHeader } from '../../../base/files/header.js';
import { LIMITS } from '../../../base/files/limits.js';
import { paintBitmap } from '../../../base/pixels.js';
import type { Size } from '../../../geometry/rect.js';

/** A large JPEG at a half, a quarter or an eighth of its size. Its `width` and `height` are the full ones, upright. */
export interface Preview extends Size {
  bitmap: ImageBitmap;
  halvings: number;
}

/** A smaller picture decodes quickly anyway. A longer file would be one more large copy in memory. */
const WORTHWHILE = { fromPixels: 4e6, toBytes: 2 ** 26 };
const MOST_HALVINGS = 3;

/** For each EXIF orientation from 1: where the stored x and y axes point. */
const AXES = [
  [1, 0, 0, 1],
  [-1, 0, 0, 1],
  [-1, 0, 0, -1],
  [1, 0, 0, -1],
  [0, 1, 1, 0],
  [0, 1, -1, 0],
  [0, -1, -1, 0],
  [0, -1, 1, 0],
] as const;

/**
 * Decodes a JPEG just large enough to fit a canvas of `room` pixels, which takes a fraction of the time of all of it.
 * Gives nothing where that cannot be done, or might look other than the full picture does.
 */
export async function decodePreview(data: Blob, url: string, room: Size): Promise<Preview | undefined> {
  if (typeof ImageDecoder === 'undefined' || data.size > WORTHWHILE.toBytes) return undefined;
  if ((await readBytes({ url, data }, 0, 1))[0] !== 0xff) return undefined;
  const bytes = await readBytes({ url, data });
  const header = readImageHeader(bytes);
  const { size: stored, short, isTagged, orientation = 1 } = header;
  const pixels = stored ? stored.width * stored.height : 0;
  if (!stored || short || isTagged || pixels < WORTHWHILE.fromPixels || pixels > LIMITS.imagePixels) return undefined;

  const [a, b, c, d] = AXES[orientation - 1] ?? AXES[0];
  const size = a ? stored : { width: stored.height, height: stored.width };
  const fit = Math.min(room.width / size.width, room.height / size.height);
  const halvings = Math.min(Math.floor(-Math.log2(fit)), MOST_HALVINGS);
  // Otherwise the last pixel is a part of one, and turning would bring it to the front.
  const turnsWhole = orientation === 1 || (stored.width | stored.height) % 2 ** halvings === 0;
  if (!(halvings > 0) || !turnsWhole) return undefined;

  const shrink = (length: number) => Math.ceil(length / 2 ** halvings);
  const [width, height] = [shrink(stored.width), shrink(stored.height)];
  const decoder = new ImageDecoder({
    data: withoutExif(bytes, header),
    type: 'image/jpeg',
    desiredWidth: width,
    desiredHeight: height,
  });
  const { image } = await decoder.decode().catch(() => ({ image: undefined }));
  try {
    if (image?.displayWidth !== width || image.displayHeight !== height) return undefined;
    const bitmap = await paintBitmap(shrink(size.width), shrink(size.height), (context) => {
      context.setTransform(a, b, c, d, context.canvas.width / 2, context.canvas.height / 2);
      context.drawImage(image, -width / 2, -height / 2);
    });
    return { ...size, bitmap, halvings };
  } finally {
    image?.close();
    decoder.close();
  }
}
