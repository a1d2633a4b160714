import * as twgl from 'twgl.js';
import { SLOT } from '../../frame/drawList.js';
import type { SlotStore } from '../../frame/renderer.js';
import type { Rect } from '../../geometry/rect.js';
import { createArrayTexture, uploadLayer } from './arrayTexture.js';

/** One array texture, a slot to a layer. */
export interface Page {
  texture: WebGLTexture | null;
  firstSlot: number;
  endSlot: number;
}

/** For a pool with no slots, whose tiles are all of one colour. */
const NO_PAGES: Page[] = [{ texture: null, firstSlot: 0, endSlot: 1 }];

/** The pool's slots, on the GPU. */
export class Pages implements SlotStore {
  private readonly list: Page[] = [];
  private readonly maxLayers: number;

  constructor(private readonly gl: WebGL2RenderingContext) {
    // A lost context answers null; 256 is the least that WebGL 2 allows.
    this.maxLayers = (gl.getParameter(gl.MAX_ARRAY_TEXTURE_LAYERS) as number | null) ?? 256;
  }

  get forDrawing(): readonly Page[] {
    return this.list.length ? this.list : NO_PAGES;
  }

  addSlots(count: number, spare: number): void {
    const last = this.list.at(-1);
    const held = last ? last.endSlot - last.firstSlot : 0;
    // Moving into one larger page keeps a layer to one draw call.
    const moving = last && held <= spare && held + count <= this.maxLayers ? this.list.pop() : undefined;
    for (let left = moving ? held + count : count; left > 0; left -= this.maxLayers)
      this.addPage(Math.min(left, this.maxLayers));
    if (moving) this.moveIntoBoundPage(moving);
    this.gl.flush();
  }

  removeAllSlots(): void {
    for (const page of this.list.splice(0)) this.gl.deleteTexture(page.texture);
  }

  upload(slot: number, image: ImageBitmap, part: Rect): void {
    const page = this.list.find(({ endSlot }) => slot < endSlot)!;
    uploadLayer(this.gl, page.texture, slot - page.firstSlot, image, part);
  }

  private addPage(layers: number): void {
    const firstSlot = this.list.at(-1)?.endSlot ?? 0;
    const texture = createArrayTexture(this.gl, { width: SLOT, height: SLOT }, layers);
    this.list.push({ texture, firstSlot, endSlot: firstSlot + layers });
  }

  private moveIntoBoundPage(old: Page): void {
    const { gl } = this;
    const { framebuffer } = twgl.createFramebufferInfo(gl, [], SLOT, SLOT);
    // twgl has no call to change an attachment, or to copy from one.
    for (let layer = 0; layer < old.endSlot - old.firstSlot; layer++) {
      gl.framebufferTextureLayer(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, old.texture, 0, layer);
      gl.copyTexSubImage3D(gl.TEXTURE_2D_ARRAY, 0, 0, 0, layer, 0, 0, SLOT, SLOT);
    }
    gl.deleteFramebuffer(framebuffer);
    gl.deleteTexture(old.texture);
  }
}
