import type { Bytes, MissingFont } from '../messages.js';
import type { PdfPage } from './page.js';
import type { Pdfium } from './pdfium.js';

/** What PDFium's own fonts can stand in for: Western and some Central European letters, and common signs. */
// oxlint-disable-next-line no-control-regex
const BUILT_IN = /[\0-\xffıŁłŒœŠšŸŽžƒˆ-˝\u2000-\u206f€™−ﬀ-ﬄ\ue000-\uf8ff\ufffd-\uffff\s]/;
const SYMBOLS = /symbol|dingbat|wingding/i;
const SAMPLE_LENGTH = 8;

/** The family that PDFium asks for, whatever the style or alias that the file gives. */
const familyOf = (name: string) =>
  name
    .replace(/^[A-Z]{6}\+|^@/, '')
    .toLowerCase()
    .replace(/[^\p{L}\d]|bold|italic|oblique|regular|roman|psmt$|mt$|ps(?=[-,])/gu, '')
    .replace(/^arial$/, 'helvetica')
    .replace(/^(times|courier)new$/, '$1');

/** Stands in for the system's fonts, of which a worker has none: it has those that the app has supplied. */
export class Fonts {
  private readonly supplied: { family: string; bytes: Bytes }[] = [];
  /** Those that the app has been asked for. */
  private readonly settled = new Set<string>();
  private hasBeenAsked = false;

  constructor(private readonly pdfium: Pdfium) {
    const mapFont = pdfium.callback(7, (_self, _weight, _italic, _charset, _pitch, face) => {
      this.hasBeenAsked = true;
      const family = familyOf(pdfium.textAt(face));
      return this.supplied.findIndex((font) => font.family === family) + 1;
    });
    const getFontData = pdfium.callback(5, (_self, handle, table, buffer, room) => {
      // Table 0 is the whole file. Having no others makes PDFium take the first font of a collection.
      if (table) return 0;
      const { bytes } = this.supplied[handle - 1]!;
      if (buffer && room >= bytes.length) pdfium.heap.set(bytes, buffer);
      return bytes.length;
    });
    // PDFium keeps the faces that it has loaded by their names.
    const getFaceName = pdfium.callback(4, (_self, handle, buffer, room) => {
      const name = new TextEncoder().encode(`Supplied${handle}\0`);
      if (buffer && room >= name.length) pdfium.heap.set(name, buffer);
      return name.length;
    });
    // FPDF_SYSFONTINFO: version, Release, EnumFonts, MapFont, GetFont, GetFontData, GetFaceName, and two more.
    pdfium.api.FPDF_SetSystemFontInfo(pdfium.struct([1, 0, 0, mapFont, 0, getFontData, getFaceName], 2));
  }

  /** Returns whether that gave it a new font, which a document sees only when it is loaded afresh. */
  settle(name: string, bytes: Bytes | undefined): boolean {
    const isNew = !!bytes && !this.settled.has(name);
    this.settled.add(name);
    if (isNew) this.supplied.push({ family: familyOf(name), bytes });
    return isNew;
  }

  /** The fonts that would leave text of this page blank, and that the app has not been asked for. */
  missingIn(page: PdfPage): MissingFont[] {
    if (!this.hasBeenAsked) return [];
    const { pdfium } = this;
    const { api } = pdfium;
    const samples = new Map<string, string>();
    const names = new Map<number, string | undefined>();
    const nameIfMissing = (font: number) =>
      api.FPDFFont_GetIsEmbedded(font) === 0
        ? pdfium.text('utf-8', (buffer, bytes) => api.FPDFFont_GetBaseFontName(font, buffer, bytes))
        : undefined;
    const { characters } = page;
    for (let i = 0, count = api.FPDFText_CountChars(characters); i < count; i++) {
      const letter = String.fromCodePoint(Math.min(api.FPDFText_GetUnicode(characters, i), 0x10ffff));
      const object = BUILT_IN.test(letter) ? 0 : api.FPDFText_GetTextObject(characters, i);
      // Mode 3 is the unseen text of a scan.
      if (!object || api.FPDFTextObj_GetTextRenderMode(object) === 3) continue;
      const font = api.FPDFTextObj_GetFont(object);
      if (!names.has(font)) names.set(font, nameIfMissing(font));
      const name = names.get(font);
      if (name && !SYMBOLS.test(name) && !this.settled.has(name))
        samples.set(name, ((samples.get(name) ?? '') + letter).slice(0, SAMPLE_LENGTH));
    }
    return [...samples].map(([name, sample]) => ({ name, sample }));
  }
}
