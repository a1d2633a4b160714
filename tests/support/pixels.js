import { expect } from 'vitest';

/** Pixels painted by the browser's own 2D canvas. */
export function painted(width, height, paint) {
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  paint(context);
  return context.getImageData(0, 0, width, height);
}

/** What a mounted canvas shows. */
export function pixelsOf(viewer) {
  const canvas = viewer.canvas();
  return painted(canvas.width, canvas.height, (context) => context.drawImage(canvas, 0, 0));
}

export const pixelAt = ({ data, width }, x, y) => [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)];

/** A part of an image, with each pixel repeated `times` each way. */
export function crop(image, left, top, width, height, times = 1) {
  const part = new ImageData(width * times, height * times);
  const [from, to] = [image, part].map(({ data }) => new Uint32Array(data.buffer, data.byteOffset, data.length / 4));
  to.forEach((_, i) => {
    to[i] =
      from[(top + Math.floor(i / part.width / times)) * image.width + left + Math.floor((i % part.width) / times)];
  });
  return part;
}

/** The distinct colours, as "r,g,b,a". */
export function coloursOf({ data }) {
  const values = new Set(new Uint32Array(data.buffer, data.byteOffset, data.length / 4));
  return [...values].map((value) => new Uint8Array(new Uint32Array([value]).buffer).join()).toSorted();
}

/** The largest and the mean difference in levels of 255, with colours weighed by their alpha. */
export function difference(a, b) {
  expect([a.width, a.height]).toEqual([b.width, b.height]);
  const weighed = ({ data }, i) => (i % 4 === 3 ? data[i] : Math.round((data[i] * data[i | 3]) / 255));
  let max = 0;
  let sum = 0;
  for (let i = 0; i < a.data.length; i++) {
    const off = Math.abs(weighed(a, i) - weighed(b, i));
    max = Math.max(max, off);
    sum += off;
  }
  return { max, mean: sum / a.data.length };
}

export function expectSame(a, b, tolerance = 0) {
  expect(difference(a, b).max).toBeLessThanOrEqual(tolerance);
}

/** The mean of each block, by arithmetic. Blocks that the image does not fill are left out. */
export function shrunk(image, factor) {
  const small = new ImageData(Math.floor(image.width / factor), Math.floor(image.height / factor));
  for (let i = 0; i < small.data.length; i++) {
    const corner = (Math.floor(i / 4 / small.width) * image.width + ((i >> 2) % small.width)) * factor * 4 + (i % 4);
    let sum = 0;
    for (let n = 0; n < factor ** 2; n++)
      sum += image.data[corner + (Math.floor(n / factor) * image.width + (n % factor)) * 4];
    small.data[i] = sum / factor ** 2;
  }
  return small;
}
