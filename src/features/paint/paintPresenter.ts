import { messageOf, TiledCanvasError } from '../../base/errors.js';
import { CELL, type DrawList } from '../../core/frame/drawList.js';
import { isVisible, type Look } from '../../core/frame/look.js';
import { clamp, type Box } from '../../geometry/rect.js';
import type { Screen } from '../../core/scene/layer.js';
import { TilePresenter } from '../../core/scene/tilePresenter.js';
import { LayerView } from '../../core/tiles/layerView.js';
import type { Tile } from '../../core/tiles/tile.js';
import type { TileSet } from '../../core/tiles/tileSet.js';
import type { Painted, Painter } from '../../base/paintTile.js';
import { PaintTiles } from '../../core/tiles/paintTiles.js';
import type { Updates } from '../../core/tiles/swap.js';

/** What a painted layer shows. */
export interface Painting {
  readonly extent: Box;
  painter: Painter | undefined;
}

/** Shows a painting, and has its tiles painted. */
export class PaintPresenter extends TilePresenter<PaintTiles> {
  /** The painter that the update under way began with, so that all of its tiles show the same state. */
  private updatePainter: Painter | undefined;
  private readonly failures = new Map<string, TiledCanvasError>();

  constructor(
    private readonly painting: Painting,
    screen: Screen,
    UpdateRule: typeof Updates,
  ) {
    const provider = { paints: true, load: (tile: Tile, signal: AbortSignal) => this.paint(tile, signal) };
    super(new PaintTiles(provider, new LayerView(screen.frame, painting.extent), screen.store, UpdateRule), screen);
  }

  /** Aborts the paints under way, whose painter has gone. */
  abortPaints(): void {
    this.updatePainter = undefined;
    this.screen.store.queue.forgetWhere((tile) => this.tiles.owns(tile));
  }

  override place(look: Look): TileSet | null {
    if (this.tiles.beginUpdate()) this.updatePainter = this.painting.painter;
    return super.place(look);
  }

  override draw(list: DrawList, look: Look): void {
    super.draw(list, look);
    if (isVisible(look) && this.tiles.due) this.screen.redraw();
  }

  protected paint(tile: Tile, signal: AbortSignal): Painted | Promise<Painted> {
    const { column, row } = tile;
    const { extent } = this.painting;
    const scale = Math.fround(1 / tile.level.x.scale);
    const within = (end: number, index: number) => clamp(Math.ceil(end * scale - index * CELL), 1, CELL);
    const order = { column, row, scale, width: within(extent.right, column), height: within(extent.bottom, row) };
    const painter = (this.tiles.updates.includes(tile) && this.updatePainter) || this.painting.painter;
    try {
      const painted = painter?.(order, signal) ?? [0, 0, 0, 0];
      return painted instanceof Promise ? painted.catch(this.fail) : painted;
    } catch (thrown) {
      return this.fail(thrown);
    }
  }

  /** One fault is one error, however many tiles meet it, and so is reported once. */
  private readonly fail = (cause: unknown): never => {
    const message = `A paint failed: ${messageOf(cause)}`;
    if (this.failures.size > 100) this.failures.clear();
    if (!this.failures.has(message)) this.failures.set(message, new TiledCanvasError('paint', message, { cause }));
    throw this.failures.get(message);
  };
}
