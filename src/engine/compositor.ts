import { asError, type TiledCanvasError } from '../base/errors.js';
import { DrawList } from '../frame/drawList.js';
import { Frame, type Target } from '../frame/frame.js';
import type { DrawOptions, Renderer } from '../frame/renderer.js';
import type { View } from '../geometry/view.js';
import type { Scene } from '../layers/scene.js';
import { BackingStore } from '../tiles/backingStore.js';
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
/** Long enough for the first view to reach the screen before the pool grows. */
const FIRST_BACKGROUND_MS = 250;

/** Turns a view of the scene into pixels: wanted tiles → loads → pool → draw list → renderer. */
export class Compositor {
  readonly frame = new Frame();
  readonly store: BackingStore;
  readonly options: DrawOptions = { checkErrors: false, timeGpu: false };
  renderer: Renderer | null = null;
  target: Target = { width: 0, height: 0, pixelRatio: 1 };
  /** The picture must be drawn again, even if the view is the same. */
  dirty = true;
  /** What should be on screen has changed since the frame began. */
  unfinished = false;
  drawCalls = 0;
  private readonly list = new DrawList();
  /** The renderer has drawn nothing yet, and its slots are clear. */
  private cold = false;
  private timer: number | undefined;

  constructor(
    private readonly scene: Scene,
    private readonly host: CompositorHost,
  ) {
    this.store = new BackingStore(this.frame, {
      now: () => host.clock()?.performance.now() ?? 0,
      onArrival: () => this.onArrival(),
      onError: (error) => host.report(error),
    });
  }

  /** Every visible tile is drawn sharp, or never will be. */
  get complete(): boolean {
    return this.frame.resting && !this.store.queue.awaited && !this.unfinished;
  }

  setRenderer(renderer: Renderer | null): void {
    this.renderer = renderer;
    this.store.pool.setStore(renderer?.slots ?? null);
    this.dirty = this.list.blank = true;
    this.cold = renderer?.kind === 'webgl';
    this.cancelTimer();
  }

  /** The next frame asks again for what it lacks. */
  stopLoading(): void {
    this.cancelTimer();
    this.store.queue.forgetWhere((tile) => !tile.gone);
  }

  /** Without `draw`, it only loads. */
  render(time: number, view: View, draw = true): void {
    const { frame, store, renderer, target } = this;
    // The end of a zoom changes the level, though the view is the same.
    const wasZooming = frame.zooming;
    const { unfinished } = this;
    this.cancelTimer();
    this.unfinished = false;
    frame.advance(time, view, target);
    const showing = renderer && target.width > 0 && target.height > 0;
    const sets = showing ? this.scene.place(time) : [];
    if (showing && draw && !unfinished && store.coast(sets)) {
      this.draw(renderer);
      return this.host.requestFrame();
    }
    // A resize waits for the GPU, so it goes ahead of any growth of the pool.
    if (showing && renderer.canvas.width !== target.width) renderer.canvas.width = target.width;
    if (showing && renderer.canvas.height !== target.height) renderer.canvas.height = target.height;
    store.prepare(sets, !!showing && this.scene.opening);
    const uploaded = this.pump();

    if (showing && draw && (this.dirty || uploaded || frame.moved || wasZooming)) this.draw(renderer);
    const { queue } = store;
    if (!frame.resting || (showing && this.scene.hesitating) || (queue.behind && queue.awaited))
      this.host.requestFrame();
    else if (!queue.awaited && (queue.behind || (!store.roomy && store.pool.tiles.length + store.pool.solids.length)))
      this.pumpLater();
  }

  private pump(): boolean {
    const uploaded = this.store.pump();
    this.cold &&= !uploaded;
    return uploaded;
  }

  private draw(renderer: Renderer): void {
    const { list, store } = this;
    const wasBlank = list.blank;
    this.dirty = false;
    list.reset(this.frame);
    store.plan.drawnNumber++;
    this.scene.draw(list);
    const needless = wasBlank && list.blank;
    // A driver builds its pipeline at the first draw, which is best got over with while the network is being waited for.
    if (needless && this.cold && store.pool.capacity && list.batchCount) list.addWarmUpQuad();
    // Even clearing a blank canvas makes the browser composite it again.
    else if (needless) return;
    this.cold = false;
    try {
      const calls = renderer.draw(list, this.options);
      if (!needless) this.drawCalls = calls;
    } catch (thrown) {
      this.host.report(asError(thrown, 'renderer', 'Drawing failed'));
    }
  }

  private onArrival(): void {
    const { queue } = this.store;
    if (this.frame.resting && !queue.awaited) return this.pumpLater();
    this.dirty = true;
    if (!this.frame.resting || !queue.visibleUnderWay) this.host.requestFrame();
    else this.timer ??= this.host.clock()?.setTimeout(this.host.requestFrame, GATHER_MS);
  }

  /** Tiles that nothing on screen waits for go into the pool without a frame. */
  private pumpLater(): void {
    this.timer ??= this.host
      .clock()
      ?.setTimeout(this.pumpInBackground, this.store.roomy ? BACKGROUND_MS : FIRST_BACKGROUND_MS);
  }

  private readonly pumpInBackground = (): void => {
    this.timer = undefined;
    this.store.roomy = true;
    this.store.reserve();
    this.pump();
    if (this.store.queue.behind) this.pumpLater();
    this.host.onBackgroundWork();
  };

  private cancelTimer(): void {
    if (this.timer !== undefined) this.host.clock()?.clearTimeout(this.timer);
    this.timer = undefined;
  }
}
