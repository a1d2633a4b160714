import type { ShapeId } from '../types.js';
import { grown } from './grow.js';
import type { Ids } from './ids.js';

/** Numbers come before strings. Every store must judge alike, so no locale has a say. */
export function compareIds(a: ShapeId, b: ShapeId): number {
  if (typeof a !== typeof b) return typeof a === 'number' ? -1 : 1;
  return a < b ? -1 : Number(a > b);
}

/** How shapes lie on one another. Each has a number, and the higher is on top. */
export class StackOrder {
  /** By slot. */
  numbers = new Float64Array(0);
  /** Patches name these numbers, so they must mean the same in other stores, and files must keep them. */
  isShared = false;
  private next = 0;

  constructor(private readonly ids: Ids) {}

  /** Two stores may give the same number at the same time. The ids then decide. */
  readonly compare = (slot: number, other: number): number =>
    this.numbers[slot]! - this.numbers[other]! || compareIds(this.ids.idOf(slot), this.ids.idOf(other));

  set(slot: number, order: number): void {
    this.numbers = grown(this.numbers, slot + 1);
    this.numbers[slot] = order;
    this.next = Math.max(this.next, Math.floor(order) + 1);
  }

  /** Returns the first of so many places on top. */
  take(count = 1): number {
    // With the clock, it is on top even in a store that has counted its first shapes otherwise.
    if (this.isShared) this.next = Math.max(this.next, Date.now());
    return (this.next += count) - count;
  }

  sorted(slots: ArrayLike<number>): number[] {
    // Slots are mostly in order already, and a typed array sorts without a callback.
    return [...new Uint32Array(slots).sort()].sort(this.compare);
  }

  /**
   * Numbers the shapes 0, 1, 2 and so on, as a store that has just loaded them does. Returns what any old number has
   * become, be it that of a shape which is gone.
   */
  closeGaps(slots: ArrayLike<number>): (order: number) => number {
    const sorted = this.sorted(slots);
    const old = Float64Array.from(sorted, (slot) => this.numbers[slot]!);
    const end = this.next;
    sorted.forEach((slot, place) => (this.numbers[slot] = place));
    this.next = sorted.length;
    return (order) => {
      let [low, high] = [0, old.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (old[middle]! < order) low = middle + 1;
        else high = middle;
      }
      return old[low] === order ? low : low - 1 + (order + 1) / (end + 1);
    };
  }

  hasGaps(count: number): boolean {
    return this.next !== count;
  }
}
