import type { Rect, Size } from '../geometry/rect.js';
import { decoderOf } from './context.js';
import { getFile, identify, readBytes } from './file.js';
import { LIMITS } from './limits.js';
import { ascii } from './sniff.js';
import type { FetchedFile, Pyramid, SourceContext, TileSource } from './types.js';

/** An image that the worker has decoded, and holds until the source is closed. */
export interface WholeImage extends Size {
  /** `part` is in the pixels of the image halved this many times. */
  cut(halvings: number, part: Rect, signal: AbortSignal): Promise<ImageBitmap>;
}

export async function decodeWhole({ url, data }: FetchedFile, context: SourceContext): Promise<WholeImage> {
  const decoder = decoderOf(context);
  const id = decoder.newId();
  context.signal.addEventListener('abort', () => decoder.tell('closeImage', { id }));
  const size = await decoder.run('openImage', { id, url, data }, context.signal);
  return { ...size, cut: (halvings, part, signal) => decoder.run('cutImage', { id, halvings, part }, signal) };
}

export async function openImage(file: FetchedFile, context: SourceContext): Promise<Pyramid> {
  const image = await decodeWhole(file, context);
  return {
    width: image.width,
    height: image.height,
    opaque: ascii(await readBytes(file, 0, 2), 0, 2) === '\xff\xd8',
    // With a pixel of each neighbour, filtering is seamless at any zoom.
    overlap: 1,
    getTile: ({ rect, scale, width, height, signal }) =>
      image.cut(Math.log2(scale), { x: rect.x / scale, y: rect.y / scale, width, height }, signal),
  };
}

/** One plain image (JPEG, PNG, WebP, AVIF) of any size. It is decoded once, and cut into tiles as they are needed. */
export function imageSource(urlOrBlob: string | URL | Blob): TileSource {
  return {
    ...identify('image', urlOrBlob),
    open: async (context) => openImage(await getFile(urlOrBlob, context, LIMITS.imageBytes), context),
  };
}
