import type { Colour } from '../../base/colour.js';
import { cutParts, isBitmap, type SlotImage } from '../../base/pixels.js';
import { cellRects, measureImage } from './cells.js';
import type { Tile, TileResult } from './tile.js';

/** A tile's whole image or an image for each of its slots, its one colour, or nothing for no such tile. */
export type Loaded = { images: SlotImage[]; colour?: never } | { images?: never; colour: Colour } | null;

function prepare(tile: Tile, result: TileResult, signal: AbortSignal): Loaded | Promise<Loaded> {
  if (!result || !('width' in result)) return result && { colour: result };
  if (signal.aborted) return { images: [result] };
  measureImage(tile, result);
  if (tile.cost === 1 || !isBitmap(result)) return { images: [result] };
  // WebKit copies all of a bitmap for each upload from it, so a large tile is cut up first.
  const { provider } = tile.level;
  const parts = cellRects(tile);
  return (provider.cut?.(result, parts, signal) ?? cutParts(result, parts)).then((images) => ({ images }));
}

/** Gets a tile's pixels, ready to upload. A tile that is painted on the spot comes at once. */
export function loadTile(tile: Tile, signal: AbortSignal): Loaded | Promise<Loaded> {
  const result = tile.level.provider.load(tile, signal);
  return result instanceof Promise ? result.then((late) => prepare(tile, late, signal)) : prepare(tile, result, signal);
}
