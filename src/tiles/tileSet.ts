import type { DrawList } from '../engine/drawList.js';
import type { Frame } from '../engine/frame.js';
import type { Size } from '../geometry/rect.js';
import { Cover, type CoverStyle } from './cover.js';
import { LayerView, type Placement } from './layerView.js';
import { levelFor, SHARP, WHILE_ZOOMING, type Demand } from './levelChoice.js';
import type { Plan } from './plan.js';
import type { Level, Tile } from './tile.js';
import { Wanted } from './wanted.js';

/** One layer's levels, taken through a frame: `place`, perhaps `coarsen`, `want`, `draw`. */
export class TileSet implements Demand {
  readonly view: LayerView;
  /** The slots that all its tiles together would take. */
  readonly totalSlots: number;
  level: Level;
  need = 0;
  private readonly wanted: Wanted;
  private readonly cover: Cover;
  private placementScale = 1;

  constructor(
    readonly levels: readonly Level[],
    size: Size,
    frame: Frame,
    plan: Plan,
  ) {
    this.view = new LayerView(frame, size);
    this.wanted = new Wanted(levels, this.view, plan);
    this.cover = new Cover(levels, this.view, plan);
    this.level = levels[0]!;
    this.totalSlots = levels.reduce((sum, level) => sum + level.slotsWithin(Infinity, Infinity), 0);
  }

  get drawn(): readonly Tile[] {
    return this.cover.drawn;
  }

  place(placement: Placement): void {
    const { view } = this;
    view.place(placement);
    this.placementScale = placement.scale;
    this.choose(levelFor(this.levels, view.scale, view.frame.zoomingFast ? WHILE_ZOOMING : SHARP));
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
    this.need = view.inView ? level.slotsWithin(view.width, view.height) : 0;
  }
}
