import { checkedView, orReport } from '../../base/checks.js';
import { prefersReducedMotion, windowOf } from '../../base/element.js';
import { ErrorLog } from '../../base/errorLog.js';
import { callApp, ignore, ShaderError } from '../../base/errors.js';
import { sameKey } from '../../base/key.js';
import { Lines, Signal } from '../../base/signal.js';
import { isSimulated, pause } from '../../base/simulated.js';
import { Camera } from '../camera/camera.js';
import { Mover } from '../camera/mover.js';
import type { Target } from '../frame/frame.js';
import type { Rect, Size } from '../../geometry/rect.js';
import type { View } from '../../geometry/view.js';
import type { Layer } from '../scene/layer.js';
import { Scene } from '../scene/scene.js';
import type { Loader } from '../loading/net/loader.js';
import type { RendererState, Surface } from '../render/surface.js';
import { Compositor } from './compositor.js';
import { FrameLoop, type Clock } from './frameLoop.js';
import { FrameTimer } from './frameTimer.js';
import { IdleWaiters } from './idle.js';
import { readSettings, type EngineOptions, type Settings } from './options.js';
import { PageMemory, shareOutMemory } from './pageMemory.js';
import { Presence } from './presence.js';
import { Arbiter } from '../input/tools/arbiter.js';

export interface FrameInfo {
  /** The animation frame's time, in milliseconds. */
  time: number;
  /** Milliseconds since the last frame; 0 for the first after a rest. */
  delta: number;
  view: View;
}

const SIMULATED_FRAME_MS = 16;

/** What a mounted engine has of the page. */
export interface Page {
  element: HTMLElement;
  clock: Clock;
  loader: Loader;
  surface?: Surface;
  checkSize: () => void;
}

/** Wires a canvas's parts together and runs its frames. Making one has no effects; `mountEngine` starts it. */
export class Engine {
  readonly errors = new ErrorLog(() => this.options.onError);
  readonly scene = new Scene();
  readonly timer = new FrameTimer();
  readonly loop = new FrameLoop((time, continuous) => this.runFrame(time, continuous));
  readonly waiters = new IdleWaiters(() => this.loop.flush());
  readonly presence = new Presence();
  readonly camera: Camera;
  readonly mover: Mover;
  readonly compositor: Compositor;
  readonly memory: PageMemory;
  readonly arbiter = new Arbiter(this);
  /** Why the canvas, or a layer, shows nothing. */
  readonly problems = new Lines();
  readonly credits = new Lines();
  readonly viewChanged = new Signal();
  readonly beforeDraw = new Signal<FrameInfo>();
  readonly afterDraw = new Signal<FrameInfo>();
  readonly measured = new Signal();
  /** Whether the page is being printed, when that changes. */
  readonly printing = new Signal<boolean>();
  /** Set by the first `<Overlay>`. It measures them all, with the CSS pixels that they need around their points. */
  overlays: { measure(): { rect: Rect; padding: number } | undefined } | undefined;
  settings: Settings | undefined;
  /** Set while mounted. */
  page: Page | null = null;
  /** Goes up whenever the layers change what they show. */
  revision = 0;
  /** No frame is due that could change the picture's completeness. */
  private idle = false;
  private size: [Size, Target] | undefined;
  /** Layers that were removed in the commit under way. */
  private removals = 0;
  private rendererState: RendererState = { status: 'pending' };

  /** `unprompted` runs whatever the engine starts by itself, from a timer, a promise or an observer. */
  constructor(
    public options: EngineOptions,
    readonly unprompted: (work: () => void) => void,
  ) {
    const requestFrame = () => this.loop.request();
    // A wrong one is reported by `setOptions`, since a render may not call the app.
    const firstView = (name: 'view' | 'defaultView') => orReport(() => checkedView(name, options[name]), {}, ignore);
    this.camera = new Camera(firstView('defaultView'), firstView('view'), {
      onShow: () => {
        this.wake();
        this.viewChanged.emit();
      },
      onPropose: (view) => callApp(this.options.onViewChange, view),
      onOtherPicture: () => this.mover.startAfresh(),
    });
    this.mover = new Mover(this.camera, {
      requestFrame: () => this.wake(),
      reducedMotion: () => !!this.page && prefersReducedMotion(this.page.element),
      onMoveStart: () => callApp(this.options.onMoveStart),
      onMoveEnd: () => callApp(this.options.onMoveEnd),
    });
    this.compositor = new Compositor(this.scene, {
      clock: () => this.page?.clock ?? null,
      requestFrame,
      onBackgroundWork: () => this.measured.emit(),
      report: (error) => {
        if (!(error instanceof ShaderError)) this.errors.report(error);
        else if (!this.page?.surface?.fallBack()) this.errors.reportOnce(error);
      },
    });
    this.memory = new PageMemory(this.compositor);
  }

  setOptions(options: EngineOptions): void {
    const { compositor, settings: last } = this;
    this.options = options;
    if (this.page && isSimulated(windowOf(this.page.element))) this.page.checkSize();
    compositor.options.checkErrors = !!options.debug;
    const settings = (this.settings = readSettings(options, last, this.errors.reportOnce));
    if (sameKey(settings, last)) return;
    if (this.camera.setProps(settings)) this.mover.interrupt();
    if (compositor.frame.flip !== settings.flip) this.revision++;
    compositor.frame.flip = settings.flip;
    if (settings.maxBytes !== last?.maxBytes) this.memory.setOwnBudget(settings.maxBytes);
    compositor.store.margin = settings.margin;
    this.page?.surface?.choose(settings.renderer);
    this.redraw();
  }

  whenIdle(): Promise<void> {
    this.page?.checkSize();
    // Always by way of a frame: a render that is already under way lands before it.
    this.loop.request();
    return this.waitFor(() => this.waiters.wait());
  }

  /** Keeps frames running, on screen or not, until what `start` begins is done. */
  waitFor<T>(start: () => Promise<T>): Promise<T> {
    const done = this.presence.during(start);
    if (typeof window !== 'undefined' && isSimulated(window)) void this.runFramesUntil(done);
    return done;
  }

  /** A test's timers may be faked and never advanced, so there the frames are run from here, as fast as they will go. */
  private async runFramesUntil(work: Promise<unknown>): Promise<void> {
    let done = false;
    void work.then(() => (done = true));
    for (await pause(); !done; await pause()) {
      this.loop.request();
      this.unprompted(() => this.loop.flush(SIMULATED_FRAME_MS));
    }
  }

  /** Asks for a frame, which draws. */
  readonly invalidate = (): void => {
    this.compositor.invalidatePicture();
    this.loop.request();
  };

  /** Something has changed what should be on screen. */
  redraw(): void {
    this.compositor.invalidatePicture();
    this.replan();
  }

  /** Other tiles are wanted. What is on screen stays until they have come. */
  replan(): void {
    this.idle = false;
    this.compositor.invalidatePlan();
    this.loop.request();
  }

  /** `marker` is where the layer stands among the canvas's children. Returns what removes it. */
  addLayer(layer: Layer, marker: Node): () => void {
    this.scene.add(layer, marker);
    this.sceneChanged();
    return () => {
      if (!this.presence.awake) layer.lingers = false;
      this.scene.remove(layer);
      // Its picture would show for a frame when the canvas returns.
      if (!this.presence.awake) this.page?.surface?.remove();
      // Another may take its place in this same commit, so the camera is to treat the content as unsettled till then.
      this.removals++;
      this.sceneChanged();
      this.soon(() => {
        if (--this.removals > 0) return;
        this.scene.endRemovals();
        this.sceneChanged();
      });
    };
  }

  sceneChanged(): void {
    this.revision++;
    const { content, credits } = this.scene;
    const first = !!content.rect && !this.camera.hasContent;
    this.holdingOutgoing(() => this.camera.setContent({ ...content, opening: content.opening || this.removals > 0 }));
    this.tellProblems();
    this.credits.set(credits);
    this.redraw();
    // The first tiles are asked for now, not a frame later.
    if (first) this.soon(() => this.loop.flush());
  }

  /** Runs work that may move the view for a new picture's sake. A picture that is on its way out stays as it is. */
  holdingOutgoing(work: () => void): void {
    const before = this.camera.view;
    work();
    if (this.camera.view !== before) this.scene.holdOutgoing(before, this.camera.view);
  }

  setRenderer(state: RendererState): void {
    this.compositor.setRenderer(state.status === 'ready' ? state.renderer : null);
    this.rendererState = state;
    if (this.page) this.sceneChanged();
    if (state.status === 'unavailable' && state.error) this.errors.reportOnce(state.error);
    this.loop.flush();
  }

  resize(css: Size, target: Target): void {
    if (sameKey([css, target], this.size)) return;
    this.size = [css, target];
    this.compositor.target = target;
    shareOutMemory();
    this.camera.setViewport(css);
    this.redraw();
    // This frame's animation callbacks have run, and the browser is about to paint the old picture stretched.
    if (this.timer.frames) this.loop.flush();
  }

  private tellProblems(): void {
    const { rendererState: state, scene, compositor } = this;
    const errors = [state.status === 'unavailable' ? state.error : undefined, ...scene.errors];
    const isBlank = state.status === 'ready' && scene.isBlank && compositor.complete;
    const reasons = isBlank ? scene.layers.flatMap((layer) => layer.whyBlank ?? []) : [];
    this.problems.set([...errors.flatMap((error) => error?.message ?? []), ...reasons]);
  }

  private soon(work: () => void): void {
    queueMicrotask(() => this.unprompted(work));
  }

  private wake(): void {
    this.idle = false;
    this.loop.request();
  }

  private runFrame(time: number, continuous: boolean): void {
    const { camera, compositor, timer, scene } = this;
    const { performance } = this.page!.clock;
    const start = performance.now();
    const delta = timer.record(time, continuous);
    this.mover.tick(time);
    this.arbiter.onFrame(delta);
    if (this.beforeDraw.size) this.beforeDraw.emit({ time, delta, view: camera.view });
    const { view } = camera;
    compositor.options.timeGpu = this.measured.size > 0;
    compositor.frame.destination = this.mover.landing;
    compositor.render(time, view);
    if (this.afterDraw.size) this.afterDraw.emit({ time, delta, view });
    timer.cpuMs = performance.now() - start;
    this.measured.emit();

    const wasIdle = this.idle;
    const loaded = this.rendererState.status !== 'pending' && !scene.opening && compositor.complete;
    this.idle = loaded && !this.mover.busy && view === camera.view;
    if (this.idle && (scene.isBlank || this.problems.current.length)) this.tellProblems();
    this.waiters.frame(this.idle);
    if (this.idle && !wasIdle) callApp(this.options.onIdle);
  }
}
