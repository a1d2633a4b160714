import { CHUNK, type ByteRange, type Bytes, type FilePart } from '../messages.js';

const MOST_CHUNKS = 1024;
/** Ranges this close together are fetched as one. */
const NEAR_CHUNKS = 2;

/** The parts of a file that have come, and a note of what was read that has not. */
export class PartialFile {
  /** From the one that was used longest ago. */
  private readonly chunks = new Map<number, Bytes>();
  private readonly missed = new Set<number>();
  private lastUsed = -1;

  constructor(readonly size: number) {}

  get hasMissed(): boolean {
    return this.missed.size > 0;
  }

  get isWhole(): boolean {
    return this.chunks.size === Math.ceil(this.size / CHUNK);
  }

  add({ offset, bytes }: FilePart): void {
    for (let at = 0; at < bytes.length; at += CHUNK)
      this.chunks.set((offset + at) / CHUNK, bytes.slice(at, at + CHUNK));
  }

  /** Returns whether all of it was there. The rest is left as zeros. */
  read(offset: number, into: Uint8Array): boolean {
    let isWhole = true;
    for (let index = Math.floor(offset / CHUNK); index * CHUNK < offset + into.length; index++) {
      const chunk = this.use(index);
      const [from, at] = [Math.max(offset - index * CHUNK, 0), Math.max(index * CHUNK - offset, 0)];
      if (chunk) into.set(chunk.subarray(from, from + into.length - at), at);
      else into.fill(0, at, at + CHUNK - from);
      if (!chunk) this.missed.add(index);
      isWhole &&= !!chunk;
    }
    return isWhole;
  }

  /** What was missed since the last call, with so many chunks more after each. */
  takeMissed(readAhead: number): ByteRange[] {
    const ranges: ByteRange[] = [];
    for (const first of [...this.missed].toSorted((a, b) => a - b)) {
      let next = first + 1;
      while (next <= first + readAhead && !this.chunks.has(next)) next++;
      const [offset, end] = [first * CHUNK, Math.min(next * CHUNK, this.size)];
      const last = ranges.at(-1);
      if (last && offset <= last.offset + last.length + NEAR_CHUNKS * CHUNK) last.length = end - last.offset;
      else ranges.push({ offset, length: end - offset });
    }
    this.missed.clear();
    return ranges;
  }

  /** Only between jobs, since one job may need more than is kept. */
  trim(): void {
    for (const index of this.chunks.keys()) {
      if (this.chunks.size <= MOST_CHUNKS) break;
      this.chunks.delete(index);
    }
  }

  private use(index: number): Bytes | undefined {
    const chunk = this.chunks.get(index);
    if (chunk && index !== this.lastUsed && this.chunks.delete(index)) this.chunks.set(index, chunk);
    this.lastUsed = index;
    return chunk;
  }
}
