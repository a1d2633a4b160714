import { fileError, messageOf, throwIfAborted, TiledCanvasError } from '../../../base/errors.js';
import { bytesOfBlobs, joinBytes, tooManyBytes } from '../../../base/files/file.js';
import type { FetchedFile, FetchOptions } from '../../../base/files/types.js';

/** How long a request may go without a byte. */
const STALL_MS = 30_000;
const LONGEST_QUEUE_MS = 300_000;
const SNIFF_BYTES = 1024;
const SMALL_BYTES = 2 ** 17;
const BATCH_BYTES = 4 * 2 ** 20;

export interface Download {
  url: string;
  partial: boolean;
  /** Changes when the file does, if the server tells. */
  version: string | undefined;
  size: number | undefined;
  /** In order. A long body is gathered into Blobs as it comes, so that there is no one long copy at the end. */
  parts: (Uint8Array<ArrayBuffer> | Blob)[];
}

export interface DownloadOptions extends FetchOptions {
  fetch?: typeof fetch;
  /** An earlier attempt timed out, so even a small body is watched for progress. */
  slow?: boolean;
  /** Hears how much has come, from 0 to 1, where the server states a length. */
  onProgress?: ((share: number) => void) | undefined;
}

const lastAnswerTimes = /* @__PURE__ */ new Map<string, number>();
const hostOf = (url: string) => url.split('/', 3).join('/');

export const isBytes = (part: unknown): part is Uint8Array<ArrayBuffer> => ArrayBuffer.isView(part);

export function toBlob(parts: Download['parts']): Blob {
  const blob = new Blob(parts);
  if (parts.every(isBytes)) bytesOfBlobs.set(blob, joinBytes(parts));
  return blob;
}

function httpError({ status, statusText, headers }: Response, url: string): TiledCanvasError {
  const retryAfter = headers.get('Retry-After') ?? '';
  const retryAfterMs = /^\d+$/.test(retryAfter)
    ? Number(retryAfter) * 1000
    : Date.parse(retryAfter) - Date.now() || undefined;
  return fileError('http', url, `could not be loaded: the server answered ${`${status} ${statusText}`.trim()}.`, {
    status,
    retryAfterMs,
  });
}

async function readBody(response: Response, url: string, options: DownloadOptions, onChunk: () => void) {
  const { maxBytes, slow, onProgress } = options;
  const parts: Download['parts'] = [];
  const declared = Number(response.headers.get('Content-Length'));
  // Streaming adds a sixth to the cost of a tile, and a small body needs no watching.
  const small = !slow && declared > 0 && declared <= SMALL_BYTES;
  const reader = small ? undefined : response.body?.getReader();
  let chunks = small ? [new Uint8Array(await response.arrayBuffer())] : [];
  let limit: number | undefined;
  let batched = 0;
  for (let total = chunks[0]?.length ?? 0, done = false; !done; onChunk()) {
    const chunk = (await reader?.read())?.value;
    done = !chunk;
    if (chunk) chunks.push(chunk);
    total += chunk?.length ?? 0;
    if (done || total >= SNIFF_BYTES)
      limit ??= typeof maxBytes === 'function' ? maxBytes(joinBytes(chunks)) : (maxBytes ?? Infinity);
    if (limit && Math.max(total, declared) > limit) throw tooManyBytes(url, limit);
    if (declared) onProgress?.(Math.min(total / declared, 1));
    if (total - batched < BATCH_BYTES) continue;
    parts.push(new Blob(chunks));
    chunks = [];
    batched = total;
  }
  return [...parts, ...chunks];
}

function withRange(init: RequestInit, { offset, length }: NonNullable<FetchOptions['range']>): RequestInit {
  const headers = new Headers(init.headers);
  headers.set('Range', `bytes=${offset < 0 ? offset : `${offset}-${length < Infinity ? offset + length - 1 : ''}`}`);
  // Chromium's cache lets only one request for a URL through at a time.
  const isChromium = typeof navigator !== 'undefined' && navigator.userAgent.includes('Chrome');
  const skipsCache = isChromium && (!init.cache || init.cache === 'reload');
  return { ...init, ...(skipsCache && { cache: 'no-store' }), headers };
}

/** One attempt at one URL. Runs on the page or in the worker. */
export async function download(url: string, init: RequestInit, options: DownloadOptions): Promise<Download> {
  const { signal, range, fetch: send = fetch } = options;
  throwIfAborted(signal);
  const controller = new AbortController();
  const abort = () => controller.abort();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const host = hostOf(url);
  let isAnswered = false;
  const restartTimer = (ms = STALL_MS) => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      // Until it is answered it may be in the browser's queue, which moves for as long as the host answers others.
      const left = isAnswered ? 0 : (lastAnswerTimes.get(host) ?? -Infinity) + STALL_MS - Date.now();
      if (left > 0 && Date.now() - start < LONGEST_QUEUE_MS) restartTimer(left);
      else abort();
    }, ms);
  };
  const start = Date.now();
  signal?.addEventListener('abort', abort);
  restartTimer();
  try {
    const response = await send(url, { ...(range ? withRange(init, range) : init), signal: controller.signal });
    if (!response.ok || response.status === 204) throw httpError(response, url);
    isAnswered = true;
    restartTimer();
    const parts = await readBody(response, url, options, () => restartTimer());
    lastAnswerTimes.set(host, Date.now());
    const { headers, status } = response;
    const version = range && (headers.get('ETag')?.replace(/^W\//, '') ?? headers.get('Last-Modified') ?? undefined);
    return {
      url: response.url || url,
      partial: status === 206 || (!!range && headers.has('Content-Range')),
      version,
      size: Number(headers.get('Content-Range')?.split('/')[1]) || undefined,
      parts,
    };
  } catch (cause) {
    const stalled = controller.signal.aborted;
    abort();
    throwIfAborted(signal);
    if (cause instanceof TiledCanvasError) throw cause;
    if (stalled) throw fileError('timeout', url, `could not be loaded: nothing came for ${STALL_MS / 1000} s.`);
    throw fileError('network', url, `could not be loaded: the connection failed (${messageOf(cause)}).`, { cause });
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
  }
}

export interface FetchedBytes extends Pick<FetchedFile, 'partial' | 'version' | 'size'> {
  data: Uint8Array<ArrayBuffer>;
}

export async function downloadBytes(url: string, init: RequestInit, options: DownloadOptions): Promise<FetchedBytes> {
  const { parts, partial, version, size } = await download(url, init, options);
  const data = parts.every(isBytes) ? joinBytes(parts) : new Uint8Array(await new Blob(parts).arrayBuffer());
  return { data, partial, version, size };
}
