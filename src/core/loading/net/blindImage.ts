import { throwIfAborted } from '../../../base/errors.js';
import { PREMULTIPLIED } from '../../../base/pixels.js';

/** Loads an image as an `<img>` does, with no CORS: it can be shown, but not read. `null` if it does not load. */
export async function loadBlindImage(url: string, signal: AbortSignal): Promise<ImageBitmap | null> {
  const image = new Image();
  const abort = () => image.removeAttribute('src');
  signal.addEventListener('abort', abort);
  try {
    await Object.assign(image, { src: url }).decode();
    return await createImageBitmap(image, PREMULTIPLIED);
  } catch {
    throwIfAborted(signal);
    return null;
  } finally {
    signal.removeEventListener('abort', abort);
  }
}
