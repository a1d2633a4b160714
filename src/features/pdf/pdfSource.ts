import { wholeBetween } from '../../base/checks.js';
import type { TileSource } from '../../core/contract/index.js';
import { identifyPdf, type FileOrBytes, type PdfOptions } from './options.js';
import { pagePicture } from './pagePicture.js';
import { NO_PAGE, PdfFile } from './pdfFile.js';

export interface PdfSourceOptions extends PdfOptions {
  /** Which page, counted from 0. @default 0 */
  page?: number | undefined;
}

/** One page of a PDF, for a `<TileLayer>`. Its unit is the point, and its paper is white. */
export function pdfSource(file: FileOrBytes, options: PdfSourceOptions = {}): TileSource {
  const { page = 0 } = options;
  const { key, name } = identifyPdf(file, options);
  return {
    key: [key, page],
    name,
    open: (context) =>
      PdfFile.open(file, options, context, async (pdf) => {
        const count = await pdf.ask('count', null, NO_PAGE, context.signal);
        wholeBetween(`The page of ${name}, counted from 0,`, page, 0, count - 1);
        return pagePicture(pdf, page, await pdf.ask('size', page, page, context.signal));
      }),
  };
}
