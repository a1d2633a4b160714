import { listen } from '../../base/element.js';
import { throwIfAborted } from '../../base/errors.js';
import { readBytes } from '../../base/files/file.js';
import type { FetchOptions } from '../../base/files/types.js';
import { DECODER } from '../loading/decode/decoder.js';
import { downloadBytes, type FetchedBytes } from '../loading/net/download.js';
import { hasOwnFetch, loaderOf } from './context.js';
import type { SourceContext } from './types.js';

export type BytesOptions = Pick<FetchOptions, 'range' | 'signal'> & { maxBytes: number };

async function fetchUntil(
  context: SourceContext,
  url: string,
  options: BytesOptions & { signal: AbortSignal },
): Promise<FetchedBytes> {
  const { range, maxBytes, signal } = options;
  if (!hasOwnFetch(context)) {
    const file = await context.fetch(url, options);
    return { ...file, data: await readBytes(file) };
  }
  const loader = loaderOf(context);
  return loader.withRetries(url, signal, async (href, given, slow) => {
    const inWorker = (init: RequestInit) =>
      loader.workers.run(DECODER, 'fetchBytes', { url: href, init, range, maxBytes, slow }, { signal });
    const onPage = () => downloadBytes(href, given, { range, maxBytes, slow, signal, fetch: loader.host.fetch });
    return (await loader.inWorker(href, given, inWorker)) ?? onPage();
  });
}

/**
 * As `context.fetch`, but far cheaper for the page: it makes no Blob, and downloads in the worker where it may.
 *
 * It always ends with the source. Nothing else would end the other downloads of a tile that has failed, and once their
 * worker had gone, they would keep their host's connections for good.
 */
export async function fetchBytes(context: SourceContext, url: string, options: BytesOptions): Promise<FetchedBytes> {
  const signals = [context.signal, options.signal ?? context.signal];
  const either = new AbortController();
  signals.forEach(throwIfAborted);
  const stops = signals.map((signal) => listen(signal, { abort: () => either.abort() }));
  try {
    return await fetchUntil(context, url, { ...options, signal: either.signal });
  } finally {
    for (const stop of stops) stop();
  }
}
