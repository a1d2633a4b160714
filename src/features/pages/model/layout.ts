import { rectsMeet, union, type Point, type Rect } from '../../../geometry/rect.js';
import type { PageDescription, PageLayout } from '../types.js';

export interface LayoutOptions {
  layout: PageLayout;
  direction: 'ltr' | 'rtl';
  /** In spreads, the first page is a right-hand one, by itself. */
  cover: boolean;
  columns: number;
  gap: number;
}

export interface PageSizes {
  widths: Float64Array;
  heights: Float64Array;
  alone: ReadonlyMap<number, PageDescription['alone']>;
}

/** Pages that follow one another, and lie side by side. */
interface Row {
  first: number;
  count: number;
  /** Where its first page starts, as read from left to right. */
  left: number;
  /** The space between its pages. */
  gap: number;
}

/** The two halves of a spread are parted by this share of the gap. */
const SPINE = 0.25;

/** A spine runs down the middle of the first page's place. */
function* spreadsOf({ widths, alone }: PageSizes, { cover, gap }: LayoutOptions): Generator<Row> {
  const [spine, between] = [widths[0]!, gap * SPINE];
  for (let first = 0, isRight = cover; first < widths.length;) {
    const width = widths[first]!;
    const kind = alone.get(first);
    const count: number = !kind && !isRight && first + 1 < widths.length && !alone.has(first + 1) ? 2 : 1;
    const left = spine + (kind ? -width / 2 : isRight ? between / 2 : -width - between / 2);
    yield { first, count, left, gap: between };
    isRight = kind ? kind === 'foldout' && isRight : !isRight && count === 1;
    first += count;
  }
}

function* rowsOf(sizes: PageSizes, options: LayoutOptions): Generator<Row> {
  const { widths } = sizes;
  const { layout, gap } = options;
  if (layout === 'spreads') return yield* spreadsOf(sizes, options);
  const step = layout === 'grid' ? options.columns : 1;
  for (let first = 0; first < widths.length; first += step) {
    const left = layout === 'grid' ? 0 : (widths[0]! - widths[first]!) / 2;
    yield { first, count: Math.min(step, widths.length - first), left, gap };
  }
}

/** From a page's own units to those of its layout. */
export const onPage = (page: Rect, rect: Rect): Rect => ({ ...rect, x: page.x + rect.x, y: page.y + rect.y });

/** Where every page lies. A page's place depends only on its own row and those before, so it holds once they are measured. */
export class Layout {
  readonly count: number;
  /** Around all pages, with a margin. */
  readonly bounds: Rect;
  /** The way that reading goes. */
  readonly direction: Point;
  private readonly widths: Float64Array;
  private readonly heights: Float64Array;
  private readonly xs: Float64Array;
  private readonly ys: Float64Array;
  /** For each page: how far along `direction` its row starts. */
  private readonly starts: Float64Array;

  constructor(
    sizes: PageSizes,
    readonly options: LayoutOptions,
  ) {
    const { layout, direction, gap } = options;
    const count = (this.count = sizes.widths.length);
    this.widths = sizes.widths.slice();
    this.heights = sizes.heights.slice();
    this.xs = new Float64Array(count);
    this.ys = new Float64Array(count);
    this.starts = new Float64Array(count);
    this.direction = layout === 'row' ? { x: direction === 'rtl' ? -1 : 1, y: 0 } : { x: 0, y: 1 };
    if (layout === 'row') this.putSideBySide();
    else this.stack(rowsOf(sizes, options));
    if (direction === 'rtl') this.xs.forEach((x, i) => (this.xs[i] = 2 * this.axis - x - this.widths[i]!));
    let all = this.rectOf(0);
    for (let i = 1; i < count; i++) all = union(all, this.rectOf(i));
    if (layout === 'spreads') all = this.aboutSpine(all);
    this.bounds = { x: all.x - gap, y: all.y - gap, width: all.width + 2 * gap, height: all.height + 2 * gap };
  }

  rectOf(index: number): Rect {
    return { x: this.xs[index]!, y: this.ys[index]!, width: this.widths[index]!, height: this.heights[index]! };
  }

  /** The first and the last page of its row. */
  rowOf(index: number): [first: number, last: number] {
    const { starts } = this;
    let [first, last] = [index, index];
    while (starts[first - 1] === starts[index]) first--;
    while (starts[last + 1] === starts[index]) last++;
    return [first, last];
  }

  /** What to show of a page's row: both sides of a spread, or the whole width of a grid. */
  rowRect(index: number): Rect {
    const { layout, gap } = this.options;
    const [first, last] = this.rowOf(index);
    let row = this.rectOf(first);
    for (let i = first + 1; i <= last; i++) row = union(row, this.rectOf(i));
    if (layout === 'grid') return { ...row, x: this.bounds.x + gap, width: this.bounds.width - 2 * gap };
    return layout === 'spreads' ? this.aboutSpine(row) : row;
  }

  /** The first and the last page whose rows reach into a rectangle. */
  rangeIn(rect: Rect): [first: number, last: number] {
    const isMirrored = this.direction.x < 0;
    const length = this.direction.y ? rect.height : rect.width;
    const from = this.direction.y ? rect.y : isMirrored ? 2 * this.axis - rect.x - length : rect.x;
    return [this.rowOf(this.lastFrom(from))[0], this.lastFrom(from + length)];
  }

  pagesIn(rect: Rect): number[] {
    const pages: number[] = [];
    const [first, last] = this.rangeIn(rect);
    for (let i = first; i <= last; i++) if (rectsMeet(this.rectOf(i), rect)) pages.push(i);
    return pages;
  }

  /** The line that pages are centred on, or mirrored in. */
  private get axis(): number {
    return this.options.layout === 'spreads' ? this.widths[0]! : this.widths[0]! / 2;
  }

  private aboutSpine(rect: Rect): Rect {
    const half = Math.max(this.axis - rect.x, rect.x + rect.width - this.axis);
    return { ...rect, x: this.axis - half, width: 2 * half };
  }

  /** The last page whose row starts no further along than this, or else the first. */
  private lastFrom(along: number): number {
    let [low, high] = [0, this.count - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle]! <= along) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  private putSideBySide(): void {
    const { widths, heights } = this;
    for (let i = 0, x = 0; i < this.count; x += widths[i++]! + this.options.gap) {
      this.xs[i] = this.starts[i] = x;
      this.ys[i] = (heights[0]! - heights[i]!) / 2;
    }
  }

  private stack(rows: Iterable<Row>): void {
    const { widths, heights } = this;
    let top = 0;
    for (const { first, count, left, gap } of rows) {
      let height = 0;
      for (let i = first; i < first + count; i++) height = Math.max(height, heights[i]!);
      for (let i = first, x = left; i < first + count; x += widths[i++]! + gap) {
        this.xs[i] = x;
        this.ys[i] = top + (height - heights[i]!) / 2;
        this.starts[i] = top;
      }
      top += height + this.options.gap;
    }
  }
}
