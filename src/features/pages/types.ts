import type { SourceContext, SourceInput } from '../../core/contract/index.js';
import type { Rect, Size } from '../../geometry/rect.js';

/** Past this, a document is refused. The docs state it too. */
export const MOST_PAGES = 100_000;

export const LAYOUTS = ['column', 'spreads', 'row', 'grid'] as const;
export type PageLayout = (typeof LAYOUTS)[number];

/** A document. Making one does no work; that starts when `<Pages>` opens it. */
export interface PageSource {
  /** Names the content. A new source with an equal key does not reload, so it can be written inline. */
  key: unknown;
  /** What errors call it: its URL or file name. */
  name?: string | undefined;
  /** May be called more than once. Each result is in use until its `context.signal` aborts. */
  open(context: SourceContext): OpenPages | Promise<OpenPages>;
  /** The same document with a password. It lets `<Reader>` ask for one when `open` fails with the code `password`. */
  withPassword?(password: string): PageSource;
}

/** An opened document. Pages are counted from 0, and each has units of its own, from its top left. */
export interface OpenPages {
  count: number;
  title?: string | undefined;
  outline?: readonly OutlineItem[] | undefined;
  /** A credit for the corner of the canvas, as plain text. */
  attribution?: string | undefined;
  /** These three hold unless `<Pages>` is given its own. */
  layout?: PageLayout | undefined;
  direction?: 'ltr' | 'rtl' | undefined;
  firstPage?: number | undefined;
  /** How far in it is worth zooming, in CSS pixels to a unit. @default 8 */
  maxZoom?: number | undefined;
  /** What is known of a page with no loading. It is called for every page, so it must be quick. */
  describe?(index: number): PageDescription;
  /** Finds the size of a page that was described with none. By default that is the size of its first picture. */
  measure?(index: number, signal: AbortSignal): Promise<Size>;
  /** What a page shows, from back to front. It is called when the page comes near the view. */
  pictures(index: number): readonly PagePicture[];
  /** A page's text in reading order, to select, search and read aloud. */
  text?(index: number, signal: AbortSignal): Promise<readonly PageWord[] | PageLetters>;
  links?(index: number, signal: AbortSignal): Promise<readonly PageLink[]>;
}

export interface PageDescription {
  width?: number | undefined;
  height?: number | undefined;
  /** What shapes name it by. @default its index */
  id?: string | number | undefined;
  /** @default its number, counted from 1 */
  label?: string | undefined;
  /** In spreads it has a row to itself. A `'foldout'` leaves the next page on its own side, and a `'spread'` is both sides. */
  alone?: 'foldout' | 'spread' | undefined;
}

export interface PagePicture {
  source: SourceInput;
  /** Where on the page it is fitted. @default all of the page */
  rect?: Rect | undefined;
  /** The part of it to show, in its own pixels. @default all of it */
  crop?: Rect | undefined;
}

/** As OCR gives them. A space is put between words, or a line break where the next is on another line. */
export interface PageWord {
  text: string;
  rect: Rect;
}

export interface PageLetters {
  text: string;
  /** `x`, `y`, `width` and `height` for each UTF-16 unit of the text. Those of white space are not read. */
  boxes: ArrayLike<number>;
}

/** A part of a page. As a function, it is found only when someone goes there. */
export type PagePlace = Rect | (() => Promise<Rect>);

export interface PageTarget {
  page: number;
  rect?: PagePlace | undefined;
}

export interface PageLink {
  rect: Rect;
  /** A place in the document, or a URL. Only http, https and mailto make a link. */
  to: PageTarget | string;
}

/** A heading. One with no `page` leads nowhere. */
export interface OutlineItem extends Partial<PageTarget> {
  title: string;
  children?: readonly OutlineItem[] | undefined;
}

export interface PageInfo {
  index: number;
  /** A IIIF canvas's id, or else the index. */
  id: string | number;
  label: string;
  /** In the page's own units. Until it has loaded, this may be the first page's size. */
  width: number;
  height: number;
}

export interface DocumentInfo {
  count: number;
  title: string | undefined;
  outline: readonly OutlineItem[];
}

export interface SearchHit {
  page: number;
  /** One for each line that it touches, in the page's own units. */
  rects: Rect[];
}
