import { intersect, isEmpty, newBox, type Box } from '../../geometry/rect.js';
import type { LayerView } from './layerView.js';
import type { Plan } from './plan.js';
import { Rank, type Level, type Tile } from './tile.js';

/** In motion the look-ahead does the margin's job, and a full one all round would mostly be wasted. */
const MARGIN_IN_MOTION = 0.125;

const scratch = newBox();

/** Tells the plan which of one layer's tiles are wanted. All by arithmetic, so the source's size does not matter. */
export class Wanted {
  /** Counts the tiles that are found to be showing. */
  showing = 0;

  constructor(
    private readonly view: LayerView,
    private readonly plan: Plan,
    /** The level that shows in place of a tile that will not come. */
    private readonly fallbackFor: (level: Level) => Level | undefined,
  ) {}

  visible(level: Level): void {
    this.want(level, this.view.visible, Rank.visible);
  }

  /** Cheap tiles that go ahead of the visible ones, to stand in for them. Nothing waits for these. */
  first(level: Level, box: Box): void {
    this.want(level, box, Rank.standIn);
  }

  /** The viewport, `spread` times as large and drawn out to where the motion leads. */
  ahead(spread: number, margin = 0): Box {
    const { view } = this;
    const { frame } = view;
    const pixels = Math.min(margin * frame.pixelRatio, Math.max(frame.width, frame.height));
    const lead = frame.scale / view.scale;
    const { toWorld } = view.pose;
    return view.around(
      scratch,
      toWorld.backX(frame.leadX, frame.leadY) * lead,
      toWorld.backY(frame.leadX, frame.leadY) * lead,
      spread,
      (pixels * (frame.resting ? 1 : MARGIN_IN_MOTION)) / view.scale,
    );
  }

  want(level: Level, box: Box, rank: number): void {
    // A tile that is made from many finer ones costs too much to load on the off chance.
    if (isEmpty(box) || (level.base && rank !== Rank.visible)) return;
    const { view } = this;
    const { x, y } = level;
    const { x: centreX, y: centreY, scale } = view;
    const visible = rank === Rank.visible;
    const firstColumn = x.first(box.left);
    const lastColumn = x.last(box.right);
    for (let row = y.first(box.top), lastRow = y.last(box.bottom); row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        const isOut = visible ? !view.shows(level, column, row) : view.isClippedAway(level, column, row);
        if (isOut || view.isHidden(level, column, row, box, false)) continue;
        const dx = ((column + 0.5) * x.span - centreX) * scale;
        const dy = ((row + 0.5) * y.span - centreY) * scale;
        const tile = this.plan.want(level, column, row, rank, Math.sqrt(dx * dx + dy * dy) | 0);
        if (visible) this.showing++;
        if (visible && tile.unavailable) this.replace(tile, box);
      }
    }
  }

  private replace({ level, column, row }: Tile, within: Box): void {
    const fallback = this.fallbackFor(level);
    const { x, y } = level;
    const box = { left: column * x.span, top: row * y.span, right: (column + 1) * x.span, bottom: (row + 1) * y.span };
    if (fallback) this.want(fallback, intersect(box, within), Rank.visible);
  }
}
