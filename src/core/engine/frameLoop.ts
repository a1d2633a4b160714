import { windowOf } from '../../base/element.js';
import { FrameTimer } from './frameTimer.js';

/** The parts of a window that keep time. */
export interface Clock {
  performance: { now(): number };
  requestAnimationFrame(callback: (time: number) => void): number;
  cancelAnimationFrame(id: number): void;
  setTimeout(callback: () => void, ms: number): number;
  clearTimeout(id: number | undefined): void;
}

/** The clock of an element's window. Frames follow the element into another window. Callbacks are run through `run`. */
export function clockOf(element: Element, run: (work: () => void) => void): Clock {
  const home = windowOf(element);
  let framed = home;
  return {
    get performance() {
      return home.performance;
    },
    requestAnimationFrame(callback) {
      framed = windowOf(element);
      const offset = framed === home ? 0 : framed.performance.timeOrigin - home.performance.timeOrigin;
      return framed.requestAnimationFrame((time) => run(() => callback(time + offset)));
    },
    cancelAnimationFrame: (id) => framed.cancelAnimationFrame(id),
    setTimeout: (callback, ms) => home.setTimeout(() => run(callback), ms),
    clearTimeout: (id) => home.clearTimeout(id),
  };
}

/** A frame asked for later than this after the last one follows a rest, and says nothing about speed. */
const REST_MS = 20;

/** Runs one frame for any number of requests, and none without. */
export class FrameLoop {
  readonly timer = new FrameTimer();
  private clock: Clock | null = null;
  private id: number | undefined;
  private lastEnd = -Infinity;
  private skipped = 0;
  private running = false;
  private continuous = false;
  /** The last frame ran ahead of the browser's, so the gap to the next is short. */
  private early = false;

  /** `delta` is 0 for the first frame after a rest. */
  constructor(private readonly onFrame: (time: number, delta: number) => void) {}

  start(clock: Clock): void {
    this.clock = clock;
    this.request();
  }

  stop(): void {
    this.cancel();
    this.clock = null;
  }

  /** Asks again, since the window that was asked may never answer. */
  restart(): void {
    this.cancel();
    this.request();
  }

  request(): void {
    if (!this.clock || this.id !== undefined) return;
    this.continuous = !this.early && (this.running || this.clock.performance.now() - this.lastEnd < REST_MS);
    this.id = this.clock.requestAnimationFrame(this.run);
  }

  /** The time until the next frame is a pause, such as a spell in a hidden tab. */
  interrupt(): void {
    this.continuous = false;
  }

  /** Runs the frame that is waiting, for when the browser gives none. Frame times are put on by `skipMs` from then on. */
  flush(skipMs = 0): void {
    if (!this.clock || this.id === undefined || this.running) return;
    this.cancel();
    this.interrupt();
    this.skipped += skipMs;
    this.run(this.clock.performance.now(), true);
  }

  private cancel(): void {
    if (this.id !== undefined) this.clock?.cancelAnimationFrame(this.id);
    this.id = undefined;
  }

  private readonly run = (time: number, early = false): void => {
    this.early = early;
    this.id = undefined;
    this.running = true;
    const { performance } = this.clock!;
    const start = performance.now();
    try {
      this.onFrame(time + this.skipped, this.timer.record(time + this.skipped, this.continuous));
      this.timer.cpuMs = performance.now() - start;
    } finally {
      this.running = false;
      this.lastEnd = this.clock?.performance.now() ?? -Infinity;
    }
  };
}
