import { checkedView, orReport } from '../../base/checks.js';
import { prefersReducedMotion } from '../../base/element.js';
import { ErrorLog } from '../../base/errorLog.js';
import { callApp, ignore } from '../../base/errors.js';
import { sameKey } from '../../base/key.js';
import type { Platform } from '../../base/platform.js';
import { Lines, Signal } from '../../base/signal.js';
import type { Point } from '../../geometry/rect.js';
import type { View } from '../../geometry/view.js';
import { Camera } from '../camera/camera.js';
import { Mover, type Pace } from '../camera/mover.js';
import type { CameraState, Canvas, CanvasEvents } from '../contract/canvas.js';
import type { LayerKind } from '../contract/layers.js';
import { Frame } from '../frame/frame.js';
import type { Renderer } from '../frame/renderer.js';
import { watchGestures, type Gestures, type GestureWatch } from '../input/gestures.js';
import type { Arbiter } from '../input/tools/arbiter.js';
import { InputState } from '../input/tools/tool.js';
import { Layer } from '../scene/layer.js';
import type { PickerHost } from '../scene/picker.js';
import { Scene } from '../scene/scene.js';
import type { Outdated } from '../tiles/presenter.js';
import { TileSet } from '../tiles/tileSet.js';
import { CanvasScreen } from './canvasScreen.js';
import type { ExportHost } from './export/renderRegion.js';
import { FrameLoop } from './frameLoop.js';
import { createHandle, type TiledCanvasHandle } from './handle.js';
import { Moves, type MeasureToFit } from './moves.js';
import { readSettings, type EngineOptions, type Settings } from './options.js';
import { readStats, type FrameStats } from './stats.js';
import { Waiting } from './waiting.js';

/** Wires a canvas's parts together and runs its frames. Making one has no effects; `mount` starts it. */
export class Engine implements Canvas {
  private readonly errors = new ErrorLog(() => this.options.onError);
  private readonly scene = new Scene();
  private readonly loop = new FrameLoop((time, delta) => this.runFrame(time, delta));
  private readonly waiting: Waiting;
  private readonly viewCamera: Camera;
  private readonly mover: Mover;
  private readonly moves: Moves;
  private readonly input = new InputState();
  private arbiter: Arbiter | undefined;
  private readonly screen: CanvasScreen;
  private readonly events: { [Name in keyof CanvasEvents]: Signal<CanvasEvents[Name]> };
  private settings: Settings | undefined;
  /** No frame is due that could change the picture's completeness. */
  private isIdle = false;

  /** `inAct` wraps whatever the engine starts by itself, as from a timer, in React's `act` where a test expects that. */
  constructor(
    private options: EngineOptions,
    private readonly ownPlatform: Platform,
    inAct: (work: () => void) => void,
  ) {
    const { errors, scene, loop } = this;
    const requestFrame = (outdated?: Outdated) => this.requestFrame(outdated);
    const onMove = () => ((this.isIdle = false), requestFrame());
    // A wrong one is reported by `setOptions`, since a render may not call the app.
    const firstView = (name: 'view' | 'defaultView') => orReport(() => checkedView(name, options[name]), {}, ignore);
    const waiting = (this.waiting = new Waiting(loop, ownPlatform, inAct));
    const camera = (this.viewCamera = new Camera(firstView('defaultView'), firstView('view'), {
      onShow: () => (onMove(), this.events.view.emit()),
      onPropose: (view) => callApp(this.options.onViewChange, view),
      onOtherPicture: () => this.mover.startAfresh(),
    }));
    const mover = (this.mover = new Mover(camera, {
      requestFrame: onMove,
      reducedMotion: () => !!this.root && prefersReducedMotion(this.root),
      onMoveStart: () => callApp(this.options.onMoveStart),
      onMoveEnd: () => callApp(this.options.onMoveEnd),
    }));
    const moves = (this.moves = new Moves(camera, mover, scene));
    const onBackgroundWork = () => this.events.stats.emit();
    this.screen = new CanvasScreen({
      camera,
      moves,
      scene,
      loop,
      errors,
      waiting,
      inAct,
      requestFrame,
      onBackgroundWork,
    });
    this.events = {
      beforeDraw: new Signal(),
      afterDraw: new Signal(),
      view: new Signal(),
      print: new Signal(),
      awake: waiting.awakeChanged,
      stats: errors.changed,
    };
  }

  // The contract's `Canvas`, which has the comments.

  get platform(): Platform {
    return this.ownPlatform;
  }

  get root(): HTMLElement | undefined {
    return this.screen.page?.root;
  }

  get camera(): CameraState & { readonly firstView: View } {
    return this.viewCamera;
  }

  get destination(): View {
    return this.mover.destination;
  }

  get frame(): Frame | undefined {
    return this.loop.timer.frames ? this.screen.compositor.frame : undefined;
  }

  get revision(): number {
    return this.screen.revision;
  }

  get isAwake(): boolean {
    return this.waiting.isAwake;
  }

  get isLoading(): boolean {
    return this.scene.opening || this.screen.compositor.store.queue.awaitedCount > 0;
  }

  get toolCursor(): string | undefined {
    return this.arbiter?.cursor;
  }

  get layerKinds(): LayerKind[] {
    return this.scene.layers.map(({ kind }) => kind);
  }

  get report(): ErrorLog['report'] {
    return this.errors.report;
  }

  get reportOnce(): ErrorLog['report'] {
    return this.errors.reportOnce;
  }

  on<Name extends keyof CanvasEvents>(name: Name, listener: (value: CanvasEvents[Name]) => void): () => void {
    return this.events[name].subscribe(listener);
  }

  /** The one way to ask for a frame. */
  requestFrame(outdated?: Outdated): void {
    if (outdated) this.screen.compositor.invalidate(outdated);
    if (outdated && outdated !== 'picture') this.isIdle = false;
    this.loop.request();
  }

  runFrameNow(): void {
    void this.waiting.awakeDuring(async () => this.loop.flush());
  }

  zoomBy(scale: number): void {
    this.mover.easeAboutMiddle({ scale });
  }

  adjustView(view: Partial<View>): void {
    this.mover.adjust(view);
  }

  readAlong(direction: Point | undefined): void {
    this.input.readingDirection = direction;
    this.input.cursorChanged.emit();
  }

  addToFit(measure: MeasureToFit): void {
    this.moves.alsoToFit.push(measure);
  }

  // For the core's own components and hooks.

  get notices(): { problems: Lines; credits: Lines } {
    return this.screen;
  }

  /** The class is passed in, so that an app with no tools carries none of their code. */
  arbiterOf(Kind: typeof Arbiter): Arbiter {
    const { viewCamera: camera, mover, input } = this;
    return (this.arbiter ??= new Kind({ camera, mover, input, requestFrame: () => this.requestFrame() }));
  }

  refreshCursor(): void {
    this.input.cursorChanged.emit();
  }

  get pickerHost(): Omit<PickerHost, 'arbiter'> {
    const { scene, viewCamera: camera, screen, events } = this;
    return { scene, camera, compositor: screen.compositor, afterDraw: events.afterDraw };
  }

  get exportHost(): ExportHost {
    const { scene, screen, viewCamera: camera } = this;
    return { scene, camera, compositor: screen.compositor, page: () => screen.page };
  }

  createHandle(): TiledCanvasHandle {
    const { moves, waiting } = this;
    return createHandle({
      ...this.exportHost,
      moves,
      waiting,
      invalidate: () => this.requestFrame('picture'),
      stats: () => this.readStats(),
    });
  }

  /** What the last frame drew, and with what. */
  get drawn(): { sets: readonly TileSet[]; renderer: Renderer | null } {
    return { sets: this.scene.sets, renderer: this.screen.compositor.renderer };
  }

  readStats(): FrameStats {
    return readStats(this.screen.compositor, this.loop.timer, this.scene.sets, this.errors.last);
  }

  setOptions(options: EngineOptions): void {
    const { screen, settings: last } = this;
    this.options = options;
    // With no layout there is no observer, and only a render can change the size.
    if (!this.platform.isBrowser) screen.page?.checkSize();
    screen.compositor.options.checkErrors = !!options.debug;
    const settings = (this.settings = readSettings(options, last, this.errors.reportOnce));
    if (sameKey(settings, last)) return;
    if (this.viewCamera.setProps(settings)) this.mover.interrupt();
    screen.setSettings(settings);
  }

  awakeDuring<T>(start: () => Promise<T>): Promise<T> {
    return this.waiting.awakeDuring(start);
  }

  setHiddenByReact(isHidden: boolean): void {
    this.screen.memory.setHiddenByReact(isHidden);
  }

  addLayer(layer: Layer, marker: Node): () => void {
    return this.screen.addLayer(layer, marker);
  }

  /** Returns what undoes it, after which it can be mounted again. */
  mount(root: HTMLElement, picture: HTMLElement): () => void {
    const { screen, waiting, mover, platform } = this;
    const onPrint = (isPrinting: boolean) => this.events.print.emit(isPrinting);
    const unmount = screen.mount(root, picture, { platform, request: () => this.options.request, onPrint });
    engines.set(root, this);
    waiting.open(screen.page!.clock);
    mover.open();
    screen.start();
    return () => {
      this.loop.stop();
      mover.close();
      waiting.close();
      unmount();
    };
  }

  watchGestures(root: HTMLElement, picture: HTMLElement, options: () => Gestures): GestureWatch {
    const { viewCamera: camera, mover, input, platform } = this;
    const arbiter = () => this.arbiter;
    const onTap = (point: Point, event: PointerEvent) => callApp(this.options.onTap, point, event);
    const fit = (pace: Pace) => this.moves.fit(undefined, 0, pace);
    return watchGestures(root, picture, options, { camera, mover, input, arbiter, platform, onTap, fit });
  }

  private runFrame(time: number, delta: number): void {
    const { viewCamera: camera, mover, screen, events } = this;
    const { compositor } = screen;
    mover.tick(time);
    this.arbiter?.onFrame(delta);
    if (events.beforeDraw.size) events.beforeDraw.emit({ time, delta, view: camera.view });
    this.scene.follow(camera.view, mover.landing, camera.viewport);
    const { view } = camera;
    compositor.options.timeGpu = events.stats.size > 0;
    compositor.frame.destination = mover.landing;
    compositor.render(time, view);
    if (events.afterDraw.size) events.afterDraw.emit({ time, delta, view });
    events.stats.emit();

    const wasIdle = this.isIdle;
    this.isIdle = screen.isComplete && !mover.busy && view === camera.view;
    if (this.isIdle) screen.tellProblems();
    this.waiting.onFrame(this.isIdle);
    if (this.isIdle && !wasIdle) callApp(this.options.onIdle);
  }
}

/** Finds a canvas's engine from its root element or its handle. It is for the testing helpers. */
export const engines = /* @__PURE__ */ new WeakMap<object, Engine>();
