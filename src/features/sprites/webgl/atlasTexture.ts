import { TiledCanvasError } from '../../../base/errors.js';
import { createArrayTexture, uploadLayer, type WebglTarget } from '../../../core/contract/index.js';
import type { PackedAtlas } from '../atlas/atlas.js';
import { borrow, type Resource } from './resources.js';

export interface AtlasTexture {
  texture: WebGLTexture;
  /** From a page's pixels to texture coordinates. */
  texelSize: [number, number];
}

function upload(gl: WebGL2RenderingContext, pages: readonly ImageBitmap[]): Resource<AtlasTexture> {
  const width = Math.max(...pages.map((page) => page.width), 1);
  const height = Math.max(...pages.map((page) => page.height), 1);
  const limit = (gl.getParameter(gl.MAX_TEXTURE_SIZE) as number | null) ?? Infinity;
  if (Math.max(width, height) > limit)
    throw new TiledCanvasError(
      'too-large',
      `An atlas has pages of ${width}×${height}, and this GPU takes ${limit}. Lower pageSize.`,
    );
  const texture = createArrayTexture(gl, { width, height }, pages.length || 1);
  pages.forEach((page, i) => uploadLayer(gl, texture, i, page, { x: 0, y: 0, width: page.width, height: page.height }));
  return { value: { texture, texelSize: [1 / width, 1 / height] }, dispose: () => gl.deleteTexture(texture) };
}

const NO_PAGES: ImageBitmap[] = [];

/** An atlas's pages as the layers of one array texture, so that one draw call reaches them all and a sprite samples just its own. */
export function borrowPages(target: WebglTarget, atlas: PackedAtlas | undefined): Resource<AtlasTexture> {
  const pages = atlas?.pages ?? NO_PAGES;
  return borrow(target, pages, () => upload(target.gl, pages));
}
