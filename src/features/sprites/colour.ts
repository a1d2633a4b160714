import { colourBytes } from '../../base/colour.js';
import { badArgument } from '../../base/errors.js';
import { canDraw } from '../../base/simulated.js';

/** Any CSS colour, or a number such as `0xff8800`. */
export type ColorInput = string | number;

export const WHITE = 0xffffff;
const MOST_KEPT = 4096;
const parsed = new Map<string, number>();

function parse(name: string, css: string): number {
  const digits = /^#([\da-f]{6})$/i.exec(css)?.[1];
  if (digits) return readColour(name, Number.parseInt(digits, 16));
  return canDraw() ? new Uint32Array(Uint8Array.from(colourBytes(name, css)).buffer)[0]! : 0xffffffff;
}

export const swapRedAndBlue = (rgb: number): number => ((rgb & 0xff) << 16) | (rgb & 0xff00) | ((rgb >> 16) & 0xff);

/** Red in the lowest byte and alpha in the highest, not premultiplied. */
export function readColour(name: string, colour: ColorInput): number {
  if (typeof colour === 'number' && colour === (colour & WHITE)) return (swapRedAndBlue(colour) | 0xff000000) >>> 0;
  if (typeof colour !== 'string') throw badArgument(name, 'a CSS colour, or a number from 0 to 0xffffff', colour);
  let known = parsed.get(colour);
  if (known === undefined) {
    if (parsed.size >= MOST_KEPT) parsed.clear();
    parsed.set(colour, (known = parse(name, colour)));
  }
  return known;
}

export const withAlpha = (colour: number, alpha: number): number =>
  ((colour & WHITE) | (Math.round(alpha) << 24)) >>> 0;
