import { checkedArea, wholeBetween } from '../../../base/checks.js';
import { ignore, type TiledCanvasError } from '../../../base/errors.js';
import { sameKey } from '../../../base/key.js';
import { Signal } from '../../../base/signal.js';
import { Limiter } from '../../../base/turns.js';
import { isWorthRetrying, type Canvas, type LayerHost, type TiledCanvasHandle } from '../../../core/contract/index.js';
import { outerRect, type Placement } from '../../../geometry/placement.js';
import { boxOf, rectOf, type Box, type Point, type Rect } from '../../../geometry/rect.js';
import { turn } from '../../../geometry/view.js';
import { Finder } from '../text/finder.js';
import type { PagePlace } from '../types.js';
import type { Book } from './book.js';
import type { Fit, Insets } from './framing.js';
import { Layout, type LayoutOptions } from './layout.js';
import { Navigator } from './navigator.js';
import { isLegible, nearPages } from './nearPages.js';

/** The props of `<Pages>`, checked. What is left out is the document's to say. */
export type Arrangement = { [Name in keyof LayoutOptions]?: LayoutOptions[Name] | undefined };

/** What a document has of its `<Pages>`. */
export interface Surroundings {
  readonly canvas: Canvas;
  readonly handle: TiledCanvasHandle;
  readonly arrangement: Arrangement;
  readonly place: Placement;
  readonly insets: Insets;
}

/** Of the first page's width. */
const GAP_SHARE = 0.02;
const MEASURED_AT_ONCE = 8;

/** A document that is open on a canvas: where its pages lie, which are near, and where the reader is. */
export class OpenDocument {
  layout: Layout;
  readonly navigator: Navigator;
  readonly finder: Finder;
  /** The pages that have the app's children. It is a new array whenever they or their places change. */
  near: readonly number[] = [];
  /** Of the pages that are near. */
  readonly failures = new Map<number, TiledCanvasError>();
  /** Anything that a component shows may have changed. */
  readonly changed = new Signal();
  /** A page that has failed is to be opened again. */
  readonly retried = new Signal<number>();
  private readonly heldForExports = new Set<number[]>();
  private readonly defaultGap: number;
  private told: unknown[] = [];
  private toldCanvas: unknown;
  private lastJourney = 0;
  private isLayoutStale = false;
  private measuringMany = 0;

  constructor(
    readonly book: Book,
    readonly host: LayerHost,
    private readonly around: Surroundings,
    start: { page: number; fit: Fit | undefined; isFirstDocument: boolean },
  ) {
    this.defaultGap = GAP_SHARE * book.widths[0]!;
    this.layout = new Layout(book, this.layoutOptions);
    const fit = start.fit ?? (this.layout.direction.x ? 'page' : 'width');
    this.navigator = new Navigator(this, start.page, fit, start.isFirstDocument);
    this.finder = new Finder(book, host, () => this.tell());
    book.resized.subscribe(() => {
      this.isLayoutStale = true;
      // Laying out all pages for each of thousands would take long, so then it waits for a frame.
      if (this.measuringMany) this.canvas.requestFrame();
      else host.inAct(() => this.update());
    });
  }

  get canvas(): Canvas {
    return this.around.canvas;
  }

  get handle(): TiledCanvasHandle {
    return this.around.handle;
  }

  get place(): Placement {
    return this.around.place;
  }

  get insets(): Insets {
    return this.around.insets;
  }

  /** In the world. */
  get readingDirection(): Point {
    const { x, y } = this.layout.direction;
    return turn({ x: this.place.flip ? -x : x, y }, this.place.rotation);
  }

  /** The pages, and room for the view to bring them out from under any panel. */
  get extent(): Box {
    const { layout, insets, canvas } = this;
    const box = boxOf(layout.bounds);
    const free = canvas.camera.viewport.width - insets.left - insets.right;
    const unitsPerPixel = free > 0 && layout.direction.y ? layout.bounds.width / free : 0;
    return { ...box, left: box.left - insets.left * unitsPerPixel, right: box.right + insets.right * unitsPerPixel };
  }

  /** Catches up with the props, the canvas and the view. */
  update(): void {
    if (this.host.signal.aborted) return;
    const { canvas, navigator } = this;
    const options = sameKey(this.layoutOptions, this.layout.options) ? this.layout.options : this.layoutOptions;
    if (this.isLayoutStale || options !== this.layout.options) this.setLayout(new Layout(this.book, options));
    this.tellCanvas();
    navigator.update();
    const { visible, scale } = navigator.sight;
    const inReach = canvas.camera.ready ? nearPages(this.layout, visible, scale * this.pixelRatio, this.near) : [];
    const near = [...new Set([inReach, ...this.heldForExports].flat())].toSorted((a, b) => a - b);
    if (!sameKey(near, this.near)) this.near = near;
    for (const index of this.failures.keys()) if (!near.includes(index)) this.failures.delete(index);
    this.tell();
  }

  setFailure(index: number, error: TiledCanvasError): void {
    if (this.failures.has(index) || !this.near.includes(index)) return;
    this.failures.set(index, error);
    this.near = [...this.near];
    this.tell();
  }

  retry(index: number): void {
    this.failures.delete(index);
    this.near = [...this.near];
    this.retried.emit(index);
    this.host.changed();
    this.tell();
  }

  checkedIndex(index: number): number {
    return wholeBetween('A page’s index, counted from 0,', index, 0, this.book.count - 1);
  }

  /** It jumps at once where it can, and again if the page turns out to have another size. */
  async goTo(index: number, place?: PagePlace): Promise<void> {
    const { book, navigator } = this;
    const journey = ++this.lastJourney;
    this.checkedIndex(index);
    const part = typeof place === 'function' ? await place() : place;
    const rect = part && checkedArea('rect', part);
    const show = () => journey === this.lastJourney && this.host.inAct(() => this.show(index, rect));
    // Not in `act`, since an effect may have asked for it.
    if (typeof place !== 'function') this.show(index, rect);
    else show();
    if (book.isMeasured(index)) return;
    // The page reports its own failure.
    await book.measure(index).catch(ignore);
    if (navigator.page === index && navigator.isPinned) show();
  }

  fit(fit: Fit): void {
    this.navigator.fitTo(fit);
    this.update();
  }

  async worldRectOf(index: number): Promise<Rect> {
    const [, last] = this.layout.rowOf(this.checkedIndex(index));
    await this.measureAll(
      Array.from({ length: last + 1 }, (_, i) => i),
      this.host.signal,
    );
    return outerRect(this.place, boxOf(this.layout.rectOf(index)));
  }

  /** Settles the sizes of the pages in a box, and keeps their children mounted until `done`. */
  async prepareExport(box: Box, scale: number, done: AbortSignal): Promise<void> {
    let [pages, layout]: [number[], Layout?] = [[]];
    while (layout !== this.layout && !done.aborted) {
      layout = this.layout;
      pages = layout.pagesIn(rectOf(box)).filter((index) => isLegible(this.layout, index, scale));
      await this.measureAll(pages, done);
    }
    if (done.aborted) return;
    const refresh = () => this.host.inAct(() => this.update());
    this.heldForExports.add(pages);
    done.addEventListener('abort', () => (this.heldForExports.delete(pages), refresh()));
    refresh();
  }

  private get pixelRatio(): number {
    return this.host.frame.pixelRatio;
  }

  private get layoutOptions(): LayoutOptions {
    const { pages } = this.book;
    const {
      layout = pages.layout ?? 'column',
      cover = true,
      columns = 4,
      gap = this.defaultGap,
    } = this.around.arrangement;
    const { direction = pages.direction === 'rtl' ? 'rtl' : 'ltr' } = this.around.arrangement;
    return { layout, direction, cover, columns, gap };
  }

  /** Tells the canvas which way to scroll, and of a change in the extent. */
  private tellCanvas(): void {
    const { readingDirection: direction, extent } = this;
    if (sameKey([direction, extent], this.toldCanvas)) return;
    this.toldCanvas = [direction, extent];
    this.canvas.readAlong(direction);
    this.host.changed();
  }

  private show(index: number, rect: Rect | undefined): void {
    this.update();
    this.navigator.show(index, rect);
    this.update();
  }

  /** A damaged page keeps the size that it was assumed to have. A failure that may pass is thrown, since the sizes would change later. */
  private async measureAll(pages: number[], signal: AbortSignal): Promise<void> {
    const { book } = this;
    const limiter = new Limiter(() => MEASURED_AT_ONCE);
    const unknown = pages.filter((index) => !book.isMeasured(index));
    const measure = (index: number) =>
      book
        .measure(index, signal)
        .catch((error: TiledCanvasError) => (isWorthRetrying(error) ? Promise.reject(error) : undefined));
    this.measuringMany++;
    try {
      await Promise.all(unknown.map((index) => limiter.run(signal, () => measure(index))));
    } finally {
      this.measuringMany--;
      if (this.isLayoutStale) this.host.inAct(() => this.update());
    }
  }

  private setLayout(layout: Layout): void {
    this.navigator.follow();
    this.layout = layout;
    this.isLayoutStale = false;
    this.near = [...this.near];
    this.host.changed();
  }

  private tell(): void {
    const state = [this.near, this.navigator.page, this.navigator.fit, this.finder.state];
    if (state.every((value, i) => value === this.told[i])) return;
    this.told = state;
    this.changed.emit();
  }
}
