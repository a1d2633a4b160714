import { fileError, type TiledCanvasError } from '../../../base/errors.js';
import type { Size } from '../../../geometry/rect.js';
import type { Opening, Summary } from '../messages.js';
import { readOutline } from './links.js';
import { PdfPage } from './page.js';
import type { Pdfium } from './pdfium.js';

/** A loaded page holds its parsed content and decoded images, and PDFium's memory never shrinks. */
const PAGES_KEPT = 4;
/** With no more pages than this, all are measured at once, if that downloads nothing. */
const FEW_PAGES = 500;
/** FPDF_FORMFILLINFO has fewer members than this, and all but its version may be 0. */
const FORM_INFO_MEMBERS = 64;

function whyNotOpen(code: number, { url, password }: Omit<Opening, 'engine' | 'parts'>): TiledCanvasError {
  if (code === 4) return fileError('password', url, password ? 'has another password.' : 'needs a password.');
  if (code === 5)
    return fileError('format', url, 'is encrypted in a way that is not supported, such as by certificate.');
  return fileError('format', url, 'is a damaged PDF: its table of objects or its list of pages cannot be read.');
}

/** One loaded document, and the few of its pages that are loaded. */
export class PdfDocument {
  readonly handle: number;
  private readonly formInfo: number;
  private readonly form: number;
  /** From the one that was used longest ago. */
  private readonly pages = new Map<number, PdfPage>();

  /** `access` is the file's FPDF_FILEACCESS. */
  constructor(
    private readonly pdfium: Pdfium,
    access: number,
    private readonly file: Omit<Opening, 'engine' | 'parts'>,
  ) {
    const { api } = pdfium;
    this.handle = api.FPDF_LoadCustomDocument(access, file.password ?? '');
    if (!this.handle) throw whyNotOpen(api.FPDF_GetLastError(), file);
    // It is given no script platform, and no action is ever run. It is only there to draw the fields' values.
    this.formInfo = pdfium.struct([1], FORM_INFO_MEMBERS);
    this.form = api.FPDF_GetFormType(this.handle) && api.FPDFDOC_InitFormFillEnvironment(this.handle, this.formInfo);
  }

  summarise(isWhole: boolean, mostPages: number): Summary {
    const { pdfium, handle } = this;
    const { api } = pdfium;
    const count = api.FPDF_GetPageCount(handle);
    const labelOf = (i: number) => pdfium.text('utf-16le', (to, bytes) => api.FPDF_GetPageLabel(handle, i, to, bytes));
    const hasLabels = count <= mostPages && api.FPDF_GetPageLabel(handle, 0, 0, 0) > 0;
    const direction = pdfium.text('utf-8', (to, bytes) => api.FPDF_VIEWERREF_GetName(handle, 'Direction', to, bytes));
    return {
      count,
      title: pdfium.text('utf-16le', (to, bytes) => api.FPDF_GetMetaText(handle, 'Title', to, bytes)).trim(),
      isRightToLeft: direction === 'R2L',
      labels: Array.from({ length: hasLabels ? count : 0 }, (_, i) => labelOf(i)),
      outline: readOutline(pdfium, handle),
      sizes: Array.from({ length: isWhole && count <= FEW_PAGES ? count : 1 }, (_, i) => this.sizeIfAny(i)),
    };
  }

  sizeOf(index: number): Size {
    const size = this.sizeIfAny(index);
    if (!size) throw this.damaged(index);
    return size;
  }

  /** A page that is only being searched is not kept, so that it pushes out none that is in view. */
  withPage<T>(index: number, keeps: boolean, work: (page: PdfPage) => T): T {
    const { pages } = this;
    const kept = pages.get(index);
    const page = kept ?? this.load(index);
    if (keeps) {
      pages.delete(index);
      pages.set(index, page);
    }
    const [oldest] = pages;
    if (pages.size > PAGES_KEPT && pages.delete(oldest![0])) oldest![1].close();
    const result = work(page);
    if (!kept && !keeps) page.close();
    return result;
  }

  close(): void {
    const { api } = this.pdfium;
    for (const page of this.pages.values()) page.close();
    if (this.form) api.FPDFDOC_ExitFormFillEnvironment(this.form);
    api.FPDF_CloseDocument(this.handle);
    this.pdfium.free(this.formInfo);
  }

  private sizeIfAny(index: number): Size | undefined {
    const { pdfium } = this;
    if (!pdfium.api.FPDF_GetPageSizeByIndexF(this.handle, index, pdfium.scratch)) return undefined;
    const [width, height] = [pdfium.float(0), pdfium.float(1)];
    return width > 0 && height > 0 && Number.isFinite(width + height) ? { width, height } : undefined;
  }

  private load(index: number): PdfPage {
    const handle = this.pdfium.api.FPDF_LoadPage(this.handle, index);
    if (!handle) throw this.damaged(index);
    return new PdfPage(this.pdfium, handle, this.form);
  }

  private damaged(index: number): TiledCanvasError {
    return fileError('decode', this.file.url, `is damaged: its page ${index + 1} cannot be read.`);
  }
}
