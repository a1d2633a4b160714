import { CELL } from '../engine/drawList.js';

// A tile's own pixels are cut into cells of a slot each. Along one axis, a cell's slot holds the image's pixels
// from `cellStart` to `cellEnd`: its own, and one more on each side where the image has it.

export const cellStart = (cell: number, inset: number, imageSize: number): number =>
  Math.min(Math.max(inset + cell * CELL - 1, 0), imageSize - 1);

export const cellEnd = (cell: number, inset: number, imageSize: number): number =>
  Math.min(inset + (cell + 1) * CELL + 1, imageSize);
