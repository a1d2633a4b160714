import { distance, type Point } from '../../geometry/rect.js';

const DOUBLE_TAP = { ms: 350, pixels: 30 };

/** Tells which taps are the second of two. */
export class TapCounter {
  private last: { point: Point; time: number; claimed: boolean } | undefined;

  reset(): void {
    this.last = undefined;
  }

  /** Returns the tap before, if this one makes a double tap of it. */
  add(point: Point, time: number, claimed: boolean): { claimed: boolean } | undefined {
    const { last } = this;
    const isDouble = last && time - last.time < DOUBLE_TAP.ms && distance(last.point, point) < DOUBLE_TAP.pixels;
    this.last = isDouble ? undefined : { point, time, claimed };
    return isDouble ? last : undefined;
  }
}
