import { badArgument, fileError, messageOf, TiledCanvasError } from '../../base/errors.js';
import { isBlob, isUrl, joinBytes, nameOf, readBytes, type FileInput } from '../../base/files/file.js';
import { LIMITS } from '../../base/files/limits.js';
import { throwNamingFormat } from '../../base/files/nameFormat.js';
import { describeKind, sniff, type FileKind } from '../../base/files/sniff.js';
import { KeptPromises } from '../../base/keptPromises.js';
import type { FetchedBytes } from '../loading/net/download.js';
import { reopenChanged } from './context.js';
import { fetchBytes } from './fetchBytes.js';
import type { SourceContext } from './types.js';

/** Headers and tables are read in blocks of this size, and kept, since they are read a few bytes at a time. */
const BLOCK = 2 ** 16;
const BLOCKS_KEPT = 256;
const BLOCKS_COMPARED = 4;
const VERSIONS_KEPT = 64;

type Bytes = Uint8Array<ArrayBuffer>;

/** Reads parts of a file that is too large to load: a URL by range requests, or a local File. Both stop short at its end. */
export class RangeReader {
  readonly url: string;
  private whole: Blob | undefined;
  private statedSize: number | undefined;
  private version: string | undefined;
  /** The checks of other versions that have been met. */
  private readonly otherVersions = new KeptPromises<string, void>();
  /** It has changed for certain, so nothing more may be read by the old offsets. */
  private outdated: TiledCanvasError | undefined;
  /** The first block and the last few to come, to tell a changed file by. */
  private readonly settledBlocks = new Map<number, Bytes>();
  private readonly blocks = new KeptPromises<number, Bytes>();

  constructor(
    input: FileInput,
    private readonly context: SourceContext,
  ) {
    this.url = nameOf(input);
    this.whole = isBlob(input) ? input : undefined;
  }

  /** The file's length, once something has been read. A server on another origin may keep it hidden. */
  get size(): number | undefined {
    return this.whole?.size ?? this.statedSize;
  }

  /** Refuses a file that is not of this kind. */
  static async open(input: FileInput, context: SourceContext, kind: FileKind): Promise<RangeReader> {
    if (!isUrl(input) && !isBlob(input)) throw badArgument(`${kind}Source’s argument`, 'a URL or a Blob', input);
    const reader = new RangeReader(input, context);
    const head = await reader.readKept(0, BLOCK);
    const found = sniff(head);
    if (found === kind) return reader;
    const problem = `${describeKind(found)}, not ${describeKind(kind).slice('is '.length)}.`;
    return throwNamingFormat(fileError('format', reader.url, problem), head, reader.url);
  }

  async read(offset: number, length: number, signal = this.context.signal): Promise<Bytes> {
    const { url } = this;
    if (this.outdated) throw this.outdated;
    if (!length) return new Uint8Array();
    if (!(offset >= 0 && length > 0 && length <= LIMITS.rangeBytes)) {
      throw fileError('format', url, `is damaged: it points to ${length} bytes at ${offset}.`);
    }
    try {
      if (!this.whole) {
        const { data, partial, version, size } = await this.fetchRange(offset, length, signal);
        await this.checkVersion(version);
        this.statedSize ??= size;
        // Some servers send just the range, and call it the whole.
        if (partial || data.length === length || (offset > 0 && data.length < length)) return data;
        this.whole = new Blob([data]);
      }
      return await readBytes({ url, data: this.whole }, offset, offset + length);
    } catch (cause) {
      if (!(cause instanceof TiledCanvasError)) throw cause;
      if (cause.status === 416) {
        // A shorter file may have replaced it.
        if (offset && this.version) await this.read(0, 1, signal);
        return new Uint8Array();
      }
      if (cause.code !== 'too-large') throw cause;
      const problem = `is over ${LIMITS.unrangedBytes / 2 ** 20} MiB, and its server ignores Range. Serve it from one that answers 206.`;
      throw fileError('too-large', url, problem, { cause });
    }
  }

  /** Like `read`, but a part that the file does not reach is an error. */
  async readAll(offset: number, length: number, signal?: AbortSignal): Promise<Bytes> {
    const inFirstBlock = offset + length <= BLOCK;
    const bytes = await (inFirstBlock ? this.readKept(offset, length) : this.read(offset, length, signal));
    if (bytes.length < length)
      throw fileError('decode', this.url, `is truncated: it ends before byte ${offset + length}.`);
    return bytes;
  }

  async readKept(offset: number, length: number): Promise<Bytes> {
    const first = Math.floor(offset / BLOCK);
    const count = Math.ceil((offset + length) / BLOCK) - first;
    if (!(count <= 2)) return this.read(offset, length);
    const blocks = await Promise.all(Array.from({ length: count }, (_, i) => this.block(first + i)));
    const from = offset - first * BLOCK;
    return joinBytes(blocks.map((block, i) => block.slice(Math.max(from - i * BLOCK, 0), from + length - i * BLOCK)));
  }

  /** For tables that were not read by `readKept`: keeps their first and last block, to tell a changed file by. */
  remember(offset: number, bytes: Bytes): void {
    const starts = bytes.length ? [0, Math.floor((bytes.length - 1) / BLOCK) * BLOCK] : [];
    for (const at of starts) this.settledBlocks.set((offset + at) / BLOCK, bytes.subarray(at, at + BLOCK));
  }

  /** Turns what a library throws while making sense of the file into an error that names the file. */
  explain<T>(reading: Promise<T>): Promise<T> {
    return reading.catch((cause: unknown) => {
      if (cause instanceof TiledCanvasError) throw cause;
      throw fileError('format', this.url, `is truncated or damaged: ${messageOf(cause)}.`, { cause });
    });
  }

  private fetchRange(offset: number, length: number, signal: AbortSignal): Promise<FetchedBytes> {
    const maxBytes = Math.max(length, LIMITS.unrangedBytes);
    const get = (most: number) =>
      fetchBytes(this.context, this.url, { range: { offset, length: most }, maxBytes, signal });
    return get(length).catch((thrown: unknown) => {
      // Some servers refuse a range that reaches past the end, where they should send what there is.
      if ((thrown as TiledCanvasError).status === 416) return get(Infinity);
      throw thrown;
    });
  }

  /** Offsets from one version of a file mean nothing in another. */
  private async checkVersion(version: string | undefined): Promise<void> {
    this.version ??= version;
    if (!version || version === this.version) return;
    const reopen = (isCertain: boolean) => {
      if (reopenChanged(this.context, this.url, { versions: [this.version!, version], isCertain }))
        throw fileError('source', this.url, 'has changed, and is being opened again.');
    };
    await this.otherVersions.get(version, VERSIONS_KEPT, async () => {
      reopen(false);
      if (await this.hasSameTables()) return;
      reopen(true);
      throw (this.outdated ??= fileError(
        'source',
        this.url,
        'keeps changing. It will be opened again within a minute.',
      ));
    });
  }

  /** Reads again the start of the file, and the blocks of its tables that came last. */
  private async hasSameTables(): Promise<boolean> {
    const checks = [...this.settledBlocks].map(async ([index, old]) => {
      const { data, partial } = await this.fetchRange(index * BLOCK, BLOCK, this.context.signal);
      const now = partial ? data : data.subarray(index * BLOCK, (index + 1) * BLOCK);
      return now.length === old.length && now.every((byte, i) => byte === old[i]);
    });
    const isSame = checks.map((check) =>
      check.catch((error: TiledCanvasError) => error.status !== 416 && Promise.reject(error)),
    );
    return (await Promise.all(isSame)).every(Boolean);
  }

  private block(index: number): Promise<Bytes> {
    return this.blocks.get(index, BLOCKS_KEPT, async () => {
      const { settledBlocks } = this;
      const block = await this.read(index * BLOCK, BLOCK);
      if (settledBlocks.set(index, block).size > BLOCKS_COMPARED) settledBlocks.delete([...settledBlocks.keys()][1]!);
      return block;
    });
  }
}
