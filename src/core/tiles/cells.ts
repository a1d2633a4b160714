import { CELL } from '../../geometry/grid.js';
import type { Rect, Size } from '../../geometry/rect.js';
import { cellsAcross, type Tile } from './tile.js';

// A tile's own pixels are cut into cells of a slot each. Along one axis, a cell's slot holds the image's pixels
// from `cellStart` to `cellEnd`: its own, and one more on each side where the image has it.

export const cellStart = (cell: number, inset: number, imageSize: number): number =>
  Math.min(Math.max(inset + cell * CELL - 1, 0), imageSize - 1);

export const cellEnd = (cell: number, inset: number, imageSize: number): number =>
  Math.min(inset + (cell + 1) * CELL + 1, imageSize);

/** Notes how much of an image is the tile's. An edge tile may come padded, and the padding must not be filtered in. */
export function measureImage(tile: Tile, image: Size): void {
  tile.imageWidth = Math.min(image.width, tile.level.x.imageSize(tile.column));
  tile.imageHeight = Math.min(image.height, tile.level.y.imageSize(tile.row));
}

/** The part of a tile's image that each of its slots holds. */
export function cellRects({ level, column, row, cost, imageWidth, imageHeight }: Tile): Rect[] {
  const across = cellsAcross(level.x.size(column));
  const [insetX, insetY] = [level.x.inset(column), level.y.inset(row)];
  return Array.from({ length: cost }, (_, cell) => {
    const [i, j] = [cell % across, Math.floor(cell / across)];
    const [x, y] = [cellStart(i, insetX, imageWidth), cellStart(j, insetY, imageHeight)];
    return { x, y, width: cellEnd(i, insetX, imageWidth) - x, height: cellEnd(j, insetY, imageHeight) - y };
  });
}
