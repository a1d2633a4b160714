import type { Colour } from '../../../base/colour.js';
import type { TiledCanvasError } from '../../../base/errors.js';
import type { Fill, GroupChild, GroupScene, GroupSpec, LayerKind } from '../../../core/contract/index.js';
import { rectsMeet, union, type Rect } from '../../../geometry/rect.js';
import { onPage, type Layout } from '../model/layout.js';
import { isLegible, nearPages } from '../model/nearPages.js';
import type { OpenDocument } from '../model/openDocument.js';
import { childrenOn, edgesOf, paperOf } from './paper.js';
import { partsOf, smallPart, type Part } from './pictureKinds.js';
import type { SmallPictures } from './smallPictures.js';

/** What only the canvas itself shows. */
export interface Live {
  readonly isTextLoading: boolean;
  selectedOn(page: number): readonly Rect[];
}

interface OpenPage {
  parts: Part[];
  hasShownParts?: boolean;
  small?: { part: Part; state: 'taking' | 'taken' | 'failed' };
}

/** A page of files that is no larger than this on screen is shown from one small picture, and its files are let go. */
const SMALL_PIXELS = 512;
const HIT: Colour = [0.4, 0.34, 0, 0.4];
const ACTIVE_HIT: Colour = [0.5, 0.24, 0, 0.5];
const SELECTED: Colour = [0.04, 0.15, 0.33, 0.33];

/** Says what one screen shows of a document. */
export class Stage implements GroupSpec {
  private readonly open = new Map<number, OpenPage>();
  /** A still picture keeps the layout that it began with. */
  private readonly firstLayout: Layout;

  constructor(
    private readonly document: OpenDocument,
    private readonly smallPictures: SmallPictures,
    private readonly live: Live | undefined,
  ) {
    this.firstLayout = document.layout;
    if (live) document.retried.subscribe((index) => this.open.delete(index));
  }

  get isLoading(): boolean {
    return !!this.live?.isTextLoading;
  }

  onFailed(kind: LayerKind, error: TiledCanvasError): void {
    for (const [index, { parts, small }] of this.live ? this.open : [])
      if ([...parts, small?.part].some((part) => part?.kind === kind)) this.document.setFailure(index, error);
  }

  arrange(visible: Rect, scale: number): GroupScene {
    const { live, open } = this;
    const layout = live ? this.document.layout : this.firstLayout;
    const inView = layout.pagesIn(visible);
    const near = live
      ? nearPages(layout, visible, scale, [...open.keys()])
      : inView.filter((index) => isLegible(layout, index, scale));
    for (const index of open.keys()) if (!near.includes(index)) open.delete(index);

    const flat = inView.filter((index) => !near.includes(index));
    const scene = { beneath: flatPaper(layout, flat, scale), children: [] as GroupChild[], above: [] as Fill[] };
    for (const index of near) {
      const page = layout.rectOf(index);
      const parts = this.partsFor(index, Math.max(page.width, page.height) * scale);
      scene.children.push(...childrenOn(page, parts));
      if (!rectsMeet(page, visible)) continue;
      scene.beneath.push(paperOf(page, parts));
      if (live) scene.above = scene.above.concat(edgesOf(page, 1 / scale), this.marksOn(index, page, live));
    }
    return scene;
  }

  /** One way of showing a page stays until the other is there. */
  private partsFor(index: number, pixels: number): Part[] {
    const { book } = this.document;
    const page = this.open.get(index) ?? this.open.set(index, { parts: partsOf(book, index) }).get(index)!;
    const isSmall = pixels <= SMALL_PIXELS && page.parts.some(({ isFile }) => isFile);
    if (isSmall && !page.small) {
      const take = (signal: AbortSignal) => {
        const taking = this.smallPictures.get(index, SMALL_PIXELS, signal);
        taking.then(
          () => (page.small!.state = 'taken'),
          () => (page.small!.state = 'failed'),
        );
        return taking;
      };
      page.small = { part: smallPart(book, index, take), state: 'taking' };
    }
    const { small, parts } = page;
    page.hasShownParts = !isSmall || (page.hasShownParts && small!.state !== 'taken');
    if (!page.hasShownParts) return [small!.part];
    return small && small.state !== 'failed' ? [{ ...small.part, until: parts.at(-1)!.kind }, ...parts] : parts;
  }

  private marksOn(index: number, page: Rect, live: Live): Fill[] {
    const { finder } = this.document;
    const mark = (rects: readonly Rect[], colour: Colour) =>
      rects.map((rect) => ({ rect: onPage(page, rect), colour }));
    const hits = finder.hitsOn(index).flatMap((hit) => mark(hit.rects, hit === finder.state.active ? ACTIVE_HIT : HIT));
    return [...hits, ...mark(live.selectedOn(index), SELECTED)];
  }
}

/** Pages that are under a pixel apart are drawn as one, so a long document takes no more quads than the screen has rows. */
function flatPaper(layout: Layout, pages: number[], scale: number): Fill[] {
  const rects: Rect[] = [];
  for (const index of pages) {
    const [rect, last] = [layout.rectOf(index), rects.at(-1)];
    if (last && Math.max(last.width, last.height) * scale < 2) rects[rects.length - 1] = union(last, rect);
    else rects.push(rect);
  }
  return rects.map((rect) => paperOf(rect));
}
