import type { Rect, Size } from '../../geometry/rect.js';
import type { SlotStore } from '../renderer.js';
import { blank, type Context2d } from './context.js';

/** The pool's slots, as canvases that are made when first used. Each is as large as what it holds, so filtering stops there. */
export class CanvasSlots implements SlotStore {
  contexts: (Context2d | undefined)[] = [];

  addSlots(): void {}

  removeAllSlots(): void {
    // Safari counts a canvas against a limit until it is collected.
    for (const context of this.contexts) if (context) blank(context, 1, 1);
    this.contexts = [];
  }

  upload(slot: number, image: ImageBitmap, { x, y, width, height }: Rect): void {
    (this.contexts[slot] = blank(this.contexts[slot], width, height)).drawImage(
      image,
      x,
      y,
      width,
      height,
      0,
      0,
      width,
      height,
    );
  }

  erase(slot: number, { width, height }: Size): void {
    this.contexts[slot] = blank(this.contexts[slot], width, height);
  }

  shrinkInto(slot: number, image: ImageBitmap, from: Rect, to: Rect): void {
    const resized = (source: CanvasImageSource, { x, y, width, height }: Rect, size: Size) => {
      const context = blank(undefined, size.width, size.height);
      context.drawImage(source, x, y, width, height, 0, 0, size.width, size.height);
      return context.canvas;
    };
    // Cropped first, so that pairs of pixels count from its own corner; then by halves, as filtering averages only pairs.
    let part = resized(image, from, from);
    while (part.width > to.width || part.height > to.height) {
      const { width, height } = part;
      const half = {
        width: Math.max(Math.ceil(width / 2), to.width),
        height: Math.max(Math.ceil(height / 2), to.height),
      };
      part = resized(part, { x: 0, y: 0, width, height }, half);
    }
    this.contexts[slot]!.drawImage(part, to.x, to.y, to.width, to.height);
  }
}
