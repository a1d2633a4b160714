import * as twgl from 'twgl.js';
import { isBitmap, type SlotImage } from '../../../base/pixels.js';
import type { Rect, Size } from '../../../geometry/rect.js';

/** A clear texture of this many layers, which is left bound. It is filtered by the sampler that it is drawn with. */
export function createArrayTexture(gl: WebGL2RenderingContext, { width, height }: Size, layers: number): WebGLTexture {
  const texture = twgl.createTexture(gl, { target: gl.TEXTURE_2D_ARRAY, width: 1, height: 1, depth: 1, auto: false });
  // twgl has no call for storage of a fixed size. Without it, some drivers set a third more memory aside for mipmaps.
  gl.texStorage3D(gl.TEXTURE_2D_ARRAY, 1, gl.RGBA8, width, height, layers);
  return texture;
}

/** Copies a part of an image to a layer's top left; of bare pixels, all. twgl can only replace a whole texture. */
export function uploadLayer(
  gl: WebGL2RenderingContext,
  texture: WebGLTexture | null,
  layer: number,
  image: SlotImage,
  { x, y, width, height }: Rect,
): void {
  const skip = (columns: number, rows: number) => {
    gl.pixelStorei(gl.UNPACK_SKIP_PIXELS, columns);
    gl.pixelStorei(gl.UNPACK_SKIP_ROWS, rows);
  };
  gl.bindTexture(gl.TEXTURE_2D_ARRAY, texture);
  if (!isBitmap(image))
    return gl.texSubImage3D(
      gl.TEXTURE_2D_ARRAY,
      0,
      0,
      0,
      layer,
      image.width,
      image.height,
      1,
      gl.RGBA,
      gl.UNSIGNED_BYTE,
      image.data,
    );
  if (x || y) skip(x, y);
  try {
    gl.texSubImage3D(gl.TEXTURE_2D_ARRAY, 0, 0, 0, layer, width, height, 1, gl.RGBA, gl.UNSIGNED_BYTE, image);
  } finally {
    if (x || y) skip(0, 0);
  }
}
