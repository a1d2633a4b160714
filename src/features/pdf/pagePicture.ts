import { packColour } from '../../base/colour.js';
import type { Painted } from '../../base/paintTile.js';
import { bitmapOf, newPixels, ownBitmaps, wordsOf } from '../../base/pixels.js';
import { paintedTiles, type DeclaringPyramid, type TileRequest } from '../../core/contract/index.js';
import { CELL, halvingScales } from '../../geometry/grid.js';
import { boxOf, type Size } from '../../geometry/rect.js';
import { Urgency } from './lanes.js';
import { PageTiles } from './pageTiles.js';
import type { PdfFile } from './pdfFile.js';

/** PDFium works in single precision, so much past this the largest pages would shimmer. */
export const MAX_ZOOM = 256;
const FINER_LEVELS = [1, 2, 3, 4, 5, 6].map((halvings) => 2 ** -halvings);

async function toBitmap(tile: Painted, { width, height }: Size): Promise<ImageBitmap> {
  const pixels = 'data' in tile ? tile : newPixels(width, height);
  if ('length' in tile) wordsOf(pixels).fill(packColour(tile.map((share) => Math.round(255 * share)).toReversed()));
  const bitmap = await bitmapOf(pixels);
  ownBitmaps.add(bitmap);
  return bitmap;
}

/** A page as a picture. It is drawn at the view's very scale. Its levels are for `read`, and for a source that wraps it. */
export function pagePicture(file: PdfFile, page: number, size: Size): DeclaringPyramid {
  const tiles = new PageTiles(file, page);
  async function getTile({ column, row, width, height, scale, signal }: TileRequest) {
    const rect = { x: column * CELL, y: row * CELL, width, height };
    return toBitmap(await tiles.get(rect, 1 / scale, Urgency.inView, signal), rect);
  }
  return {
    ...size,
    opaque: true,
    maxZoom: MAX_ZOOM,
    levels: [...halvingScales(size, { width: CELL, height: CELL }), ...FINER_LEVELS].map((scale) => ({ scale })),
    getTile,
    painted: {
      speaksFor: getTile,
      present: ({ isLive }) =>
        paintedTiles({
          extent: boxOf({ x: 0, y: 0, ...size }),
          swap: 'together',
          isOpaque: true,
          hasPreview: true,
          namesItsErrors: true,
          painter:
            () =>
            ({ column, row, width, height, scale }, signal) => {
              const rect = { x: column * CELL, y: row * CELL, width, height };
              return tiles.get(rect, scale, isLive ? Urgency.inView : Urgency.other, signal);
            },
        }),
    },
  };
}
