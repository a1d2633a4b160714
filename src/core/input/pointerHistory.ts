import { distance, type Point } from '../../geometry/rect.js';

const WINDOW_MS = 100;
const PAUSE_MS = 60;
const MAX_PIXELS_PER_MS = 8;

/** Tells from the last moments of a drag how fast it was let go. */
export class VelocityTracker {
  private samples: { time: number; dx: number; dy: number }[] = [];

  reset(time: number): void {
    this.samples = [{ time, dx: 0, dy: 0 }];
  }

  add(time: number, dx: number, dy: number): void {
    this.samples.push({ time, dx, dy });
    while (this.samples.length > 2 && time - this.samples[0]!.time > WINDOW_MS) this.samples.shift();
  }

  /** CSS pixels per millisecond; none after a pause. */
  at(time: number): Point {
    const [first, ...rest] = this.samples;
    const last = rest.at(-1);
    if (!first || !last || time - last.time > PAUSE_MS || last.time - first.time < 5) return { x: 0, y: 0 };
    const x = rest.reduce((sum, sample) => sum + sample.dx, 0) / (last.time - first.time);
    const y = rest.reduce((sum, sample) => sum + sample.dy, 0) / (last.time - first.time);
    const brake = Math.min(MAX_PIXELS_PER_MS / Math.hypot(x, y), 1);
    return { x: x * brake, y: y * brake };
  }
}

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
