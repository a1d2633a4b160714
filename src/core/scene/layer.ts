import { asError, type TiledCanvasError } from '../../base/errors.js';
import { NothingToDrawWith } from '../../base/platform.js';
import { isInClips, outerRect, toInner } from '../../geometry/placement.js';
import { EVERYTHING, isEmpty, sameBox, type Box, type Point, type Rect } from '../../geometry/rect.js';
import type { View } from '../../geometry/view.js';
import type { Content, LayerHost, LayerKind } from '../contract/layers.js';
import { GIVEN_PLAIN, isVisible, placeLook, PLAIN_LOOK, WORLD, type GivenLook, type Space } from '../frame/look.js';
import { isWorthRetrying } from '../loading/net/fileLoader.js';
import { Loader } from '../loading/net/loader.js';
import { createSourceContext } from '../sources/context.js';
import type { PoolScreen, Presenter } from '../tiles/presenter.js';
import { Reopenings } from './reopenings.js';

/** What a mounted canvas gives its layers. */
export interface SceneHost extends PoolScreen {
  readonly loader: Loader;
  /** A layer's size, place, look or state has changed. */
  onLayerChange(): void;
  /** What a layer shows has changed, so pictures of it, such as the minimap's, are out of date. */
  onContentChange(): void;
  /** For work that no call from the app has started, such as what follows a download. A test wants that in React's `act`. */
  readonly inAct: (work: () => void) => void;
}

const isFiniteBox = ({ left, top, right, bottom }: Box) => Number.isFinite(left + top + right + bottom);

/** The point that a layer turns about and is mirrored in: the middle of its content, or 0 where that is endless. */
const pivotOf = ({ left, top, right, bottom }: Box): Point => ({
  x: Number.isFinite(left + right) ? (left + right) / 2 : 0,
  y: Number.isFinite(top + bottom) ? (top + bottom) / 2 : 0,
});

function presenterOf(content: Content, screen: PoolScreen): Presenter {
  const { frame, isLive } = screen;
  const requestFrame = () => screen.requestFrame('picture');
  return content.present({ frame, isLive, requestFrame, report: (error) => screen.report(error) })(screen);
}

/** Anything that a canvas shows. It owns its content from opening to closing, and puts it in its place in the world. */
export class Layer<Hit = unknown> {
  state: 'closed' | 'opening' | 'open' | 'failed' = 'closed';
  /** Why it failed. On a bare platform there is no error. */
  error: TiledCanvasError | null = null;
  content: Content<Hit> | undefined;
  /** For the canvas's own screen, while the content is open. */
  presenter: Presenter | undefined;
  /** As its props give it, in the units of its `space`. */
  given = GIVEN_PLAIN;
  space = WORLD;
  look = PLAIN_LOOK;
  /** When another takes its place, it goes on showing until that one is sharp. */
  lingers = false;
  private host: SceneHost | undefined;
  private closer = new AbortController();
  /** The content's, when the layer was last placed. */
  private extent = EVERYTHING;
  /** The content's, kept while it is closed so that a lazy layer does not move the view's limits. */
  private ownMaxZoom = 0;
  private readonly reopenings = new Reopenings();

  constructor(readonly kind: LayerKind<Hit>) {}

  /** The world that it covers, once that is known. In a lazy group, that is known from the start. */
  get rect(): Rect | null {
    const { extent } = this;
    return (
      this.space.lazyRect ??
      (this.content && isFiniteBox(extent) && !isEmpty(extent) ? outerRect(this.look, extent) : null)
    );
  }

  /** How far in it is worth zooming; 0 leaves that to the other layers. */
  get maxZoom(): number {
    return this.content || this.space.lazyRect ? this.ownMaxZoom / this.look.scale : 0;
  }

  get visible(): boolean {
    return isVisible(this.look);
  }

  setLingering(lingers: boolean): void {
    this.lingers = lingers;
  }

  setLook(given: GivenLook, space: Space): void {
    this.given = given;
    this.space = space;
    this.place();
    this.host?.onLayerChange();
  }

  /** What is at a point of the world, as it would be drawn at `view`. */
  pick(world: Point, view: View, isFinger = false): Hit | undefined {
    const { look } = this;
    if (!this.visible || !isInClips(look.clips, world)) return undefined;
    return this.content?.pick?.({
      point: toInner(look, world),
      cssPixel: 1 / (view.zoom * look.scale),
      isFinger,
      view,
    });
  }

  open(host: SceneHost): void {
    if (this.state !== 'closed') return;
    const { signal } = (this.closer = new AbortController());
    this.host = host;
    this.state = 'opening';
    const fail = (thrown: unknown) => {
      this.state = 'failed';
      this.content = undefined;
      if (!(thrown instanceof NothingToDrawWith))
        this.error = asError(thrown, 'source', `${this.kind.name} could not be opened`);
    };
    const tell = () =>
      host.inAct(() => {
        host.onLayerChange();
        if (this.error) host.report(this.error);
        else if (!signal.aborted) this.content?.onShown?.();
      });
    const attempt = (work: () => void) => {
      try {
        work();
      } catch (thrown) {
        fail(thrown);
      }
    };
    attempt(() => {
      const opened = this.kind.open(this.hostFor(host, signal));
      if (!(opened instanceof Promise)) return this.show(opened, host);
      const finish = (work: () => void) => signal.aborted || (attempt(work), tell());
      opened.then(
        (content) => finish(() => this.show(content, host)),
        (thrown: unknown) => finish(() => fail(thrown)),
      );
    });
    if (this.error || this.content?.onShown) queueMicrotask(() => signal.aborted || tell());
  }

  close(): void {
    this.presenter?.dispose();
    this.host = this.presenter = this.content = undefined;
    this.state = 'closed';
    this.error = null;
    this.closer.abort();
  }

  /** The network is back. */
  retry(): void {
    if (this.error && isWorthRetrying(this.error)) this.reopen();
  }

  /** Its content on another screen, for as long as it is open. */
  presentOn(screen: PoolScreen): Presenter {
    return presenterOf(this.content!, screen);
  }

  private show(content: Content<Hit>, host: SceneHost): void {
    this.presenter?.dispose();
    this.presenter = presenterOf(content, host);
    this.content = content;
    this.state = 'open';
    this.place();
  }

  private place(): void {
    const { content } = this;
    if (content) this.extent = { ...(content.extent ?? EVERYTHING) };
    if (content) this.ownMaxZoom = content.maxZoom ?? 0;
    this.look = placeLook(this.given, this.space, pivotOf(this.extent));
    this.kind.onLook?.(this.look);
  }

  private reopen(): void {
    const { host } = this;
    if (!host) return;
    this.close();
    this.open(host);
    host.onLayerChange();
  }

  private hostFor(host: SceneHost, signal: AbortSignal): LayerHost {
    const shownTiles = () => (signal.aborted ? undefined : this.presenter?.shown);
    const reopen = () => signal.aborted || this.reopen();
    const report = (error: TiledCanvasError) => signal.aborted || host.report(error);
    return {
      signal,
      context: createSourceContext(
        host.loader,
        signal,
        (change) => this.reopenings.ask(change, signal, () => host.inAct(reopen)),
        (error) => host.inAct(() => report(error)),
      ),
      frame: host.frame,
      get tiles() {
        return shownTiles();
      },
      changed: (box, reach) => {
        if (signal.aborted || !this.presenter) return;
        if (!sameBox(this.extent, this.content!.extent ?? EVERYTHING)) this.setLook(this.given, this.space);
        host.onContentChange();
        this.presenter?.changed(box, reach);
      },
      presentAgain: () => {
        if (signal.aborted || !this.content) return;
        this.show(this.content, host);
        host.onContentChange();
        host.requestFrame('both');
      },
      reopen,
      inAct: host.inAct,
      report,
    };
  }
}
