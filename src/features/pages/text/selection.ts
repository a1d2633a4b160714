import { listen, windowOf } from '../../../base/element.js';
import { ignore, TiledCanvasError } from '../../../base/errors.js';
import { sameKey } from '../../../base/key.js';
import { localPoint } from '../../../base/localPoint.js';
import type { Point, Rect } from '../../../geometry/rect.js';
import type { Run, PageText } from './pageText.js';
import type { TextLayer } from './textLayer.js';

/** A place between two letters of a document. */
interface Caret {
  page: number;
  offset: number;
}

/** A press this many CSS pixels from a line is still on it. */
const REACH = 4;
/** The text of a selection of up to so many pages is loaded ahead, since a copy is best answered at once. */
const PAGES_LOADED_AHEAD = 50;

/**
 * The selection is the browser's own, so that its menus, handles and screen readers work. But a mouse sets it, it is drawn,
 * and it is copied, all from the letters' boxes, so that it lies on the glyphs.
 */
export class TextSelection {
  /** From its start to its end. */
  private range: [Caret, Caret] | undefined;
  private anchor: Caret | undefined;
  private readonly rects = new Map<number, Rect[]>();
  /** Where a press began. The browser's own anchor is lost if the press moves focus out of a field. */
  private pressed: Caret | undefined;
  /** Where the pointer of a drag is. */
  private dragged: Point | undefined;
  readonly stop: () => void;

  constructor(
    private readonly layer: TextLayer,
    private readonly onChange: () => void,
  ) {
    const stops = [
      listen(layer.container.ownerDocument, {
        // During a drag the browser makes its own, rougher, guess at the selection after each of ours.
        selectionchange: () => this.dragged ?? this.follow(),
        copy: (event: ClipboardEvent) => this.copy(event),
      }),
      listen(layer.container.parentElement!, { click: (event: MouseEvent) => this.onClick(event) }),
      layer.loaded.subscribe(
        () => (this.rects.clear(), this.dragged && this.dragTo(this.dragged), this.range && onChange()),
      ),
    ];
    this.stop = () => stops.forEach((stop) => stop());
  }

  /** In the page's own units. */
  rectsOn(page: number): readonly Rect[] {
    const [from, to] = this.range ?? [];
    const text = from && to && page >= from.page && page <= to.page && this.textOf(page);
    if (!text) return [];
    const find = () => text.rectsOf(page === from.page ? from.offset : 0, page === to.page ? to.offset : Infinity);
    return this.rects.get(page) ?? this.rects.set(page, find()).get(page)!;
  }

  /** Points are on the screen. Returns whether the press is on text. */
  press(screen: Point, extend: boolean): boolean {
    const found = this.find(screen);
    if (!found?.isOn) return false;
    this.pressed = (extend && this.anchor) || found.caret;
    this.select(this.pressed, found.caret);
    return true;
  }

  dragTo(screen: Point): void {
    const found = this.find((this.dragged = screen));
    if (found && this.pressed) this.select(this.pressed, found.caret);
  }

  release(): void {
    if (this.dragged) this.dragTo(this.dragged);
    this.dragged = undefined;
  }

  async selectAll(): Promise<void> {
    const { layer } = this;
    const last = layer.document.book.count - 1;
    layer.held = [0, last];
    await Promise.all(layer.held.map((index) => layer.open(index).loaded));
    this.select({ page: 0, offset: 0 }, { page: last, offset: Infinity });
  }

  private get own(): Selection | null {
    const { container } = this.layer;
    // Chromium keeps a shadow root's selection apart.
    return (container.getRootNode() as Partial<Document>).getSelection?.() ?? container.ownerDocument.getSelection();
  }

  private textOf(page: number): PageText | undefined {
    return this.layer.pages.get(page)?.text ?? this.layer.document.book.peekText(page);
  }

  private find(screen: Point): { caret: Caret; run: Run; text: PageText; isOn: boolean } | undefined {
    const { layout, navigator } = this.layer.document;
    const { sight } = navigator;
    const point = sight.fromScreen(screen);
    const [first, last] = layout.rangeIn({ ...point, width: 0, height: 0 });
    let page = first;
    const offBy = (index: number) => {
      const { x, width } = layout.rectOf(index);
      return Math.max(x - point.x, point.x - x - width);
    };
    for (let index = first + 1; index <= last; index++) if (offBy(index) < offBy(page)) page = index;
    const { x, y } = layout.rectOf(page);
    const own = { x: point.x - x, y: point.y - y };
    const { text } = this.layer.open(page);
    const near = text?.runNear(own);
    if (!text || !near) return undefined;
    const caret = { page, offset: text.offsetIn(near.run, own) };
    return { caret, run: near.run, text, isOn: near.distance * sight.scale <= REACH };
  }

  private onClick(event: MouseEvent): void {
    const { container } = this.layer;
    if (!event.detail || (event.target as Element).closest('a, button, [data-no-pan], [role=scrollbar]')) return;
    const found = this.find(localPoint(container.parentElement!, event));
    const isByFinger = (event as PointerEvent).pointerType === 'touch';
    if (!found?.isOn || isByFinger) return this.range && this.own?.removeAllRanges();
    // An app's tool may have had the presses.
    if (event.detail < 2 || !sameKey(this.pressed, found.caret)) return;
    const { caret, run, text } = found;
    const { page, offset } = caret;
    const before = /[\p{L}\p{M}\p{N}_]*$/u.exec(text.text.slice(run.start, offset))![0];
    const after = /^[\p{L}\p{M}\p{N}_]*/u.exec(text.text.slice(offset, run.end))![0];
    const lineEnd = run.start + text.text.slice(run.start, run.end).trimEnd().length;
    const [from, to] = event.detail > 2 ? [run.start, lineEnd] : [offset - before.length, offset + after.length];
    this.select({ page, offset: from }, { page, offset: to });
  }

  private select(anchor: Caret, focus: Caret): void {
    const [from, to] = [this.pointAt(anchor), this.pointAt(focus)];
    if (from && to) this.own?.setBaseAndExtent(...from, ...to);
    this.follow();
  }

  private pointAt({ page, offset }: Caret): [Node, number] | undefined {
    const { pieces, element } = this.layer.pages.get(page) ?? {};
    const piece = pieces?.findLast(({ start }) => start <= offset) ?? pieces?.[0];
    if (piece) return [piece.node, Math.max(Math.min(offset - piece.start, piece.node.length), 0)];
    return element && [element, 0];
  }

  /** Gives nothing for a point that is in no page. */
  private caretAt(node: Node | null, offset: number): Caret | undefined {
    const page = [...this.layer.pages.values()].find(({ element }) => element.contains(node));
    if (!page || !node) return undefined;
    const own = page.pieces.find((piece) => piece.node === node);
    if (own) return { page: page.index, offset: own.start + offset };
    const point = node.ownerDocument!.createRange();
    point.setStart(node, offset);
    const next = page.pieces.find((piece) => point.comparePoint(piece.node, 0) >= 0);
    return { page: page.index, offset: next?.start ?? page.text?.text.length ?? 0 };
  }

  private follow(): void {
    const { own, layer } = this;
    const anchor = own ? this.caretAt(own.anchorNode, own.anchorOffset) : undefined;
    const focus = own && anchor && this.caretAt(own.focusNode, own.focusOffset);
    const order = anchor && focus && (anchor.page - focus.page || anchor.offset - focus.offset);
    const range: TextSelection['range'] = order ? (order < 0 ? [anchor, focus] : [focus, anchor]) : undefined;
    this.anchor = anchor;
    layer.held = anchor ? [anchor.page, (focus || anchor).page] : [];
    if (sameKey(range, this.range)) return;
    this.range = range;
    this.rects.clear();
    if (this.pagesInRange.length <= PAGES_LOADED_AHEAD)
      for (const page of this.pagesInRange)
        if (!this.textOf(page)) layer.document.book.text(page).then(this.onChange, ignore);
    this.onChange();
  }

  private get pagesInRange(): number[] {
    const [from, to] = this.range ?? [];
    return from && to ? Array.from({ length: to.page - from.page + 1 }, (_, i) => from.page + i) : [];
  }

  private copy(event: ClipboardEvent): void {
    this.follow();
    if (!this.range || event.defaultPrevented) return;
    const [[from, to], pages] = [this.range, this.pagesInRange];
    const { book, host } = this.layer.document;
    const partOf = (text: PageText, page: number) =>
      text.plain(page === from.page ? from.offset : 0, page === to.page ? to.offset : undefined);
    event.preventDefault();
    if (pages.every((page) => this.textOf(page)))
      return event.clipboardData?.setData(
        'text/plain',
        pages.map((page) => partOf(this.textOf(page)!, page)).join('\n'),
      );

    // Some pages have yet to load, so the clipboard is promised the text.
    const win = windowOf(this.layer.container);
    const load = async () => {
      const parts: string[] = [];
      for (const page of pages) parts.push(partOf(await book.text(page), page));
      return new Blob([parts.join('\n')], { type: 'text/plain' });
    };
    const write = async () => win.navigator.clipboard.write([new win.ClipboardItem({ 'text/plain': load() })]);
    const problem = `The text of ${pages.length} pages could not be copied. Select fewer, or try again.`;
    write().catch((cause: unknown) => host.report(new TiledCanvasError('source', problem, { cause })));
  }
}
