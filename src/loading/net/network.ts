import { listen } from '../../base/element.js';

/** The page, as far as loading goes. */
export interface Network {
  fetch: typeof fetch;
  /** What relative URLs start from. Outside a browser there is nothing. */
  baseUrl(): string | undefined;
  pageUrl(): string | undefined;
  /** Waits, but no longer than until the signal aborts or the browser is back online. */
  sleep(ms: number, signal: AbortSignal): Promise<void>;
}

type Scope = Pick<Window, 'fetch' | 'setTimeout' | 'clearTimeout'> & Partial<Pick<Window, 'document' | 'location'>>;

/** The network through a window, a worker or Node. */
export function networkOf(scope: Scope): Network {
  const baseUrl = () => scope.document?.baseURI ?? scope.location?.href;
  return {
    fetch: (url, init) => scope.fetch(url, init),
    baseUrl,
    // A frame that the app fills itself is at about:blank, and speaks for the page that made it.
    pageUrl: () => (scope.location?.protocol === 'about:' ? baseUrl() : scope.location?.href),
    sleep: (ms, signal) =>
      new Promise((resolve) => {
        const timer = scope.setTimeout(wake, signal.aborted ? 0 : ms);
        const stops = [listen(signal, { abort: wake })];
        if (scope.document) stops.push(listen(scope as Window, { online: wake }));
        function wake() {
          scope.clearTimeout(timer);
          for (const stop of stops) stop();
          resolve();
        }
      }),
  };
}
