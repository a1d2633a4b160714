import { fileError } from '../../../base/errors.js';
import { KeptPromises } from '../../../base/keptPromises.js';
import type { RangeReader } from '../../../core/contract/index.js';
import { checkCount } from '../model/limits.js';
import { Directory, readWord, viewOf, type Header } from './directory.js';
import { Tag } from './tags.js';

const DIRECTORIES_KEPT = 1024;
const MOST_ENTRIES = 4096;
/** More than any pyramid has of levels and masks. */
const MOST_CHILDREN = 128;
/** Where many directories lie far apart, with pixels between them, little more than each is read. */
const FAR = { afterCount: 16, bytesApart: 2 ** 16, bytesRead: 1024 };

/** A file's directories. Each tells where the next is, so they are walked only as far as they are needed. */
export class TiffFile {
  private readonly directories = new KeptPromises<number, Directory>();
  private readonly offsets: number[];
  private readonly seen: Set<number>;
  private hasEnded = false;

  private constructor(
    private readonly header: Header,
    firstOffset: number,
  ) {
    this.offsets = [firstOffset];
    this.seen = new Set(this.offsets);
  }

  static async open(reader: RangeReader): Promise<TiffFile> {
    const start = await reader.readKept(0, 16);
    const littleEndian = start[0] === 0x49;
    const header = { reader, littleEndian, wordBytes: viewOf(start).getUint16(2, littleEndian) === 43 ? 8 : 4 };
    return new TiffFile(header, readWord(start, header.wordBytes, header));
  }

  get url(): string {
    return this.header.reader.url;
  }

  /** Gives nothing past the last. */
  async directory(index: number): Promise<Directory | undefined> {
    const { offsets, seen } = this;
    while (index >= offsets.length && !this.hasEnded) {
      const count = offsets.length;
      const { next } = await this.inChain(count - 1);
      // Another walk has taken this step meanwhile.
      if (offsets.length > count) continue;
      this.hasEnded = !next || seen.has(next);
      if (this.hasEnded) break;
      checkCount('directories', count + 1, this.url);
      offsets.push(next);
      seen.add(next);
    }
    return index < offsets.length ? this.inChain(index) : undefined;
  }

  /** For one that the file's own metadata points to. */
  async required(index: number): Promise<Directory> {
    const directory = Number.isInteger(index) && index >= 0 ? await this.directory(index) : undefined;
    if (directory) return directory;
    throw fileError(
      'format',
      this.url,
      `is truncated or damaged: its metadata needs a directory ${index}, which it lacks.`,
    );
  }

  async *walk(from = 0): AsyncGenerator<Directory> {
    for (let index = from, directory; (directory = await this.directory(index)); index++) yield directory;
  }

  /** Its SubIFDs, which may be listed or chained. */
  async childrenOf(parent: Directory): Promise<Directory[]> {
    const listed = (await parent.numbers(Tag.subDirectories, 0, MOST_CHILDREN)).filter(Boolean);
    const children = await Promise.all(listed.map((offset) => this.at(offset)));
    for (let next; (next = children.at(-1)?.next) && children.length < MOST_CHILDREN; listed.push(next)) {
      if (listed.includes(next) || this.seen.has(next) || next === parent.next) break;
      children.push(await this.at(next));
    }
    return children;
  }

  private inChain(index: number): Promise<Directory> {
    const offset = this.offsets[index]!;
    return this.at(offset, index > FAR.afterCount && Math.abs(offset - this.offsets[index - 1]!) > FAR.bytesApart);
  }

  private at(offset: number, isFar = false): Promise<Directory> {
    return this.directories.get(offset, DIRECTORIES_KEPT, async () => {
      const { header } = this;
      const { reader, wordBytes, littleEndian } = header;
      const damaged = () =>
        fileError('format', this.url, `is truncated or damaged: it has no directory at byte ${offset}.`);
      const countBytes = wordBytes === 8 ? 8 : 2;
      const head = await (isFar ? reader.read(offset, FAR.bytesRead) : reader.readKept(offset, countBytes));
      if (offset < 8 || head.length < countBytes) throw damaged();
      const count = wordBytes === 8 ? readWord(head, 0, header) : viewOf(head).getUint16(0, littleEndian);
      if (count > MOST_ENTRIES) throw damaged();
      const length = countBytes + count * (4 + 2 * wordBytes) + wordBytes;
      const bytes = head.length >= length ? head : await reader.readKept(offset, length);
      if (bytes.length < length) throw damaged();
      return new Directory(header, bytes.slice(countBytes, length));
    });
  }
}
