import type { Decoder } from './decode/decoder.js';
import type { Loader } from './net/loader.js';
import type { FetchedFile, SourceContext } from './types.js';

interface FullContext extends SourceContext {
  loader: Loader;
}

export function createSourceContext(loader: Loader, signal: AbortSignal): SourceContext {
  const context: FullContext = {
    signal,
    loader,
    fetch: (url, options) => loader.file(url, { ...options, signal: options?.signal ?? signal }),
    fetchImage: (url, tileSignal) => loader.image(url, tileSignal),
  };
  return context;
}

/** The built-in sources can ask more of the worker than the public context offers. */
export const decoderOf = (context: SourceContext): Decoder => (context as FullContext).loader.decoder;

export const decodeTileBlob = (context: SourceContext, file: FetchedFile, signal: AbortSignal): Promise<ImageBitmap> =>
  decoderOf(context).run('decodeTile', file, signal);
