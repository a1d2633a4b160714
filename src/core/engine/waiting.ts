import type { Platform } from '../../base/platform.js';
import { Signal } from '../../base/signal.js';
import { pause } from '../../base/turns.js';
import { FrameLoop, type Clock } from './frameLoop.js';

const WATCHDOG_MS = 250;
const SIMULATED_FRAME_MS = 16;

/** Keeps a canvas working while it is on screen, or while the app waits for something of it. */
export class Waiting {
  isAwake = false;
  readonly awakeChanged = new Signal();
  private isOnScreen = false;
  private demands = 0;
  /** The promises of `whenIdle`. */
  private readonly idleWaiters: (() => void)[] = [];
  private clock: Clock | null = null;
  private isClosed = false;
  private watchdog: number | undefined;

  constructor(
    private readonly loop: FrameLoop,
    private readonly platform: Platform,
    private readonly inAct: (work: () => void) => void,
  ) {}

  open(clock: Clock): void {
    this.clock = clock;
    this.isClosed = false;
    this.watch();
  }

  close(): void {
    this.clock?.clearTimeout(this.watchdog);
    this.watchdog = undefined;
    this.clock = null;
    this.isClosed = true;
    // StrictMode unmounts and mounts again in one go, which must not count.
    queueMicrotask(() => this.isClosed && this.onFrame(true));
  }

  setOnScreen(isOnScreen: boolean): void {
    this.isOnScreen = isOnScreen;
    this.demand(0);
  }

  /** Stays awake until what `start` begins is done. */
  awakeDuring<T>(start: () => Promise<T>): Promise<T> {
    this.demand(1);
    // A task later, so that canvases woken together all take their renderers before any of them can lose its own.
    return start().finally(() => void pause().then(() => this.demand(-1)));
  }

  /** The same, for work that takes frames. A test's timers may be faked and never advanced. */
  runFramesDuring<T>(start: () => Promise<T>): Promise<T> {
    const done = this.awakeDuring(start);
    this.platform.runFramesUntil(done, () => {
      this.loop.request();
      this.inAct(() => this.loop.flush(SIMULATED_FRAME_MS));
    });
    return done;
  }

  whenIdle(): Promise<void> {
    // Always by way of a frame: a render that is already under way lands before it.
    this.loop.request();
    return this.runFramesDuring(() => {
      const promise = new Promise<void>((resolve) => this.idleWaiters.push(resolve));
      if (this.isClosed) this.close();
      else if (this.watchdog === undefined) this.watch();
      return promise;
    });
  }

  onFrame(isIdle: boolean): void {
    if (isIdle) for (const resolve of this.idleWaiters.splice(0)) resolve();
    if (this.watchdog !== undefined || this.idleWaiters.length) this.watch();
  }

  private demand(more: number): void {
    const isAwake = (this.demands += more) > 0 || this.isOnScreen;
    if (this.isAwake === isAwake) return;
    this.isAwake = isAwake;
    this.awakeChanged.emit();
  }

  /** Runs a frame now and then while anyone waits, since a hidden tab gets none. */
  private watch(): void {
    this.clock?.clearTimeout(this.watchdog);
    const nudge = () => (this.watch(), this.loop.flush());
    this.watchdog = this.idleWaiters.length ? this.clock?.setTimeout(nudge, WATCHDOG_MS) : undefined;
  }
}
