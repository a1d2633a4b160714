import { DecodedCache } from '../../../base/decodedCache.js';
import { fileError } from '../../../base/errors.js';
import { LIMITS } from '../../../base/files/limits.js';
import { memoryCanvas } from '../../../base/pixels.js';
import type { Pyramid, TileRequest } from '../../../core/contract/index.js';
import { CELL } from '../../../geometry/grid.js';
import type { Size } from '../../../geometry/rect.js';
import { blocksUnder, shownLevel, storedRect, turnOf } from '../model/geometry.js';
import { bytesForView } from '../model/limits.js';
import type { Raster, RasterLevel } from '../model/raster.js';

/** A block up to this side is shown as one tile. A larger one, such as a band of strips, is kept and cut up. */
const LARGEST_TILE = 1024;

export type DecodePicture = (level: number, column: number, row: number, signal: AbortSignal) => Promise<ImageBitmap>;

/** Makes what is drawn in a tile's stored place come out the right way up. */
function turn(painter: OffscreenCanvasRenderingContext2D, { width, height }: Size, orientation: number): void {
  const { mirrorsX, mirrorsY, swaps } = turnOf(orientation);
  if (swaps) painter.transform(0, 1, 1, 0, 0, 0);
  painter.transform(mirrorsX ? -1 : 1, 0, 0, mirrorsY ? -1 : 1, mirrorsX ? width : 0, mirrorsY ? height : 0);
}

/** An image of a TIFF as ordinary tiles. */
export function openPictureTiles(
  { url, levels, orientation }: Pick<Raster, 'url' | 'levels' | 'orientation'>,
  decode: DecodePicture,
  closed: AbortSignal,
): Pyramid {
  const blockBytes = Math.max(...levels.map(({ block }) => 4 * block.width * block.height));
  // A bitmap that is dropped is left to the collector, since a tile may still be drawing it.
  const kept = new DecodedCache<ImageBitmap>(
    ({ width, height }) => 4 * width * height,
    bytesForView(blockBytes),
    closed,
  );
  const isOneTile = ({ block }: RasterLevel) =>
    orientation === 1 && Math.max(block.width, block.height) <= LARGEST_TILE;
  const shown = levels.map((level) => {
    const { block } = level;
    if (block.width * block.height > LIMITS.imagePixels) {
      const problem = `keeps ${block.width}×${block.height} pixels in one piece, past the limit of ${LIMITS.imagePixels / 1e6} megapixels. Save it in tiles.`;
      throw fileError('too-large', url, problem);
    }
    return {
      ...shownLevel(level, orientation),
      ...(isOneTile(level) && { tileWidth: block.width, tileHeight: block.height }),
    };
  });

  async function cut({ level, width, height, ...tile }: TileRequest) {
    const { block } = levels[level]!;
    const rect = storedRect({ x: tile.column * CELL, y: tile.row * CELL, width, height }, levels[level]!, orientation);
    const painter = memoryCanvas(width, height);
    turn(painter, rect, orientation);
    for (const { column, row } of blocksUnder(rect, block)) {
      const bitmap = await kept.get(
        `${level}/${column}/${row}`,
        (signal) => decode(level, column, row, signal),
        tile.signal,
      );
      painter.drawImage(bitmap, column * block.width - rect.x, row * block.height - rect.y);
    }
    return painter.canvas;
  }

  return {
    width: shown.at(-1)!.width,
    height: shown.at(-1)!.height,
    tileSize: CELL,
    levels: shown,
    getTile: (tile) =>
      isOneTile(levels[tile.level]!) ? decode(tile.level, tile.column, tile.row, tile.signal) : cut(tile),
  };
}
