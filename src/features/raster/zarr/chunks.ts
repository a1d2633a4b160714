import { fileError } from '../../../base/errors.js';
import { LIMITS } from '../../../base/files/limits.js';
import { KeptPromises } from '../../../base/keptPromises.js';
import type { Sharding, ZarrArray } from './array.js';

type Bytes = Uint8Array<ArrayBuffer>;

/** An offset and a length, of 64 bits each. */
const ENTRY_BYTES = 16;
const CHECKSUM_BYTES = 4;
const MISSING = 2n ** 64n - 1n;
const INDEX_BYTES_KEPT = 16 * 2 ** 20;
const MOST_INDEXES_KEPT = 1024;

/** Downloads an array's chunks, each from a file of its own or from a part of a shard. */
export class ChunkReader {
  private readonly indexes = new KeptPromises<string, Bytes | undefined>();

  constructor(private readonly array: ZarrArray) {}

  /** Gives no bytes for a chunk that was never written. */
  async read(coordinates: number[], signal: AbortSignal): Promise<{ url: string; bytes: Bytes | undefined }> {
    const { array } = this;
    const { store, sharding } = array;
    const path = array.pathOf(coordinates.map((at, axis) => Math.floor(at / (sharding?.chunks[axis] ?? 1))));
    const url = store.urlOf(path);
    if (!sharding) return { url, bytes: await store.bytes(path, { signal }) };

    const index = await this.indexOf(path, sharding);
    const entry =
      ENTRY_BYTES * sharding.chunks.reduce((sum, count, axis) => sum * count + (coordinates[axis]! % count), 0);
    const word = (at: number) =>
      index ? new DataView(index.buffer, index.byteOffset).getBigUint64(at, true) : MISSING;
    if (word(entry) === MISSING) return { url, bytes: undefined };
    const range = { offset: Number(word(entry)), length: Number(word(entry + 8)) };
    const isSane = range.length > 0 && range.length <= LIMITS.rangeBytes && Number.isSafeInteger(range.offset);
    const bytes = isSane ? await store.bytes(path, { range, signal }) : undefined;
    if (bytes?.length !== range.length)
      throw fileError('decode', url, 'is truncated or damaged: its index points outside it.');
    return { url, bytes };
  }

  /** Many chunks share an index, so no one of them may abort it. */
  private indexOf(path: string, { chunks, indexAtEnd, hasChecksum }: Sharding): Promise<Bytes | undefined> {
    const { store } = this.array;
    const length = chunks.reduce((product, count) => product * count, ENTRY_BYTES) + (hasChecksum ? CHECKSUM_BYTES : 0);
    return this.indexes.get(path, Math.min(INDEX_BYTES_KEPT / length + 1, MOST_INDEXES_KEPT), async () => {
      if (length > LIMITS.descriptorBytes)
        throw fileError(
          'too-large',
          store.url,
          `has shards whose index is past the limit of ${LIMITS.descriptorBytes / 2 ** 20} MiB.`,
        );
      const index = await store.bytes(path, { range: { offset: indexAtEnd ? -length : 0, length } });
      if (index && index.length < length)
        throw fileError('decode', store.urlOf(path), 'is truncated: it is shorter than its index.');
      return index;
    });
  }
}
