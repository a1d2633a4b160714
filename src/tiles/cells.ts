import { CELL } from '../frame/drawList.js';
import type { Rect } from '../geometry/rect.js';
import { cellsAcross, type Tile } from './tile.js';

// A tile's own pixels are cut into cells of a slot each. Along one axis, a cell's slot holds the image's pixels
// from `cellStart` to `cellEnd`: its own, and one more on each side where the image has it.

export const cellStart = (cell: number, inset: number, imageSize: number): number =>
  Math.min(Math.max(inset + cell * CELL - 1, 0), imageSize - 1);

export const cellEnd = (cell: number, inset: number, imageSize: number): number =>
  Math.min(inset + (cell + 1) * CELL + 1, imageSize);

/** The part of a tile's image that one of its slots holds. */
export function cellRect({ level, column, row, imageWidth, imageHeight }: Tile, cell: number): Rect {
  const across = cellsAcross(level.x.size(column));
  const i = cell % across;
  const j = Math.floor(cell / across);
  const x = cellStart(i, level.x.inset(column), imageWidth);
  const y = cellStart(j, level.y.inset(row), imageHeight);
  return {
    x,
    y,
    width: cellEnd(i, level.x.inset(column), imageWidth) - x,
    height: cellEnd(j, level.y.inset(row), imageHeight) - y,
  };
}
