export { pdfPages } from './features/pdf/pdfPages.js';
export { pdfSource, type PdfSourceOptions } from './features/pdf/pdfSource.js';
export type { PdfOptions } from './features/pdf/options.js';
