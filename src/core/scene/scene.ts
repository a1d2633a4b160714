import type { TiledCanvasError } from '../../base/errors.js';
import type { Content } from '../camera/contentWatch.js';
import type { DrawList } from '../frame/drawList.js';
import { union } from '../../geometry/rect.js';
import type { View } from '../../geometry/view.js';
import type { TileSet } from '../tiles/tileSet.js';
import type { Layer, LayerHost } from './layer.js';
import { Outgoing } from './outgoing.js';

const DOCUMENT_POSITION_FOLLOWING = 4;
/** How long a new layer loads nothing, to see whether one that is opening above it will hide it. */
const PAUSE_MS = 200;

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
  set?: TileSet | null | undefined;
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
  private host: LayerHost | null = null;
  private sorted = true;

  get layers(): Layer[] {
    this.sort();
    return this.entries.map(({ layer }) => layer);
  }

  get hasPausedLoads(): boolean {
    return this.sets.some((set) => set.loadsPaused);
  }

  /** Until there is a host, no layer has begun to open. */
  get opening(): boolean {
    return this.entries.some(({ layer }) => !this.host || layer.opening);
  }

  /** Of the layers that should be showing. */
  get errors(): TiledCanvasError[] {
    return this.entries.flatMap(({ layer }) => (layer.visible && layer.error) || []);
  }

  /** It has tiles to show, and drew none in the last frame. */
  get isBlank(): boolean {
    return this.sets.length > 0 && this.sets.every((set) => !set.drawn.length);
  }

  get credits(): string[] {
    return this.entries.flatMap(({ layer, outgoing }) => (outgoing?.layer ?? layer).attribution || []);
  }

  get content(): Content {
    const content: Content = { rect: null, maxZoom: 0, wraps: false, opening: this.opening };
    for (const { layer } of this.entries) {
      const { rect } = layer;
      if (rect) content.rect = union(content.rect, rect);
      content.wraps ||= layer.wraps;
      content.maxZoom = Math.max(content.maxZoom, layer.maxZoom);
    }
    content.maxZoom ||= Infinity;
    return content;
  }

  add(layer: Layer, marker: Node): void {
    this.entries.push({ layer, marker, outgoing: this.leaving.get(marker) });
    this.leaving.delete(marker);
    this.sorted = false;
    if (this.host) layer.attach(this.host);
  }

  remove(layer: Layer): void {
    const entry = this.entries.find((one) => one.layer === layer)!;
    this.entries = this.entries.filter((one) => one !== entry);
    // One that has not shown yet hands on the picture that stood in for it.
    const showing = entry.outgoing ?? (layer.lingers && layer.presenter ? new Outgoing(layer) : undefined);
    if (showing) this.leaving.set(entry.marker, showing);
    if (showing?.layer !== layer) layer.detach();
  }

  /** The commit is over, so nothing more will take a removed layer's place. */
  endRemovals(): void {
    for (const { layer } of this.leaving.values()) layer.detach();
    this.leaving.clear();
  }

  /** The view has jumped for the sake of a new picture. */
  holdOutgoing(from: View, to: View): void {
    for (const { outgoing } of this.entries) outgoing?.follow(from, to);
  }

  setHost(host: LayerHost | null): void {
    this.host = host;
    this.sets.length = 0;
    this.endRemovals();
    for (const entry of this.entries) {
      dismissOutgoing(entry);
      if (host) entry.layer.attach(host);
      else entry.layer.detach();
    }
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
    const lastOpening = this.entries.findLastIndex(({ layer }) => layer.opening);
    let count = 0;
    for (let i = 0; i < this.entries.length; i++) {
      const entry = this.entries[i]!;
      const old = entry.outgoing?.place(entry.layer.look);
      const set = (entry.set = entry.layer.presenter?.place(entry.layer.look));
      entry.firstTime ??= time;
      if (old) this.sets[count++] = old;
      if (!set) continue;
      if (old) set.opaque = false;
      set.loadsPaused = i < lastOpening && time - entry.firstTime < PAUSE_MS;
      this.sets[count++] = set;
    }
    this.sets.length = count;
    return this.sets;
  }

  draw(list: DrawList): void {
    for (const entry of this.entries) {
      if (entry.outgoing && canTakeOver(entry)) {
        dismissOutgoing(entry);
        this.host?.changed();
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

/** Its first view is sharp, or never will be. */
const canTakeOver = ({ layer, set }: Entry) =>
  !layer.lingers || !layer.visible || (!layer.opening && !set?.loadsPaused && !set?.isAwaited);

function dismissOutgoing(entry: Entry): void {
  entry.outgoing?.layer.detach();
  entry.outgoing = undefined;
}
