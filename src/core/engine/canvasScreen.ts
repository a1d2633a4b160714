import { ErrorLog } from '../../base/errorLog.js';
import { ignore, ShaderError } from '../../base/errors.js';
import { sameKey } from '../../base/key.js';
import { Lines } from '../../base/signal.js';
import type { Size } from '../../geometry/rect.js';
import { Camera } from '../camera/camera.js';
import type { DeviceSize } from '../frame/frame.js';
import type { RendererState } from '../render/surface.js';
import { Layer, type SceneHost } from '../scene/layer.js';
import { Scene } from '../scene/scene.js';
import { PageMemory, shareOutMemory } from '../tiles/pageMemory.js';
import type { Outdated } from '../tiles/presenter.js';
import { Compositor } from './compositor.js';
import { FrameLoop } from './frameLoop.js';
import { mountPage, type Page, type PageHost } from './mount.js';
import { Moves } from './moves.js';
import type { Settings } from './options.js';
import { Waiting } from './waiting.js';

/** What the canvas's screen needs of its engine. */
export interface ScreenHost {
  readonly camera: Camera;
  readonly moves: Moves;
  readonly scene: Scene;
  readonly loop: FrameLoop;
  readonly errors: ErrorLog;
  readonly waiting: Waiting;
  readonly inAct: (work: () => void) => void;
  requestFrame(outdated?: Outdated): void;
  onBackgroundWork(): void;
}

/** Keeps the scene on screen: it follows the layers, the renderer, the canvas's size, and whether it is awake. */
export class CanvasScreen {
  readonly compositor: Compositor;
  readonly memory: PageMemory;
  /** Why the canvas, or a layer, shows nothing. */
  readonly problems = new Lines();
  readonly credits = new Lines();
  /** Goes up whenever the layers change what they show. */
  revision = 0;
  page: Page | undefined;
  private settings: Settings | undefined;
  private size: [Size, DeviceSize] | undefined;
  /** Layers that were removed in the commit under way. */
  private removals = 0;
  private rendererState: RendererState = { status: 'pending' };
  private stopFollowing = ignore;

  constructor(private readonly host: ScreenHost) {
    const { scene, errors } = host;
    this.compositor = new Compositor(scene, {
      clock: () => this.page?.clock ?? null,
      requestFrame: () => host.requestFrame(),
      onBackgroundWork: () => host.onBackgroundWork(),
      report: (error) => {
        if (!(error instanceof ShaderError)) errors.report(error);
        else if (!this.page?.surface.fallBack()) errors.reportOnce(error);
      },
    });
    this.memory = new PageMemory(this.compositor);
  }

  /** Every source in view has opened or failed, and every visible tile is sharp or never will be. */
  get isComplete(): boolean {
    return this.rendererState.status !== 'pending' && !this.host.scene.opening && this.compositor.complete;
  }

  setSettings(settings: Settings): void {
    const { compositor, settings: last } = this;
    this.settings = settings;
    if (compositor.frame.flip !== settings.flip) this.revision++;
    compositor.frame.flip = settings.flip;
    if (settings.maxBytes !== last?.maxBytes) this.memory.setOwnBudget(settings.maxBytes);
    compositor.store.margin = settings.margin;
    this.page?.surface.choose(settings.renderer);
    this.host.requestFrame('both');
  }

  /** Returns what undoes it, after which it can be mounted again. */
  mount(
    root: HTMLElement,
    picture: HTMLElement,
    given: Pick<PageHost, 'platform' | 'request' | 'onPrint'>,
  ): () => void {
    const { compositor, host } = this;
    const { scene, loop, waiting } = host;
    const page = (this.page = mountPage(root, picture, {
      ...given,
      loop,
      inAct: host.inAct,
      renderer: this.settings?.renderer ?? 'auto',
      target: () => compositor.target,
      layers: () => scene.layers,
      onScreenChange: (isOnScreen) => waiting.setOnScreen(isOnScreen),
      onResize: (css, target) => this.resize(css, target),
      onRenderer: (state) => this.setRenderer(state),
      onReorder: () => {
        if (scene.layers.length < 2) return;
        scene.unsort();
        this.revision++;
        host.requestFrame('picture');
      },
      onOnline: () => {
        compositor.store.retryFailed();
        scene.retry();
        this.revision++;
        host.requestFrame('both');
      },
    }));
    return () => {
      loop.stop();
      this.stopFollowing();
      scene.setHost(null);
      compositor.setRenderer(null);
      this.page = undefined;
      page.leave();
      this.memory.leave();
    };
  }

  /** Starts to work whenever it is awake. Layers open nothing until it first is. */
  start(): void {
    const { page, compositor, host } = this;
    const { clock, surface } = page!;
    let hasWoken = false;
    const follow = () => {
      const { isAwake } = host.waiting;
      if (isAwake) host.loop.start(clock);
      else host.loop.stop();
      if (!isAwake) compositor.stopLoading();
      if (isAwake && !hasWoken) {
        hasWoken = true;
        host.scene.setHost(this.sceneHostOn(page!));
        this.onSceneChange();
      }
      surface.setAwake(isAwake);
      this.memory.setAwake(isAwake, clock);
    };
    this.stopFollowing = host.waiting.awakeChanged.subscribe(follow);
    follow();
  }

  /** `marker` is where the layer stands among the canvas's children. Returns what removes it. */
  addLayer(layer: Layer, marker: Node): () => void {
    const { scene, waiting } = this.host;
    scene.add(layer, marker);
    this.onSceneChange();
    return () => {
      if (!waiting.isAwake) layer.lingers = false;
      scene.remove(layer);
      // Its picture would show for a frame when the canvas returns.
      if (!waiting.isAwake) this.page?.surface.remove();
      // Another may take its place in this same commit, so the camera is to treat the scene as unsettled till then.
      this.removals++;
      this.onSceneChange();
      this.soon(() => {
        if (--this.removals > 0) return;
        scene.endRemovals();
        this.onSceneChange();
      });
    };
  }

  tellProblems(): void {
    const { rendererState: state, compositor } = this;
    const { scene } = this.host;
    const errors = [state.status === 'unavailable' ? state.error : undefined, ...scene.errors];
    const reasons = state.status === 'ready' && compositor.complete ? scene.whyBlank : [];
    this.problems.set([...errors.flatMap((error) => error?.message ?? []), ...reasons]);
  }

  private sceneHostOn({ loader }: Page): SceneHost {
    const { host, compositor } = this;
    const placeholder = () => this.settings?.placeholder ?? null;
    return {
      frame: compositor.frame,
      isLive: true,
      store: compositor.store,
      loader,
      get placeholder() {
        return placeholder();
      },
      inAct: host.inAct,
      onLayerChange: () => this.onSceneChange(),
      onContentChange: () => this.revision++,
      requestFrame: (outdated) => host.requestFrame(outdated),
      report: host.errors.report,
    };
  }

  private onSceneChange(): void {
    const { scene, camera, moves, loop } = this.host;
    const { extent } = scene;
    const isFirst = !!extent.rect && !camera.hasContent;
    this.revision++;
    moves.holdingOutgoing(() => camera.setExtent({ ...extent, opening: extent.opening || this.removals > 0 }));
    this.tellProblems();
    this.credits.set(scene.credits);
    this.page?.checkForMistakes();
    this.host.requestFrame('both');
    // The first tiles are asked for now, not a frame later.
    if (isFirst) this.soon(() => loop.flush());
  }

  private setRenderer(state: RendererState): void {
    this.compositor.setRenderer(state.status === 'ready' ? state.renderer : null);
    this.rendererState = state;
    if (this.page) this.onSceneChange();
    if (state.status === 'unavailable' && state.error) this.host.errors.reportOnce(state.error);
    this.host.loop.flush();
  }

  private resize(css: Size, target: DeviceSize): void {
    const { camera, loop } = this.host;
    if (sameKey([css, target], this.size)) return;
    this.size = [css, target];
    this.compositor.target = target;
    shareOutMemory();
    camera.setViewport(css);
    this.host.requestFrame('both');
    // This frame's animation callbacks have run, and the browser is about to paint the old picture stretched.
    if (loop.timer.frames) loop.flush();
  }

  private soon(work: () => void): void {
    queueMicrotask(() => this.host.inAct(work));
  }
}
