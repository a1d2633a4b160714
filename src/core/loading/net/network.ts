import { listen } from '../../../base/element.js';

/** The page, as far as loading goes. */
export interface Network {
  fetch: typeof fetch;
  /** What relative URLs start from. Outside a browser there is nothing. */
  baseUrl(): string | undefined;
  pageUrl(): string | undefined;
  /** The page's referrer policy, if a `<meta>` states it. One that came in a header cannot be read. */
  referrerPolicy?(): ReferrerPolicy | undefined;
  /** Waits, but no longer than until the signal aborts or the browser is back online. */
  sleep(ms: number, signal: AbortSignal): Promise<void>;
}

type Scope = Pick<Window, 'fetch' | 'setTimeout' | 'clearTimeout'> & Partial<Pick<Window, 'document' | 'location'>>;

const POLICY = /^(no-referrer(-when-downgrade)?|(strict-)?origin(-when-cross-origin)?|same-origin|unsafe-url)$/;

function statedPolicyOf({ head }: Document): ReferrerPolicy | undefined {
  const stated = [...(head?.querySelectorAll<HTMLMetaElement>('meta[name=referrer]') ?? [])]
    .at(-1)
    ?.content.trim()
    .toLowerCase();
  return stated && POLICY.test(stated) ? (stated as ReferrerPolicy) : undefined;
}

/** The network through a window, a worker or Node. */
export function networkOf(scope: Scope): Network {
  const baseUrl = () => scope.document?.baseURI ?? scope.location?.href;
  return {
    fetch: (url, init) => scope.fetch(url, init),
    baseUrl,
    // A frame that the app fills itself is at about:blank, and speaks for the page that made it.
    pageUrl: () => (scope.location?.protocol === 'about:' ? baseUrl() : scope.location?.href),
    referrerPolicy: () => scope.document && statedPolicyOf(scope.document),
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
