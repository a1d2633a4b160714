import type { Block, Destination, Opening, Supplies } from '../messages.js';
import type { PdfDocument } from './document.js';
import { readLinks } from './links.js';
import { startPdfium, type Pdfium } from './pdfium.js';
import { Session } from './session.js';
import { readText } from './text.js';

/** What a PDF's worker does. It serves one file, and ends with it. */
export function createPdfJobs() {
  let starting: Promise<Pdfium> | undefined;
  let session: Session;
  const start = (engine: string) => (starting ??= startPdfium(engine));

  /** A job that may answer with what it lacks, and is then sent again with that. */
  const job =
    <Input, Output>(work: (document: PdfDocument, input: Input) => Output) =>
    async ({ input, supplies }: { input: Input; supplies: Supplies }) => {
      session.take(supplies);
      return session.attempt((document) => work(document, input));
    };

  return {
    /** Gets PDFium ready while the file is on its way. */
    async warmUp(engine: string) {
      await start(engine);
    },

    async open(opening: Opening) {
      session = new Session(await start(opening.engine), opening);
    },

    /** There is nothing to free, since the worker ends along with the file. */
    async close() {},

    summary: job((document, mostPages: number) => document.summarise(session.file.isWhole, mostPages)),

    count: job<null, number>((document) => session.pdfium.api.FPDF_GetPageCount(document.handle)),

    size: job((document, index: number) => document.sizeOf(index)),

    draw: job((document, block: Block) =>
      document.withPage(block.page, true, (page) => {
        if (!page.areFontsChecked) session.missingFonts = session.fonts.missingIn(page);
        if (session.missingFonts.length || session.file.hasMissed) return undefined!;
        page.areFontsChecked = true;
        return page.draw(block);
      }),
    ),

    text: job((document, index: number) => document.withPage(index, false, (page) => readText(session.pdfium, page))),

    links: job((document, index: number) =>
      document.withPage(index, false, (page) => readLinks(session.pdfium, document.handle, page)),
    ),

    locate: job((document, place: Destination) => document.withPage(place.page, true, (page) => page.locate(place))),
  };
}

export type PdfJobs = ReturnType<typeof createPdfJobs>;
