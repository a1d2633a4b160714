import type { FetchedFile } from '../../base/files/types.js';
import { NothingToDrawWith } from '../../base/platform.js';
import { DECODER } from '../loading/decode/decoder.js';
import type { Loader } from '../loading/net/loader.js';
import type { SourceContext } from './types.js';

/** A file has another version than when it was opened. That may mean only another server, unless its bytes differ too. */
export interface VersionChange {
  versions: [old: string, current: string];
  isCertain: boolean;
}

/** Returns whether the source is being opened again. */
export type Reopen = (change: VersionChange) => boolean;

interface FullContext extends SourceContext {
  loader: Loader;
  reopen: Reopen;
  /** The `fetch` that it was made with. A source that wraps another may hand it a different one. */
  ownFetch: SourceContext['fetch'];
}

function usable(loader: Loader): Loader {
  if (loader.canvas.isBare()) throw new NothingToDrawWith();
  return loader;
}

export function createSourceContext(loader: Loader, signal: AbortSignal, reopen: Reopen = () => false): SourceContext {
  const fetch: SourceContext['fetch'] = async (url, options) =>
    usable(loader).file(url, { ...options, signal: options?.signal ?? signal });
  const context: FullContext = {
    signal,
    loader,
    reopen,
    fetch,
    ownFetch: fetch,
    fetchImage: async (url, tileSignal) => usable(loader).image(url, tileSignal),
  };
  return context;
}

export const hasOwnFetch = (context: SourceContext): boolean => context.fetch === (context as FullContext).ownFetch;

/** The built-in sources can ask more of the loader than the public context offers. */
export const loaderOf = (context: SourceContext): Loader => usable((context as FullContext).loader);

/** The file has changed on its server, so the source must be opened again. Returns whether it will be. */
export function reopenChanged(context: SourceContext, url: string, change: VersionChange): boolean {
  const { loader, reopen } = context as Partial<FullContext>;
  loader?.distrustCache(url);
  return !!reopen?.(change);
}

export const decodeTileBlob = (context: SourceContext, file: FetchedFile, signal: AbortSignal): Promise<ImageBitmap> =>
  loaderOf(context).workers.run(DECODER, 'decodeTile', file, { signal });
