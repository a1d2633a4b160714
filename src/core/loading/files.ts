import { badArgument, fileError } from '../../base/errors.js';
import { decodeImage } from '../../base/files/bitmap.js';
import { getFile, isBlob, isUrl, nameOf, splitQuery, type FileInput, type NamedFile } from '../../base/files/file.js';
import { LIMITS } from '../../base/files/limits.js';
import type { Fetcher, RequestHook } from '../../base/files/types.js';
import { pixelsOf, type Pixels } from '../../base/pixels.js';
import type { DownloadOptions } from './net/download.js';
import { FileLoader } from './net/fileLoader.js';
import { networkOf } from './net/network.js';

export interface LoadOptions {
  /** Asked before every attempt at every URL, as the canvas's prop is. */
  request?: RequestHook | undefined;
  signal?: AbortSignal | undefined;
}

/** Files that belong together, as from a drop or a file input. */
export type Files = Iterable<Blob>;

const ON_DISK = /^(file:|[A-Za-z]:|\\\\|\/(Users|home|Volumes|tmp)\/)/;
/** Blender starts a relative path so. A host's name would have a dot. */
const BLENDER_ROOT = /^\/\/(?![^/]+\.[^/.]+\/)/;

/** The last part of a path or URL. */
export function baseName(path: string): string {
  const isWeb = /^https?:/.test(path);
  const name = (isWeb ? splitQuery(path)[0] : path).replace(/.*[/\\]/s, '');
  return isWeb ? name.replace(/(%[\da-f]{2})+/gi, decodeSafely) : name;
}

function decodeSafely(escaped: string): string {
  try {
    return decodeURIComponent(escaped);
  } catch {
    return escaped;
  }
}

export async function decodePixels({ data, url }: NamedFile): Promise<Pixels> {
  const bitmap = await decodeImage(data, url, LIMITS.texturePixels);
  try {
    return pixelsOf(bitmap, bitmap);
  } finally {
    bitmap.close();
  }
}

/** Reads a file and those that it names, from a server or from among the user's files, with no canvas mounted. */
export class FileSet {
  private readonly context: Fetcher;
  private readonly given: Blob[] = [];

  /** `context` is a mounted canvas's, where there is one. */
  constructor(given: LoadOptions & Pick<DownloadOptions, 'onProgress'>, context?: Fetcher) {
    const { request, signal = new AbortController().signal, onProgress } = given;
    const loader = new FileLoader({ ...networkOf(globalThis), request: () => request });
    this.context = context ?? { fetch: (url, options) => loader.file(url, { ...options, signal, onProgress }) };
  }

  including(files: Files): this {
    const list = typeof files === 'object' && Symbol.iterator in files ? [...files] : [files];
    if (!list.every(isBlob)) throw badArgument('files', 'a list of File objects', files);
    this.given.unshift(...list);
    return this;
  }

  /** Of a list, the one with this extension. The others are kept for `beside`. */
  async open(input: FileInput | Files, extension: string, maxBytes: number): Promise<NamedFile> {
    if (isUrl(input) && typeof location === 'undefined' && !/^(https?|data|blob):/.test(String(input)))
      throw fileError('argument', String(input), 'is no URL that can be fetched. Read the file, and give its bytes.');
    if (isUrl(input) || isBlob(input)) return getFile(input, this.context, maxBytes);
    const list = typeof input === 'object' && input && Symbol.iterator in input ? [...input] : [];
    if (!list.length || !list.every(isBlob)) throw badArgument('A source', 'a URL, a File or a list of files', input);
    const main = this.including(list).given.find((file) => nameOf(file).toLowerCase().endsWith(extension));
    if (main) return getFile(main, this.context, maxBytes);
    throw fileError('argument', this.given.map(nameOf).join(', '), `were given, but no ${extension} file.`);
  }

  image(input: FileInput): Promise<NamedFile> {
    return getFile(input, this.context, LIMITS.tileBytes);
  }

  /** The file that `from` calls `path`. */
  async beside(from: NamedFile, path: string, maxBytes = LIMITS.descriptorBytes): Promise<NamedFile> {
    if (/^(data|https?):/.test(path)) return getFile(path, this.context, maxBytes);
    const name = baseName(path);
    if (from.local || /^(data|blob):/.test(from.url)) {
      const file = this.givenAs(path);
      if (file) return getFile(file, this.context, maxBytes);
      throw fileError('source', from.url, `needs ${JSON.stringify(name)}, which was not given with it.`);
    }
    // A path on its author's disk can only mean a file alongside. A path is no URL, so "#" and "?" are part of it.
    const relative = (ON_DISK.test(path) ? name : path).replaceAll('\\', '/').replace(BLENDER_ROOT, '');
    const [base, query] = splitQuery(from.url);
    const url = new URL(relative.replace(/[#?:]|%(?![\da-f]{2})/gi, encodeURIComponent), base);
    // A signature covers its neighbours too, but is not for another host to see.
    return getFile(url.href + (url.origin === new URL(base).origin ? query : ''), this.context, maxBytes);
  }

  /** Of the files with that name in any case, the one whose folders match most, and then its case. */
  private givenAs(path: string): Blob | undefined {
    const fromEnd = (whole: string) => whole.normalize().toLowerCase().split(/[/\\]/).toReversed();
    const wanted = fromEnd(path);
    const matches = this.given.map((file) => {
      const own = fromEnd((file as File).webkitRelativePath || nameOf(file));
      const shared = [...wanted, undefined].findIndex((part, i) => !part || part !== own[i]);
      return { file, score: shared && 2 * shared + Number(nameOf(file) === baseName(path)) };
    });
    return matches.filter(({ score }) => score).toSorted((a, b) => b.score - a.score)[0]?.file;
  }
}
