import { premultiplied, type Colour } from '../base/colour.js';
import { inWebKit, memoryCanvas, PREMULTIPLIED, type SlotImage } from '../base/pixels.js';
import { CELL } from '../frame/drawList.js';
import type { Rect, Size } from '../geometry/rect.js';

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
  scale: number;
}

export type Painted = SlotImage | Colour;

/** What paints a layer's tiles. */
export type Painter = (order: PaintOrder, signal: AbortSignal) => Painted | Promise<Painted>;

type Context = OffscreenCanvasRenderingContext2D;

const MOST_SPARE = 4;
const spare: Context[] = [];

function colourOf(context: Context, y: number, { width, height }: Size): number | undefined {
  const pixels = new Uint32Array(context.getImageData(0, y, width, height).data.buffer);
  const first = pixels[0];
  for (let i = 1; i < pixels.length; i++) if (pixels[i] !== first) return undefined;
  return first;
}

/** Makes a tile of what `paintTile` gives. */
export function toTile(painted: ReturnType<typeof paintTile>): Painted | Promise<Painted> {
  if (painted instanceof Promise) return painted.then(toTile);
  return painted instanceof ImageData ? createImageBitmap(painted, PREMULTIPLIED) : painted;
}

function finish(context: Context, { width, height }: Size): Painted | ImageData {
  // One row rules out most tiles for a fraction of the cost.
  const maybe = colourOf(context, height >> 1, { width, height: 1 }) !== undefined;
  const pixel = maybe ? colourOf(context, 0, { width, height }) : undefined;
  // WebKit uploads a transferred bitmap without premultiplying it, and may lose one that a worker sends.
  const take = () => (inWebKit() ? context.getImageData(0, 0, width, height) : context.canvas.transferToImageBitmap());
  const painted = pixel === undefined ? take() : premultiplied(new Uint8Array(Uint32Array.of(pixel).buffer));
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
