import { messageOf, TiledCanvasError } from '../../../base/errors.js';
import type { Painted, Painter } from '../../../base/paintTile.js';
import { CELL, cellBox } from '../../../geometry/grid.js';
import { clamp, EVERYTHING } from '../../../geometry/rect.js';
import type { PaintedSpec } from '../../contract/pictures.js';
import type { Look } from '../../frame/look.js';
import { LayerView } from '../../tiles/layerView.js';
import { PaintTiles } from '../../tiles/paintTiles.js';
import { TilePresenter, type PoolScreen, type Presentation, type ShownTiles } from '../../tiles/presenter.js';
import { Tile } from '../../tiles/tile.js';
import { TileSet } from '../../tiles/tileSet.js';

const RULES = { together: { isWhole: false, restarts: 2 }, whole: { isWhole: true, restarts: 0 } };
const MOST_FAILURES = 100;

class PaintPresenter extends TilePresenter<PaintTiles> {
  /** The painter that the latest swap began with, so that all of its tiles show the same state. */
  private swapPainter: Painter | undefined;
  private pixelRatio = 0;
  /** One fault is one error, however many tiles of a picture meet it. */
  private readonly failures = new Map<string, TiledCanvasError>();

  constructor(
    private readonly spec: PaintedSpec,
    screen: PoolScreen,
  ) {
    const provider = { isMadeHere: true, load: (tile: Tile, signal: AbortSignal) => this.paint(tile, signal) };
    const view = new LayerView(screen.frame, spec.extent);
    super(new PaintTiles(provider, view, screen.store, RULES[spec.swap], spec.hasPreview), screen, spec.isOpaque);
  }

  get shown(): ShownTiles {
    const { swap, view, drawn } = this.tiles;
    const boxOfTile = ({ level, column, row }: Tile) => cellBox(column, row, level.x.span);
    return {
      revision: swap.revision,
      pose: view.pose,
      centre: view,
      drawn: () => drawn.map((tile) => ({ box: boxOfTile(tile), revision: tile.revision })),
    };
  }

  override place(look: Look): readonly TileSet[] {
    const { tiles, spec } = this;
    const pixelRatio = this.screen.frame.pixelRatio * this.screen.frame.markerScale;
    if (spec.usesCssPixels && this.pixelRatio && this.pixelRatio !== pixelRatio) tiles.swap.invalidate(EVERYTHING);
    this.pixelRatio = pixelRatio;
    if (tiles.beginSwap()) {
      this.swapPainter = spec.painter();
      this.failures.clear();
    }
    return super.place(look);
  }

  private paint(tile: Tile, signal: AbortSignal): Painted | Promise<Painted> {
    const { spec, pixelRatio } = this;
    const { column, row } = tile;
    const scale = Math.fround(1 / tile.level.x.scale);
    const within = (end: number, index: number) => clamp(Math.ceil(end * scale - index * CELL), 1, CELL);
    const size = { width: within(spec.extent.right, column), height: within(spec.extent.bottom, row) };
    tile.revision = this.tiles.swap.revision;
    const painter = ((tile.replaces || spec.swap === 'whole') && this.swapPainter) || spec.painter();
    try {
      const painted = painter?.({ column, row, scale, pixelRatio, ...size }, signal) ?? [0, 0, 0, 0];
      return painted instanceof Promise ? painted.catch(this.fail) : painted;
    } catch (thrown) {
      return this.fail(thrown);
    }
  }

  private readonly fail = (cause: unknown): never => {
    if (this.spec.namesItsErrors && cause instanceof TiledCanvasError) throw cause;
    const message = `A paint failed: ${messageOf(cause)}`;
    if (this.failures.size > MOST_FAILURES) this.failures.clear();
    if (!this.failures.has(message)) this.failures.set(message, new TiledCanvasError('paint', message, { cause }));
    throw this.failures.get(message);
  };
}

export const paintedTiles =
  (spec: PaintedSpec): Presentation =>
  (screen) => {
    if (screen.isLive) return new PaintPresenter(spec, screen);
    const { swap, isOpaque, namesItsErrors } = spec;
    const painter = spec.painter();
    return new PaintPresenter(
      { swap, isOpaque, namesItsErrors, extent: { ...spec.extent }, painter: () => painter },
      screen,
    );
  };
