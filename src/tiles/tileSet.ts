import type { DrawList } from '../engine/drawList.js';
import { tilesIn } from '../geometry/grid.js';
import { clamp } from '../geometry/rect.js';
import { LIMITS } from '../sources/limits.js';
import { Cover, type CoverStyle } from './cover.js';
import type { LayerView, Placement } from './layerView.js';
import { levelFor, SHARP, WHILE_ZOOMING, type Demand } from './levelChoice.js';
import type { Plan } from './plan.js';
import type { Level, Tile } from './tile.js';
import { Wanted } from './wanted.js';

/** One layer's levels, taken through a frame: `place`, perhaps `coarsen`, `want`, `draw`. */
export class TileSet implements Demand {
  /** The slots that all its tiles together would take. */
  readonly totalSlots: number;
  level: Level;
  need = 0;
  /** The most of its source's tiles that the view takes. */
  loads = 0;
  private readonly wanted: Wanted;
  private readonly cover: Cover;
  private placementScale = 1;

  constructor(
    readonly levels: readonly Level[],
    readonly view: LayerView,
    plan: Plan,
  ) {
    this.wanted = new Wanted(levels, this.view, plan);
    this.cover = new Cover(levels, this.view, plan);
    this.level = levels[0]!;
    this.totalSlots = levels.reduce((sum, level) => sum + tilesIn(level, view.extent) * level.tileCost, 0);
  }

  get drawn(): readonly Tile[] {
    return this.cover.drawn;
  }

  place(placement: Placement): void {
    const { view } = this;
    view.place(placement);
    this.placementScale = placement.scale;
    const sharp = levelFor(this.levels, view.scale, SHARP).index;
    const enough = levelFor(this.levels, view.scale, WHILE_ZOOMING).index;
    // A slow zoom keeps the level that it has for as long as that will do.
    const index = view.frame.zoomingFast ? enough : view.frame.zooming ? clamp(this.level.index, enough, sharp) : sharp;
    this.choose(this.levels[index]!);
    while (this.loads > LIMITS.tilesInView && this.coarsen());
  }

  coarsen(): boolean {
    const coarser = this.levels[this.level.index - 1];
    if (coarser) this.choose(coarser);
    return !!coarser;
  }

  want(margin: number): void {
    this.view.snapTo(this.level);
    this.wanted.mark(this.level, margin, this.placementScale);
  }

  draw(list: DrawList, style: CoverStyle): void {
    if (this.view.inView) this.cover.draw(list, this.level, style);
    else this.cover.drawn.length = 0;
  }

  private choose(level: Level): void {
    const { view } = this;
    this.level = level;
    const { x, y, base } = level;
    const across = x.mostWithin(view.width);
    const down = y.mostWithin(view.height);
    const tiles = view.inView ? Math.min(across * down, tilesIn(level, view.extent)) : 0;
    this.need = tiles * level.tileCost;
    this.loads = base ? Math.min(tiles * (x.scale / base.x.scale) ** 2, tilesIn(base, view.extent)) : tiles;
  }
}
