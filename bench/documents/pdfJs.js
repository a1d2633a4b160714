import * as pdfjs from 'pdfjs-dist';
// oxlint-disable-next-line import/default -- Vite makes the export
import workerSrc from 'pdfjs-dist/build/pdf.worker.min.mjs?url';
import { addStyles, until } from './waiting.js';
import styles from 'pdfjs-dist/web/pdf_viewer.css?inline';

/** What its own viewer's buttons and wheel wait before drawing again. */
const DRAWING_DELAY_MS = 400;
const FINISHED = 3;

export async function open(element, url) {
  pdfjs.GlobalWorkerOptions.workerSrc = workerSrc;
  const loading = pdfjs.getDocument({ url });
  // It looks for the library in a global, which importing that has set.
  const { EventBus, PDFLinkService, PDFViewer } = await import('pdfjs-dist/web/pdf_viewer.mjs');
  addStyles(styles);
  element.innerHTML = '<div style="position:absolute;inset:0;overflow:auto"><div class="pdfViewer"></div></div>';
  const [container, eventBus] = [element.firstChild, new EventBus()];
  const viewer = new PDFViewer({ container, eventBus, linkService: new PDFLinkService({ eventBus }) });
  eventBus.on('pagesinit', () => (viewer.currentScaleValue = 'page-width'));
  viewer.setDocument(await loading.promise);
  const isSharp = () => {
    const page = viewer.getPageView(viewer.currentPageNumber - 1);
    return page?.renderingState === FINISHED && (page.detailView?.renderingState ?? FINISHED) === FINISHED;
  };
  await until(isSharp);
  const first = viewer.currentScale;
  return {
    zoomTo(times) {
      const scaleFactor = (first * times) / viewer.currentScale;
      viewer.updateScale({ scaleFactor, drawingDelay: DRAWING_DELAY_MS, origin: [innerWidth / 2, innerHeight / 2] });
    },
    scrollTo: (pixels) => (container.scrollTop = pixels),
    whenSharp: () => new Promise((resolve) => setTimeout(resolve, DRAWING_DELAY_MS + 50)).then(() => until(isSharp)),
  };
}
