import { CELL, GridAxis } from '../../geometry/grid.js';
import type { BackingStore } from './backingStore.js';
import type { LayerView } from './layerView.js';
import { Swap, type SwapRule } from './swap.js';
import { Level, Rank, type TileProvider } from './tile.js';
import { TileSet } from './tileSet.js';

/** During a zoom, tiles are scaled by up to this much before others are painted. */
const MOST_SCALING = 2;
/** A zoom that starts with a step this large is no gesture, and will likely stay where it lands. */
const JUMP = 1.3;
/** From this speed, in CSS pixels per look-ahead, a pass of a quarter the resolution comes first. */
const FLING_PIXELS = 450;
const LOW_RESOLUTION = 4;
const SETTLE_FRAMES = 2;
const MOST_LEVELS = 6;
/** Content that has changed twice in this time will likely change again, so the margin is not painted. */
const CHANGING_MS = 250;

/** The tiles of painted content, whose levels are made as the zoom calls for them. */
export class PaintTiles extends TileSet {
  readonly totalSlots = null;
  override readonly swap: Swap;
  /** The levels, from the least recently used. */
  private readonly used = new Set<Level>();
  private pickedScale = 0;
  private lastScale = 0;
  private framesAtScale = 0;
  private changeTimes: [earlier: number, last: number] = [-Infinity, -Infinity];

  constructor(
    private readonly provider: TileProvider,
    view: LayerView,
    private readonly store: BackingStore,
    rule: SwapRule,
    private readonly hasPreview = false,
  ) {
    super([], view, store.plan);
    this.swap = new Swap(this, store, rule);
  }

  /** Also to see the scale settle. */
  override get needsAnotherFrame(): boolean {
    return this.swap.isDue || this.pickedScale !== this.lastScale;
  }

  beginSwap(): boolean {
    const hasBegun = this.swap.begin();
    if (hasBegun) this.changeTimes = [this.changeTimes[1], this.view.frame.time];
    return hasBegun;
  }

  protected pick(): Level {
    const { scale, frame, x, y } = this.view;
    const scaling = Math.max(scale / this.pickedScale, this.pickedScale / scale);
    this.framesAtScale = scale === this.lastScale ? this.framesAtScale + 1 : 0;
    this.lastScale = scale;
    if (this.framesAtScale >= SETTLE_FRAMES || scaling > (frame.inMotion ? MOST_SCALING : JUMP))
      this.pickedScale = scale;
    // A little past this, neighbouring pixels would have the same number.
    return this.levelAt(Math.min(this.pickedScale, 2 ** 50 / Math.max(Math.abs(x), Math.abs(y))));
  }

  protected sharpAt(scale: number): Level {
    return this.levelAt(scale);
  }

  protected coarser(): Level | undefined {
    return this.need > 4 ? this.levelAt(0.5 / this.level.x.scale) : undefined;
  }

  protected fallbackFor(): undefined {}

  protected wantMore(margin: number): void {
    const { wanted, level } = this;
    const { frame } = this.view;
    if (this.hasPreview && !this.view.inView) this.wantPreview();
    if (Math.hypot(frame.leadX, frame.leadY) * frame.view.zoom > FLING_PIXELS) {
      wanted.first(this.levelAt(1 / level.x.scale / LOW_RESOLUTION), wanted.ahead(1));
    }
    const changing = frame.resting && frame.time - this.changeTimes[0] < CHANGING_MS;
    if (this.pickedScale === this.lastScale && !changing) wanted.want(level, wanted.ahead(1, margin), Rank.soon);
  }

  /** One tile of the whole, to stand in when it comes into view. */
  private wantPreview(): void {
    const { extent, scale } = this.view;
    const whole = (CELL - 1) / Math.max(extent.right, extent.bottom);
    if (whole < scale) this.wanted.want(this.levelAt(whole), extent, Rank.soon);
  }

  /** The level of this many pixels to a unit. That is rounded as a canvas will round it, so tiles land where they are drawn. */
  private levelAt(pixelsPerUnit: number): Level {
    const { levels, used } = this;
    const scale = 1 / Math.fround(pixelsPerUnit);
    const level = levels.find(({ x }) => x.scale === scale) ?? this.addLevel(scale);
    used.delete(level);
    used.add(level);
    return level;
  }

  private addLevel(scale: number): Level {
    const { levels, used, store } = this;
    // The grid is endless and the extent alone bounds it, so a layer keeps its tiles when its size changes.
    const axis = new GridAxis(Infinity, scale, CELL, 0);
    const level = new Level(this.provider, -1, axis, axis);
    const busy = (old: Level) => old === this.level || this.drawn.some((tile) => tile.level === old);
    const oldest =
      used.size >= MOST_LEVELS ? [...used].slice(0, -MOST_LEVELS / 2).find((old) => !busy(old)) : undefined;
    if (oldest) {
      store.forgetWhere((tile) => tile.level === oldest);
      used.delete(oldest);
      levels.splice(oldest.index, 1);
    }
    levels.push(level);
    levels.sort((a, b) => b.x.scale - a.x.scale).forEach((one, index) => (one.index = index));
    return level;
  }
}
