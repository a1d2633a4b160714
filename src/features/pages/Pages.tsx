import { forwardRef, useImperativeHandle, useState, type ReactNode } from 'react';
import { atLeast, callable, finite, oneOf, orReport, trueOrFalse, wholeBetween } from '../../base/checks.js';
import { badArgument, ignore, type TiledCanvasError } from '../../base/errors.js';
import {
  useBrowserLayoutEffect,
  useCanvas,
  useKeyed,
  useLatest,
  useLayer,
  useRegionRenderer,
  useSpace,
  useTiledCanvas,
  useTool,
  type LayerProps,
} from '../../core/contract/index.js';
import { Driver } from './driver.js';
import type { PagesHandle } from './handle.js';
import { sayIn, type ReaderLabels } from './labels.js';
import { PagesLayer } from './layer/pagesLayer.js';
import { NearPages } from './NearPages.js';
import { useOfDocument, useSlot } from './slot.js';
import { PageTexts } from './text/PageTexts.js';
import { LAYOUTS, type DocumentInfo, type PageInfo, type PageSource } from './types.js';

export interface PagesProps extends Pick<LayerProps, 'brightness' | 'contrast' | 'saturation' | 'gamma' | 'invert'> {
  /** The document: from `pdfPages`, `manifestPages` or `imagePages`, or your own `PageSource`. */
  source: PageSource | null | undefined;
  /** How the pages are arranged. @default the document’s own, or else 'column' */
  layout?: 'column' | 'spreads' | 'row' | 'grid' | undefined;
  /** Whether pages that lie side by side run from the left or from the right. @default the document’s own */
  direction?: 'ltr' | 'rtl' | undefined;
  /** In spreads, shows the first page by itself, as a book’s cover. @default true */
  cover?: boolean | undefined;
  /** In a grid, how many pages a row has. @default 4 */
  columns?: number | undefined;
  /** The space between pages and around them, in their units. @default 2% of the first page’s width */
  gap?: number | undefined;
  /** The page to open at, counted from 0. @default the first */
  defaultPage?: number | undefined;
  /** What to fit at first: a page’s width, or all of it. @default 'width', or 'page' in a row */
  defaultFit?: 'width' | 'page' | undefined;
  /** Replaces the words that are shown or said, to translate them. @default English */
  labels?: ReaderLabels | undefined;
  /** Called when the document has opened, with its count of pages, its title and its outline. */
  onOpen?: ((info: DocumentInfo) => void) | undefined;
  /** Called with the index of the page that the reader has come to. */
  onPageChange?: ((index: number) => void) | undefined;
  /** Gives what lies on a page, such as shapes and overlays, in the page’s own units. It is mounted while the page is near. */
  children?: ((page: PageInfo) => ReactNode) | undefined;
}

function checkedSource(name: string, source: PageSource): PageSource {
  if (typeof source.open === 'function') return source;
  throw badArgument(name, 'what pdfPages, manifestPages or imagePages gives, or a PageSource', source);
}

/** A wrong prop is reported, and counts as left out. */
function readProps(props: PagesProps, report: (error: TiledCanvasError) => void) {
  const read = <Name extends keyof PagesProps, T>(
    name: Name,
    check: (name: string, value: NonNullable<PagesProps[Name]>) => T,
  ) => {
    const value = props[name];
    return orReport(
      () => (value === undefined || value === null ? undefined : check(`Pages’ ${name}`, value)),
      undefined,
      report,
    );
  };
  return {
    source: read('source', checkedSource),
    arrangement: {
      layout: read('layout', (name, value) => oneOf(name, value, LAYOUTS)),
      direction: read('direction', (name, value) => oneOf(name, value, ['ltr', 'rtl'] as const)),
      cover: read('cover', trueOrFalse),
      columns: read('columns', (name, value) => wholeBetween(name, value, 1, Infinity)),
      gap: read('gap', (name, value) => atLeast(name, finite(name, value), 0)),
    },
    page: read('defaultPage', (name, value) => wholeBetween(name, value, 0, Infinity)),
    fit: read('defaultFit', (name, value) => oneOf(name, value, ['width', 'page'] as const)),
    onOpen: read('onOpen', callable),
    onPageChange: read('onPageChange', callable),
    children: read('children', callable),
  };
}

/** A document as one layer. Its pages open only near the view, and it scrolls, selects and searches as a document does. */
export const Pages = /* @__PURE__ */ forwardRef<PagesHandle, PagesProps>(function Pages(props, ref) {
  const [canvas, slot] = [useCanvas('<Pages>'), useSlot('<Pages>')];
  const [handle, render] = [useTiledCanvas(), useRegionRenderer()];
  const { source, children, ...options } = readProps(props, ignore);
  const latest = useLatest({ ...options, place: useSpace() });
  const [driver] = useState(() => new Driver(canvas, handle, render, slot, latest));
  const kind = useKeyed(source && [source.key ?? source], () => (source ? new PagesLayer(source, driver) : null));
  const { brightness, contrast, saturation, gamma, invert, labels } = props;
  const { marker } = useLayer('<Pages>', kind, { brightness, contrast, saturation, gamma, invert });
  const shown = useOfDocument(slot, (_, all) => (all === driver.shown ? all : undefined));

  useBrowserLayoutEffect(() => void readProps(props, canvas.reportOnce));
  useBrowserLayoutEffect(() => driver.expect(!!kind), [driver, kind]);
  useBrowserLayoutEffect(() => driver.shown?.document.update());
  useBrowserLayoutEffect(() => driver.mount(), [driver]);
  useImperativeHandle(ref, () => driver.pagesHandle, [driver]);
  useTool({ priority: -1, onKeyDown: (event) => driver.onKeyDown(event) });

  const { pages } = shown?.document.book ?? {};
  return (
    <>
      {marker}
      {shown && (pages!.text || pages!.links) && <PageTexts shown={shown} labels={labels} />}
      {shown && (
        <NearPages slot={slot} document={shown.document} say={sayIn(labels)}>
          {children}
        </NearPages>
      )}
    </>
  );
});
