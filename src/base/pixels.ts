import type { Rect, Size } from '../geometry/rect.js';
import { TiledCanvasError } from './errors.js';

/** Rows of red, green, blue and alpha bytes, not premultiplied. An `ImageData` is one. */
export interface Pixels extends Size {
  data: Uint8ClampedArray | Uint8Array;
}

export type Context2d = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

/** WebGL's own premultiply flag does not apply to bitmaps, so it has to be asked for when decoding. */
export const PREMULTIPLIED: ImageBitmapOptions = { premultiplyAlpha: 'premultiply' };

export const inWebKit = (): boolean => /AppleWebKit(?!.*(Chrome|jsdom))/.test(navigator.userAgent);

export const isBitmap = (value: unknown): value is ImageBitmap =>
  typeof (value as ImageBitmap | null)?.close === 'function';

/** Bitmaps that were made for the canvas alone, which it may use without copying and then close. */
export const ownBitmaps = /* @__PURE__ */ new WeakSet<ImageBitmap>();

/** A 2D canvas that stays off the GPU, so that looking at its pixels is no read-back. */
export const memoryCanvas = (width: number, height: number): OffscreenCanvasRenderingContext2D =>
  new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;

/** Not by `transferToImageBitmap`, whose bitmaps WebKit uploads without premultiplying. */
export function paintBitmap(
  width: number,
  height: number,
  draw: (context: OffscreenCanvasRenderingContext2D) => void,
): Promise<ImageBitmap> {
  const context = memoryCanvas(width, height);
  draw(context);
  return createImageBitmap(context.canvas, PREMULTIPLIED);
}

/** Closes the bitmap, and gives these parts of it. */
export const cutParts = (bitmap: ImageBitmap, parts: Rect[]): Promise<ImageBitmap[]> =>
  Promise.all(
    parts.map(({ x, y, width, height }) => paintBitmap(width, height, (context) => context.drawImage(bitmap, -x, -y))),
  ).finally(() => bitmap.close());

/** What fills a slot. Bare pixels save making a bitmap, but must each be opaque or all zeros: nothing premultiplies them. */
export type SlotImage = ImageBitmap | Pixels;

export function closeImages(images: SlotImage[]): void {
  for (const image of images) if (isBitmap(image)) image.close();
}

/** The bitmap that a value is, or those in a list. */
export const bitmapsIn = (value: unknown): ImageBitmap[] => (Array.isArray(value) ? value : [value]).filter(isBitmap);

export const newPixels = (width: number, height: number) => ({
  width,
  height,
  data: new Uint8ClampedArray(width * height * 4),
});

/** A pixel to an element. */
export const wordsOf = ({ data }: Pixels): Uint32Array =>
  new Uint32Array(data.buffer, data.byteOffset, data.length / 4);

export function pixelsOf(image: CanvasImageSource, { width, height }: Size): ImageData {
  const context = memoryCanvas(width, height);
  context.drawImage(image, 0, 0, width, height);
  return context.getImageData(0, 0, width, height);
}

export const bitmapOf = ({ data, width, height }: Pixels): Promise<ImageBitmap> =>
  createImageBitmap(new ImageData(data as ImageDataArray, width, height), PREMULTIPLIED);

/** A server has none, and nor has jsdom until `installCanvas()`. */
export const hasCanvas = (): boolean => typeof OffscreenCanvas !== 'undefined';

export function needCanvas(user: string): void {
  if (hasCanvas()) return;
  const advice = "In jsdom, call installCanvas() from 'react-tiled-canvas/testing' first.";
  throw new TiledCanvasError('renderer', `${user} needs OffscreenCanvas, which is missing here. ${advice}`);
}

/**
 * Half the size, on a canvas, so it also works for pixels that may not be read. Filtering at exactly half size gives the
 * mean of each 2×2. An odd last row or column is kept as it is.
 */
export function halveImage(image: ImageBitmap | OffscreenCanvas): OffscreenCanvasRenderingContext2D {
  const half = (length: number) => Math.ceil(length / 2);
  const runsOf = (length: number) => [[0, length - (length % 2)] as const, [length - 1, length % 2] as const];
  const context = memoryCanvas(half(image.width), half(image.height));
  for (const [y, height] of runsOf(image.height))
    for (const [x, width] of runsOf(image.width))
      if (width && height) context.drawImage(image, x, y, width, height, x / 2, y / 2, half(width), half(height));
  return context;
}

/** Half the size, with no canvas, so it also works in Node. Each pixel is the mean of the area that it covers. */
export function halve({ width, height, data }: Pixels): Pixels {
  const half = newPixels(Math.ceil(width / 2), Math.ceil(height / 2));
  const [stepX, stepY] = [width / half.width, height / half.height];
  for (let y = 0, to = 0; y < half.height; y++) {
    const [top, bottom] = [y * stepY, Math.min((y + 1) * stepY, height)];
    for (let x = 0; x < half.width; x++, to += 4) {
      const left = x * stepX;
      const right = Math.min(left + stepX, width);
      let red = 0;
      let green = 0;
      let blue = 0;
      let alpha = 0;
      for (let row = Math.floor(top); row < bottom; row++) {
        const tall = Math.min(row + 1, bottom) - Math.max(row, top);
        for (let column = Math.floor(left); column < right; column++) {
          const from = (row * width + column) * 4;
          const weight = tall * (Math.min(column + 1, right) - Math.max(column, left)) * data[from + 3]!;
          red += data[from]! * weight;
          green += data[from + 1]! * weight;
          blue += data[from + 2]! * weight;
          alpha += weight;
        }
      }
      half.data[to] = red / alpha;
      half.data[to + 1] = green / alpha;
      half.data[to + 2] = blue / alpha;
      half.data[to + 3] = alpha / (stepX * stepY);
    }
  }
  return half;
}

/** The image, and its halves down to one pixel. */
export function withHalves(image: Pixels): Pixels[] {
  const levels = [image];
  for (let last = image; last.width > 1 || last.height > 1;) levels.push((last = halve(last)));
  return levels;
}
