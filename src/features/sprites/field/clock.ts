import { Signal } from '../../../base/signal.js';
import { ONCE, type SpriteStore } from './store.js';

/** The GPU has the time in single precision, so it is set back to 0 this often. */
const RESET_SECONDS = 600;

/** Runs a field's time, which passes only in frames that show it and while something is playing. */
export class AnimationClock {
  /** Seconds in all, never set back. */
  played = 0;
  readonly ticked = new Signal();
  private looping = 0;
  /** When the last of those that play once is over. */
  private endsAt = 0;
  /** That sprite has gone or changed. */
  private endIsStale = false;

  constructor(private readonly store: SpriteStore) {}

  get playing(): boolean {
    return this.looping > 0 || this.store.time < this.endsAt;
  }

  /** Counts a sprite in, or with −1 out. */
  note(slot: number, count: 1 | -1): void {
    const end = this.endOf(slot);
    if (end === Infinity) this.looping += count;
    else if (end >= this.endsAt && end > this.store.time) [this.endsAt, this.endIsStale] = [end, count < 0];
  }

  reset(): void {
    this.looping = this.endsAt = 0;
  }

  /** It follows whichever layer is furthest on, so each frame counts once, however many draw in it. */
  advanceTo(played: number): void {
    const { store } = this;
    if (played > this.played && this.playing) {
      store.time += played - this.played;
      this.played = played;
      this.ticked.emit();
    }
    if (this.endIsStale && !this.looping) {
      [this.endsAt, this.endIsStale] = [0, false];
      for (let slot = 0; slot < store.used; slot++) this.endsAt = Math.max(this.endsAt, this.endOf(slot));
    }
    if (store.time < RESET_SECONDS) return;
    for (let slot = 0; slot < store.used; slot++)
      if (store.isLive(slot)) store.plays.floats[slot * 4 + 2] = store.tick(slot);
    store.plays.touchAll();
    this.endIsStale = true;
    this.endsAt -= store.time;
    store.time = 0;
  }

  /** When a sprite reaches the frame that it stays at. */
  private endOf(slot: number): number {
    const { plays, looks } = this.store;
    const rate = plays.floats[slot * 4 + 3]!;
    const length = looks.words[slot * 4 + 3]! >>> 16;
    if (!rate || length < 2) return -Infinity;
    return this.store.flags(slot) & ONCE ? (length - 0.9 - plays.floats[slot * 4 + 2]!) / rate : Infinity;
  }
}

/** One layer's count of a field's time. Each keeps its own, since every window's frames have their own zero. */
export class Playhead {
  private played = 0;
  private lastMs = 0;

  constructor(private readonly clock: AnimationClock) {}

  /** A frame that follows a rest takes no time. */
  advance(frameMs: number, afterRest: boolean): void {
    this.played = afterRest ? this.clock.played : this.played + (frameMs - this.lastMs) / 1000;
    this.lastMs = frameMs;
    this.clock.advanceTo(this.played);
  }
}
