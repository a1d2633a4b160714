import { fileError, messageOf, TiledCanvasError } from '../../errors.js';
import type { Decoder } from '../decode/decoder.js';
import type { FetchedFile, FetchOptions, RequestHook } from '../types.js';
import { ownBitmaps } from '../decode/jobClient.js';
import { loadBlindImage } from './blindImage.js';
import { download, toBlob } from './download.js';

/** The page, as far as loading goes. */
export interface LoaderHost {
  fetch: typeof fetch;
  /** What relative URLs start from. */
  baseUrl(): string;
  pageUrl(): string;
  request(): RequestHook | undefined;
  /** Makes the canvas able to show pixels that may not be read, if it is allowed to. Returns whether it can. */
  showsUnreadable(): boolean;
  /** Waits, but no longer than until the signal aborts or the browser is back online. */
  sleep(ms: number, signal: AbortSignal): Promise<void>;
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
export const mayPass = (error: TiledCanvasError): boolean => isTransient(error) || isRefusal(error);

const own = (bitmap: ImageBitmap) => (ownBitmaps.add(bitmap), bitmap);

/** The one way that every source reaches the network: the `request` prop, retries, and errors that name the cause. */
export class Loader {
  /** Origins that have let us read an answer, so their failures are unlikely to be for want of CORS. */
  private readonly readable = new Set<string>();
  /** Origins whose images come without CORS. */
  private readonly unreadable = new Set<string>();

  constructor(
    private readonly host: LoaderHost,
    readonly decoder: Decoder,
  ) {}

  file(url: string, options: FetchOptions & { signal: AbortSignal }): Promise<FetchedFile> {
    return this.withRetries(url, options.signal, async (href, init, slow) => {
      const { parts, ...file } = await download(href, init, { ...options, slow, fetch: this.host.fetch });
      return { ...file, data: toBlob(parts) };
    });
  }

  async image(url: string, signal: AbortSignal): Promise<ImageBitmap> {
    const { href, origin } = this.resolve(url);
    const known = this.unreadable.has(origin) && this.host.showsUnreadable() && (await loadBlindImage(href, signal));
    if (known) return own(known);
    return this.withRetries(url, signal, (_, init, slow) =>
      this.decoder.run('fetchTile', { url: href, init, slow }, signal),
    ).catch((error: unknown) => this.withoutCors(error, signal));
  }

  /** If `error` is for want of CORS and its URL is an image, gives that image, where the canvas can show it. Else throws. */
  async withoutCors(error: unknown, signal: AbortSignal): Promise<ImageBitmap> {
    if (!(error instanceof TiledCanvasError) || error.code !== 'cors') throw error;
    const { href, origin } = this.resolve(error.url!);
    const bitmap = await loadBlindImage(href, signal);
    // Where images load blind, one that does not is most likely missing, though the browser will not say.
    if (!bitmap)
      throw this.unreadable.has(origin)
        ? fileError('http', href, 'could not be loaded, and its server hides why.', { status: 404 })
        : error;
    if (this.host.showsUnreadable()) return (this.unreadable.add(origin), own(bitmap));
    bitmap.close();
    throw new TiledCanvasError(
      'cors',
      `${error.message} Or set renderer="auto" or "canvas2d", which can show it without.`,
      error,
    );
  }

  private async withRetries<T>(
    url: string,
    signal: AbortSignal,
    attempt: (href: string, init: RequestInit, slow: boolean) => Promise<T>,
  ) {
    const { href, origin } = this.resolve(url);
    const errors: TiledCanvasError[] = [];
    for (let reachable = 0; ;) {
      const init = await this.initFor(href);
      // A damaged answer may have been cached.
      if (errors.at(-1)?.code === 'decode') init.cache = 'reload';
      try {
        const result = await attempt(
          href,
          init,
          errors.some(({ code }) => code === 'timeout'),
        );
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
        signal.throwIfAborted();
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

  private resolve(url: string): URL {
    try {
      return new URL(url, this.host.baseUrl());
    } catch (cause) {
      throw fileError('argument', url, 'is not a valid URL.', { cause });
    }
  }

  /** Plain data, since it may be sent to the worker. */
  private async initFor(url: string): Promise<RequestInit> {
    // A worker made from a Blob would send no Referer, which tile servers often insist on.
    const init: RequestInit = { referrer: this.host.pageUrl() };
    try {
      const given = await this.host.request()?.(url);
      for (const name of INIT_FIELDS) if (given?.[name] !== undefined) Reflect.set(init, name, given[name]);
      if (init.headers) init.headers = [...new Headers(init.headers)];
    } catch (cause) {
      throw fileError('argument', url, `could not be loaded: the request prop failed (${messageOf(cause)}).`, {
        cause,
      });
    }
    return init;
  }

  private mayLackCors(origin: string, failures: number): boolean {
    const foreign = origin.startsWith('http') && origin !== this.resolve(this.host.pageUrl()).origin;
    return foreign && failures >= (this.readable.has(origin) ? ATTEMPTS - 2 : 3);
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
    const header = `Access-Control-Allow-Origin: ${this.resolve(this.host.pageUrl()).origin}`;
    const problem = `is blocked by CORS. Its server must send "${header}" (or "*"), and allow any headers that the request prop adds.`;
    return fileError('cors', url, problem, { cause });
  }
}
