import { callApp } from '../../base/errors.js';
import type { Canvas, RenderRegion, TiledCanvasHandle } from '../../core/contract/index.js';
import type { Placement } from '../../geometry/placement.js';
import { createHandle, noDocument, Opening, type PagesHandle } from './handle.js';
import type { PagesHost, Shown } from './layer/pagesLayer.js';
import type { Fit, Insets } from './model/framing.js';
import type { Arrangement } from './model/openDocument.js';
import type { Slot } from './slot.js';
import type { DocumentInfo } from './types.js';

interface Options {
  arrangement: Arrangement;
  place: Placement;
  page: number | undefined;
  fit: Fit | undefined;
  onOpen: ((info: DocumentInfo) => void) | undefined;
  onPageChange: ((index: number) => void) | undefined;
}

/** Joins one `<Pages>` to each document that it opens: it passes the props down, and the events up. Making one has no effects. */
export class Driver implements PagesHost {
  shown: Shown | undefined;
  readonly pagesHandle: PagesHandle;
  private readonly opening = new Opening();
  private hasShownAny = false;

  constructor(
    readonly canvas: Canvas,
    readonly handle: TiledCanvasHandle,
    readonly render: RenderRegion,
    private readonly slot: Slot,
    private readonly options: { readonly current: Options },
  ) {
    // A canvas that is off screen opens nothing until something waits for it.
    this.pagesHandle = createHandle(this.opening, (waiting) => void canvas.awakeDuring(() => waiting));
  }

  get arrangement(): Arrangement {
    return this.options.current.arrangement;
  }

  get place(): Placement {
    return this.options.current.place;
  }

  get insets(): Insets {
    return this.slot.insets;
  }

  get start(): PagesHost['start'] {
    const { page, fit } = this.options.current;
    return { page, fit, isFirstDocument: !this.hasShownAny };
  }

  /** Returns what undoes it. */
  mount(): () => void {
    this.canvas.readAlong(this.shown?.document.readingDirection ?? { x: 0, y: 1 });
    this.opening.setGone(false);
    return () => (this.canvas.readAlong(undefined), this.opening.setGone(true));
  }

  /** The source has changed. */
  expect(hasSource: boolean): void {
    if (!this.shown) this.opening.settle(hasSource ? undefined : { error: noDocument() });
  }

  onShow(shown: Shown | undefined): void {
    if (shown || this.slot.shown === this.shown) this.slot.show((this.shown = shown));
    this.shown = shown;
    this.opening.settle(shown && { document: shown.document });
    if (!shown) return;
    const { book, navigator, changed } = shown.document;
    const { title, outline = [] } = book.pages;
    let { page } = navigator;
    this.hasShownAny = true;
    changed.subscribe(
      () => page !== navigator.page && callApp(this.options.current.onPageChange, (page = navigator.page)),
    );
    callApp(this.options.current.onOpen, { count: book.count, title, outline });
  }

  onFail(error: unknown): void {
    this.opening.settle({ error });
  }

  /** To fit all of a long document, as 0 does for a picture, would show nothing of it. A canvas with no keys has another role. */
  onKeyDown({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
    if (
      key !== '0' ||
      ctrlKey ||
      metaKey ||
      altKey ||
      !this.shown ||
      this.canvas.root?.getAttribute('role') !== 'application'
    )
      return false;
    this.shown.document.fit('page');
    return true;
  }
}
