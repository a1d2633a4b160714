import { fileError } from '../../../base/errors.js';
import { LIMITS } from '../../../base/files/limits.js';
import type { RangeReader } from '../../../core/contract/index.js';
import { Kind, Tag } from './tags.js';

type Bytes = Uint8Array<ArrayBuffer>;
type Read = (view: DataView, at: number, little: boolean) => number;

/** What a file's header says of how to read the rest. */
export interface Header {
  reader: RangeReader;
  littleEndian: boolean;
  /** The bytes in an offset or a count: 4, or 8 in a BigTIFF. */
  wordBytes: number;
}

const uint32: Read = (view, at, little) => view.getUint32(at, little);
const int32: Read = (view, at, little) => view.getInt32(at, little);
const uint64: Read = (view, at, little) => Number(view.getBigUint64(at, little));
const uint8: Read = (view, at) => view.getUint8(at);

/** By type: the bytes in a value, and how to read one. */
const TYPES: Record<number, [bytes: number, read: Read]> = {
  1: [1, uint8],
  2: [1, uint8],
  3: [2, (view, at, little) => view.getUint16(at, little)],
  4: [4, uint32],
  5: [8, (view, at, little) => uint32(view, at, little) / uint32(view, at + 4, little)],
  6: [1, (view, at) => view.getInt8(at)],
  7: [1, uint8],
  8: [2, (view, at, little) => view.getInt16(at, little)],
  9: [4, int32],
  10: [8, (view, at, little) => int32(view, at, little) / int32(view, at + 4, little)],
  11: [4, (view, at, little) => view.getFloat32(at, little)],
  12: [8, (view, at, little) => view.getFloat64(at, little)],
  13: [4, uint32],
  16: [8, uint64],
  17: [8, (view, at, little) => Number(view.getBigInt64(at, little))],
  18: [8, uint64],
};

/** As long as the largest palette. */
const MOST_NUMBERS = 3 * 2 ** 16;

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export const readWord = (bytes: Uint8Array, at: number, { littleEndian, wordBytes }: Header): number =>
  (wordBytes === 8 ? uint64 : uint32)(viewOf(bytes), at, littleEndian);

interface Entry {
  type: (typeof TYPES)[number];
  count: number;
  /** The values themselves where they fit, and else their offset. */
  field: Bytes;
}

/** One image's tags. A value that lies outside the directory is read only when it is asked for. */
export class Directory {
  /** The offset of the directory that follows, or 0. */
  readonly next: number;
  readonly width: number;
  readonly height: number;
  private readonly entries = new Map<number, Entry>();

  /** `table` is its entries, and then the offset of the next. */
  constructor(
    readonly header: Header,
    table: Bytes,
  ) {
    const { wordBytes, littleEndian } = header;
    const [view, end, entryBytes] = [viewOf(table), table.length - wordBytes, 4 + 2 * wordBytes];
    for (let at = 0; at < end; at += entryBytes) {
      const type = TYPES[view.getUint16(at + 2, littleEndian)];
      const field = table.subarray(at + 4 + wordBytes, at + entryBytes);
      const tag = view.getUint16(at, littleEndian);
      // Micro-Manager writes two descriptions, of which the first says more.
      if (type && !this.has(tag)) this.entries.set(tag, { type, count: readWord(table, at + 4, header), field });
    }
    this.next = readWord(table, end, header);
    this.width = this.single(Tag.width) ?? 0;
    this.height = this.single(Tag.height) ?? 0;
  }

  get isTiled(): boolean {
    return this.has(Tag.tileWidth);
  }

  is(kind: keyof typeof Kind): boolean {
    return !!((this.single(Tag.kind) ?? 0) & Kind[kind]);
  }

  has(tag: number): boolean {
    return this.entries.has(tag);
  }

  /** A tag that has one small value. */
  single(tag: number): number | undefined {
    const entry = this.entries.get(tag);
    return entry?.count && this.isInline(entry)
      ? entry.type[1](viewOf(entry.field), 0, this.header.littleEndian)
      : undefined;
  }

  /** None if the tag is missing. */
  async numbers(tag: number, from = 0, count = MOST_NUMBERS): Promise<number[]> {
    const [size, read] = this.entries.get(tag)?.type ?? TYPES[1]!;
    const view = viewOf(await this.bytes(tag, from, count));
    return Array.from({ length: Math.floor(view.byteLength / size) }, (_, i) =>
      read(view, i * size, this.header.littleEndian),
    );
  }

  async text(tag: number): Promise<string> {
    const bytes = await this.bytes(tag);
    const text = new TextDecoder().decode(bytes);
    return (text.includes('\ufffd') ? new TextDecoder('windows-1252').decode(bytes) : text).replaceAll('\0', '').trim();
  }

  /** `from` and `count` are in values. */
  async bytes(tag: number, from = 0, count = Infinity): Promise<Bytes> {
    const { reader } = this.header;
    const entry = this.entries.get(tag);
    if (!entry || from >= entry.count) return new Uint8Array();
    const [start, length] = [from * entry.type[0], Math.min(count, entry.count - from) * entry.type[0]];
    if (this.isInline(entry)) return entry.field.slice(start, start + length);
    if (length > LIMITS.descriptorBytes) {
      const problem = `has ${length} bytes in tag ${tag}, past the limit of ${LIMITS.descriptorBytes / 2 ** 20} MiB.`;
      throw fileError('too-large', reader.url, problem);
    }
    const bytes = await reader.readKept(readWord(entry.field, 0, this.header) + start, length);
    if (bytes.length < length) throw fileError('format', reader.url, `is truncated: it ends inside tag ${tag}.`);
    return bytes;
  }

  private isInline({ type, count, field }: Entry): boolean {
    return type[0] * count <= field.length;
  }
}

export const sameSize = (a: Directory, b: Directory): boolean => a.width === b.width && a.height === b.height;
