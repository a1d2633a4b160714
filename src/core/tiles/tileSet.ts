import { tilesIn } from '../../geometry/grid.js';
import type { View } from '../../geometry/view.js';
import type { DrawList } from '../frame/drawList.js';
import { PLAIN_LOOK, type Look } from '../frame/look.js';
import { Cover } from './cover.js';
import { LayerView } from './layerView.js';
import type { Demand } from './levelChoice.js';
import type { Plan } from './plan.js';
import type { Placeholder } from './quads.js';
import { Swap } from './swap.js';
import { Rank, type Level, type Tile } from './tile.js';
import { Wanted } from './wanted.js';

const MOST_AT_DESTINATION = 2048;

/** One layer's levels, taken through a frame: `place`, perhaps `coarsen`, `want`, `draw`. */
export abstract class TileSet implements Demand {
  /** The slots that all its tiles together would take; `null` if that is only known as they are made. */
  abstract readonly totalSlots: number | null;
  /** The level to show. It is set by `place`. */
  level!: Level;
  need = 0;
  /** The most of its source's tiles that the view takes. */
  loads = 0;
  /** Nothing beneath it shows through. */
  opaque = false;
  /** It is to load nothing yet, since a layer that is opening may hide it. */
  loadsPaused = false;
  /** Set where its content can change. */
  swap: Swap | undefined;
  protected readonly wanted: Wanted;
  private readonly cover: Cover;
  private look = PLAIN_LOOK;
  private hasShown = false;

  constructor(
    /** From coarse to fine. */
    readonly levels: Level[],
    readonly view: LayerView,
    private readonly plan: Plan,
  ) {
    this.wanted = new Wanted(view, plan, (level) => this.fallbackFor(level));
    this.cover = new Cover(levels, view, plan);
  }

  get drawn(): readonly Tile[] {
    return this.cover.drawn;
  }

  /** It has work that only another frame would find. */
  get needsAnotherFrame(): boolean {
    return !!this.swap?.isDue;
  }

  /** Whether each visible tile of its level passes the test. */
  allVisibleAre(test: (tile: Tile | undefined) => boolean): boolean {
    const { view, level } = this;
    const { visible } = view;
    for (let copy = view.firstCopy; copy <= view.lastCopy; copy++) {
      if (!view.turnTo(copy)) continue;
      for (let row = level.y.first(visible.top); row <= level.y.last(visible.bottom); row++) {
        for (let column = level.x.first(visible.left); column <= level.x.last(visible.right); column++) {
          if (view.shows(level, column, row) && !test(level.get(column, row))) return false;
        }
      }
    }
    return true;
  }

  owns(tile: Tile): boolean {
    return this.levels[tile.level.index] === tile.level;
  }

  place(look: Look): void {
    this.look = look;
    this.view.place(look);
    this.choose(this.pick());
  }

  coarsen(): boolean {
    const coarser = this.coarser();
    if (coarser) this.choose(coarser);
    return !!coarser;
  }

  /** `margin` is in CSS pixels. */
  want(margin: number): void {
    const { view, wanted } = this;
    wanted.showing = 0;
    for (let copy = view.firstCopy; copy <= view.lastCopy; copy++) {
      view.turnTo(copy);
      wanted.visible(this.level);
      this.wantMore(margin);
    }
    if (view.frame.destination && !view.occluderCount) this.wantAt(view.frame.destination);
  }

  draw(list: DrawList, look: Look, placeholder: Placeholder): void {
    if (this.view.inView) this.cover.draw(list, this.level, look, placeholder);
    else this.cover.drawn.length = 0;
    this.hasShown ||= this.drawn.length > 0;
  }

  protected abstract pick(): Level;
  /** The level to show at rest, at so many device pixels to a unit. */
  protected abstract sharpAt(scale: number): Level;
  protected abstract coarser(): Level | undefined;
  /** What is wanted beyond the visible tiles. */
  protected abstract wantMore(margin: number): void;
  protected abstract fallbackFor(level: Level): Level | undefined;

  /** Wants what will be in view at the end of an animated move. */
  private wantAt(destination: View): void {
    const there = new LayerView(this.view.frame, this.view.extent, this.view.period);
    const wanted = new Wanted(there, this.plan, () => undefined);
    there.place(this.look, destination);
    const level = this.sharpAt(there.scale);
    // A source with no coarse levels may take millions of tiles there.
    if (level.x.mostWithin(there.width) * level.y.mostWithin(there.height) > MOST_AT_DESTINATION) return;
    for (let copy = there.firstCopy; copy <= there.lastCopy; copy++)
      if (there.turnTo(copy)) wanted.want(level, there.visible, Rank.soon);
  }

  /** If it has never had a tile to show: a visible one that will not come. */
  get missingTile(): Tile | undefined {
    let missing: Tile | undefined;
    const isMissing = (tile: Tile | undefined) => !!(missing = tile)?.unavailable;
    return !this.hasShown && this.view.inView && this.allVisibleAre(isMissing) ? missing : undefined;
  }

  /** Whether the screen still waits for any of its tiles. */
  get isAwaited(): boolean {
    return this.plan.pending.some((tile) => tile.awaited && tile.state !== 'ready' && this.owns(tile));
  }

  private choose(level: Level): void {
    const { view } = this;
    const { x, y, base } = level;
    const tiles = view.inView
      ? Math.min(x.mostWithin(view.width) * y.mostWithin(view.height), tilesIn(level, view.extent))
      : 0;
    this.level = level;
    this.need = tiles * level.tileCost;
    this.loads = base ? Math.min(tiles * (x.scale / base.x.scale) ** 2, tilesIn(base, view.extent)) : tiles;
  }
}
