import { fileError, messageOf, TiledCanvasError } from '../../../base/errors.js';
import { CHUNK, type Lacking, type MissingFont, type Opening, type Supplies } from '../messages.js';
import { PdfDocument } from './document.js';
import { Fonts } from './fonts.js';
import { PartialFile } from './partialFile.js';
import type { Pdfium } from './pdfium.js';

/** PDFium keeps every stream that it has read, until the document is closed. */
const MOST_BYTES_READ = 96 * 2 ** 20;
const FIRST_READ_AHEAD = 4;

/**
 * Runs work on a file that may not all be here. PDFium reads at once, and a download takes a while. So work that has
 * met a gap is thrown away, along with the document and whatever that has concluded, and is run again when the gap is filled.
 */
export class Session {
  readonly file: PartialFile;
  readonly fonts: Fonts;
  /** For the work in hand to say what it has found. */
  missingFonts: MissingFont[] = [];
  private readonly facts: Omit<Opening, 'engine' | 'parts'>;
  private readonly access: number;
  private document: PdfDocument | undefined;
  private bytesRead = 0;
  /** In chunks. It doubles while the table of objects is being read, which runs on for nobody knows how long. */
  private readAhead = FIRST_READ_AHEAD;

  constructor(
    readonly pdfium: Pdfium,
    { engine, parts, ...facts }: Opening,
  ) {
    this.facts = facts;
    this.file = new PartialFile(facts.size);
    this.fonts = new Fonts(pdfium);
    this.take({ parts, fonts: [] });
    const getBlock = pdfium.callback(4, (_self, offset, buffer, length) => Number(this.read(offset, buffer, length)));
    this.access = pdfium.struct([facts.size, getBlock, 0]);
  }

  take({ parts, fonts }: Supplies): void {
    for (const part of parts) this.file.add(part);
    for (const { name, bytes } of fonts) if (this.fonts.settle(name, bytes)) this.closeDocument();
  }

  attempt<T>(work: (document: PdfDocument) => T): T | Lacking {
    const { file } = this;
    this.missingFonts = [];
    try {
      this.document ??= new PdfDocument(this.pdfium, this.access, this.facts);
      if (file.hasMissed) return this.giveUp((this.readAhead *= 2));
      const result = work(this.document);
      if (file.hasMissed) return this.giveUp(0);
      if (this.missingFonts.length) return { lacks: { ranges: [], fonts: this.missingFonts } };
      file.trim();
      if (this.bytesRead > MOST_BYTES_READ) this.closeDocument();
      return result;
    } catch (cause) {
      if (!(cause instanceof TiledCanvasError))
        throw fileError('too-large', this.facts.url, `was more than PDFium could take (${messageOf(cause)}).`, {
          cause,
        });
      if (!file.hasMissed) throw cause;
      return this.giveUp(this.document ? 0 : (this.readAhead *= 2));
    }
  }

  private giveUp(readAhead: number): Lacking {
    this.closeDocument();
    return { lacks: { ranges: this.file.takeMissed(readAhead), fonts: [] } };
  }

  private read(offset: number, buffer: number, length: number): boolean {
    const { file } = this;
    // PDFium copes when its parser's reads fail, but stops dead when that of a stream does. It has read both ends of a stream
    // by then, so only one that is longer than a chunk can have a gap, and is given zeros.
    const mayFail = length <= CHUNK;
    // After a gap in the table of objects, PDFium would search the whole file for them.
    if (offset + length > file.size || (mayFail && !this.document && file.hasMissed)) return false;
    this.bytesRead += length;
    return file.read(offset, this.pdfium.heap.subarray(buffer, buffer + length)) || !mayFail;
  }

  private closeDocument(): void {
    this.document?.close();
    this.document = undefined;
    this.bytesRead = 0;
  }
}
