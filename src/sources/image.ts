import { decoderOf } from './context.js';
import { getFile, identify, type NamedFile } from './file.js';
import { LIMITS } from './limits.js';
import type { Pyramid, SourceContext, TileSource } from './types.js';

export async function openImage({ url, data }: NamedFile, context: SourceContext): Promise<Pyramid> {
  const decoder = decoderOf(context);
  const id = decoder.newId();
  // Not `close` alone: a source that is dropped while it decodes never gets that far.
  context.signal.addEventListener('abort', () => decoder.tell('closeImage', { id }));
  const { width, height } = await decoder.run('openImage', { id, url, data }, context.signal);
  return {
    width,
    height,
    // With a pixel of each neighbour, filtering is seamless at any zoom.
    overlap: 1,
    getTile: ({ rect, scale, signal, ...size }) => {
      const part = { x: rect.x / scale, y: rect.y / scale, width: size.width, height: size.height };
      return decoder.run('cutImage', { id, halvings: Math.log2(scale), part }, signal);
    },
  };
}

/** One plain image (JPEG, PNG, WebP, AVIF) of any size. It is decoded once, and cut into tiles as they are needed. */
export function imageSource(urlOrBlob: string | URL | Blob): TileSource {
  return {
    ...identify('image', urlOrBlob),
    open: async (context) => openImage(await getFile(urlOrBlob, context, LIMITS.imageBytes), context),
  };
}
