import { memoryCanvas, type Context2d } from '../../../base/pixels.js';
import type { Matrix } from '../../../geometry/matrix.js';
import type { PackedAtlas } from '../atlas/atlas.js';
import type { Patch } from '../atlas/layOut.js';
import { WHITE } from '../colour.js';

const MOST_PIXELS = 2 ** 24;
/** What an image costs besides its pixels. */
const OVERHEAD_PIXELS = 1024;

const caches = new WeakMap<PackedAtlas, { pixels: number; byPatch: Map<Patch, Map<number, ImageBitmap>> }>();

function cut(page: ImageBitmap, { x, y, width, height }: Patch, tint: number): ImageBitmap {
  const context = memoryCanvas(width, height);
  context.drawImage(page, -x, -y);
  if (tint === WHITE) return context.canvas.transferToImageBitmap();
  const image = context.getImageData(0, 0, width, height);
  const { data } = image;
  for (let i = 0; i < data.length; i++) if (i % 4 < 3) data[i] = (data[i]! * ((tint >> ((i % 4) * 8)) & 255)) / 255;
  context.putImageData(image, 0, 0);
  return context.canvas.transferToImageBitmap();
}

/** A patch as an image of its own, tinted. A 2D canvas cannot tint or repeat a part of an image, and reads past its edges. */
export function cutOut(atlas: PackedAtlas, patch: Patch, tint: number): ImageBitmap {
  if ((caches.get(atlas)?.pixels ?? Infinity) > MOST_PIXELS) caches.set(atlas, { pixels: 0, byPatch: new Map() });
  const cache = caches.get(atlas)!;
  const byTint = cache.byPatch.get(patch) ?? cache.byPatch.set(patch, new Map()).get(patch)!;
  if (!byTint.has(tint)) {
    byTint.set(tint, cut(atlas.pages[patch.page]!, patch, tint));
    cache.pixels += patch.width * patch.height + OVERHEAD_PIXELS;
  }
  return byTint.get(tint)!;
}

/** Draws a patch where `place` takes the unit square, from the canvas's centre. It leaves the transform set. */
export function drawPatch(context: Context2d, atlas: PackedAtlas, patch: Patch, place: Matrix, colour: number): void {
  const { width, height } = patch;
  const { a, b, c, d, e, f } = place;
  context.globalAlpha = (colour >>> 24) / 255;
  const { canvas } = context;
  context.setTransform(a / width, b / width, c / height, d / height, e + canvas.width / 2, f + canvas.height / 2);
  context.drawImage(cutOut(atlas, patch, colour & WHITE), 0, 0);
}
