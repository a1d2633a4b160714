// oxlint-disable-next-line import/default -- the build makes this export
import engine from '@embedpdf/pdfium/pdfium.wasm?gzip';

// A module of its own, so that it loads with the first PDF, and once for the worker and for a page that allows none.
export default engine;
