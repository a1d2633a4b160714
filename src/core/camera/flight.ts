import { flightLength, flightPath, straightPath } from '../../geometry/paths.js';
import { clamp } from '../../geometry/rect.js';
import type { View } from '../../geometry/view.js';
import type { Camera } from './camera.js';

/** A move that the app asks for. */
export interface Trip {
  /** Where it ends. It is asked in every frame, since the canvas's size or limits may change on the way. */
  target(): View;
  /** Goes there at once. */
  land(): void;
  /** `'auto'` suits the distance. */
  durationMs: number | 'auto';
  /** It zooms out on the way. */
  arcs?: boolean;
  onEnd?: ((arrived: boolean) => void) | undefined;
}

const AUTO_MS = { least: 400, perScreen: 600, most: 4000 };

const easeInOut = (t: number) => t * t * (3 - 2 * t);

/** A trip that is under way. */
export class Flight {
  to: View;
  readonly from: View;
  private readonly durationMs: number;
  private startTime: number | undefined;

  constructor(
    readonly trip: Trip,
    private readonly camera: Camera,
  ) {
    const { least, perScreen, most } = AUTO_MS;
    this.from = camera.base;
    this.to = trip.target();
    this.durationMs =
      trip.durationMs === 'auto'
        ? clamp(least + perScreen * flightLength(this.from, this.to, this.span), least, most)
        : trip.durationMs;
  }

  /** The view that is due by `time`, or `null` once it is time to land. */
  advance(time: number): View | null {
    const { camera, trip, from } = this;
    const t = (time - (this.startTime ??= time)) / this.durationMs;
    if (camera.ready) this.to = trip.target();
    if (t >= 1) return null;
    if (!trip.arcs) return straightPath(from, this.to, easeInOut(t), this.span);
    return camera.limit(flightPath(from, this.to, easeInOut(t), this.span));
  }

  private get span(): number {
    return Math.max(this.camera.viewport.width, this.camera.viewport.height);
  }
}
