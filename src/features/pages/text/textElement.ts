import { hasCanvas, memoryCanvas } from '../../../base/pixels.js';
import { isEmpty } from '../../../geometry/rect.js';
import { otherAxis, spanOf } from '../model/axes.js';
import { RIGHT_TO_LEFT, type PageText, type Run } from './pageText.js';

// The text as unseen elements, for screen readers, the browser's selection and its find-in-page. Each line is set at one
// large size, clear of any least font size, and then scaled onto the page. Each word is spaced out to lie on its glyphs.

const LINE_PIXELS = 100;
const FONT = '86px monospace';
export const TEXT_STYLE = `position:absolute;inset:0;opacity:0;font:${FONT};line-height:${LINE_PIXELS}px;white-space:pre;
  font-kerning:none;font-variant-ligatures:none;text-transform:none;text-indent:0;text-align:left;text-size-adjust:none;-webkit-text-size-adjust:none`;
const RUN_STYLE = 'position:absolute;left:0;top:0;transform-origin:0 0;pointer-events:auto';

export interface TextPiece {
  node: Text;
  /** Its offset in the page's text. */
  start: number;
}

let ruler: { context: OffscreenCanvasRenderingContext2D | undefined; advance: number } | undefined;

function widthOf(word: string): number {
  if (!ruler) {
    const context = hasCanvas() ? Object.assign(memoryCanvas(1, 1), { font: FONT }) : undefined;
    ruler = { context, advance: context?.measureText('0').width || 52 };
  }
  return (/[^ -~]/.test(word) && ruler.context?.measureText(word).width) || word.length * ruler.advance;
}

/** From a line's own pixels to the page's units. Text that reads from the right is not upside down for going backwards. */
function transformOf({ box, axis, isBackwards }: Run, isRightToLeft: boolean, along: number): string {
  const [top, bottom] = spanOf(box, otherAxis(axis));
  const across = (bottom - top) / LINE_PIXELS;
  const isTurned = isBackwards !== isRightToLeft;
  const upright = isTurned ? [-along, 0, 0, -across, box.right, box.bottom] : [along, 0, 0, across, box.left, box.top];
  const sideways = isTurned ? [0, -along, across, 0, box.left, box.bottom] : [0, along, -across, 0, box.right, box.top];
  return `matrix(${(axis === 'x' ? upright : sideways).map((value) => Number(value.toPrecision(6))).join()})`;
}

function addRun(parent: HTMLElement, page: PageText, run: Run, pieces: TextPiece[]): void {
  const document = parent.ownerDocument;
  const text = page.text.slice(run.start, run.end).replace(/\s/g, ' ');
  const words = Array.from(text.matchAll(/( *[^ ]+)( *)/g), ({ index, 1: letters = '', 2: spaces = '' }) => {
    const box = page.boxAround(run.start + index, run.start + index + letters.length);
    // A word with no place keeps the spacing of the font.
    const [from, to] = isEmpty(box) ? [NaN, NaN] : spanOf(box, run.axis);
    return { start: run.start + index, letters, spaces, width: widthOf(letters), from, to };
  });
  const [from, to] = spanOf(run.box, run.axis);
  const space = widthOf(' ');
  const pixels = words.reduce((sum, { width }) => sum + width + space, -space);
  const unitsPerPixel = (to - from) / pixels || 1;
  const isRightToLeft = RIGHT_TO_LEFT.test(text);
  const line = parent.appendChild(document.createElement('div'));
  line.style.cssText = `${RUN_STYLE};width:${Math.round(pixels)}px;transform:${transformOf(run, isRightToLeft, unitsPerPixel)}`;
  if (isRightToLeft) Object.assign(line, { dir: 'rtl' }).style.textAlign = 'right';
  words.forEach((word, i) => {
    const next = words[i + 1];
    const gap = !next ? 0 : run.isBackwards ? word.from - next.to : next.from - word.to;
    const letterSpacing = ((word.to - word.from) / unitsPerPixel - word.width) / word.letters.length || 0;
    const wordSpacing = (gap / unitsPerPixel || 0) / (word.spaces.length || 1) - space - letterSpacing;
    const span = line.appendChild(document.createElement('span'));
    span.style.cssText = `letter-spacing:${letterSpacing.toFixed(2)}px${next ? `;word-spacing:${wordSpacing.toFixed(2)}px` : ''}`;
    pieces.push({ node: span.appendChild(document.createTextNode(word.letters + word.spaces)), start: word.start });
  });
}

/** Fills an element that has `TEXT_STYLE`, in the page's units. Returns its text nodes, in order. */
export function writeText(parent: HTMLElement, page: PageText): TextPiece[] {
  const pieces: TextPiece[] = [];
  for (const run of page.runs) addRun(parent, page, run, pieces);
  return pieces;
}
