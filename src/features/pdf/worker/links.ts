import { OUTLINE_LIMITS } from '../../../base/files/limits.js';
import type { Bookmark, Destination, Link } from '../messages.js';
import type { PdfPage } from './page.js';
import type { Pdfium } from './pdfium.js';

// Only these two kinds of action are read. Scripts, launches and the rest are passed over.
const GO_TO = 1;
const URI = 3;

/** For each kind of view that names a place, which of its numbers are x and y: FitH, FitV, FitR, FitBH and FitBV. */
const PLACES: Record<number, { x?: number; y?: number }> = {
  3: { y: 0 },
  4: { x: 0 },
  5: { x: 0, y: 3 },
  7: { y: 0 },
  8: { x: 0 },
};

function readDestination(pdfium: Pdfium, document: number, direct: number, action: number): Destination | undefined {
  const { api, scratch: at } = pdfium;
  const goesTo = !!action && api.FPDFAction_GetType(action) === GO_TO;
  // An action of another kind may hold a destination too, in another file.
  const handle = action ? goesTo && api.FPDFAction_GetDest(document, action) : direct;
  const page = handle ? api.FPDFDest_GetDestPageIndex(document, handle) : -1;
  if (!handle || page < 0 || page >= api.FPDF_GetPageCount(document)) return undefined;
  if (api.FPDFDest_GetLocationInPage(handle, at, at + 4, at + 8, at + 12, at + 16, at + 20))
    return { page, x: pdfium.int(0) ? pdfium.float(3) : undefined, y: pdfium.int(1) ? pdfium.float(4) : undefined };
  const { x, y } = PLACES[api.FPDFDest_GetView(handle, at, at + 4)] ?? {};
  // PDFium reads a number that is left open as 0.
  const numberAt = (n = Infinity) => (n < pdfium.int(0) && pdfium.float(1 + n)) || undefined;
  return { page, x: numberAt(x), y: numberAt(y) };
}

export function readLinks(pdfium: Pdfium, document: number, page: PdfPage): Link[] {
  const { api, scratch } = pdfium;
  const links: Link[] = [];
  const cursor = pdfium.struct([0]);
  while (api.FPDFLink_Enumerate(page.handle, cursor, scratch)) {
    const link = pdfium.int(0);
    if (!api.FPDFLink_GetAnnotRect(link, scratch)) continue;
    const rect = page.takeRect();
    const action = api.FPDFLink_GetAction(link);
    const destination = readDestination(pdfium, document, api.FPDFLink_GetDest(document, link), action);
    const readUrl = (buffer: number, bytes: number) => api.FPDFAction_GetURIPath(document, action, buffer, bytes);
    if (destination) links.push({ rect, destination });
    else if (action && api.FPDFAction_GetType(action) === URI) links.push({ rect, url: pdfium.text('utf-8', readUrl) });
  }
  pdfium.free(cursor);
  return links;
}

export function readOutline(pdfium: Pdfium, document: number): Bookmark[] {
  const { api } = pdfium;
  // A damaged outline may run in a circle.
  const seen = new Set<number>();
  function childrenOf(parent: number, depth: number): Bookmark[] {
    const children: Bookmark[] = [];
    let item = depth < OUTLINE_LIMITS.depth ? api.FPDFBookmark_GetFirstChild(document, parent) : 0;
    for (
      ;
      item && !seen.has(item) && seen.size < OUTLINE_LIMITS.items;
      item = api.FPDFBookmark_GetNextSibling(document, item)
    ) {
      seen.add(item);
      const [direct, action] = [api.FPDFBookmark_GetDest(document, item), api.FPDFBookmark_GetAction(item)];
      children.push({
        title: pdfium.text('utf-16le', (buffer, bytes) => api.FPDFBookmark_GetTitle(item, buffer, bytes)).trim(),
        destination: readDestination(pdfium, document, direct, action),
        children: childrenOf(item, depth + 1),
      });
    }
    return children;
  }
  return childrenOf(0, 0);
}
