import { boxOf, padded, rectOf, rectsMeet, type Rect } from '../../../geometry/rect.js';
import type { Layout } from './layout.js';

/** In screens from the view. A page closes further out than it opens, so that it does not flicker. */
const REACH = { opens: 1.5, closes: 2.5 };
/** Smaller or more than this, pages are flat paper. */
const FEWEST_PIXELS = 8;
const MOST_IN_VIEW = 200;

/** Whether a page is large enough to be worth opening, at so many pixels to a unit. */
export function isLegible(layout: Layout, index: number, scale: number): boolean {
  const { width, height } = layout.rectOf(index);
  return Math.max(width, height) * scale >= FEWEST_PIXELS;
}

/** The pages to have open: those in view, and a few to either side. `open` are those that are now. */
export function nearPages(layout: Layout, visible: Rect, scale: number, open: readonly number[]): number[] {
  const inView = layout.pagesIn(visible);
  if (inView.length > MOST_IN_VIEW) return [];
  const around = (screens: number) => rectOf(padded(boxOf(visible), screens * visible.width, screens * visible.height));
  const [opens, closes] = [around(REACH.opens), around(REACH.closes)];
  const [first, last] = layout.rangeIn(visible);
  const more = Math.max(2, Math.ceil(inView.length / 2));
  const near: number[] = [];
  for (let index = Math.max(first - more, 0); index <= Math.min(last + more, layout.count - 1); index++)
    if (isLegible(layout, index, scale) && rectsMeet(layout.rectOf(index), open.includes(index) ? closes : opens))
      near.push(index);
  return near;
}
