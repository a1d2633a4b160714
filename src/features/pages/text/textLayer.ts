import { listen } from '../../../base/element.js';
import { sameKey } from '../../../base/key.js';
import { Signal } from '../../../base/signal.js';
import type { Say } from '../labels.js';
import type { OpenDocument } from '../model/openDocument.js';
import type { Sight } from '../model/sight.js';
import { PageElement } from './pageElement.js';

/** With more pages in view than this, their text is too small to read, and only the current one has any. */
const MOST_IN_VIEW = 12;
/**
 * The browser scrolls to what a screen reader, Tab or find-in-page has come to, and that is turned into a pan. So that it can
 * go either way, the container is kept scrolled this far into an empty space.
 */
const SCROLLED = 100_000;
const SPACE_STYLE = `width:calc(100% + ${2 * SCROLLED}px);height:calc(100% + ${2 * SCROLLED}px)`;
const ORIGIN_STYLE = `position:absolute;left:${SCROLLED}px;top:${SCROLLED}px`;

/** The text and links of the pages near the view. None of it is seen, so it is placed only at rest. */
export class TextLayer {
  readonly pages = new Map<number, PageElement>();
  /** A page's text has come. */
  readonly loaded = new Signal();
  /** Pages that must stay, as those where a selection ends. */
  held: readonly number[] = [];
  private readonly origin: HTMLElement;
  private inView: number[] = [];
  private placedFor: unknown;
  private readonly stop: () => void;

  constructor(
    readonly container: HTMLElement,
    readonly document: OpenDocument,
    private readonly say: Say,
  ) {
    const part = (cssText: string) => {
      const element = container.appendChild(container.ownerDocument.createElement('div'));
      element.style.cssText = cssText;
      return element;
    };
    part(SPACE_STYLE);
    this.origin = part(ORIGIN_STYLE);
    const stops = [
      document.canvas.on('afterDraw', () => this.followFrame()),
      document.retried.subscribe((index) => this.reopen(index)),
      listen(container, {
        // The links are not moved with the view, and one that has not been placed since must not be clicked.
        pointerdown: () => this.placedFor ?? this.place(document.navigator.sight),
        scroll: () => this.onScroll(),
        pointermove: () => (container.style.cursor = document.canvas.toolCursor ?? 'text'),
      }),
    ];
    this.stop = () => stops.forEach((stop) => stop());
    document.canvas.requestFrame();
  }

  get isLoading(): boolean {
    return this.inView.some((index) => this.pages.get(index)?.isLoading);
  }

  /** Adds a page, if it is not there. */
  open(index: number): PageElement {
    const { pages, origin, document } = this;
    if (pages.has(index)) return pages.get(index)!;
    const page = new PageElement(index, document, origin.ownerDocument, this.say);
    const next = Math.min(...[...pages.keys()].filter((other) => other > index));
    origin.insertBefore(page.element, pages.get(next)?.element ?? null);
    pages.set(index, page);
    page.place(document.navigator.sight);
    void page.loaded.then(() => (this.loaded.emit(), document.canvas.requestFrame()));
    return page;
  }

  close(): void {
    this.stop();
    for (const page of this.pages.values()) page.remove();
    this.pages.clear();
    this.container.replaceChildren();
  }

  private followFrame(): void {
    const { canvas, navigator, layout } = this.document;
    if (!canvas.camera.ready) return;
    const { sight } = navigator;
    const state = [sight.view, sight.viewport, sight.place, layout, this.held, navigator.page];
    if (sameKey(state, this.placedFor)) return;
    this.placedFor = undefined;
    if (!canvas.frame!.resting) return;
    // Text waits for the picture, since one worker may be making both.
    if (canvas.isLoading && !this.isLoading) return this.place(sight);
    this.placedFor = state;
    this.choosePages(sight);
    this.place(sight);
  }

  private reopen(index: number): void {
    this.pages.get(index)?.remove();
    this.pages.delete(index);
    this.placedFor = undefined;
  }

  private choosePages(sight: Sight): void {
    const { layout, navigator } = this.document;
    const shown = layout.pagesIn(sight.visible);
    this.inView = shown.length && shown.length <= MOST_IN_VIEW ? shown : [navigator.page];
    // A screen reader reads on into the page before or after.
    const neighbours = [this.inView[0]! - 1, this.inView.at(-1)! + 1].filter(
      (index) => index >= 0 && index < layout.count,
    );
    const wanted = [...this.inView, ...neighbours, ...this.held];
    const { activeElement } = this.container.getRootNode() as Document;
    for (const [index, page] of this.pages)
      if (!wanted.includes(index) && !page.element.contains(activeElement) && this.pages.delete(index)) page.remove();
    for (const index of wanted) this.open(index);
  }

  private place(sight: Sight): void {
    const { container } = this;
    if (!this.pages.size && !this.inView.length) return;
    if (container.scrollTop !== SCROLLED || container.scrollLeft !== SCROLLED)
      Object.assign(container, { scrollLeft: SCROLLED, scrollTop: SCROLLED });
    for (const page of this.pages.values()) page.place(sight);
  }

  private onScroll(): void {
    const { scrollLeft, scrollTop } = this.container;
    const { navigator, handle } = this.document;
    const scroll = { x: scrollLeft - SCROLLED, y: scrollTop - SCROLLED };
    if (Math.abs(scroll.x) < 1 && Math.abs(scroll.y) < 1) return;
    // Moving an element in the page scrolls it back to 0.
    if (scrollLeft || scrollTop) handle.setView(navigator.sight.scrolledBy(scroll));
    this.place(navigator.sight);
  }
}
