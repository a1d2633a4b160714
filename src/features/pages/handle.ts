import { oneOf } from '../../base/checks.js';
import { callApp, TiledCanvasError } from '../../base/errors.js';
import type { Rect } from '../../geometry/rect.js';
import type { OpenDocument } from './model/openDocument.js';
import type { PagePlace, SearchHit } from './types.js';

export interface SearchOptions {
  /** Called with each page's hits as they are found, from the reader's page on. */
  onHits?: ((hits: SearchHit[]) => void) | undefined;
}

/** What the `ref` of `<Pages>` or `<Reader>` gives. Each method waits for the document to open, and rejects if that fails. */
export interface PagesHandle {
  /** Shows the start of a page, or a rectangle in the page's own units. It keeps the zoom. */
  goTo: (index: number, rect?: PagePlace) => Promise<void>;
  /** Fits the current page's width, or all of it. That holds through resizes, until the zoom is changed. */
  fit: (fit: 'width' | 'page') => Promise<void>;
  /** Where a page lies in the world. It measures all pages before it, so that this stays true. */
  rectOf: (index: number) => Promise<Rect>;
  /** A page's plain text, in reading order. */
  text: (index: number) => Promise<string>;
  /** Finds and marks a phrase, whatever its case and accents. `''` clears the marks. One that a later search overtakes gives `[]`. */
  search: (phrase: string, options?: SearchOptions) => Promise<SearchHit[]>;
}

/** Lets calls wait for a document. */
export class Opening {
  private outcome: { document: OpenDocument } | { error: unknown } | undefined;
  private isGone = false;
  private readonly waiting: (() => void)[] = [];

  /** Once its component has gone, no document will come. */
  setGone(isGone: boolean): void {
    this.isGone = isGone;
    // StrictMode unmounts and mounts again in one go, which must not count.
    queueMicrotask(() => this.isGone && this.wake());
  }

  /** With nothing, another is on its way. */
  settle(outcome: Opening['outcome']): void {
    this.outcome = outcome;
    if (outcome) this.wake();
  }

  private wake(): void {
    for (const wake of this.waiting.splice(0)) wake();
  }

  /** It runs at once if the document is open. */
  whenOpen<T>(
    work: (document: OpenDocument) => T | Promise<T>,
    stayAwake: (waiting: Promise<void>) => void,
  ): Promise<T> {
    const run = async () => {
      const outcome = this.outcome ?? { error: new DOMException('<Pages> was unmounted.', 'AbortError') };
      if ('error' in outcome) throw outcome.error;
      return work(outcome.document);
    };
    if (this.outcome ?? this.isGone) return run();
    const waiting = new Promise<void>((resolve) => this.waiting.push(resolve));
    stayAwake(waiting);
    return waiting.then(() => this.whenOpen(work, stayAwake));
  }
}

export const noDocument = () => new TiledCanvasError('argument', '<Pages> has no source, so there is no document.');

export function createHandle(opening: Opening, stayAwake: (waiting: Promise<void>) => void): PagesHandle {
  const whenOpen = <T>(work: (document: OpenDocument) => T | Promise<T>) => opening.whenOpen(work, stayAwake);
  return {
    goTo: (index, rect) => whenOpen((document) => document.goTo(index, rect)),
    fit: (fit) => whenOpen((document) => document.fit(oneOf('fit', fit, ['width', 'page'] as const))),
    rectOf: (index) => whenOpen((document) => document.worldRectOf(index)),
    text: (index) => whenOpen(async (document) => (await document.book.text(document.checkedIndex(index))).plain()),
    search: (phrase, options) =>
      whenOpen(({ finder, navigator }) =>
        finder.search(phrase, navigator.page, (hits) => callApp(options?.onHits, hits)),
      ),
  };
}
