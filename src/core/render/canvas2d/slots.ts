import { isBitmap, type Context2d, type SlotImage } from '../../../base/pixels.js';
import type { Rect } from '../../../geometry/rect.js';
import type { SlotStore } from '../../frame/drawing.js';
import { blank } from './context.js';

/** The pool's slots, as canvases that are made when first used. Each is as large as what it holds, so filtering stops there. */
export class CanvasSlots implements SlotStore {
  readonly keepsBytes = false;
  contexts: (Context2d | undefined)[] = [];

  addSlots(): boolean {
    return true;
  }

  hasFirstSlots(): boolean {
    return true;
  }

  keepSlots(slots: number[]): boolean {
    const kept = slots.map((slot) => this.contexts[slot]);
    for (const slot of slots) this.contexts[slot] = undefined;
    this.removeAllSlots();
    this.contexts = kept;
    return true;
  }

  removeAllSlots(): void {
    // Safari counts a canvas against a limit until it is collected.
    for (const context of this.contexts) if (context) blank(context, 1, 1);
    this.contexts = [];
  }

  upload(slot: number, image: SlotImage, { x, y, width, height }: Rect): void {
    const context = (this.contexts[slot] = blank(this.contexts[slot], width, height));
    if (isBitmap(image)) context.drawImage(image, x, y, width, height, 0, 0, width, height);
    else context.putImageData(new ImageData(image.data as ImageDataArray, image.width, image.height), -x, -y);
  }
}
