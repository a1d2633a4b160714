import type { Point } from '../../geometry/rect.js';
import type { PanStep } from '../../geometry/view.js';

/** Time constants: after this long, about a third of the way is left. */
export const EASE_MS = 60;
const FLING_MS = 280;

const SLOWEST_FLING = 0.1;

/** A step of a gesture with only some of its parts given. */
export const stepAt = (anchor: Point, parts: Partial<PanStep>): PanStep => ({
  dx: 0,
  dy: 0,
  scale: 1,
  rotation: 0,
  anchor,
  ...parts,
});

/** Plays a step out over time, slowing as it goes. Inertia, wheel notches, keys and double taps are all glides. */
export class Glide {
  private lastTime: number | undefined;
  done = false;

  constructor(
    /** What is still to be played. */
    public left: PanStep,
    readonly timeConstantMs: number,
  ) {}

  /** Adds to what is left, so that quick notches or key presses lose nothing. */
  add({ dx, dy, scale, rotation, anchor }: PanStep): void {
    const { left } = this;
    this.left = {
      dx: left.dx + dx,
      dy: left.dy + dy,
      scale: left.scale * scale,
      rotation: left.rotation + rotation,
      anchor,
    };
  }

  /** The part of the way that is due by `time`. */
  advance(time: number): PanStep {
    const { dx, dy, scale, rotation, anchor } = this.left;
    const elapsed = Math.max(time - (this.lastTime ?? time - 16), 1);
    this.lastTime = time;
    const keep = Math.exp(-elapsed / this.timeConstantMs);
    this.done = Math.max(Math.hypot(dx, dy), Math.abs(Math.log(scale)) * 500, Math.abs(rotation) * 10) * keep < 0.5;
    const share = (t: number) => ({ dx: dx * t, dy: dy * t, scale: scale ** t, rotation: rotation * t, anchor });
    this.left = share(this.done ? 0 : keep);
    return share(this.done ? 1 : 1 - keep);
  }
}

/** The glide that carries on from a release at `velocity` (pixels per millisecond), if that is fast enough. */
export function fling(velocity: Point, anchor: Point): Glide | null {
  if (Math.hypot(velocity.x, velocity.y) < SLOWEST_FLING) return null;
  return new Glide(stepAt(anchor, { dx: velocity.x * FLING_MS, dy: velocity.y * FLING_MS }), FLING_MS);
}
