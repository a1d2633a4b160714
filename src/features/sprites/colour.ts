import { readColour } from '../../base/colour.js';
import { badArgument } from '../../base/errors.js';

/** Any CSS colour, or a number such as `0xff8800`. */
export type ColorInput = string | number;

export const WHITE = 0xffffff;

export const swapRedAndBlue = (rgb: number): number => ((rgb & 0xff) << 16) | (rgb & 0xff00) | ((rgb >> 16) & 0xff);

/** Red in the lowest byte and alpha in the highest, not premultiplied. */
export function readTint(name: string, colour: ColorInput): number {
  if (typeof colour === 'number' && colour === (colour & WHITE)) return (swapRedAndBlue(colour) | 0xff000000) >>> 0;
  if (typeof colour !== 'string') throw badArgument(name, 'a CSS colour, or a number from 0 to 0xffffff', colour);
  const read = readColour(name, colour);
  return (swapRedAndBlue(read >>> 8) | (read << 24)) >>> 0;
}

export const withAlpha = (colour: number, alpha: number): number =>
  ((colour & WHITE) | (Math.round(alpha) << 24)) >>> 0;
