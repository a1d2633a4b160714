import { asError } from '../../base/errors.js';
import { halveImage, memoryCanvas, PREMULTIPLIED } from '../../base/pixels.js';
import { CELL, GridAxis } from '../../geometry/grid.js';
import type { Box, Rect, Size } from '../../geometry/rect.js';
import { Level, Tile, type TileProvider } from './tile.js';

const LOADS_AT_ONCE = 24;

/** Along one axis: the base level's tiles under a derived tile, and where in it each goes. */
function partsUnder(axis: GridAxis, index: number, base: GridAxis, from: number, to: number) {
  const ratio = axis.scale / base.scale;
  const place = (part: number) =>
    part === base.tiles ? axis.size(index) : Math.round((part * base.tileSize) / ratio) - index * axis.tileSize;
  const first = Math.max(index * ratio, base.first(from));
  const last = Math.min((index + 1) * ratio - 1, base.last(to));
  const parts = Array.from({ length: last - first + 1 }, (_, i) => first + i);
  return parts
    .map((part) => ({ index: part, at: place(part), length: place(part + 1) - place(part) }))
    .filter(({ length }) => length > 0);
}

/** A part of an image, halved until it is at most twice the size wanted, since filtering averages only pairs. */
function shrunk(image: ImageBitmap, from: Rect, to: Size): OffscreenCanvas {
  // Cropped first, so that pairs of pixels count from its own corner.
  let context = memoryCanvas(from.width, from.height);
  context.drawImage(image, -from.x, -from.y);
  while (context.canvas.width > 2 * to.width || context.canvas.height > 2 * to.height)
    context = halveImage(context.canvas);
  return context.canvas;
}

/** Makes the tiles of a level that a source lacks, from finer tiles that it holds only one at a time. */
class Deriver implements TileProvider {
  private readonly running = new Set<Promise<void>>();
  private line: Promise<unknown> = Promise.resolve();

  constructor(private readonly extent: Box) {}

  async load(tile: Tile, signal: AbortSignal): Promise<ImageBitmap | null> {
    const { extent, running } = this;
    const { level } = tile;
    const base = level.base!;
    const columns = partsUnder(level.x, tile.column, base.x, extent.left, extent.right);
    const rows = partsUnder(level.y, tile.row, base.y, extent.top, extent.bottom);
    let context: OffscreenCanvasRenderingContext2D | undefined;

    const add = async (column: (typeof columns)[number], row: (typeof rows)[number]) => {
      const image = (await base.provider.load(new Tile(base, column.index, row.index), signal)) as ImageBitmap | null;
      if (image && !signal.aborted) {
        const x = Math.min(base.x.inset(column.index), image.width - 1);
        const y = Math.min(base.y.inset(row.index), image.height - 1);
        const width = Math.min(base.x.size(column.index), image.width - x);
        const height = Math.min(base.y.size(row.index), image.height - y);
        context ??= memoryCanvas(level.x.size(tile.column), level.y.size(tile.row));
        const part = shrunk(image, { x, y, width, height }, { width: column.length, height: row.length });
        context.drawImage(part, column.at, row.at, column.length, row.length);
      }
      image?.close();
    };

    // One tile's parts all start before the next one's, so that tiles are finished one by one.
    const loads: Promise<void>[] = [];
    // A source may never answer for a tile that was aborted, and must not keep its place in the line.
    const aborted = new Promise<void>((resolve) => signal.addEventListener('abort', () => resolve()));
    await (this.line = this.line.then(async () => {
      for (let i = 0; i < rows.length * columns.length; i++) {
        while (running.size >= LOADS_AT_ONCE && !signal.aborted) await Promise.race(running);
        if (signal.aborted) return;
        const load: Promise<void> = Promise.race([
          aborted,
          add(columns[i % columns.length]!, rows[Math.floor(i / columns.length)]!),
        ])
          .catch((thrown: unknown) => void (tile.error ??= asError(thrown, 'source', 'A tile failed')))
          .finally(() => running.delete(load));
        running.add(load);
        loads.push(load);
      }
    }));
    await Promise.all(loads);
    return context && !signal.aborted ? createImageBitmap(context.canvas, PREMULTIPLIED) : null;
  }
}

/** Levels this far apart get one in between, where the finer would shimmer and crowd the pool. */
const WIDEST_STEP = 3;

/** Whether a level must be made between this one and the source's `next` coarser, or above its coarsest till it fits a slot. */
function needsCoarser({ x: { scale } }: Level, next: Level | undefined, extent: Box): boolean {
  if (next) return scale * WIDEST_STEP <= next.x.scale;
  return Math.max(extent.right - extent.left, extent.bottom - extent.top) / scale > CELL + 1;
}

/** Adds the levels that are missing: above the coarsest until the content fits a slot, and in wide gaps. */
export function withDerivedLevels(
  own: readonly Level[],
  extent: Box,
  deriver: TileProvider = new Deriver(extent),
): Level[] {
  const coarser = (axis: GridAxis, ratio: number) =>
    new GridAxis(axis.length, axis.scale * ratio, axis.tileSize, 0, false, Math.ceil(axis.pixels / ratio));

  const levels = own.flatMap((base, index) => {
    const group = [base];
    for (let ratio = 2; needsCoarser(group[0]!, own[index - 1], extent); ratio *= 2) {
      group.unshift(new Level(deriver, -1, coarser(base.x, ratio), coarser(base.y, ratio), base));
    }
    return group;
  });
  levels.forEach((level, index) => (level.index = index));
  return levels;
}
