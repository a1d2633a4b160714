// oxlint-disable-next-line import/default -- Vite makes the export
import workerSrc from 'pdfjs-dist/build/pdf.worker.min.mjs?url';
import { createElement, useState } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { Document, Page, pdfjs } from 'react-pdf';
import { addStyles, until } from './waiting.js';
import annotationStyles from 'react-pdf/dist/Page/AnnotationLayer.css?inline';
import textStyles from 'react-pdf/dist/Page/TextLayer.css?inline';

const GAP = 16;

/** It has no viewer, so this is the least that a long document needs: only the pages in view and the next are mounted. */
function Viewer({ url, times, onDrawn }) {
  const [book, setBook] = useState(null);
  const [top, setTop] = useState(0);
  const width = (innerWidth - 3 * GAP) * times;
  const step = width * (book?.aspect ?? 1) + GAP;
  const [first, last] = [Math.floor(top / step), Math.floor((top + innerHeight) / step) + 1];
  const near = Array.from({ length: last - first + 1 }, (_, i) => first + i).filter((index) => index < book?.count);
  async function onLoadSuccess(file) {
    const size = (await file.getPage(1)).getViewport({ scale: 1 });
    setBook({ count: file.numPages, aspect: size.height / size.width });
  }
  const pageOf = (pageIndex) =>
    createElement(
      'div',
      { key: pageIndex, style: { position: 'absolute', left: GAP, top: GAP + pageIndex * step } },
      createElement(Page, { pageIndex, width, onRenderSuccess: () => pageIndex === first && onDrawn(times) }),
    );
  return createElement(
    'div',
    { style: { position: 'absolute', inset: 0, overflow: 'auto' }, onScroll: ({ target }) => setTop(target.scrollTop) },
    createElement(
      Document,
      { file: url, onLoadSuccess },
      createElement('div', { style: { height: (book?.count ?? 0) * step } }, near.map(pageOf)),
    ),
  );
}

export async function open(element, url) {
  pdfjs.GlobalWorkerOptions.workerSrc = workerSrc;
  addStyles(annotationStyles + textStyles);
  const root = createRoot(element);
  let [wanted, drawn] = [1, 0];
  const show = () =>
    flushSync(() => root.render(createElement(Viewer, { url, times: wanted, onDrawn: (times) => (drawn = times) })));
  const whenSharp = () => until(() => drawn === wanted);
  show();
  await whenSharp();
  return {
    zoomTo(times) {
      wanted = times;
      show();
      element.firstChild.scrollTo(((times - 1) * innerWidth) / 2, ((times - 1) * innerHeight) / 2);
    },
    scrollTo: (pixels) => (element.firstChild.scrollTop = pixels),
    whenSharp,
  };
}
