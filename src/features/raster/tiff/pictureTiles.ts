import { fileError } from '../../../base/errors.js';
import { KeptPromises } from '../../../base/keptPromises.js';
import { memoryCanvas } from '../../../base/pixels.js';
import { CELL } from '../../../core/frame/drawList.js';
import type { Size } from '../../../geometry/rect.js';
import { LIMITS } from '../../../base/files/limits.js';
import { blocksUnder, shownLevel, storedRect, turnOf } from '../model/geometry.js';
import type { Raster, RasterLevel } from '../model/raster.js';
import type { Pyramid, TileRequest } from '../../../core/sources/types.js';

/** A block up to this side is shown as one tile. A larger one, such as a band of strips, is kept and cut up. */
const LARGEST_TILE = 1024;
const KEPT_PIXELS = 64_000_000;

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
  const kept = new KeptPromises<string, ImageBitmap>();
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
    const most = Math.max(KEPT_PIXELS / block.width / block.height, 4);
    const rect = storedRect({ x: tile.column * CELL, y: tile.row * CELL, width, height }, levels[level]!, orientation);
    const painter = memoryCanvas(width, height);
    turn(painter, rect, orientation);
    for (const { column, row } of blocksUnder(rect, block)) {
      // Many tiles share a block, so no one of them may abort it. A block that is dropped is left to the collector.
      const bitmap = await kept.get(`${level}/${column}/${row}`, most, () => decode(level, column, row, closed));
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
    close() {
      for (const block of kept.values()) block.then((bitmap) => bitmap.close()).catch(() => {});
    },
  };
}
