import { ignore } from '../../base/errors.js';
import { Lane } from './lane.js';

/** Lower goes first. */
export const Urgency = { size: 0, inView: 1, other: 2 } as const;

export interface Task {
  /** Tasks of one page run one at a time, where that page is loaded. */
  page: number;
  urgency: number;
  isWanted(): boolean;
  /** It calls `onReady` once the lane is, so that a worker's start does not count as a slow page. It never rejects. */
  run(lane: Lane, onReady: () => void): Promise<void>;
}

/** A task that takes longer than this no longer holds up those of other pages. */
const SLOW_MS = 1500;
const MOST_LANES = 3;
const SPARE_LANE_MS = 10_000;

interface Running {
  page: number;
  isSlow: boolean;
}

/** Gives a file's tasks to its worker, the most urgent first. A call cannot be interrupted, so a slow one brings in another worker. */
export class Lanes {
  private readonly lanes = [new Lane()];
  private readonly running = new Map<Lane, Running>();
  /** The page that each last worked on. */
  private readonly lastPages = new WeakMap<Lane, number>();
  private waiting: Task[] = [];
  private spareTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly closed: AbortSignal) {
    closed.addEventListener('abort', () => {
      clearTimeout(this.spareTimer);
      for (const lane of this.lanes) lane.end();
    });
  }

  add(task: Task): void {
    // Later, so that the tiles which one frame asks for are all there.
    if (this.waiting.push(task) === 1 || !this.running.size) queueMicrotask(() => this.startNext());
    else this.startNext();
  }

  private startNext(): void {
    const running = [...this.running.values()];
    if (this.closed.aborted || running.some(({ isSlow }) => !isSlow) || running.length >= MOST_LANES) return;
    this.waiting = this.waiting.filter((task) => task.isWanted());
    const free = this.waiting.filter((task) => running.every(({ page }) => page !== task.page));
    if (!free.length) return;
    const task = free.reduce((a, b) => (b.urgency < a.urgency ? b : a));
    this.waiting.splice(this.waiting.indexOf(task), 1);
    this.run(task, this.laneFor(task)).catch(ignore);
  }

  private laneFor({ page }: Task): Lane {
    const { lanes } = this;
    lanes.splice(0, Infinity, ...lanes.filter(({ hasEnded }) => !hasEnded));
    const idle = lanes.filter((lane) => !this.running.has(lane));
    return idle.find((lane) => this.lastPages.get(lane) === page) ?? idle[0] ?? lanes[lanes.push(new Lane()) - 1]!;
  }

  private async run(task: Task, lane: Lane): Promise<void> {
    const state = { page: task.page, isSlow: false };
    let timer: ReturnType<typeof setTimeout> | undefined;
    clearTimeout(this.spareTimer);
    this.running.set(lane, state);
    this.lastPages.set(lane, task.page);
    await task.run(lane, () => (timer = setTimeout(() => ((state.isSlow = true), this.startNext()), SLOW_MS)));
    clearTimeout(timer);
    this.running.delete(lane);
    this.startNext();
    if (!this.running.size && this.lanes.length > 1 && !this.closed.aborted)
      this.spareTimer = setTimeout(() => this.lanes.splice(1).forEach((spare) => spare.end()), SPARE_LANE_MS);
  }
}
