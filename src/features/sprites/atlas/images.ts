import { newPixels, wordsOf, type Pixels } from '../../../base/pixels.js';
import type { Point, Rect, Size } from '../../../geometry/rect.js';

/** A part of an image. What lies outside the image is transparent. */
export function crop(image: Pixels, { x, y, width, height }: Rect): Pixels {
  const part = newPixels(width, height);
  const [left, right] = [Math.max(x, 0), Math.min(x + width, image.width)];
  for (let row = Math.max(y, 0); left < right && row < Math.min(y + height, image.height); row++) {
    const from = row * image.width;
    part.data.set(image.data.subarray((from + left) * 4, (from + right) * 4), ((row - y) * width + left - x) * 4);
  }
  return part;
}

export type Triangle = [Point, Point, Point];

/** Of a part that was cropped at `origin`, the pixels whose centres lie in these triangles of the whole. */
export function masked(part: Pixels, origin: Point, triangles: Triangle[]): Pixels {
  const kept = newPixels(part.width, part.height);
  const [from, to] = [wordsOf(part), wordsOf(kept)];
  for (const corners of triangles) {
    for (let row = 0; row < part.height; row++) {
      const y = origin.y + row + 0.5;
      const crossings = corners.flatMap((a, i) => {
        const b = corners[(i + 1) % 3]!;
        return a.y > y === b.y > y ? [] : a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y) - origin.x - 0.5;
      });
      // A hair more on each side, so that rounding leaves no gap between two triangles.
      const left = Math.max(Math.ceil(Math.min(...crossings) - 1e-6), 0);
      const right = Math.min(Math.floor(Math.max(...crossings) + 1e-6) + 1, part.width);
      const start = row * part.width;
      if (left < right) to.set(from.subarray(start + left, start + right), start + left);
    }
  }
  return kept;
}

export function turnAnticlockwise(image: Pixels): Pixels {
  const turned = newPixels(image.height, image.width);
  const [from, to] = [wordsOf(image), wordsOf(turned)];
  for (let y = 0; y < turned.height; y++)
    for (let x = 0; x < turned.width; x++) to[y * turned.width + x] = from[(x + 1) * image.width - 1 - y]!;
  return turned;
}

/**
 * The part worth keeping of a picture of size `whole`, of which `image` is the part at `offset`. One pixel of the empty
 * margin stays, so that an edge filters as it would have.
 */
export function trimmedRect({ width, height, data }: Pixels, offset: Point, whole: Size): Rect {
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let y = 0, at = 3; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      if (!data[at]) continue;
      if (x < left) left = x;
      if (x >= right) right = x + 1;
      if (y < top) top = y;
      bottom = y + 1;
    }
  }
  if (!right) return { ...offset, width: 1, height: 1 };
  const x = offset.x + left - (offset.x + left > 0 ? 1 : 0);
  const y = offset.y + top - (offset.y + top > 0 ? 1 : 0);
  return {
    x,
    y,
    width: offset.x + right + (offset.x + right < whole.width ? 1 : 0) - x,
    height: offset.y + bottom + (offset.y + bottom < whole.height ? 1 : 0) - y,
  };
}

/** Copies an image onto a page, with a pixel all round it: its own edge again, or with `wrap` the opposite one. */
export function blitWithBorder(page: Pixels, image: Pixels, { x, y }: Point, wrap: boolean): void {
  const { width, height } = image;
  const [from, to] = [wordsOf(image), wordsOf(page)];
  for (let row = -1; row <= height; row++) {
    const source = (wrap ? (row + height) % height : Math.min(Math.max(row, 0), height - 1)) * width;
    const at = (y + row) * page.width + x;
    to.set(from.subarray(source, source + width), at);
    to[at - 1] = from[source + (wrap ? width - 1 : 0)]!;
    to[at + width] = from[source + (wrap ? 0 : width - 1)]!;
  }
}

export function hashOf(image: Pixels): number {
  const words = wordsOf(image);
  let hash = image.width;
  for (let i = 0; i < words.length; i++) hash = Math.imul(hash ^ words[i]! ^ (hash >>> 15), 0x2c1b3c6d);
  return hash;
}

export function samePixels(a: Pixels, b: Pixels): boolean {
  const other = wordsOf(b);
  return a.width === b.width && a.height === b.height && wordsOf(a).every((word, i) => word === other[i]);
}
