import { canDraw, isSimulated, NothingToDrawWith } from '../base/simulated.js';
import type { Loader } from '../loading/net/loader.js';
import type { FetchedFile } from '../loading/types.js';
import type { SourceContext } from './types.js';

interface FullContext extends SourceContext {
  loader: Loader;
}

function usable(loader: Loader): Loader {
  if (!canDraw() && typeof window !== 'undefined' && isSimulated(window)) throw new NothingToDrawWith();
  return loader;
}

export function createSourceContext(loader: Loader, signal: AbortSignal): SourceContext {
  const context: FullContext = {
    signal,
    loader,
    fetch: async (url, options) => usable(loader).file(url, { ...options, signal: options?.signal ?? signal }),
    fetchImage: async (url, tileSignal) => usable(loader).image(url, tileSignal),
  };
  return context;
}

/** The built-in sources can ask more of the loader than the public context offers. */
export const loaderOf = (context: SourceContext): Loader => usable((context as FullContext).loader);

export const decodeTileBlob = (context: SourceContext, file: FetchedFile, signal: AbortSignal): Promise<ImageBitmap> =>
  loaderOf(context).decoder.run('decodeTile', file, signal);
