import { bitmapsIn, inWebKit, isBitmap, pixelsOf, PREMULTIPLIED, type Pixels } from '../pixels.js';

// A bitmap from a WebKit worker can arrive blank, so there it travels as `ImageData` and is made again on the page.

const isImageData = (value: unknown): value is ImageData =>
  typeof ImageData !== 'undefined' && value instanceof ImageData;

function copyOut(bitmap: ImageBitmap): ImageData {
  const copy = pixelsOf(bitmap, bitmap);
  bitmap.close();
  return copy;
}

/** A job's output, ready to leave the worker. */
export function pack(output: unknown): unknown {
  if (!bitmapsIn(output).length || !inWebKit()) return output;
  return isBitmap(output) ? copyOut(output) : bitmapsIn(output).map(copyOut);
}

/** What in it can be handed over with no copy. */
export function transferablesIn(output: unknown): Transferable[] {
  const { data } = (output ?? {}) as Partial<Pixels>;
  return ArrayBuffer.isView(data) && !isImageData(output) ? [data.buffer] : bitmapsIn(output);
}

/** Gives nothing where the output came as it was made. */
export function unpack(output: unknown): Promise<ImageBitmap | ImageBitmap[]> | undefined {
  if (isImageData(output)) return createImageBitmap(output, PREMULTIPLIED);
  if (!Array.isArray(output) || !isImageData(output[0])) return undefined;
  return Promise.all(output.map((part: ImageData) => createImageBitmap(part, PREMULTIPLIED)));
}
