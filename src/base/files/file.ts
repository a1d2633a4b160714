import { badArgument, fileError, messageOf } from '../errors.js';
import { NothingToDrawWith } from '../platform.js';
import { LIMITS } from './limits.js';
import type { FetchedFile, Fetcher, FetchOptions } from './types.js';

export type FileInput = string | URL | Blob;

/** By its shape, since a Blob or URL from another window is no instance of ours. */
export const isBlob = (value: unknown): value is Blob =>
  typeof (value as Blob | null)?.slice === 'function' && typeof (value as Blob).size === 'number';
export const isUrl = (value: unknown): value is string | URL =>
  typeof value === 'string' || typeof (value as URL | null)?.href === 'string';

/** The `key` and `name` of a source that reads `input` as `format`. */
export const identify = (format: string, input: FileInput) => ({
  key: [format, isUrl(input) ? String(input) : input],
  name: nameOf(input),
});

/** A file with its name: a URL where it has one. */
export interface NamedFile extends FetchedFile {
  local: boolean;
}

/** Reading a Blob is a round trip to another process, which a small download can skip. */
export const bytesOfBlobs = new WeakMap<Blob, Uint8Array<ArrayBuffer>>();

export async function readBytes(
  { url, data }: FetchedFile,
  from = 0,
  to = data.size,
): Promise<Uint8Array<ArrayBuffer>> {
  if (!data.arrayBuffer) throw new NothingToDrawWith();
  try {
    return bytesOfBlobs.get(data)?.subarray(from, to) ?? new Uint8Array(await data.slice(from, to).arrayBuffer());
  } catch (cause) {
    throw fileError('source', url, `could not be read: ${messageOf(cause)}`, { cause });
  }
}

export const HEAD_BYTES = 4096;

export const tooManyBytes = (url: string, limit: number) =>
  fileError('too-large', url, `is larger than the limit of ${limit / 2 ** 20} MiB for this kind of file.`);

/** Gets a file from its URL, or takes it as it is, under the same size limit. */
export async function getFile(
  input: FileInput,
  context: Fetcher,
  maxBytes: NonNullable<FetchOptions['maxBytes']> = LIMITS.descriptorBytes,
): Promise<NamedFile> {
  if (isUrl(input)) return { ...(await context.fetch(String(input), { maxBytes })), local: false };
  if (!isBlob(input)) throw badArgument('A source', 'a URL, a Blob or a TileSource', input);
  const file = { url: nameOf(input), data: input, local: true };
  const limit = typeof maxBytes === 'number' ? maxBytes : maxBytes(await readBytes(file, 0, HEAD_BYTES));
  if (input.size > limit) throw tooManyBytes(file.url, limit);
  return file;
}

export const nameOf = (input: FileInput): string =>
  isUrl(input) ? String(input) : (input as File | undefined)?.name || 'The Blob';

/** The URL of a folder's descriptor, given either. A query string stays at the end, unless it is itself the path. */
export function inFolder(input: FileInput, descriptor: string): FileInput {
  if (!isUrl(input)) return input;
  const [path, query] = splitQuery(String(input));
  return /\.(json|xml)$/i.test(path) || /^(blob|data):/.test(path)
    ? input
    : `${path.replace(/\/?$/, '/')}${descriptor}${query}`;
}

/** Parts a URL where a path can be added to it. IIPImage and its like take the path as a query: `?IIIF=/a.tif`. */
export function splitQuery(url: string): [path: string, query: string] {
  const whole = url.replace(/#.*/, '');
  const at = /[?&](iiif|zoomify|deepzoom)=[^&]*$/i.test(whole) ? -1 : whole.indexOf('?');
  return at < 0 ? [whole, ''] : [whole.slice(0, at), whole.slice(at)];
}

export function joinBytes(chunks: Uint8Array<ArrayBuffer>[]): Uint8Array<ArrayBuffer> {
  if (chunks.length === 1) return chunks[0]!;
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
  return bytes;
}
