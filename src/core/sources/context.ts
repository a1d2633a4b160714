import type { TiledCanvasError } from '../../base/errors.js';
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

type Report = (error: TiledCanvasError) => void;

interface FullContext extends SourceContext {
  loader: Loader;
  reopen: Reopen;
  report: Report;
  /** The `fetch` that it was made with. A source that wraps another may hand it a different one. */
  ownFetch: SourceContext['fetch'];
}

function usable(loader: Loader): Loader {
  if (loader.canvas.isBare()) throw new NothingToDrawWith();
  return loader;
}

export function createSourceContext(
  loader: Loader,
  signal: AbortSignal,
  reopen: Reopen,
  report: Report,
): SourceContext {
  const fetch: SourceContext['fetch'] = async (url, options) =>
    usable(loader).file(url, { ...options, signal: options?.signal ?? signal });
  const context: FullContext = {
    signal,
    loader,
    reopen,
    report,
    fetch,
    ownFetch: fetch,
    fetchImage: async (url, tileSignal) => usable(loader).image(url, tileSignal),
  };
  return context;
}

/** A context for something that is to close sooner than the source. */
export function withSignal(context: SourceContext, signal: AbortSignal): SourceContext {
  const { loader, report } = context as FullContext;
  return createSourceContext(loader, signal, () => false, report);
}

export const hasOwnFetch = (context: SourceContext): boolean => context.fetch === (context as FullContext).ownFetch;

export const loaderIn = (context: SourceContext): Loader => (context as FullContext).loader;

/** The built-in sources can ask more of the loader than the public context offers. */
export const loaderOf = (context: SourceContext): Loader => usable(loaderIn(context));

/** For a fault that does not stop the source, such as a missing font. */
export const reportIn = (context: SourceContext, error: TiledCanvasError): void =>
  (context as FullContext).report(error);

/** The file has changed on its server, so the source must be opened again. Returns whether it will be. */
export function reopenChanged(context: SourceContext, url: string, change: VersionChange): boolean {
  const { loader, reopen } = context as Partial<FullContext>;
  loader?.distrustCache(url);
  return !!reopen?.(change);
}

export const decodeTileBlob = (context: SourceContext, file: FetchedFile, signal: AbortSignal): Promise<ImageBitmap> =>
  loaderOf(context).workers.run(DECODER, 'decodeTile', file, { signal });
