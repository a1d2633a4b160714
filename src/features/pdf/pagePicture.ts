import { packColour } from '../../base/colour.js';
import { listen } from '../../base/element.js';
import type { Painted } from '../../base/paintTile.js';
import { bitmapOf, newPixels, ownBitmaps, wordsOf } from '../../base/pixels.js';
import { paintedTiles, type DeclaringPyramid, type TileRequest } from '../../core/contract/index.js';
import { CELL, halvingScales } from '../../geometry/grid.js';
import { boxOf, union, type Rect, type Size } from '../../geometry/rect.js';
import { Urgency } from './lanes.js';
import type { DrawnBlock } from './messages.js';
import type { PdfFile } from './pdfFile.js';

/** PDFium works in single precision, so much past this the largest pages would shimmer. */
export const MAX_ZOOM = 256;
/** What is drawn in one call takes at most 64 MiB, and at most this many times the pixels that were asked for. */
const BLOCK = { pixels: 2 ** 24, waste: 4 };
const FINER_LEVELS = [1, 2, 3, 4, 5, 6].map((halvings) => 2 ** -halvings);

interface Order {
  rect: Rect;
  scale: number;
  urgency: number;
  signal: AbortSignal;
  resolve(tile: Painted): void;
  reject(error: unknown): void;
}

const areaOf = ({ width, height }: Size) => width * height;

function deliver(orders: Order[], { data, colours }: DrawnBlock): void {
  let at = 0;
  orders.forEach((order, i) => {
    const { width, height } = order.rect;
    order.resolve(colours[i] ?? { width, height, data: data.subarray(at, (at += 4 * width * height)) });
  });
}

/** Draws one page's tiles. Those that wait when the worker comes free are drawn together. */
class PageTiles {
  private readonly waiting = new Set<Order>();

  constructor(
    private readonly file: PdfFile,
    private readonly page: number,
  ) {}

  get(rect: Rect, scale: number, urgency: number, signal: AbortSignal): Promise<Painted> {
    const { file, page, waiting } = this;
    return new Promise((resolve, reject) => {
      const order = { rect, scale, urgency, signal, resolve, reject };
      waiting.add(order);
      listen(signal, { abort: () => (waiting.delete(order), reject(signal.reason)) });
      file.lanes.add({
        page,
        urgency,
        isWanted: () => waiting.has(order),
        run: (lane, onReady) => {
          const orders = this.takeWith(order);
          const isWanted = () => orders.some((one) => !one.signal.aborted);
          const block = { page, scale, tiles: orders.map((one) => one.rect) };
          return file.runOn(lane, 'draw', block, { page, isWanted, onReady }).then(
            (drawn) => deliver(orders, drawn),
            (error: unknown) => orders.forEach((one) => one.reject(error)),
          );
        },
      });
    });
  }

  private takeWith(first: Order): Order[] {
    const orders = [first];
    let [block, pixels] = [first.rect, areaOf(first.rect)];
    this.waiting.delete(first);
    for (const order of this.waiting) {
      const larger = union(block, order.rect);
      const room = Math.min(BLOCK.pixels, Math.max(BLOCK.waste * pixels, BLOCK.pixels / 8));
      if (order.scale !== first.scale || areaOf(larger) > room) continue;
      this.waiting.delete(order);
      orders.push(order);
      [block, pixels] = [larger, pixels + areaOf(order.rect)];
    }
    return orders;
  }
}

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
