import { rectsMeet } from '../../../geometry/rect.js';
import type { PdfPage } from './page.js';
import type { Pdfium } from './pdfium.js';

/** PDFium gives this for a hyphen that breaks a word at the end of a line. */
const LINE_END_HYPHEN = 2;

function textOf(code: number): string {
  if (code === LINE_END_HYPHEN) return '-\n';
  if (code === 9) return ' ';
  return (code < 32 && code !== 10) || code > 0x10ffff || code === 0xfffe ? '' : String.fromCodePoint(code);
}

/** A page's text in the order of the file, with `x`, `y`, `width` and `height` for each UTF-16 unit. */
export function readText(pdfium: Pdfium, page: PdfPage): { text: string; boxes: Float32Array } {
  const { api, scratch } = pdfium;
  const { characters } = page;
  const shown = { x: 0, y: 0, width: page.width, height: page.height };
  const boxes: number[] = [];
  let text = '';
  for (let i = 0, count = api.FPDFText_CountChars(characters); i < count; i++) {
    const letters = textOf(api.FPDFText_GetUnicode(characters, i));
    // A loose box is as high as the font, so that a line's boxes are all alike.
    const rect = letters.trim() && api.FPDFText_GetLooseCharBox(characters, i, scratch) ? page.takeRect() : undefined;
    const isCroppedAway = rect && !rectsMeet({ ...rect, width: rect.width || 1, height: rect.height || 1 }, shown);
    if (isCroppedAway) continue;
    text += letters;
    while (boxes.length < 4 * text.length) boxes.push(rect?.x ?? 0, rect?.y ?? 0, rect?.width ?? 0, rect?.height ?? 0);
  }
  text = text.trimEnd();
  return { text, boxes: Float32Array.from(boxes.slice(0, 4 * text.length)) };
}
