import { SLOT } from '../../engine/drawList.js';
import { clamp, type Rect } from '../../geometry/rect.js';
import type { SlotStore } from '../renderer.js';

/** One array texture, a slot to a layer. */
export interface Page {
  texture: WebGLTexture | null;
  firstSlot: number;
  endSlot: number;
  filter: number;
}

/** For a pool with no slots, whose tiles are all of one colour. */
const NO_PAGES: Page[] = [{ texture: null, firstSlot: 0, endSlot: 1, filter: 0 }];

/** The pool's slots, on the GPU. */
export class Pages implements SlotStore {
  readonly list: Page[] = [];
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
    const { gl } = this;
    const page = this.pageOf(slot);
    gl.bindTexture(gl.TEXTURE_2D_ARRAY, page.texture);
    this.readFrom(part);
    gl.texSubImage3D(
      gl.TEXTURE_2D_ARRAY,
      0,
      0,
      0,
      slot - page.firstSlot,
      part.width,
      part.height,
      1,
      gl.RGBA,
      gl.UNSIGNED_BYTE,
      image,
    );
  }

  erase(slot: number): void {
    this.drawInto(slot, () => this.gl.clear(this.gl.COLOR_BUFFER_BIT));
  }

  shrinkInto(slot: number, image: ImageBitmap, from: Rect, to: Rect): void {
    const { gl } = this;
    // Mipmaps do the averaging, in a texture of its own: on the array they would be redone for every slot.
    const scratch = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, scratch);
    this.readFrom(from);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, from.width, from.height, 0, gl.RGBA, gl.UNSIGNED_BYTE, image);
    gl.generateMipmap(gl.TEXTURE_2D);
    const long = from.width > from.height ? 'width' : 'height';
    const mip = clamp(Math.round(Math.log2(from[long] / to[long])), 0, Math.floor(Math.log2(from[long])));
    const [width, height] = [Math.max(from.width >> mip, 1), Math.max(from.height >> mip, 1)];
    this.withFramebuffer(gl.READ_FRAMEBUFFER, () => {
      gl.framebufferTexture2D(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, scratch, mip);
      this.drawInto(slot, () =>
        gl.blitFramebuffer(
          0,
          0,
          width,
          height,
          to.x,
          to.y,
          to.x + to.width,
          to.y + to.height,
          gl.COLOR_BUFFER_BIT,
          gl.LINEAR,
        ),
      );
    });
    gl.deleteTexture(scratch);
  }

  bind(page: Page, pixelated: boolean): void {
    const { gl } = this;
    const filter = pixelated ? gl.NEAREST : gl.LINEAR;
    gl.bindTexture(gl.TEXTURE_2D_ARRAY, page.texture);
    if (!page.texture || page.filter === filter) return;
    page.filter = filter;
    gl.texParameteri(gl.TEXTURE_2D_ARRAY, gl.TEXTURE_MIN_FILTER, filter);
    gl.texParameteri(gl.TEXTURE_2D_ARRAY, gl.TEXTURE_MAG_FILTER, filter);
  }

  private addPage(layers: number): void {
    const { gl } = this;
    const firstSlot = this.list.at(-1)?.endSlot ?? 0;
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D_ARRAY, texture);
    gl.texStorage3D(gl.TEXTURE_2D_ARRAY, 1, gl.RGBA8, SLOT, SLOT, layers);
    gl.texParameteri(gl.TEXTURE_2D_ARRAY, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
    gl.texParameteri(gl.TEXTURE_2D_ARRAY, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
    this.list.push({ texture, firstSlot, endSlot: firstSlot + layers, filter: 0 });
  }

  private moveIntoBoundPage(old: Page): void {
    const { gl } = this;
    this.withFramebuffer(gl.READ_FRAMEBUFFER, () => {
      for (let layer = 0; layer < old.endSlot - old.firstSlot; layer++) {
        gl.framebufferTextureLayer(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, old.texture, 0, layer);
        gl.copyTexSubImage3D(gl.TEXTURE_2D_ARRAY, 0, 0, 0, layer, 0, 0, SLOT, SLOT);
      }
    });
    gl.deleteTexture(old.texture);
  }

  private pageOf(slot: number): Page {
    return this.list.find(({ endSlot }) => slot < endSlot)!;
  }

  /** Sets where in its image the next upload starts. */
  private readFrom({ x, y }: Rect): void {
    this.gl.pixelStorei(this.gl.UNPACK_SKIP_PIXELS, x);
    this.gl.pixelStorei(this.gl.UNPACK_SKIP_ROWS, y);
  }

  private drawInto(slot: number, draw: () => void): void {
    const { gl } = this;
    const page = this.pageOf(slot);
    this.withFramebuffer(gl.DRAW_FRAMEBUFFER, () => {
      gl.framebufferTextureLayer(gl.DRAW_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, page.texture, 0, slot - page.firstSlot);
      draw();
    });
  }

  private withFramebuffer(target: number, work: () => void): void {
    const { gl } = this;
    const framebuffer = gl.createFramebuffer();
    gl.bindFramebuffer(target, framebuffer);
    work();
    gl.bindFramebuffer(target, null);
    gl.deleteFramebuffer(framebuffer);
  }
}
