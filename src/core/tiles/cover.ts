import { isEmpty, newBox, type Box } from '../../geometry/rect.js';
import type { Batch, DrawList } from '../frame/drawList.js';
import type { Look } from '../frame/look.js';
import type { LayerView } from './layerView.js';
import type { Plan } from './plan.js';
import { QuadWriter, type Placeholder } from './quads.js';
import type { Level, Tile } from './tile.js';

/** Finer levels stand in up to this ratio. Past it they shimmer, and one gap would take too many quads. */
const FINEST_STAND_IN = 4.5;

/**
 * Covers a layer's visible part with boxes that do not overlap, each from the best tile at hand: the wanted one,
 * else finer ones, else the nearest coarser. No pixel is written twice, so nothing shows through a translucent tile.
 */
export class Cover {
  /** The tiles that were drawn last. */
  readonly drawn: Tile[] = [];
  private readonly writer: QuadWriter;
  /** One for each depth of the recursion. */
  private readonly boxes: Box[] = [];
  private target!: Level;
  private batch!: Batch;
  private placeholder: Placeholder = null;
  private drawnCount = 0;

  constructor(
    private readonly levels: readonly Level[],
    private readonly view: LayerView,
    private readonly plan: Plan,
  ) {
    this.writer = new QuadWriter(view);
  }

  draw(list: DrawList, target: Level, look: Look, placeholder: Placeholder): void {
    const { view } = this;
    this.target = target;
    this.placeholder = placeholder;
    this.drawnCount = 0;
    this.batch = this.writer.begin(list, look);
    // At zoom 1 on a dense screen, a pixel of the source is a block of device pixels, and is shown as just that.
    const pixelSize = view.scale * target.x.scale;
    this.batch.pixelated = view.onGrid && (pixelSize < 1.5 || Math.abs(view.scale - view.frame.pixelRatio) < 1e-9);
    for (let copy = view.firstCopy; copy <= view.lastCopy; copy++)
      if (view.turnTo(copy)) this.split(view.visible, target, 0);
    this.batch.pixelated ||= look.sampling === 'pixelated' && pixelSize >= 1;
    this.drawn.length = this.drawnCount;
  }

  private split(box: Box, level: Level, depth: number): void {
    const { x, y } = level;
    const part = (this.boxes[depth] ??= newBox());
    const firstColumn = x.first(box.left);
    const lastColumn = Math.max(x.last(box.right), firstColumn);
    const firstRow = y.first(box.top);
    const lastRow = Math.max(y.last(box.bottom), firstRow);
    for (let row = firstRow; row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        part.left = column === firstColumn ? box.left : column * x.span;
        part.top = row === firstRow ? box.top : row * y.span;
        part.right = column === lastColumn ? box.right : (column + 1) * x.span;
        part.bottom = row === lastRow ? box.bottom : (row + 1) * y.span;
        if (isEmpty(part) || (!depth && !this.view.shows(level, column, row))) continue;
        if (!depth && this.view.isHidden(level, column, row, box, true)) continue;
        const tile = level.get(column, row);
        if (tile?.state === 'ready') this.show(tile, part);
        // What shows for a tile that is unavailable must not depend on where the view has been.
        else this.standIn(part, level, depth + 1, !tile?.unavailable);
      }
    }
  }

  private standIn(box: Box, tried: Level, depth: number, mayGoFiner: boolean): void {
    const { levels, target } = this;
    for (let index = tried.index + 1; mayGoFiner && tried.index >= target.index && index < levels.length; index++) {
      const finer = levels[index]!;
      if (finer.x.scale * FINEST_STAND_IN < target.x.scale) break;
      if (hasReadyTile(finer, box)) return this.split(box, finer, depth);
    }
    for (let index = Math.min(tried.index, target.index) - 1; index >= 0; index--) {
      // A level made from finer tiles has their holes, and hides what could fill them.
      if ((mayGoFiner || !levels[index]!.base) && hasReadyTile(levels[index]!, box))
        return this.split(box, levels[index]!, depth);
    }
    if (this.placeholder) this.writer.fill(box, this.placeholder, target.x.scale);
  }

  private show(tile: Tile, box: Box): void {
    if (tile.level !== this.target) this.batch.pixelated = false;
    if (tile.drawnIn !== this.plan.drawCount) this.drawn[this.drawnCount++] = tile;
    tile.drawnIn = this.plan.drawCount;
    if (!tile.colour) this.writer.tile(tile, box);
    else if (tile.colour[3]) this.writer.fill(box, tile.colour, 1);
  }
}

function hasReadyTile(level: Level, box: Box): boolean {
  const { x, y } = level;
  const firstColumn = x.first(box.left);
  const lastColumn = x.last(box.right);
  for (let row = y.first(box.top), lastRow = y.last(box.bottom); level.readyCount && row <= lastRow; row++) {
    for (let column = firstColumn; column <= lastColumn; column++) {
      if (level.get(column, row)?.state === 'ready') return true;
    }
  }
  return false;
}
