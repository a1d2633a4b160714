import type { SourceContext } from '../../core/contract/index.js';
import type { Size } from '../../geometry/rect.js';
import { MOST_PAGES, type OpenPages, type OutlineItem, type PageSource, type PageTarget } from '../pages/index.js';
import type { Bookmark, Destination } from './messages.js';
import { identifyPdf, type FileOrBytes, type PdfOptions } from './options.js';
import { MAX_ZOOM, pagePicture } from './pagePicture.js';
import { NO_PAGE, PdfFile } from './pdfFile.js';

async function readPages(pdf: PdfFile, { signal: closed }: SourceContext): Promise<OpenPages> {
  const { count, title, labels, outline, sizes, isRightToLeft } = await pdf.ask('summary', MOST_PAGES, NO_PAGE, closed);
  const measure = async (index: number, signal: AbortSignal): Promise<Size> =>
    (sizes[index] ??= await pdf.ask('size', index, index, signal));

  /** Finding the place on a page means loading that page, so it waits until someone goes there. */
  function targetOf(place: Destination): PageTarget {
    if (place.x === undefined && place.y === undefined) return { page: place.page };
    const rect = async () => ({ ...(await pdf.ask('locate', place, place.page, closed)), width: 0, height: 0 });
    return { page: place.page, rect };
  }

  const itemOf = ({ destination, children, ...named }: Bookmark): OutlineItem => ({
    ...named,
    ...(destination && targetOf(destination)),
    children: children.map(itemOf),
  });

  return {
    count,
    title: title || undefined,
    outline: outline.map(itemOf),
    direction: isRightToLeft ? 'rtl' : 'ltr',
    maxZoom: MAX_ZOOM,
    describe: (index) => ({ ...sizes[index], label: labels[index] || undefined }),
    measure,
    pictures: (index) => [
      {
        source: {
          key: index,
          name: pdf.url,
          open: async ({ signal }) => pagePicture(pdf, index, await measure(index, signal)),
        },
      },
    ],
    text: (index, signal) => pdf.ask('text', index, index, signal),
    async links(index, signal) {
      const links = await pdf.ask('links', index, index, signal);
      return links.map(({ rect, url, destination }) =>
        destination ? { rect, to: targetOf(destination) } : { rect, to: url! },
      );
    },
  };
}

/** A PDF's pages, for `<Reader>` or `<Pages>`. A page's unit is the point, from its top left as it is shown. */
export function pdfPages(file: FileOrBytes, options: PdfOptions = {}): PageSource {
  return {
    ...identifyPdf(file, options),
    open: (context) => PdfFile.open(file, options, context, (pdf) => readPages(pdf, context)),
    withPassword: (password) => pdfPages(file, { ...options, password }),
  };
}
