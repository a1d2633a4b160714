import type { Rect } from '../geometry/rect.js';
import { mixViews, type PanStep, type View } from '../geometry/view.js';
import { EASE_MS, Glide } from '../input/glide.js';
import type { Camera } from './camera.js';

export interface MoverHost {
  requestFrame(): void;
  reducedMotion(): boolean;
  onMoveStart(): void;
  onMoveEnd(): void;
}

interface Flight {
  from: View;
  to: View;
  durationMs: number;
  startTime?: number;
  land(): void;
}

/** Wheel events come with gaps, which should not split one scroll into many moves. */
const WHEEL_GAP_MS = 120;

const easeInOut = (t: number) => t * t * (3 - 2 * t);

/** Moves the camera over time, one motion at once, and tells when a move starts and ends. */
export class Mover {
  private motion: Glide | Flight | null = null;
  private moving = false;
  private pointerIsDown = false;
  /** Since the last frame. */
  private hadInput = false;
  /** How long nothing must happen for the move to be over. */
  private quietMsToEnd = 0;
  private lastActiveTime = 0;

  constructor(
    private readonly camera: Camera,
    private readonly host: MoverHost,
  ) {}

  /** Whether the view is still on its way somewhere. */
  get busy(): boolean {
    return this.moving && (!this.pointerIsDown || !!this.motion);
  }

  /** Where the view will be when an animated move has landed. */
  get destination(): View {
    return this.motion && 'to' in this.motion ? this.motion.to : this.camera.base;
  }

  stop(): void {
    this.motion = null;
  }

  /** A drag keeps the move open even while the pointer is still. */
  hold(held: boolean): void {
    this.pointerIsDown = held;
    if (held) this.begin();
    else this.host.requestFrame();
  }

  drag(step: PanStep): void {
    this.begin();
    this.camera.follow(step);
  }

  scroll(step: PanStep): void {
    this.drag(step);
    this.quietMsToEnd = WHEEL_GAP_MS;
  }

  ease(step: PanStep): void {
    if (this.host.reducedMotion()) this.scroll(step);
    else if (this.motion instanceof Glide && this.motion.timeConstantMs === EASE_MS) this.motion.add(step);
    else this.glide(new Glide(step, EASE_MS));
  }

  glide(glide: Glide | null): void {
    if (!glide || this.host.reducedMotion()) return;
    this.begin();
    this.motion = glide;
  }

  setView(fields: Partial<View>, durationMs: number): void {
    const { camera } = this;
    this.go(
      () => camera.limit({ ...camera.base, ...fields }),
      durationMs,
      () => camera.set(fields),
    );
  }

  fit(rect: Rect | undefined, padding: number, durationMs: number): void {
    const { camera } = this;
    const framing = { rect, fields: {} };
    camera.padding = padding;
    this.go(
      () => camera.resolve(framing),
      durationMs,
      () => camera.frame(framing),
    );
  }

  /** Advances the motion. Called once a frame. */
  tick(time: number): void {
    const { motion } = this;
    if (motion instanceof Glide) {
      // A glide that has run into a limit has nowhere left to go.
      const went = this.camera.follow(motion.advance(time));
      if ((motion.done || !went) && this.motion === motion) this.stop();
    } else if (motion) {
      this.fly(motion, time);
    }
    if (motion || this.hadInput) this.lastActiveTime = time;
    const active = !!motion || this.hadInput || time - this.lastActiveTime < this.quietMsToEnd;
    this.hadInput = false;
    if (active) this.host.requestFrame();
    else if (!this.pointerIsDown) this.end();
  }

  private fly(flight: Flight, time: number): void {
    const t = (time - (flight.startTime ??= time)) / flight.durationMs;
    if (t < 1) return void this.camera.propose(mixViews(flight.from, flight.to, easeInOut(t)));
    this.stop();
    flight.land();
  }

  private go(target: () => View, durationMs: number, land: () => void): void {
    this.begin();
    if (!durationMs || !this.camera.ready || this.host.reducedMotion()) land();
    else this.motion = { from: this.camera.base, to: target(), durationMs, land };
  }

  private begin(): void {
    this.stop();
    this.hadInput = true;
    this.quietMsToEnd = 0;
    this.host.requestFrame();
    if (this.moving) return;
    this.moving = true;
    this.host.onMoveStart();
  }

  private end(): void {
    if (!this.moving) return;
    this.moving = false;
    this.camera.settle();
    this.host.onMoveEnd();
  }
}
