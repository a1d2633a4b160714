import { checkedArea } from '../../../base/checks.js';
import { asError, ignore, type TiledCanvasError } from '../../../base/errors.js';
import { centreOf, type Rect } from '../../../geometry/rect.js';
import type { Say } from '../labels.js';
import type { OpenDocument } from '../model/openDocument.js';
import type { Sight } from '../model/sight.js';
import type { PageLink } from '../types.js';
import type { PageText } from './pageText.js';
import { TEXT_STYLE, writeText, type TextPiece } from './textElement.js';

/** Moving it paints nothing again. */
const PAGE_STYLE = 'position:absolute;left:0;top:0;transform-origin:0 0;will-change:transform';
const LINK_STYLE = 'position:absolute;pointer-events:auto;cursor:pointer';

/** Any other scheme could run a script or open a program. */
function safeUrl(text: string): string | undefined {
  try {
    const url = new URL(text.trim());
    return /^(https?|mailto):$/.test(url.protocol) ? url.href : undefined;
  } catch {
    return undefined;
  }
}

function textUnder(text: PageText, rect: Rect): string {
  const { run, distance } = text.runNear(centreOf(rect)) ?? {};
  if (!run || distance) return '';
  const ends = [rect, { x: rect.x + rect.width, y: rect.y + rect.height }].map((corner) => text.offsetIn(run, corner));
  return text.plain(Math.min(...ends), Math.max(...ends)).trim();
}

/** One page's text and links, as elements in its own units. */
export class PageElement {
  readonly element: HTMLElement;
  text: PageText | undefined;
  pieces: TextPiece[] = [];
  isLoading = true;
  /** It never rejects. */
  readonly loaded: Promise<void>;
  private readonly closer = new AbortController();

  constructor(
    readonly index: number,
    private readonly document: OpenDocument,
    owner: Document,
    private readonly say: Say,
  ) {
    this.element = owner.createElement('div');
    this.element.style.cssText = PAGE_STYLE;
    // Off screen it is not laid out, but screen readers still reach it. Firefox would then fail to scroll to it.
    if (!navigator.userAgent.includes('Firefox')) this.element.style.setProperty('content-visibility', 'auto');
    this.element.setAttribute('role', 'group');
    this.relabel();
    this.loaded = this.load()
      .catch((thrown: unknown) =>
        this.fail(asError(thrown, 'source', `The links of page ${index + 1} could not be read`)),
      )
      .finally(() => (this.isLoading = false));
  }

  relabel(): void {
    this.element.setAttribute('aria-label', this.say('page', { label: this.document.book.info(this.index).label }));
  }

  place(sight: Sight): void {
    const { x, y, width, height } = this.document.layout.rectOf(this.index);
    const [corner, right, down] = [
      sight.toScreen({ x, y }),
      sight.toScreen({ x: x + width, y }),
      sight.toScreen({ x, y: y + height }),
    ];
    const across = [(right.x - corner.x) / width, (right.y - corner.y) / width];
    const matrix = [...across, (down.x - corner.x) / height, (down.y - corner.y) / height, corner.x, corner.y];
    const transform = `matrix(${matrix.map((value) => Number(value.toPrecision(9))).join()})`;
    Object.assign(this.element.style, { width: `${width}px`, height: `${height}px`, transform });
  }

  remove(): void {
    this.closer.abort();
    this.element.remove();
  }

  private async load(): Promise<void> {
    const { element, index } = this;
    const { book } = this.document;
    const { signal } = this.closer;
    const loadingLinks = (async () => book.pages.links?.(index, signal))();
    loadingLinks.catch(ignore);
    const text = await book.text(index, signal);
    if (signal.aborted) return;
    const lines = element.ownerDocument.createElement('div');
    lines.style.cssText = TEXT_STYLE;
    this.pieces = writeText(lines, (this.text = text));
    element.append(lines);
    for (const link of (await loadingLinks) ?? []) this.addLink(link, text);
  }

  /** A page that cannot be drawn reports that itself, and one error is enough. */
  private fail(error: TiledCanvasError): void {
    const { host, failures } = this.document;
    if (!this.closer.signal.aborted && failures.get(this.index)?.message !== error.message)
      host.inAct(() => host.report(error));
  }

  private addLink({ rect, to }: PageLink, text: PageText): void {
    const { document } = this;
    const { x, y, width, height } = checkedArea('A link’s rect', rect);
    const href = typeof to === 'string' ? safeUrl(to) : `#page=${document.checkedIndex(to.page) + 1}`;
    if (!href) return;
    const title = typeof to === 'string' ? href : this.say('page', { label: document.book.info(to.page).label });
    const link = Object.assign(this.element.ownerDocument.createElement('a'), { href, title, draggable: false });
    link.style.cssText = `${LINK_STYLE};left:${x}px;top:${y}px;width:${width}px;height:${height}px`;
    link.setAttribute('aria-label', textUnder(text, rect) || title);
    if (typeof to === 'string') Object.assign(link, { target: '_blank', rel: 'noopener noreferrer' });
    else
      link.addEventListener('click', (event) => {
        event.preventDefault();
        // The link goes with its page, and would take the keys along.
        document.canvas.root?.focus({ preventScroll: true });
        document.goTo(to.page, to.rect).catch((error: TiledCanvasError) => document.host.report(error));
      });
    this.element.append(link);
  }
}
