import { ignore } from '../../../base/errors.js';
import { decodeImage } from '../../../base/files/bitmap.js';
import type { Rect, Size } from '../../../geometry/rect.js';
import { Cutter } from './cutter.js';
import { decodePreview } from './preview.js';

/** A plain image, held for cutting tiles from. */
export interface HeldImage extends Size {
  cut(halvings: number, part: Rect): Promise<ImageBitmap>;
  close(): void;
}

/** Long enough for the first view to be on screen. */
const FULL_DECODE_AFTER_MS = 1000;

/** Where it can, it starts from a preview that suits a canvas of `room` pixels, and decodes the whole later. */
export async function holdImage(
  data: Blob,
  url: string,
  room: Size | undefined,
  turn: () => Promise<void>,
): Promise<HeldImage> {
  const preview = room && (await decodePreview(data, url, room));
  const bitmap = preview?.bitmap ?? (await decodeImage(data, url));
  const first = new Cutter(bitmap, turn);
  const { width, height } = preview ?? bitmap;
  if (!preview)
    return { width, height, cut: (halvings, part) => first.cut(halvings, part), close: () => first.close() };

  let full: Promise<Cutter> | undefined;
  const decodeFull = () => (full ??= decodeImage(data, url).then((whole) => new Cutter(whole, turn)));
  const timer = setTimeout(() => decodeFull().catch(ignore), FULL_DECODE_AFTER_MS);
  return {
    width,
    height,
    cut: async (halvings, part) =>
      halvings >= preview.halvings
        ? first.cut(halvings - preview.halvings, part)
        : (await decodeFull()).cut(halvings, part),
    close() {
      clearTimeout(timer);
      first.close();
      full?.then((cutter) => cutter.close(), ignore);
    },
  };
}
