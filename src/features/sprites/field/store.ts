import { TiledCanvasError } from '../../../base/errors.js';
import type { PackedAtlas } from '../atlas/atlas.js';
import type { ClipFrame, Track } from '../atlas/clips.js';
import { Column } from './column.js';

/** Sprites to a row of the textures that mirror the columns. */
export const ROW = 2048;
const MOST_SPRITES = ROW * 4096;

/** In the first word of a sprite's `plays`, above its track's address. */
export const ADDRESS_MASK = 0xffffff;
export const ON_SCREEN = 1 << 24;
export const OWN_ANCHOR = 1 << 25;
export const ONCE = 1 << 26;
export const OWN_FPS = 1 << 27;

/** Whole and half degrees are exact, and a turn fits 16 bits. */
export const STEPS_PER_DEGREE = 180;
export const STEPS_PER_ANCHOR = 4000;

/** The sprites in the order added, as the GPU reads them. A removed one keeps its slot until a sweep. */
export class SpriteStore {
  /** x and y in single precision, and what that leaves out. `fine` is empty until a position needs it. */
  readonly coarse = new Column(2);
  readonly fine = new Column(2);
  /** Scale x and y; colour and opacity; rotation below the track's length, which is 0 once removed. */
  readonly looks = new Column(4);
  /** Address and flags; anchor x below y; tick at time 0; ticks a second. */
  readonly plays = new Column(4);
  readonly columns = [this.coarse, this.fine, this.looks, this.plays];
  capacity = 0;
  /** Slots in use, removed ones included. */
  used = 0;
  /** The clock of all animations, in seconds. */
  time = 0;

  constructor(readonly atlas: PackedAtlas) {}

  get hasFine(): boolean {
    return this.fine.words.length > 0;
  }

  resize(capacity: number): void {
    this.capacity = capacity;
    for (const column of this.columns) if (column !== this.fine || this.hasFine) column.resize(capacity);
  }

  /** It grows by an eighth, so that little lies spare. */
  addSlot(): number {
    if (this.used === MOST_SPRITES)
      throw new TiledCanvasError('too-large', `A field holds at most ${MOST_SPRITES} sprites.`);
    const { capacity } = this;
    const grown = capacity < ROW ? Math.max(capacity * 2, 64) : Math.ceil((capacity * 1.125) / ROW) * ROW;
    if (this.used === capacity) this.resize(Math.min(grown, MOST_SPRITES));
    return this.used++;
  }

  x(slot: number): number {
    return this.coarse.floats[slot * 2]! + (this.hasFine ? this.fine.floats[slot * 2]! : 0);
  }

  y(slot: number): number {
    return this.coarse.floats[slot * 2 + 1]! + (this.hasFine ? this.fine.floats[slot * 2 + 1]! : 0);
  }

  setPosition(slot: number, x: number, y: number): void {
    const { coarse, fine } = this;
    const restX = x - (coarse.floats[slot * 2] = Math.fround(x));
    const restY = y - (coarse.floats[slot * 2 + 1] = Math.fround(y));
    coarse.touch(slot);
    if (!this.hasFine && (restX || restY)) {
      fine.resize(this.capacity);
      fine.touchAll();
    }
    if (!this.hasFine) return;
    fine.floats[slot * 2] = restX;
    fine.floats[slot * 2 + 1] = restY;
    fine.touch(slot);
  }

  isLive(slot: number): boolean {
    return this.looks.words[slot * 4 + 3]! > 0xffff;
  }

  flags(slot: number): number {
    return this.plays.words[slot * 4]!;
  }

  track(slot: number): Track {
    return this.atlas.tracks.get(this.flags(slot) & ADDRESS_MASK)!;
  }

  degrees(slot: number): number {
    return (this.looks.words[slot * 4 + 3]! & 0xffff) / STEPS_PER_DEGREE;
  }

  /** Only with `OWN_ANCHOR`. */
  anchor(slot: number, axis: 0 | 1): number {
    return ((this.plays.words[slot * 4 + 1]! << (axis ? 0 : 16)) >> 16) / STEPS_PER_ANCHOR;
  }

  /** Where on its track a sprite is now, with the fraction. The vertex shader works out the same. */
  tick(slot: number): number {
    const length = this.looks.words[slot * 4 + 3]! >>> 16;
    const tick = Math.max(this.plays.floats[slot * 4 + 2]! + this.plays.floats[slot * 4 + 3]! * this.time, 0);
    return this.flags(slot) & ONCE ? Math.min(tick, length - 0.5) : tick % length;
  }

  frame(slot: number): ClipFrame {
    return this.track(slot).ticks[Math.floor(this.tick(slot))]!;
  }

  /** How far from its position a sprite can reach, in its own units. */
  radius(slot: number): number {
    const { floats } = this.looks;
    const { radius, diagonal } = this.track(slot).clip;
    const scale = Math.max(Math.abs(floats[slot * 4]!), Math.abs(floats[slot * 4 + 1]!));
    if (!(this.flags(slot) & OWN_ANCHOR)) return radius * scale;
    const far = (axis: 0 | 1) => Math.abs(this.anchor(slot, axis) - 0.5) + 0.5;
    // A sheet may place a frame outside its stated size, which only the radius allows for.
    return (diagonal * Math.max(far(0), far(1)) + radius) * scale;
  }

  copy(): SpriteStore {
    const copy = Object.assign(new SpriteStore(this.atlas), {
      capacity: this.capacity,
      used: this.used,
      time: this.time,
    });
    copy.columns.forEach((column, i) => column.copyFrom(this.columns[i]!));
    return copy;
  }
}
