import { rectsMeet, type Rect } from '../../../geometry/rect.js';
import type { PdfPage } from './page.js';
import type { Pdfium } from './pdfium.js';

/** PDFium gives this for a hyphen that breaks a word at the end of a line. */
const LINE_END_HYPHEN = 2;
const WIDGET = 20;
/** Combo boxes and text fields. */
const FIELDS_WITH_TEXT = [4, 6];
const PASSWORD_FIELD = 1 << 13;
/** Invisible, hidden, or not for the screen. */
const UNSEEN = 1 | 2 | 32;
/** A field's glyphs cannot be asked for, so its letters are taken to be this wide for their height. */
const LETTER_SHAPE = 0.45;
const NOWHERE = { x: 0, y: 0, width: 0, height: 0 };

function textOf(code: number): string {
  if (code === LINE_END_HYPHEN) return '-\n';
  if (code === 9) return ' ';
  return (code < 32 && code !== 10) || code > 0x10ffff || code === 0xfffe ? '' : String.fromCodePoint(code);
}

class Letters {
  text = '';
  readonly boxes: number[] = [];
  endsInLetter = false;

  add(letters: string, { x, y, width, height }: Rect = NOWHERE): void {
    this.text += letters;
    if (letters) this.endsInLetter = /\S$/.test(letters);
    while (this.boxes.length < 4 * this.text.length) this.boxes.push(x, y, width, height);
  }
}

function addContent(pdfium: Pdfium, page: PdfPage, all: Letters): void {
  const { api, scratch } = pdfium;
  const { characters } = page;
  const shown = { x: 0, y: 0, width: page.width, height: page.height };
  // CAD programs write some text twice in one place. The letters of a ligature share a place too, but follow one another.
  const earlier = new Set<string>();
  const atPlace: string[] = [];
  let [place, wasDropped] = ['', true];
  for (let i = 0, count = api.FPDFText_CountChars(characters); i < count; i++) {
    const code = api.FPDFText_GetUnicode(characters, i);
    // With no meaning in the file, the code is only the glyph's number. Small ones are often right all the same.
    const letters = code > 0xff && api.FPDFText_HasUnicodeMapError(characters, i) ? '' : textOf(code);
    if (!letters.trim()) {
      if (!wasDropped || all.endsInLetter) all.add(letters);
      continue;
    }
    // A loose box is as high as the font, so that a line's boxes are all alike.
    const rect = api.FPDFText_GetLooseCharBox(characters, i, scratch) ? page.takeRect() : NOWHERE;
    const now = `${Math.round(20 * rect.x)} ${Math.round(20 * rect.y)} `;
    if (now !== place) for (const key of atPlace.splice(0)) earlier.add(key);
    atPlace.push((place = now) + letters);
    wasDropped =
      earlier.has(place + letters) || !rectsMeet({ ...rect, width: rect.width || 1, height: rect.height || 1 }, shown);
    if (!wasDropped) all.add(letters, rect);
  }
}

/** The values of form fields are drawn on the page, but are no part of its content. */
function addFields(pdfium: Pdfium, page: PdfPage, all: Letters): void {
  const { api, scratch } = pdfium;
  const { form, handle } = page;
  for (let i = 0, count = form && api.FPDFPage_GetAnnotCount(handle); i < count; i++) {
    const field = api.FPDFPage_GetAnnot(handle, i);
    const showsText =
      api.FPDFAnnot_GetSubtype(field) === WIDGET &&
      FIELDS_WITH_TEXT.includes(api.FPDFAnnot_GetFormFieldType(form, field)) &&
      !(api.FPDFAnnot_GetFlags(field) & UNSEEN) &&
      !(api.FPDFAnnot_GetFormFieldFlags(form, field) & PASSWORD_FIELD);
    const read = (buffer: number, bytes: number) => api.FPDFAnnot_GetFormFieldValue(form, field, buffer, bytes);
    const value = showsText ? pdfium.text('utf-16le', read).replace(/\s+/g, ' ').trim() : '';
    if (value && api.FPDFAnnot_GetRect(field, scratch)) {
      const rect = page.takeRect();
      const width = Math.min(rect.width / value.length, LETTER_SHAPE * rect.height);
      all.add('\n');
      for (let at = 0; at < value.length; at++) all.add(value[at]!, { ...rect, x: rect.x + at * width, width });
    }
    api.FPDFPage_CloseAnnot(field);
  }
}

/** A page's text in the order of the file, with `x`, `y`, `width` and `height` for each UTF-16 unit. */
export function readText(pdfium: Pdfium, page: PdfPage): { text: string; boxes: Float32Array } {
  const all = new Letters();
  addContent(pdfium, page, all);
  addFields(pdfium, page, all);
  const text = all.text.trimEnd();
  return { text, boxes: Float32Array.from(all.boxes.slice(0, 4 * text.length)) };
}
