/** Milliseconds from one frame to the next. */
export interface FrameTimes {
  min: number;
  median: number;
  p95: number;
  max: number;
}

const WINDOW = 32;
const COMMON_RATES = [30, 60, 120];

/** Keeps the last 32 intervals between frames. */
export class FrameTimer {
  frames = 0;
  /** Script time of the last frame. */
  cpuMs = 0;
  private readonly intervals = new Float64Array(WINDOW);
  private count = 0;
  private lastTime = 0;

  /** Returns the interval, which is 0 for the first frame after a rest. */
  record(time: number, continuous: boolean): number {
    const interval = continuous && this.frames > 0 ? Math.max(time - this.lastTime, 0) : 0;
    if (interval) this.intervals[this.count++ % WINDOW] = interval;
    this.lastTime = time;
    this.frames++;
    return interval;
  }

  /** Oldest first. */
  history(): number[] {
    const length = Math.min(this.count, WINDOW);
    return Array.from({ length }, (_, i) => this.intervals[(this.count - length + i) % WINDOW]!);
  }

  fps(): number {
    const history = this.history();
    const fps = history.length && (1000 * history.length) / history.reduce((sum, ms) => sum + ms);
    return COMMON_RATES.find((rate) => Math.abs(fps - rate) <= rate * 0.05) ?? fps;
  }

  frameMs(): FrameTimes {
    const sorted = this.history().toSorted((a, b) => a - b);
    const at = (share: number) => sorted[Math.max(Math.ceil(share * sorted.length) - 1, 0)] ?? 0;
    return { min: at(0), median: at(0.5), p95: at(0.95), max: at(1) };
  }
}
