export interface FetchOptions {
  signal?: AbortSignal | undefined;
  /** Refuse a longer file. As a function, it is given the file's first bytes, and may throw to refuse it. */
  maxBytes?: number | ((head: Uint8Array) => number) | undefined;
  /** Ask for these bytes only. A length of `Infinity` reaches to the file's end, and a negative offset counts from there. */
  range?: { offset: number; length: number } | undefined;
}

export interface FetchedFile {
  url: string;
  data: Blob;
  /** The server sent the range that was asked for, and not the whole file. */
  partial?: boolean | undefined;
  /** For a range: the file's ETag or date, which changes when the file does. */
  version?: string | undefined;
  /** For a range: the whole file's length, if the server lets that be read. */
  size?: number | undefined;
}

/** What `request` is: asked before every attempt at every URL. */
export type RequestHook = (url: string) => RequestInit | undefined | Promise<RequestInit | undefined>;

/** Anything that downloads files, such as a source's context. */
export interface Fetcher {
  fetch(url: string, options?: FetchOptions): Promise<FetchedFile>;
}
