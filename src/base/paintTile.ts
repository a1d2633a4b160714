import { CELL } from '../geometry/grid.js';
import type { Rect, Size } from '../geometry/rect.js';
import { premultiplied, type Colour } from './colour.js';
import { inWebKit, memoryCanvas, PREMULTIPLIED, wordsOf, type SlotImage } from './pixels.js';

export interface PaintInfo {
  /** The tile's rectangle, in the layer's units. What lies outside it need not be drawn. */
  rect: Rect;
  /** Device pixels per unit: a line `1 / scale` wide is one pixel. */
  scale: number;
  /** Aborts when the tile is no longer wanted, or is out of date already. */
  signal: AbortSignal;
}

/** Draws one tile. The context is fresh, in the layer's units, and clipped to the tile. */
export type Paint = (context: CanvasRenderingContext2D, info: PaintInfo) => unknown;

/** Which tile to paint. Its size in pixels is less than a whole tile's at the edge of a layer. */
export interface PaintOrder extends Size {
  column: number;
  row: number;
  /** The tile's pixels to a unit of the layer, and to a CSS pixel. */
  scale: number;
  pixelRatio: number;
}

export type Painted = SlotImage | Colour;

/** What paints a layer's tiles. */
export type Painter = (order: PaintOrder, signal: AbortSignal) => Painted | Promise<Painted>;

type Context = OffscreenCanvasRenderingContext2D;

const MOST_SPARE = 4;
const spare: Context[] = [];

function colourOf(image: ImageData): Colour | undefined {
  const pixels = wordsOf(image);
  const first = pixels[0];
  for (let i = 1; i < pixels.length; i++) if (pixels[i] !== first) return undefined;
  return premultiplied(new Uint8Array(image.data.buffer, 0, 4));
}

/** Makes a tile of what `paintTile` gives. */
export function toTile(painted: ReturnType<typeof paintTile>): Painted | Promise<Painted> {
  if (painted instanceof Promise) return painted.then(toTile);
  return painted instanceof ImageData ? createImageBitmap(painted, PREMULTIPLIED) : painted;
}

function take(context: Context, { width, height }: Size): Painted | ImageData {
  const read = (top: number, rows: number) => context.getImageData(0, top, width, rows);
  // WebKit uploads a transferred bitmap without premultiplying it, and may lose one that a worker sends.
  // It is read just once, since before Safari 18 each read comes back from the GPU.
  if (inWebKit()) {
    const all = read(0, height);
    return colourOf(all) ?? all;
  }
  // One row rules out most tiles for a fraction of the cost.
  return (colourOf(read(height >> 1, 1)) && colourOf(read(0, height))) ?? context.canvas.transferToImageBitmap();
}

function finish(context: Context, size: Size): Painted | ImageData {
  const painted = take(context, size);
  if (spare.length < MOST_SPARE) spare.push(context);
  return painted;
}

/** Paints a tile, on the page or in a worker. A canvas that a paint threw on, or is still drawing on, is not used again. */
export function paintTile(
  paint: Paint,
  order: PaintOrder,
  signal: AbortSignal,
): Painted | ImageData | Promise<Painted | ImageData> {
  const { column, row, scale } = order;
  const context = spare.pop() ?? memoryCanvas(CELL, CELL);
  // Setting the size clears the pixels and all state, clips and saves included.
  context.canvas.width = order.width;
  if (context.canvas.height !== order.height) context.canvas.height = order.height;
  // Whole multiples of the tile size are exact in the canvas's single precision, so neighbours agree.
  context.setTransform(scale, 0, 0, scale, -column * CELL, -row * CELL);
  const rect = {
    x: (column * CELL) / scale,
    y: (row * CELL) / scale,
    width: order.width / scale,
    height: order.height / scale,
  };
  const outcome = paint(context as unknown as CanvasRenderingContext2D, { rect, scale, signal });
  const later = typeof (outcome as PromiseLike<unknown> | undefined)?.then === 'function';
  return later ? Promise.resolve(outcome).then(() => finish(context, order)) : finish(context, order);
}
