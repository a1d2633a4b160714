/** What kind of thing went wrong. Later versions may add codes. */
export type TiledCanvasErrorCode =
  | 'network'
  | 'timeout'
  | 'http'
  | 'cors'
  | 'format'
  | 'decode'
  | 'too-large'
  | 'password'
  | 'font'
  | 'source'
  | 'paint'
  | 'renderer'
  | 'argument';

export interface ErrorDetails {
  url?: string | undefined;
  status?: number | undefined;
  cause?: unknown;
  /** @internal */
  retryAfterMs?: number | undefined;
}

const LOGIN = /\/\/[^/\s?#]*@/g;
/** Some image servers take the picture's path as a query, which is no secret. */
const PATH_IN_QUERY = /^(iiif|zoomify|deepzoom|fif)=/i;

const withoutValue = (field: string) =>
  PATH_IN_QUERY.test(field) ? field : `${/^[\w.*-]{1,32}=(?=[^=])/.exec(field)?.[0] ?? ''}…`;

/** Messages are shown on the page and sent to logs, so a URL in one loses its login, and the values of its query and fragment. */
function withoutSecrets(url: string): string {
  // In a URL that is not valid, a password may hold any character.
  const open = url.replace(LOGIN, '//').replace(/^(\w+:\/\/)[^/:]*:(?!\d*(?:[/?#]|$)).*@/s, '$1');
  return open.replace(
    /(\?|#(?=.*=))(.+)/s,
    (_, mark: string, rest: string) => mark + rest.split('&').map(withoutValue).join('&'),
  );
}

/** For URLs that come inside other text, such as the browser's own messages. */
const withSafeUrls = (text: string) => text.replace(/\bhttps?:\/\/\S*[^\s.,:"')]/g, withoutSecrets);

/** Every error that the kit reports. Its message names the cause and the URL or prop. */
export class TiledCanvasError extends Error {
  override readonly name = 'TiledCanvasError';
  readonly code: TiledCanvasErrorCode;
  /** The URL, or the file's name, that it is about. */
  readonly url: string | undefined;
  /** The HTTP status, when `code` is `'http'`. */
  readonly status: number | undefined;
  /** @internal */
  readonly retryAfterMs: number | undefined;

  constructor(code: TiledCanvasErrorCode, message: string, details: ErrorDetails = {}) {
    super(withSafeUrls(message), { cause: details.cause });
    this.code = code;
    this.url = details.url?.replace(LOGIN, '//');
    this.status = details.status;
    this.retryAfterMs = details.retryAfterMs;
  }
}

/** The GPU refused a shader, so only another renderer can draw the picture. */
export class ShaderError extends TiledCanvasError {}

/** An error about one URL or file, which the message starts with. */
export function fileError(code: TiledCanvasErrorCode, url: string, problem: string, details?: ErrorDetails) {
  // A data URL can run to megabytes.
  const safe = url.startsWith('data:') ? url : withoutSecrets(url);
  const name = safe.length > 300 ? `${safe.slice(0, 300)}…` : safe;
  return new TiledCanvasError(code, `${name} ${problem}`, { ...details, url });
}

export function messageOf(thrown: unknown): string {
  return (thrown as Error | undefined)?.message ?? String(thrown);
}

/** Keeps one of our errors as it is, and wraps anything else as a failure of `doing`. */
export function asError(thrown: unknown, code: TiledCanvasErrorCode, doing: string): TiledCanvasError {
  if (thrown instanceof TiledCanvasError) return thrown;
  return new TiledCanvasError(code, `${doing}: ${messageOf(thrown)}`, { cause: thrown });
}

/** A value as a message should show it. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 60));
  if (value instanceof Promise) return 'a promise';
  if (typeof value === 'object' && value) return Array.isArray(value) ? 'an array' : 'an object';
  return String(value);
}

export function badArgument(name: string, expected: string, value: unknown): TiledCanvasError {
  return new TiledCanvasError('argument', `${name} must be ${expected}, but is ${show(value)}.`);
}

/** As the signal's own method, which the jsdom of Jest 29 lacks. */
export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw signal.reason;
}

export const ignore = (): void => {};

/** Calls the app's code. What it throws is the app's uncaught error, and does not stop the caller. */
export function callApp<A extends unknown[]>(callback: ((...args: A) => void) | undefined, ...args: A): void {
  try {
    callback?.(...args);
  } catch (thrown) {
    queueMicrotask(() => {
      throw thrown;
    });
  }
}

/** Waits for an `import()`, and names the feature if its code cannot be had. */
export const loadCodeFor = <T>(feature: string, importing: Promise<T>): Promise<T> =>
  importing.catch((cause: unknown) => {
    const message = `The code for ${feature} could not be loaded: ${messageOf(cause)}`;
    throw new TiledCanvasError('network', message, { cause });
  });
