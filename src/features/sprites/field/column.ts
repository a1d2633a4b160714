/** Sprites whose changes are noted together, as a power of two. */
export const BLOCK_SHIFT = 4;

/** One property of every sprite, flat, with a note of what changed when. Any number of readers can each catch up. */
export class Column {
  words = new Uint32Array(0);
  floats = new Float32Array(0);
  /** The version in which each block last changed, and in which all did. */
  stamps = new Float64Array(0);
  allStamp = 0;
  /** The latest of the stamps. */
  changed = 0;
  private version = 1;

  /** `stride` is 32-bit words to a sprite. */
  constructor(readonly stride: number) {}

  get bytes(): number {
    return this.words.byteLength + this.stamps.byteLength;
  }

  resize(capacity: number): void {
    const words = new Uint32Array(capacity * this.stride);
    const stamps = new Float64Array(Math.ceil(capacity / 2 ** BLOCK_SHIFT));
    words.set(this.words.subarray(0, words.length));
    stamps.set(this.stamps.subarray(0, stamps.length));
    Object.assign(this, { words, stamps, floats: new Float32Array(words.buffer) });
  }

  touch(slot: number): void {
    this.stamps[slot >> BLOCK_SHIFT] = this.changed = this.version;
  }

  touchAll(): void {
    this.allStamp = this.changed = this.version;
  }

  /** Returns the version that a reader is now up to date with. Later changes get a higher one. */
  seal(): number {
    return this.version++;
  }

  copyFrom({ words, stride }: Column): void {
    this.resize(words.length / stride);
    this.words.set(words);
    this.touchAll();
  }
}
