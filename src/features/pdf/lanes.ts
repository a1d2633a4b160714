import { listen } from '../../base/element.js';
import { throwIfAborted } from '../../base/errors.js';
import { Lane } from './lane.js';

/** Lower goes first. */
export const Urgency = { size: 0, inView: 1, other: 2 } as const;

export interface Turn {
  /** Work on one page runs one piece at a time, where that page is loaded. */
  page: number;
  urgency: number;
  /** Takes it out of the line. Once it has begun, it runs to its end. */
  signal: AbortSignal;
}

/** It calls `onReady` once the lane is, so that a worker's start does not count as a slow page. */
type Work<T> = (lane: Lane, onReady: () => void) => Promise<T>;

/** Work that takes longer than this no longer holds up that of other pages. */
const SLOW_MS = 1500;
const MOST_LANES = 3;
const SPARE_LANE_MS = 10_000;

/** Gives a file's work to its worker, the most urgent first. A call cannot be interrupted, so a slow one brings in another worker. */
export class Lanes {
  private lanes = [new Lane()];
  private readonly running = new Map<Lane, { page: number; isSlow: boolean }>();
  /** The page that each last worked on. */
  private readonly lastPages = new WeakMap<Lane, number>();
  private readonly waiting = new Map<Turn, (lane: Lane) => void>();
  private spareTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly closed: AbortSignal) {
    closed.addEventListener('abort', () => {
      clearTimeout(this.spareTimer);
      for (const lane of this.lanes) lane.end();
    });
  }

  async run<T>(turn: Turn, work: Work<T>): Promise<T> {
    const lane = await this.wait({ ...turn });
    let timer: ReturnType<typeof setTimeout> | undefined;
    const onSlow = () => ((this.running.get(lane)!.isSlow = true), this.startNext());
    try {
      return await work(lane, () => (timer = setTimeout(onSlow, SLOW_MS)));
    } finally {
      clearTimeout(timer);
      this.running.delete(lane);
      this.startNext();
      if (!this.running.size && this.lanes.length > 1 && !this.closed.aborted)
        this.spareTimer = setTimeout(() => this.lanes.splice(1).forEach((spare) => spare.end()), SPARE_LANE_MS);
    }
  }

  private wait(turn: Turn): Promise<Lane> {
    const signals = [turn.signal, this.closed];
    return new Promise((resolve, reject) => {
      signals.forEach(throwIfAborted);
      const leave = () => (this.waiting.delete(turn), stops.forEach((stop) => stop()));
      const stops = signals.map((signal) => listen(signal, { abort: () => (leave(), reject(signal.reason)) }));
      this.waiting.set(turn, (lane) => (leave(), resolve(lane)));
      // Later, so that the tiles which one frame asks for are all there.
      queueMicrotask(() => this.startNext());
    });
  }

  private startNext(): void {
    const running = [...this.running.values()];
    if (running.some(({ isSlow }) => !isSlow) || running.length >= MOST_LANES) return;
    const free = [...this.waiting.keys()].filter((turn) => running.every(({ page }) => page !== turn.page));
    if (!free.length) return;
    const turn = free.reduce((a, b) => (b.urgency < a.urgency ? b : a));
    const lane = this.laneFor(turn);
    clearTimeout(this.spareTimer);
    this.running.set(lane, { page: turn.page, isSlow: false });
    this.lastPages.set(lane, turn.page);
    this.waiting.get(turn)!(lane);
  }

  private laneFor({ page }: Turn): Lane {
    const lanes = (this.lanes = this.lanes.filter(({ hasEnded }) => !hasEnded));
    const idle = lanes.filter((lane) => !this.running.has(lane));
    return idle.find((lane) => this.lastPages.get(lane) === page) ?? idle[0] ?? lanes[lanes.push(new Lane()) - 1]!;
  }
}
