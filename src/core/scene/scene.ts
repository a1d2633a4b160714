import type { TiledCanvasError } from '../../base/errors.js';
import { sameKey } from '../../base/key.js';
import { rectsMeet, union, type Rect, type Size } from '../../geometry/rect.js';
import { visibleRect, type View } from '../../geometry/view.js';
import type { SceneExtent } from '../camera/extentWatch.js';
import { DrawList } from '../frame/drawList.js';
import { NO_TILES } from '../tiles/presenter.js';
import { TileSet } from '../tiles/tileSet.js';
import { Layer, type SceneHost } from './layer.js';
import { Outgoing } from './outgoing.js';

const DOCUMENT_POSITION_FOLLOWING = 4;
/** How long a new layer loads nothing, to see whether one that is opening above it will hide it. */
const PAUSE_MS = 200;
/** A lazy layer opens within a view this many times as large, and closes outside a larger one, so that it does not flicker. */
const NEAR = { opens: 2, closes: 4 };

/** What a compositor draws. */
export interface Stack {
  /** More tiles are on their way than `place` knows of. */
  readonly opening: boolean;
  readonly hasPausedLoads: boolean;
  /** Starts a frame. Returns the tile sets, back to front. */
  place(time: number): readonly TileSet[];
  draw(list: DrawList): void;
}

interface Entry {
  layer: Layer;
  marker: Node;
  firstTime?: number;
  /** Its tiles in this frame. */
  sets?: readonly TileSet[];
  /** What shows in its place for now. */
  outgoing?: Outgoing | undefined;
}

/** A canvas's layers, back to front. Each has a marker in the DOM, where React keeps JSX order for us. */
export class Scene implements Stack {
  /** The tile sets of the last frame. */
  readonly sets: TileSet[] = [];
  private entries: Entry[] = [];
  /** Removed in the commit under way, by their markers. A layer that is added at the same marker takes one over. */
  private readonly leaving = new Map<Node, Outgoing>();
  private host: SceneHost | null = null;
  private sorted = true;
  /** What was last in view, and what exports need to have open. */
  private inView: Rect | undefined;
  private readonly held = new Set<Rect>();

  get layers(): Layer[] {
    this.sort();
    return this.entries.map(({ layer }) => layer);
  }

  get hasPausedLoads(): boolean {
    return this.sets.some((set) => set.loadsPaused);
  }

  /** Whether the view still waits for a layer to open. */
  get opening(): boolean {
    return this.isOpeningIn(this.inView) || this.entries.some(({ layer }) => layer.presenter?.isOpening);
  }

  /** Of the layers that should be showing. */
  get errors(): TiledCanvasError[] {
    return this.errorsIn(this.inView);
  }

  /** Why it has drawn nothing in the last frame, though it has tiles to show. */
  get whyBlank(): string[] {
    const isBlank = this.sets.length > 0 && this.sets.every((set) => !set.drawn.length);
    return isBlank ? this.layers.flatMap(({ visible, presenter }) => (visible && presenter?.whyBlank) || []) : [];
  }

  get credits(): string[] {
    const shown = this.entries.map(({ layer, outgoing }) => outgoing?.layer ?? layer);
    return shown.flatMap(({ visible, content }) => (visible && content?.attribution) || []);
  }

  get extent(): SceneExtent {
    // The place of a lazy layer is known, so the camera never waits for one.
    const extent: SceneExtent = { rect: null, maxZoom: 0, wraps: false, opening: this.isOpeningIn(undefined) };
    for (const { layer } of this.entries) {
      const { rect } = layer;
      if (rect) extent.rect = union(extent.rect, rect);
      extent.wraps ||= !!layer.content?.wraps;
      extent.maxZoom = Math.max(extent.maxZoom, layer.maxZoom);
    }
    extent.maxZoom ||= Infinity;
    return extent;
  }

  /** Until there is a host, no layer has begun to open. */
  isOpeningIn(rect: Rect | undefined): boolean {
    return this.entries.some(({ layer }) => !this.host || (layer.state === 'opening' && bearsOn(layer, rect)));
  }

  errorsIn(rect: Rect | undefined): TiledCanvasError[] {
    return this.entries.flatMap(({ layer }) => (layer.visible && bearsOn(layer, rect) && layer.error) || []);
  }

  add(layer: Layer, marker: Node): void {
    this.entries.push({ layer, marker, outgoing: this.leaving.get(marker) });
    this.leaving.delete(marker);
    this.sorted = false;
    if (this.host && !layer.space.lazyRect) layer.open(this.host);
  }

  remove(layer: Layer): void {
    const entry = this.entries.find((one) => one.layer === layer)!;
    this.entries = this.entries.filter((one) => one !== entry);
    // One that has not shown yet hands on the picture that stood in for it.
    const showing = entry.outgoing ?? (layer.lingers && layer.presenter ? new Outgoing(layer) : undefined);
    if (showing) this.leaving.set(entry.marker, showing);
    if (showing?.layer !== layer) layer.close();
  }

  /** The commit is over, so nothing more will take a removed layer's place. */
  endRemovals(): void {
    for (const { layer } of this.leaving.values()) layer.close();
    this.leaving.clear();
  }

  /** The view has jumped for the sake of a new picture. */
  holdOutgoing(from: View, to: View): void {
    for (const { outgoing } of this.entries) outgoing?.follow(from, to);
  }

  setHost(host: SceneHost | null): void {
    this.host = host;
    this.sets.length = 0;
    this.endRemovals();
    for (const entry of this.entries) {
      dismissOutgoing(entry);
      if (!host) entry.layer.close();
      else if (!entry.layer.space.lazyRect) entry.layer.open(host);
    }
  }

  /** Opens the lazy layers that are near the view, or near where it will land, and closes those that are far. */
  follow(view: View, landing: View | null, viewport: Size): void {
    const { host } = this;
    if (!host || !this.entries.some(mayOpenOrClose)) return;
    const views = viewport.width ? [view, landing ?? view] : [];
    const around = (spread: number) => [...this.held, ...views.map((one) => visibleRect(one, viewport, spread))];
    const [near, kept] = [around(NEAR.opens), around(NEAR.closes)];
    const errors = this.errors;
    let hasChanged = false;
    this.inView = visibleRect(view, viewport);
    for (const { layer } of this.entries) {
      const isClosed = layer.state === 'closed';
      const isWanted = !layer.space.lazyRect || (isClosed ? near : kept).some((rect) => bearsOn(layer, rect));
      if (isWanted === !isClosed) continue;
      hasChanged = true;
      if (isWanted) layer.open(host);
      else layer.close();
    }
    if (hasChanged || !sameKey(errors, this.errors)) host.onLayerChange();
  }

  /** Opens the lazy layers in a rectangle, and keeps them open. Returns what lets them go. */
  hold(rect: Rect): () => void {
    const own = { ...rect };
    this.held.add(own);
    for (const { layer } of this.entries) if (this.host && bearsOn(layer, own)) layer.open(this.host);
    return () => void this.held.delete(own);
  }

  /** The markers may have moved. */
  unsort(): void {
    this.sorted = false;
  }

  retry(): void {
    for (const { layer } of this.entries) layer.retry();
  }

  place(time: number): readonly TileSet[] {
    this.sort();
    const lastOpening = this.entries.findLastIndex(({ layer }) => layer.state === 'opening' && !layer.space.lazyRect);
    let count = 0;
    for (let i = 0; i < this.entries.length; i++) {
      const entry = this.entries[i]!;
      const old = entry.outgoing?.place(entry.layer.look);
      entry.sets = entry.layer.presenter?.place(entry.layer.look) ?? NO_TILES;
      entry.firstTime ??= time;
      if (old) this.sets[count++] = old;
      for (const set of entry.sets) {
        if (old) set.opaque = false;
        set.loadsPaused = i < lastOpening && time - entry.firstTime < PAUSE_MS;
        this.sets[count++] = set;
      }
    }
    this.sets.length = count;
    return this.sets;
  }

  draw(list: DrawList): void {
    for (const entry of this.entries) {
      if (entry.outgoing && canTakeOver(entry)) {
        dismissOutgoing(entry);
        this.host?.onLayerChange();
      }
      const { layer, outgoing } = entry;
      if (outgoing) outgoing.layer.presenter?.draw(list, outgoing.look);
      else layer.presenter?.draw(list, layer.look);
    }
  }

  private sort(): void {
    if (this.sorted) return;
    this.entries.sort((a, b) => (a.marker.compareDocumentPosition(b.marker) & DOCUMENT_POSITION_FOLLOWING ? -1 : 1));
    this.sorted = true;
  }
}

const mayOpenOrClose = ({ layer }: Entry) => !!layer.space.lazyRect || layer.state === 'closed';

/** Any layer may show anywhere, but a lazy one only in its group's clip. */
export const bearsOn = ({ space: { lazyRect } }: Layer, rect: Rect | undefined) =>
  !lazyRect || (!!rect && rectsMeet(lazyRect, rect));

/** Its first view is sharp, or never will be. */
const canTakeOver = ({ layer, sets }: Entry) =>
  !layer.lingers ||
  !layer.visible ||
  (layer.state !== 'opening' && !sets?.some((set) => set.loadsPaused || set.isAwaited));

function dismissOutgoing(entry: Entry): void {
  entry.outgoing?.layer.close();
  entry.outgoing = undefined;
}
