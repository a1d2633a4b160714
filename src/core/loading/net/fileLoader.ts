import { fileError, messageOf, throwIfAborted, TiledCanvasError } from '../../../base/errors.js';
import type { FetchedFile, RequestHook } from '../../../base/files/types.js';
import { download, toBlob, type DownloadOptions } from './download.js';
import { inLane } from './lanes.js';
import type { Network } from './network.js';

export interface FileHost extends Network {
  request(): RequestHook | undefined;
}

const INIT_FIELDS = [
  'headers',
  'credentials',
  'cache',
  'mode',
  'redirect',
  'referrer',
  'referrerPolicy',
  'priority',
  'method',
  'body',
  'integrity',
] as const;
const ATTEMPTS = 9;
const FIRST_DELAY_MS = 50;
const LAST_DELAY_MS = 2000;
const LONGEST_RETRY_AFTER_MS = 60_000;

/** Whether the same request might work later. */
function isTransient({ code, status = 0 }: TiledCanvasError): boolean {
  return (
    code === 'network' || code === 'timeout' || status === 408 || status === 429 || (status >= 500 && status !== 501)
  );
}

const isRefusal = ({ status }: TiledCanvasError) => status === 401 || status === 403;

/** Whether a failure is worth another go later on, when the server or the token may have changed. */
export const isWorthRetrying = (error: TiledCanvasError): boolean => isTransient(error) || isRefusal(error);

/** The one way that anything reaches the network: the `request` prop, retries, and errors that name the cause. */
export class FileLoader {
  /** Origins that have let us read an answer, so their failures are unlikely to be for want of CORS. */
  private readonly readable = new Set<string>();

  /** Files that have changed on their server, so that what the browser has cached of them is of no use. */
  private readonly changed = new Set<string>();
  /** `Authorization` headers, from logins in URLs, by origin. */
  private readonly logins = new Map<string, string>();

  constructor(readonly host: FileHost) {}

  file(url: string, options: DownloadOptions & { signal: AbortSignal }): Promise<FetchedFile> {
    return this.withRetries(url, options.signal, async (href, init, slow) => {
      const { parts, ...file } = await download(href, init, { ...options, slow, fetch: this.host.fetch });
      return { ...file, data: toBlob(parts) };
    });
  }

  distrustCache(url: string): void {
    this.changed.add(this.resolve(url).href);
  }

  async withRetries<T>(
    url: string,
    signal: AbortSignal,
    attempt: (href: string, init: RequestInit, slow: boolean) => Promise<T>,
  ) {
    const { href, origin } = this.resolve(url);
    const errors: TiledCanvasError[] = [];
    for (let reachable = 0; ;) {
      const init = await this.initFor(href, origin);
      // What is cached may be damaged, or lack its CORS header because an `<img>` asked for it.
      const last = errors.at(-1)?.code;
      if (last === 'decode' || (last === 'network' && this.isForeign(origin)) || this.changed.has(href))
        init.cache = 'reload';
      try {
        const hasTimedOut = errors.some(({ code }) => code === 'timeout');
        const result = await inLane(origin, signal, () => attempt(href, init, hasTimedOut));
        this.readable.add(origin);
        return result;
      } catch (error) {
        if (signal.aborted || !(error instanceof TiledCanvasError)) throw error;
        errors.push(error);
        const alike = errors.filter(({ code, status }) => code === error.code && status === error.status).length;
        // A browser reports a missing CORS header just as it does a dropped connection. If reading keeps failing
        // while blind requests keep getting through, it is CORS.
        const suspect = error.code === 'network' && alike === errors.length && this.mayLackCors(origin, alike);
        reachable = suspect && (await this.reaches(href, signal)) ? reachable + 1 : 0;
        if (reachable === 3) throw this.corsError(href, error);
        if (errors.length === ATTEMPTS || alike >= this.attemptsAt(error)) throw error;
        if (!reachable) await this.host.sleep(this.delayAfter(error, errors.length), signal);
        throwIfAborted(signal);
      }
    }
  }

  /** How often one kind of failure is put up with. */
  private attemptsAt(error: TiledCanvasError): number {
    // A token can expire between being read and being used; the hook may have a new one.
    if (isRefusal(error)) return this.host.request() ? 3 : 1;
    if (error.code === 'timeout' || error.code === 'decode') return 4;
    return isTransient(error) ? ATTEMPTS : 1;
  }

  private delayAfter({ retryAfterMs = 0 }: TiledCanvasError, failures: number): number {
    // The jitter keeps a screenful of tiles from coming back all at once.
    const backoff = Math.min(FIRST_DELAY_MS * 2 ** (failures - 1), LAST_DELAY_MS) * (1 + Math.random() / 4);
    return Math.max(backoff, Math.min(retryAfterMs, LONGEST_RETRY_AFTER_MS));
  }

  /** `fetch` refuses a URL with a login. The page's own is sent by the browser, and any other goes in a header. */
  protected resolve(url: string): URL {
    try {
      const resolved = new URL(url, this.host.baseUrl());
      const { username, password, origin } = resolved;
      if (!username && !password) return resolved;
      // `unescape` gives the bytes that `btoa` needs.
      if (/^(\w+:)?\/\//.test(url)) this.logins.set(origin, `Basic ${btoa(unescape(`${username}:${password}`))}`);
      return Object.assign(resolved, { username: '', password: '' });
    } catch (cause) {
      throw fileError('argument', url, 'is not a valid URL.', { cause });
    }
  }

  /** Plain data, since it may be sent to the worker. */
  private async initFor(url: string, origin: string): Promise<RequestInit> {
    const init: RequestInit = {};
    const login = this.logins.get(origin);
    try {
      const given = await this.host.request()?.(url);
      for (const name of INIT_FIELDS) if (given?.[name] !== undefined) Reflect.set(init, name, given[name]);
      if (!init.headers && !login) return init;
      const headers = new Headers(init.headers);
      if (login && !headers.has('Authorization')) headers.set('Authorization', login);
      init.headers = [...headers];
    } catch (cause) {
      throw fileError('argument', url, `could not be loaded: the request prop failed (${messageOf(cause)}).`, {
        cause,
      });
    }
    return init;
  }

  protected isForeign(origin: string): boolean {
    const page = this.host.pageUrl();
    return !!page && origin.startsWith('http') && origin !== new URL(page).origin;
  }

  private mayLackCors(origin: string, failures: number): boolean {
    return this.isForeign(origin) && failures >= (this.readable.has(origin) ? ATTEMPTS - 2 : 3);
  }

  private reaches(url: string, signal: AbortSignal): Promise<boolean> {
    const blind = { mode: 'no-cors', method: 'HEAD', credentials: 'omit', cache: 'no-store' } as const;
    // A blind answer has status 0, which reads as an HTTP error.
    return download(url, blind, { signal, fetch: this.host.fetch }).then(
      () => true,
      (error: TiledCanvasError) => error.code === 'http',
    );
  }

  private corsError(url: string, cause: unknown): TiledCanvasError {
    const header = `Access-Control-Allow-Origin: ${new URL(this.host.pageUrl()!).origin}`;
    const problem = `is blocked by CORS. Its server must send "${header}" (or "*"), and allow any headers that the request prop adds.`;
    return fileError('cors', url, problem, { cause });
  }
}
