import { tilesIn } from '../geometry/grid.js';
import { isEmpty, newBox, type Box } from '../geometry/rect.js';
import type { LayerView } from './layerView.js';
import { levelFor, WHILE_ZOOMING } from './levelChoice.js';
import type { Plan } from './plan.js';
import { Rank, type Level, type Tile } from './tile.js';

/** In motion the look-ahead does the margin's job, and a full one all round would mostly be wasted. */
const MARGIN_IN_MOTION = 0.125;
/** Sorts ahead of any distance. */
const FIRST = -1;

const scratch = newBox();

const BACKDROP_TILES = 4;

/** Tells the plan which of one layer's tiles are wanted. All by arithmetic, so the source's size does not matter. */
export class Wanted {
  /** A level of so few tiles that it is kept whole, to stand in anywhere: no jump then shows a blank. */
  private readonly backdrop: Level | undefined;

  constructor(
    private readonly levels: readonly Level[],
    private readonly view: LayerView,
    private readonly plan: Plan,
  ) {
    const coarsest = levels.find((level) => !level.base)!;
    const small = tilesIn(coarsest, view.extent) * coarsest.tileCost <= BACKDROP_TILES;
    this.backdrop = small ? coarsest : undefined;
  }

  /** `margin` is in CSS pixels, and `placementScale` in world units per source unit. */
  mark(level: Level, margin: number, placementScale: number): void {
    const { view, backdrop } = this;
    for (let copy = view.firstCopy; copy <= view.lastCopy; copy++) {
      view.turnTo(copy);
      this.want(level, view.visible, Rank.visible);
      this.lookAhead(level, margin, placementScale);
    }
    if (view.inView && backdrop && backdrop.index < level.index) this.want(backdrop, view.extent, Rank.visible, true);
  }

  private lookAhead(level: Level, margin: number, placementScale: number): void {
    const { view, levels } = this;
    const { frame } = view;
    const leadX = frame.leadX / placementScale;
    const leadY = frame.leadY / placementScale;
    const marginUnits = Math.min(margin * frame.pixelRatio, Math.max(frame.width, frame.height)) / view.scale;
    if (frame.zoomingFast) {
      const growth = 2 ** frame.leadZoom;
      const next = levels[Math.min(levelFor(levels, view.scale * growth, WHILE_ZOOMING).index, level.index + 1)]!;
      this.want(next, view.around(scratch, leadX, leadY, 1 / growth, 0), Rank.soon);
    } else if (!frame.resting) {
      this.want(level, view.around(scratch, leadX, leadY, 1, marginUnits * MARGIN_IN_MOTION), Rank.soon);
    } else {
      this.want(level, view.around(scratch, 0, 0, 1, marginUnits), Rank.soon);
      // A few tiles of two levels up cover the start of any fling or zoom out.
      const coarser = levels[Math.max(level.index - 2, 0)]!;
      if (view.inView && margin) this.want(coarser, view.around(scratch, 0, 0, 2, 0), Rank.eventually);
    }
  }

  private want(level: Level, box: Box, rank: number, optional = false): void {
    // A tile that is made from many finer ones costs too much to load on the off chance.
    if (isEmpty(box) || (level.base && rank !== Rank.visible)) return;
    const { x, y } = level;
    const { x: centreX, y: centreY, scale } = this.view;
    const visible = rank === Rank.visible && !optional;
    const firstColumn = x.first(box.left);
    const lastColumn = x.last(box.right);
    for (let row = y.first(box.top), lastRow = y.last(box.bottom); row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        if (visible && !this.view.shows(level, column, row)) continue;
        const dx = ((column + 0.5) * x.span - centreX) * scale;
        const dy = ((row + 0.5) * y.span - centreY) * scale;
        const tile = this.plan.want(
          level,
          column,
          row,
          rank,
          optional ? FIRST : Math.sqrt(dx * dx + dy * dy) | 0,
          optional,
        );
        if (visible && tile.gone) this.replace(tile, box);
      }
    }
  }

  /** What shows in place of a tile that will not come is the level above, so that counts as visible. */
  private replace({ level, column, row }: Tile, within: Box): void {
    const box = {
      left: Math.max(column * level.x.span, within.left),
      top: Math.max(row * level.y.span, within.top),
      right: Math.min((column + 1) * level.x.span, within.right),
      bottom: Math.min((row + 1) * level.y.span, within.bottom),
    };
    const above = this.levels.findLast((other) => other.index < level.index && !other.base);
    if (above) this.want(above, box, Rank.visible);
  }
}
