import { memoryCanvas, ownBitmaps, paintBitmap } from '../../base/pixels.js';
import { CELL } from '../../geometry/grid.js';
import { growTo, noBox, type Box } from '../../geometry/rect.js';
import type { TileRequest } from './types.js';

interface Order {
  tile: TileRequest;
  resolve: (bitmap: ImageBitmap) => void;
  reject: (thrown: unknown) => void;
}

/** A part of the drawing at one scale. Its box is in pixels of that scale. */
interface DrawnPart {
  canvas: OffscreenCanvas;
  box: Box;
  scale: number;
}

/** Within what a phone allows a canvas. */
const LONGEST_SHEET = 4096;
/** During a move, a drawing may take at most this long, and this share of the time. */
const IN_MOTION = { mostMs: 24, share: 0.15 };

function boxOf({ column, row, width, height }: TileRequest): Box {
  return { left: column * CELL, top: row * CELL, right: column * CELL + width, bottom: row * CELL + height };
}

function boxAround(orders: Order[]): Box {
  const all = noBox();
  for (const { left, top, right, bottom } of orders.map(({ tile }) => boxOf(tile))) {
    growTo(all, left, top);
    growTo(all, right, bottom);
  }
  return all;
}

/** Draws an SVG's tiles. The browser goes through the whole drawing for any part of it, so tiles are drawn many at a time. */
export class SvgTiles {
  private orders: Order[] = [];
  private last = { end: 0, ms: 0, level: 0 };

  /** The image is `enlarged` times the drawing's own size. */
  constructor(
    private readonly image: HTMLImageElement,
    private readonly enlarged: number,
  ) {}

  /** A coarser level holds more of the drawing, and takes longer. */
  mayStartInMotion(level: number): boolean {
    const { end, ms, level: lastLevel } = this.last;
    const likelyMs = ms * 2 ** Math.max(lastLevel - level, 0);
    return likelyMs < IN_MOTION.mostMs && performance.now() - end > ms / IN_MOTION.share;
  }

  get(tile: TileRequest): Promise<ImageBitmap> {
    return new Promise((resolve, reject) => {
      if (this.orders.push({ tile, resolve, reject }) === 1) queueMicrotask(() => this.drawAll());
    });
  }

  /** Draws a box that is given in pixels of that scale. */
  draw(box: Box, scale: number): OffscreenCanvas {
    const context = memoryCanvas(box.right - box.left, box.bottom - box.top);
    // A power of two and whole multiples of the tile size are exact even in single precision.
    const zoom = 1 / scale / this.enlarged;
    context.setTransform(zoom, 0, 0, zoom, -box.left, -box.top);
    context.drawImage(this.image, 0, 0);
    return context.canvas;
  }

  private drawAll(): void {
    const orders = this.orders.splice(0).toSorted((a, b) => b.tile.level - a.tile.level);
    const start = performance.now();
    const { level } = orders[0]!.tile;
    try {
      // From the finest level on, since a coarser tile can be shrunk from a sheet that holds all of it.
      for (let left = orders; left.length;) {
        const sheet = this.drawSheet(left);
        left = left.filter((order) => !this.cutFrom(sheet, order));
        sheet.canvas.width = 1;
      }
    } catch (thrown) {
      for (const order of orders) order.reject(thrown);
    }
    this.last = { end: performance.now(), ms: performance.now() - start, level };
  }

  /** Draws the first order's tile, and as many of its level as fit a sheet. */
  private drawSheet(orders: Order[]): DrawnPart {
    const { level, scale } = orders[0]!.tile;
    const together: Order[] = [];
    for (const order of orders.filter(({ tile }) => tile.level === level)) {
      const { left, top, right, bottom } = boxAround([...together, order]);
      if (Math.max(right - left, bottom - top) <= LONGEST_SHEET) together.push(order);
    }
    const box = boxAround(together);
    return { canvas: this.draw(box, scale), box, scale };
  }

  /** Fills the order if the sheet holds its tile. Returns whether it does. */
  private cutFrom({ canvas, box, scale }: DrawnPart, order: Order): boolean {
    const { rect, width, height, scale: own } = order.tile;
    const [x, y] = [rect.x / scale - box.left, rect.y / scale - box.top];
    const isOwn = own === scale && x >= 0 && y >= 0 && x < canvas.width && y < canvas.height;
    const holds =
      isOwn ||
      (x >= 0 &&
        y >= 0 &&
        x + rect.width / scale <= canvas.width + 1e-6 &&
        y + rect.height / scale <= canvas.height + 1e-6);
    if (!holds) return false;
    paintBitmap(width, height, (context) => {
      context.imageSmoothingQuality = 'medium';
      context.scale(scale / own, scale / own);
      context.drawImage(canvas, -x, -y);
    }).then((bitmap) => (ownBitmaps.add(bitmap), order.resolve(bitmap)), order.reject);
    return true;
  }
}
