import type { Clock } from './frameLoop.js';

const WATCHDOG_MS = 250;

/** The promises of `whenIdle`. */
export class IdleWaiters {
  private waiters: (() => void)[] = [];
  private clock: Clock | null = null;
  private isClosed = false;
  private watchdog: number | undefined;

  /** `nudge` is called now and then while anyone waits, since a hidden tab gets no animation frames. */
  constructor(private readonly nudge: () => void) {}

  open(clock: Clock): void {
    this.clock = clock;
    this.isClosed = false;
    this.watch();
  }

  close(): void {
    this.unwatch();
    this.clock = null;
    this.isClosed = true;
    // StrictMode unmounts and mounts again in one go, which must not count.
    queueMicrotask(() => this.isClosed && this.resolve());
  }

  wait(): Promise<void> {
    const promise = new Promise<void>((resolve) => this.waiters.push(resolve));
    if (this.isClosed) this.close();
    else if (this.watchdog === undefined) this.watch();
    return promise;
  }

  /** A frame has run. */
  frame(idle: boolean): void {
    if (idle) this.resolve();
    if (this.watchdog !== undefined || this.waiters.length) this.watch();
  }

  private resolve(): void {
    for (const resolve of this.waiters.splice(0)) resolve();
  }

  private watch(): void {
    this.unwatch();
    if (!this.waiters.length) return;
    this.watchdog = this.clock?.setTimeout(() => {
      this.watch();
      this.nudge();
    }, WATCHDOG_MS);
  }

  private unwatch(): void {
    this.clock?.clearTimeout(this.watchdog);
    this.watchdog = undefined;
  }
}
