import { asError, type TiledCanvasError } from '../../base/errors.js';
import type { View } from '../../geometry/view.js';
import { DrawList } from '../frame/drawList.js';
import { Frame, type DeviceSize } from '../frame/frame.js';
import type { DrawOptions, Renderer } from '../frame/renderer.js';
import type { Stack } from '../scene/scene.js';
import { BackingStore } from '../tiles/backingStore.js';
import type { Outdated } from '../tiles/presenter.js';
import type { TileSet } from '../tiles/tileSet.js';
import type { Clock } from './frameLoop.js';

export interface CompositorHost {
  clock(): Clock | null;
  requestFrame: () => void;
  /** Tiles were loaded or started outside a frame. */
  onBackgroundWork(): void;
  report(error: TiledCanvasError): void;
}

/** At rest, a tile waits this long for those just behind it. A frame for each would slow down the lot. */
const GATHER_MS = 50;
const BACKGROUND_MS = 8;
/** Long enough for the first view to reach the screen before more tiles load. */
const FIRST_BACKGROUND_MS = 250;

/** Turns a view of the scene into pixels: wanted tiles → loads → pool → draw list → renderer. */
export class Compositor {
  readonly frame = new Frame();
  readonly store: BackingStore;
  readonly options: DrawOptions = { checkErrors: false, timeGpu: false };
  renderer: Renderer | null = null;
  target: DeviceSize = { width: 0, height: 0, pixelRatio: 1 };
  drawCalls = 0;
  private readonly list = new DrawList();
  /** What the next frame must renew even if the view is the same. */
  private readonly outdated = { picture: true, plan: false };
  /** WebGL has drawn nothing yet, and its slots are clear. */
  private needsWarmUp = false;
  private timer: number | undefined;

  constructor(
    private readonly stack: Stack,
    private readonly host: CompositorHost,
  ) {
    this.store = new BackingStore(this.frame, {
      now: () => host.clock()?.performance.now() ?? 0,
      onArrival: () => this.onArrival(),
      onError: (error) => host.report(error),
      onBudgetChange: () => this.onBudgetChange(),
    });
  }

  /** Every visible tile is drawn sharp, or never will be. */
  get complete(): boolean {
    return this.frame.resting && !this.store.queue.awaitedCount && !this.outdated.plan;
  }

  invalidate(outdated: Outdated): void {
    this.outdated.picture ||= outdated !== 'tiles';
    this.outdated.plan ||= outdated !== 'picture';
  }

  setRenderer(renderer: Renderer | null): void {
    this.renderer = renderer;
    this.store.pool.setStore(renderer?.slots ?? null);
    this.list.blank = true;
    this.needsWarmUp = renderer?.kind === 'webgl';
    this.invalidate('picture');
    this.cancelTimer();
  }

  onBudgetChange(): void {
    this.invalidate('both');
    this.host.requestFrame();
  }

  /** Gives back all of the pool but a coarse picture. */
  shrinkPool(): void {
    this.store.keepCoarse();
    this.invalidate('tiles');
  }

  /** The next frame asks again for what it lacks. */
  stopLoading(): void {
    this.cancelTimer();
    this.store.queue.forgetWhere((tile) => !tile.unavailable);
  }

  render(time: number, view: View): void {
    const { frame, store } = this;
    // The end of a zoom changes the level, though the view is the same.
    const wasZooming = frame.zooming;
    const planHolds = !this.outdated.plan;
    const sets = this.beginFrame(time, view);
    if (this.canShow && planHolds && store.reusePlan(sets)) {
      this.draw();
      return this.host.requestFrame();
    }
    const uploaded = this.planAndPump(sets);
    const pictureChanged = this.outdated.picture || uploaded || frame.moved || wasZooming;
    // With tiles on their way, it is drawn when they come.
    if (this.canShow && (pictureChanged || (!planHolds && !store.queue.awaitedCount))) this.draw();
    if (this.needsNextFrame) this.host.requestFrame();
    else if (this.hasBackgroundWork) this.pumpLater();
  }

  /** Takes a step towards having a view's tiles, and draws nothing. */
  load(time: number, view: View): void {
    this.planAndPump(this.beginFrame(time, view));
    this.invalidate('picture');
  }

  private get canShow(): boolean {
    return !!this.renderer && this.target.width > 0 && this.target.height > 0;
  }

  private get needsNextFrame(): boolean {
    const { queue } = this.store;
    const viewMayStillMove = !this.frame.resting;
    const layerWaitsToLoad = this.canShow && this.stack.hasPausedLoads;
    const visibleWorkWasPutOff = queue.hasBacklog && queue.awaitedCount > 0;
    return viewMayStillMove || layerWaitsToLoad || visibleWorkWasPutOff;
  }

  private get hasBackgroundWork(): boolean {
    const { queue, pool, phase } = this.store;
    const prefetchIsDue = phase === 'firstView' && !pool.isEmpty;
    return !queue.awaitedCount && (queue.hasBacklog || prefetchIsDue || (pool.needsUpkeep && !pool.isEmpty));
  }

  private beginFrame(time: number, view: View): readonly TileSet[] {
    this.cancelTimer();
    this.outdated.plan = false;
    this.frame.advance(time, view, this.target);
    return this.canShow ? this.stack.place(time) : [];
  }

  private planAndPump(sets: readonly TileSet[]): boolean {
    const { target } = this;
    const canvas = this.canShow ? this.renderer!.canvas : undefined;
    // A resize waits for the GPU, so it goes ahead of any growth of the pool.
    if (canvas && canvas.width !== target.width) canvas.width = target.width;
    if (canvas && canvas.height !== target.height) canvas.height = target.height;
    this.store.prepare(sets, this.canShow && this.stack.opening);
    return this.pump();
  }

  private pump(): boolean {
    const uploaded = this.store.pump();
    if (uploaded) this.needsWarmUp = false;
    return uploaded;
  }

  private draw(): void {
    const { list, store, renderer } = this;
    const wasBlank = list.blank;
    this.outdated.picture = false;
    list.reset(this.frame);
    store.plan.drawCount++;
    this.stack.draw(list);
    const staysBlank = wasBlank && list.blank;
    // A driver builds its pipeline at the first draw, which is best got over with while the network is being waited for.
    const warmsUp = staysBlank && this.needsWarmUp && store.pool.bytes > 0 && list.batchCount > 0;
    // Even clearing a blank canvas makes the browser composite it again.
    if (!renderer || (staysBlank && !warmsUp)) return;
    if (warmsUp) list.addWarmUpQuad();
    this.needsWarmUp = false;
    try {
      const calls = renderer.draw(list, this.options);
      if (!warmsUp) this.drawCalls = calls;
    } catch (thrown) {
      this.host.report(asError(thrown, 'renderer', 'Drawing failed'));
    }
  }

  private onArrival(): void {
    const { queue } = this.store;
    const { resting } = this.frame;
    if (resting && !queue.awaitedCount) return this.pumpLater();
    this.invalidate('picture');
    if (resting && queue.isDownloadingVisible)
      this.timer ??= this.host.clock()?.setTimeout(this.host.requestFrame, GATHER_MS);
    else this.host.requestFrame();
  }

  /** Tiles that nothing on screen waits for go into the pool without a frame. */
  private pumpLater(): void {
    const delayMs = this.store.phase === 'firstView' ? FIRST_BACKGROUND_MS : BACKGROUND_MS;
    this.timer ??= this.host.clock()?.setTimeout(this.pumpInBackground, delayMs);
  }

  private readonly pumpInBackground = (): void => {
    this.timer = undefined;
    this.store.phase = 'steady';
    this.store.pool.doUpkeep();
    this.pump();
    if (this.store.queue.hasBacklog) this.pumpLater();
    this.host.onBackgroundWork();
  };

  private cancelTimer(): void {
    if (this.timer !== undefined) this.host.clock()?.clearTimeout(this.timer);
    this.timer = undefined;
  }
}
