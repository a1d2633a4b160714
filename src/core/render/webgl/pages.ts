import * as twgl from 'twgl.js';
import type { SlotImage } from '../../../base/pixels.js';
import type { Rect } from '../../../geometry/rect.js';
import type { SlotStore, TexturePage } from '../../frame/drawing.js';
import { SLOT } from '../../frame/drawList.js';
import { createArrayTexture, uploadLayer } from './arrayTexture.js';

/** For a pool with no slots, whose tiles are all of one colour. */
const NO_PAGES: TexturePage[] = [{ texture: null, firstSlot: 0, endSlot: 1 }];

export const pageOf = (pages: readonly TexturePage[], slot: number) => pages.find(({ endSlot }) => slot < endSlot)!;

/** The pool's slots, on the GPU. */
export class Pages implements SlotStore {
  readonly keepsBytes = true;
  private list: TexturePage[] = [];
  private readonly maxLayers: number;

  constructor(private readonly gl: WebGL2RenderingContext) {
    // A lost context answers null; 256 is the least that WebGL 2 allows.
    this.maxLayers = (gl.getParameter(gl.MAX_ARRAY_TEXTURE_LAYERS) as number | null) ?? 256;
  }

  get forDrawing(): readonly TexturePage[] {
    return this.list.length ? this.list : NO_PAGES;
  }

  addSlots(count: number, spare: number): boolean {
    const last = this.list.at(-1);
    const held = last ? last.endSlot - last.firstSlot : 0;
    // Moving into one larger page keeps a layer to one draw call.
    const moves = !!last && held <= spare && held + count <= this.maxLayers;
    const pages = moves ? this.createPages(last.firstSlot, held + count) : this.createPages(last?.endSlot ?? 0, count);
    if (!pages) return false;
    if (moves) {
      this.copySlots(
        Array.from({ length: held }, (_, i) => last.firstSlot + i),
        pages,
      );
      this.gl.deleteTexture(this.list.pop()!.texture);
    }
    this.list.push(...pages);
    this.gl.flush();
    return true;
  }

  hasFirstSlots(): boolean {
    return !this.ranOutOfMemory();
  }

  keepSlots(slots: number[]): boolean {
    const pages = this.createPages(0, slots.length);
    if (pages) this.copySlots(slots, pages);
    this.removeAllSlots();
    this.list = pages ?? [];
    this.gl.flush();
    return !!pages;
  }

  removeAllSlots(): void {
    for (const page of this.list.splice(0)) this.gl.deleteTexture(page.texture);
  }

  upload(slot: number, image: SlotImage, part: Rect): void {
    const page = pageOf(this.list, slot);
    uploadLayer(this.gl, page.texture, slot - page.firstSlot, image, part);
  }

  private ranOutOfMemory(): boolean {
    const { gl } = this;
    // Each call gives one kind of error that has happened, and clears it.
    for (let error = gl.getError(); error; error = gl.getError()) if (error === gl.OUT_OF_MEMORY) return true;
    return false;
  }

  /** Gives nothing if the GPU has no room. */
  private createPages(firstSlot: number, count: number): TexturePage[] | undefined {
    const { gl, maxLayers } = this;
    const pages: TexturePage[] = [];
    for (let from = firstSlot, end = firstSlot + count; from < end; from += maxLayers) {
      const layers = Math.min(end - from, maxLayers);
      pages.push({
        texture: createArrayTexture(gl, { width: SLOT, height: SLOT }, layers),
        firstSlot: from,
        endSlot: from + layers,
      });
    }
    if (!pages.length || !this.list.length || !this.ranOutOfMemory()) return pages;
    for (const { texture } of pages) gl.deleteTexture(texture);
    return undefined;
  }

  /** Copies these slots to the first ones of new pages. */
  private copySlots(slots: number[], pages: TexturePage[]): void {
    const { gl } = this;
    const { framebuffer } = twgl.createFramebufferInfo(gl, [], SLOT, SLOT);
    slots.forEach((slot, i) => {
      const [from, to] = [pageOf(this.list, slot), pageOf(pages, pages[0]!.firstSlot + i)];
      // twgl has no call to change an attachment, or to copy from one.
      gl.bindTexture(gl.TEXTURE_2D_ARRAY, to.texture);
      gl.framebufferTextureLayer(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, from.texture, 0, slot - from.firstSlot);
      gl.copyTexSubImage3D(gl.TEXTURE_2D_ARRAY, 0, 0, 0, pages[0]!.firstSlot + i - to.firstSlot, 0, 0, SLOT, SLOT);
    });
    gl.deleteFramebuffer(framebuffer);
  }
}
