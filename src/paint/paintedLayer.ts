import { messageOf, TiledCanvasError } from '../base/errors.js';
import { CELL, type DrawList } from '../frame/drawList.js';
import { boxOf, clamp, EVERYTHING, type Rect, type Size } from '../geometry/rect.js';
import type { LayerHost } from '../layers/layer.js';
import { TiledLayer } from '../layers/tiledLayer.js';
import { LayerView } from '../tiles/layerView.js';
import type { Tile, TileProvider } from '../tiles/tile.js';
import type { TileSet } from '../tiles/tileSet.js';
import type { Painted, PaintOrder } from './paintTile.js';
import { PaintTiles } from './paintTiles.js';

/** What paints a layer's tiles. */
export type Painter = (order: PaintOrder, signal: AbortSignal) => Painted | Promise<Painted>;

/** A layer whose tiles the app paints. */
export class PaintedLayer extends TiledLayer<PaintTiles> implements TileProvider {
  readonly paints = true;
  readonly maxZoom = Infinity;
  readonly wraps = false;
  readonly attribution = undefined;
  /** Its painters never change what they paint, and no part of one's picture may show beside another's. */
  protected readonly wholePictures: boolean = false;
  /** The latest. */
  private painter: Painter | undefined;
  /** The one that the update under way began with, so that all of its tiles show the same state. */
  private updatePainter: Painter | undefined;
  private readonly extent = { ...EVERYTHING };
  private readonly failures = new Map<string, TiledCanvasError>();

  setPainter(painter: Painter | undefined): void {
    this.painter = painter;
  }

  /** A side of infinite length runs both ways. */
  setSize({ width, height }: Size): void {
    const { extent } = this;
    const old = { ...extent };
    Object.assign(extent, {
      left: width < Infinity ? 0 : -Infinity,
      top: height < Infinity ? 0 : -Infinity,
      right: width,
      bottom: height,
    });
    // The tiles along an edge that has moved were painted, and judged solid, only up to it.
    if (old.right !== width) this.tiles?.updates.invalidate({ ...EVERYTHING, left: Math.min(old.right, width) });
    if (old.bottom !== height) this.tiles?.updates.invalidate({ ...EVERYTHING, top: Math.min(old.bottom, height) });
    this.host?.changed();
  }

  invalidate(rect?: Rect): void {
    this.tiles?.updates.invalidate(rect ? boxOf(rect) : EVERYTHING);
    this.host?.redraw(true);
  }

  /** Aborts the paints under way, whose painter has gone, and repaints. */
  restart(): void {
    this.life++;
    this.updatePainter = undefined;
    this.host?.store.queue.forgetWhere((tile) => tile.level.provider === this);
    this.invalidate();
  }

  override place(): TileSet | null {
    if (this.tiles?.beginUpdate()) this.updatePainter = this.painter;
    return super.place();
  }

  override draw(list: DrawList): void {
    super.draw(list);
    if (this.shown?.due) this.host?.redraw();
  }

  load({ level, column, row, replaces }: Tile, signal: AbortSignal): Painted | Promise<Painted> {
    const scale = Math.fround(1 / level.x.scale);
    const within = (end: number, index: number) => clamp(Math.ceil(end * scale - index * CELL), 1, CELL);
    const order = {
      column,
      row,
      scale,
      width: within(this.extent.right, column),
      height: within(this.extent.bottom, row),
    };
    const painter = ((replaces || this.wholePictures) && this.updatePainter) || this.painter;
    try {
      const painted = painter?.(order, signal) ?? [0, 0, 0, 0];
      return painted instanceof Promise ? painted.catch(this.fail) : painted;
    } catch (thrown) {
      return this.fail(thrown);
    }
  }

  protected copy(): TiledLayer {
    const copy = new PaintedLayer();
    Object.assign(copy.extent, this.extent);
    copy.painter = this.painter;
    return copy;
  }

  protected open(host: LayerHost): void {
    this.updatePainter = undefined;
    this.tiles = new PaintTiles(this, new LayerView(host.frame, this.extent), host.store, this.wholePictures);
  }

  /** One fault is one error, however many tiles meet it, and so is reported once. */
  private readonly fail = (cause: unknown): never => {
    const message = `A paint failed: ${messageOf(cause)}`;
    if (this.failures.size > 100) this.failures.clear();
    if (!this.failures.has(message)) this.failures.set(message, new TiledCanvasError('paint', message, { cause }));
    throw this.failures.get(message);
  };
}
