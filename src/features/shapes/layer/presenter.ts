import { CELL } from '../../../core/frame/drawList.js';
import type { Look } from '../../../core/frame/look.js';
import { EVERYTHING, type Box } from '../../../geometry/rect.js';
import type { Screen } from '../../../core/scene/layer.js';
import { PaintPresenter, type Painting } from '../../paint/paintPresenter.js';
import type { Painted, PaintOrder } from '../../../base/paintTile.js';
import { Updates } from '../../../core/tiles/swap.js';
import type { Tile } from '../../../core/tiles/tile.js';
import type { TileSet } from '../../../core/tiles/tileSet.js';
import type { ShownTile } from './handover.js';

export interface ShapePainter {
  /** Goes up with each change to what it paints. */
  revision(): number;
  paint(order: PaintOrder, pixelRatio: number, signal: AbortSignal): Painted | Promise<Painted>;
}

export const boxOfTile = (column: number, row: number, span: number): Box => ({
  left: column * span,
  top: row * span,
  right: (column + 1) * span,
  bottom: (row + 1) * span,
});

export const boxOfOrder = ({ column, row, scale }: PaintOrder): Box => boxOfTile(column, row, CELL / scale);

/** Shows shapes on one screen, with their strokes at that screen's density. */
export class ShapePresenter extends PaintPresenter {
  private pixelRatio = 0;
  private readonly revisions = new WeakMap<Tile, number>();

  constructor(
    private readonly painter: ShapePainter,
    screen: Screen,
  ) {
    const painting: Painting = { extent: EVERYTHING, painter: undefined };
    super(painting, screen, Updates);
    painting.painter = (order, signal) => painter.paint(order, this.pixelRatio, signal);
  }

  get shownTiles(): ShownTile[] {
    return this.tiles.drawn.map((tile) => ({
      box: boxOfTile(tile.column, tile.row, tile.level.x.span),
      revision: this.revisions.get(tile)!,
    }));
  }

  /** Repaints the tiles within `cssPixels` and then `pixels` of a box. */
  outdate(box: Box, cssPixels: number, pixels: number): void {
    this.tiles.updates.invalidate(box, cssPixels * this.pixelRatio + pixels);
  }

  override place(look: Look): TileSet | null {
    const { pixelRatio, markerScale } = this.screen.frame;
    if (this.pixelRatio && this.pixelRatio !== pixelRatio * markerScale) this.tiles.updates.invalidate(EVERYTHING);
    this.pixelRatio = pixelRatio * markerScale;
    return super.place(look);
  }

  protected override paint(tile: Tile, signal: AbortSignal): Painted | Promise<Painted> {
    this.revisions.set(tile, this.painter.revision());
    return super.paint(tile, signal);
  }
}
