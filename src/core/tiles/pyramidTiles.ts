import { LIMITS } from '../../base/files/limits.js';
import { tilesIn } from '../../geometry/grid.js';
import { clamp } from '../../geometry/rect.js';
import type { Look } from '../frame/look.js';
import type { LayerView } from './layerView.js';
import { levelFor, SHARP, WHILE_ZOOMING } from './levelChoice.js';
import type { Plan } from './plan.js';
import { Rank, type Level } from './tile.js';
import { TileSet } from './tileSet.js';

const BACKDROP_SLOTS = 4;

/** The tiles of a source, whose levels are fixed. */
export class PyramidTiles extends TileSet {
  private readonly cells: number;
  /** A level of so few tiles that it is kept whole, to stand in anywhere: no jump then shows a blank. */
  private readonly backdrop: Level | undefined;

  constructor(levels: Level[], view: LayerView, plan: Plan) {
    super(levels, view, plan);
    const cellsOf = (level: Level) => tilesIn(level, view.extent) * (level.tileCost - level.extraSlots);
    const coarsest = levels.find((level) => !level.base)!;
    this.level = coarsest;
    this.backdrop = cellsOf(coarsest) <= BACKDROP_SLOTS ? coarsest : undefined;
    this.cells = levels.reduce((sum, level) => sum + cellsOf(level), 0);
  }

  get totalSlots(): number {
    return this.cells * (1 + this.level.extraSlots);
  }

  override place(look: Look): void {
    super.place(look);
    while (this.loads > LIMITS.tilesInView && this.coarsen());
  }

  protected pick(): Level {
    const { levels, view } = this;
    const sharp = this.sharpAt(view.scale).index;
    const enough = levelFor(levels, view.scale, WHILE_ZOOMING).index;
    // A slow zoom keeps the level that it has for as long as that will do.
    return levels[
      view.frame.zoomingFast ? enough : view.frame.zooming ? clamp(this.level.index, enough, sharp) : sharp
    ]!;
  }

  protected sharpAt(scale: number): Level {
    return levelFor(this.levels, scale, SHARP);
  }

  protected coarser(): Level | undefined {
    return this.levels[this.level.index - 1];
  }

  protected fallbackFor(level: Level): Level | undefined {
    return this.levels.findLast((other) => other.index < level.index && !other.base);
  }

  protected wantMore(margin: number): void {
    const { levels, level, view, wanted, backdrop } = this;
    const { frame } = view;
    if (wanted.showing && backdrop && backdrop.index < level.index) wanted.first(backdrop, view.extent);
    // Tiles along the way of an animated move show for a moment only, and would hold up those at its end.
    if (frame.destination) return;
    if (frame.zoomingFast) {
      const growth = 2 ** frame.leadZoom;
      const next = Math.min(levelFor(levels, view.scale * growth, WHILE_ZOOMING).index, level.index + 1);
      return wanted.want(levels[next]!, wanted.ahead(1 / growth), Rank.soon);
    }
    wanted.want(level, wanted.ahead(1, margin), Rank.soon);
    // A few tiles of two levels up cover the start of any fling or zoom out.
    if (frame.resting && wanted.showing && margin)
      wanted.want(levels[Math.max(level.index - 2, 0)]!, wanted.ahead(2), Rank.eventually);
  }
}
