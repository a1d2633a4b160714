import { asError, badArgument, throwIfAborted } from '../../base/errors.js';
import { isBlob } from '../../base/files/file.js';
import { cutParts, isBitmap, ownBitmaps, paintBitmap, PREMULTIPLIED } from '../../base/pixels.js';
import { imageRect, type GridAxis } from '../../geometry/grid.js';
import type { Rect, Size } from '../../geometry/rect.js';
import { DECODER } from '../loading/decode/decoder.js';
import { decodeTileBlob, loaderOf } from '../sources/context.js';
import type { BatchedPyramid, SourceContext, TileData } from '../sources/types.js';
import type { Tile, TileProvider } from './tile.js';

/** Whether an image of this size can be taken pixel for pixel: it is right, padded to a full tile, or rounded otherwise. */
function isToScale(actual: number, axis: GridAxis, index: number): boolean {
  const expected = axis.imageSize(index);
  if (axis.stretched) return actual === expected;
  return (
    Math.abs(actual - expected) <= axis.overlap + 1 ||
    actual === axis.tileSize ||
    actual === axis.tileSize + 2 * axis.overlap
  );
}

/** Through a canvas, since WebKit would premultiply a bitmap twice, and Firefox's own resizing rings at edges. */
const copyOf = (bitmap: ImageBitmap, { width, height }: Size) =>
  paintBitmap(width, height, (context) => {
    context.imageSmoothingQuality = 'medium';
    context.drawImage(bitmap, 0, 0, width, height);
  });

/** Asks a pyramid for its tiles, and turns whatever it gives into bitmaps of the right size. */
export class PyramidProvider implements TileProvider {
  readonly batches: TileProvider['batches'];

  constructor(
    private readonly pyramid: BatchedPyramid,
    private readonly context: SourceContext,
  ) {
    this.batches = pyramid?.batches;
  }

  async cut(bitmap: ImageBitmap, parts: Rect[], signal: AbortSignal): Promise<ImageBitmap[]> {
    // Pixels that may not be read cannot go to the worker.
    const { workers, hasUnreadable } = loaderOf(this.context);
    if (hasUnreadable) return cutParts(bitmap, parts);
    return (
      workers
        .run(DECODER, 'cutParts', { bitmap, parts }, { signal })
        // An app's own source may give such pixels too.
        .catch(() => (throwIfAborted(signal), cutParts(bitmap, parts)))
        .finally(() => bitmap.close())
    );
  }

  async load({ level, column, row }: Tile, signal: AbortSignal): Promise<ImageBitmap | null> {
    const width = level.x.imageSize(column);
    const height = level.y.imageSize(row);
    const name = `Tile ${level.sourceIndex}/${column}/${row}`;
    try {
      const place = {
        level: level.sourceIndex,
        column,
        row,
        scale: level.x.scale,
        rect: imageRect(level, column, row),
      };
      const given = this.pyramid.getTile({ ...place, width, height, signal });
      // A canvas that is given at once is copied at once, so that the source can reuse it.
      const data = (given as Promise<TileData> | null)?.then ? await given : (given as TileData);
      if (data === null) return null;
      const bitmap = await this.toBitmap(data, name, signal);
      if (isToScale(bitmap.width, level.x, column) && isToScale(bitmap.height, level.y, row)) return bitmap;
      return await copyOf(bitmap, { width, height }).finally(() => bitmap.close());
    } catch (thrown) {
      throw asError(thrown, 'source', `${name} failed`);
    }
  }

  private toBitmap(data: NonNullable<TileData>, name: string, signal: AbortSignal): ImageBitmap | Promise<ImageBitmap> {
    if (typeof data === 'string') return this.context.fetchImage(data, signal);
    if (isBlob(data)) return decodeTileBlob(this.context, { url: name, data }, signal);
    if (!data?.width) throw badArgument(`${name}, as getTile gave it,`, 'a URL, a Blob, an image or null', data);
    if (!isBitmap(data)) return createImageBitmap(data, PREMULTIPLIED);
    return ownBitmaps.has(data) ? data : copyOf(data, data);
  }
}
