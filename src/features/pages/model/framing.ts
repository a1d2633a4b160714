import { areaOf, boxOf, intersect, isEmpty, rectOf, type Box, type Rect } from '../../../geometry/rect.js';
import type { View } from '../../../geometry/view.js';
import { lengthOf, middleOf, otherAxis, spanOf, type Axis } from './axes.js';
import { onPage, type Layout } from './layout.js';
import type { Sight } from './sight.js';

// Where the view should be to show some part of a document. It is all worked out on the screen, so it holds at any turn.

export type Fit = 'width' | 'page';

/** CSS pixels of the canvas that a panel covers. */
export interface Insets {
  left: number;
  right: number;
}

/** Above a heading that a link leads to. */
const HEADROOM = 12;

export const roomIn = ({ viewport }: Sight, { left, right }: Insets): Box => ({
  left,
  top: 0,
  right: viewport.width - right,
  bottom: viewport.height,
});

/** The screen's axis that reading goes along, whether it goes backwards, and the other axis. */
export function axesOf(sight: Sight, { direction }: Layout) {
  const [from, to] = [sight.toScreen({ x: 0, y: 0 }), sight.toScreen(direction)];
  const along: Axis = Math.abs(to.x - from.x) > Math.abs(to.y - from.y) ? 'x' : 'y';
  return { along, across: otherAxis(along), isBackwards: to[along] < from[along] };
}

export function zoomToFit(fit: Fit, row: Rect, sight: Sight, layout: Layout, room: Box): number {
  const box = sight.boxOf(row);
  const margins = 2 * layout.options.gap * sight.scale;
  const share = (axis: Axis) => lengthOf(spanOf(room, axis)) / (lengthOf(spanOf(box, axis)) + margins);
  return sight.view.zoom * (fit === 'page' ? Math.min(share('x'), share('y')) : share('x'));
}

/** The scroll across the reading direction that centres a page's row, or else the page. Gives nothing if neither fits. */
export function centringOf(index: number, sight: Sight, layout: Layout, room: Box): number | undefined {
  const { across } = axesOf(sight, layout);
  const free = spanOf(room, across);
  const spans = [layout.rowRect(index), layout.rectOf(index)].map((rect) => spanOf(sight.boxOf(rect), across));
  const fitting = spans.find((span) => lengthOf(span) <= lengthOf(free) + 0.5);
  return fitting && middleOf(fitting) - middleOf(free);
}

/** Shows the start of a page, or a part of it in its own units, at the sight's zoom. */
export function viewOf(index: number, part: Rect | undefined, sight: Sight, layout: Layout, room: Box): View {
  const { along, across, isBackwards } = axesOf(sight, layout);
  const page = layout.rectOf(index);
  const box = sight.boxOf(part ? onPage(page, part) : page);
  // A hair less than the gap, or rounding could bring the page before into view, to be loaded and waited for.
  const margin = layout.options.gap * sight.scale - 1e-4;

  const [free, span] = [spanOf(room, along), spanOf(part ? box : sight.boxOf(layout.rowRect(index)), along)];
  const isCentred = lengthOf(span) < lengthOf(free) && (part ? part.height > 0 : along === 'x');
  const before = part ? HEADROOM : margin;
  const toStart = isBackwards ? span[1] + before - free[1] : span[0] - before - free[0];

  // Where the page is wider than the canvas, the view moves sideways only as far as it must.
  const [[left, right], [from, to]] = [spanOf(room, across), spanOf(box, across)];
  const toCover = from - margin > left ? from - margin - left : Math.min(to + margin - right, 0);
  const toHold =
    from >= left && to <= right ? 0 : to === from ? from - HEADROOM - left : (from + to - left - right) / 2;

  const scroll = { x: 0, y: 0 };
  scroll[along] = isCentred ? middleOf(span) - middleOf(free) : toStart;
  const centring = centringOf(index, sight, layout, room);
  scroll[across] = centring ?? (part ? toHold : toCover);
  return sight.scrolledBy(scroll);
}

/** The page that fills the most of the view or shows the most of itself. Of equals it is `current`, or else the first. */
export function mainPageIn(visible: Rect, layout: Layout, current: number): number {
  const shareOf = (index: number) => {
    const page = layout.rectOf(index);
    const shown = intersect(boxOf(page), boxOf(visible));
    const most = Math.min(page.width, visible.width) * Math.min(page.height, visible.height);
    return isEmpty(shown) ? 0 : areaOf(rectOf(shown)) / most;
  };
  const [first, last] = layout.rangeIn(visible);
  let best = current >= first && current <= last ? current : first;
  let bestShare = shareOf(best);
  for (let index = first; index <= last && bestShare < 0.99; index++)
    if (shareOf(index) > bestShare + 0.01) [best, bestShare] = [index, shareOf(index)];
  return best;
}
