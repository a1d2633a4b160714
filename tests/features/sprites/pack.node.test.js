import fc from 'fast-check';
import { expect, test } from 'vitest';
import { halve, newPixels, wordsOf } from '../../../src/base/pixels.ts';
import { layOut } from '../../../src/features/sprites/atlas/layOut.ts';
import { packRects } from '../../../src/features/sprites/atlas/packRects.ts';
import { forAll } from '../../support/property.js';

const side = (max) => fc.integer({ min: 1, max });
const isPowerOfTwo = (n) => Number.isInteger(Math.log2(n));

/** Marks rectangles on their pages, and returns how many pixels were marked twice or lie outside. */
function faults(pages, rects) {
  const taken = pages.map(({ width, height }) => new Uint8Array(width * height));
  let count = 0;
  for (const { page, x, y, width, height } of rects) {
    if (x < 0 || y < 0 || x + width > pages[page].width || y + height > pages[page].height) count++;
    for (let i = 0; i < width * height; i++)
      count += taken[page][(y + Math.floor(i / width)) * pages[page].width + x + (i % width)]++;
  }
  return count;
}

const picture = (pixels, more) => ({
  label: 'The image "p"',
  pixels,
  offset: { x: 0, y: 0 },
  size: { width: pixels.width, height: pixels.height },
  wrap: false,
  ...more,
});

/** Noise inside an empty margin. */
const pictures = fc
  .record({ width: side(24), height: side(24), left: fc.nat(5), top: fc.nat(5), seed: fc.nat(6), wrap: fc.boolean() })
  .map(({ width, height, left, top, seed, wrap }) => {
    const pixels = newPixels(width + left + top, height + top + left);
    for (let i = 0; i < width * height; i++)
      wordsOf(pixels)[(top + Math.floor(i / width)) * pixels.width + left + (i % width)] =
        Math.imul(i + seed + 1, 0x9e3779b1) | 0x01000000;
    return picture(pixels, { wrap });
  });

test('rectangles never overlap, and lie within pages whose sides are powers of two', () => {
  forAll(fc.array(fc.record({ width: side(64), height: side(64) }), { maxLength: 40, size: 'max' }), (sizes) => {
    const { pages, places } = packRects(sizes, 64);
    expect(
      faults(
        pages,
        sizes.map((size, i) => ({ ...size, ...places[i] })),
      ),
    ).toBe(0);
    expect(pages.flatMap(Object.values).filter((n) => !isPowerOfTwo(n) || n > 64)).toEqual([]);
  });
});

test.each([
  [1, [[16, 16]]],
  [2, [[32, 16]]],
  [16, [[64, 64]]],
  [
    19,
    [
      [64, 64],
      [32, 32],
    ],
  ],
])('%d squares of 16 take the smallest pages', (count, pages) => {
  const packing = packRects(
    Array.from({ length: count }, () => ({ width: 16, height: 16 })),
    64,
  );
  expect(packing.pages.map(Object.values)).toEqual(pages);
});

test('packed images come back unchanged, each inside a border of its own', () => {
  forAll(fc.array(pictures, { maxLength: 14 }), (given) => {
    const { pages, placed } = layOut(given, 64, true);
    const patches = [...new Set(placed.flatMap(({ levels }) => levels))];
    const bordered = patches.map((p) => ({ ...p, x: p.x - 1, y: p.y - 1, width: p.width + 2, height: p.height + 2 }));
    expect(faults(pages, bordered)).toBe(0);
    given.forEach(({ pixels, wrap }, i) => {
      const { kept, levels } = placed[i];
      const [{ page, x, y, width, height }] = levels;
      const at = (u, v) => wordsOf(pages[page])[(y + v) * pages[page].width + x + u];
      const back = newPixels(pixels.width, pixels.height);
      for (let n = 0; n < width * height; n++)
        wordsOf(back)[(kept.y + Math.floor(n / width)) * back.width + kept.x + (n % width)] = at(
          n % width,
          Math.floor(n / width),
        );
      expect(Buffer.compare(Buffer.from(back.data), Buffer.from(pixels.data))).toBe(0);
      expect([at(-1, -1), at(width, height)]).toEqual(
        wrap ? [at(width - 1, height - 1), at(0, 0)] : [at(0, 0), at(width - 1, height - 1)],
      );
      expect(levels.at(-1)).toMatchObject({ width: 1, height: 1 });
    });
  });
});

test('empty space is trimmed to one pixel, and equal pictures are stored once wherever they lay', () => {
  const dot = (x, y) => {
    const pixels = newPixels(500, 500);
    wordsOf(pixels)[y * 500 + x] = 0xff0000ff;
    return picture(pixels);
  };
  const { pages, placed } = layOut([dot(10, 20), dot(300, 400)], 64, false);
  expect(placed.map(({ kept }) => kept)).toEqual([
    { x: 9, y: 19, width: 3, height: 3 },
    { x: 299, y: 399, width: 3, height: 3 },
  ]);
  expect(placed[0].levels).toBe(placed[1].levels);
  expect(pages).toMatchObject([{ width: 8, height: 8 }]);
});

test('the largest image that fits a page also has room for its halves', () => {
  for (const [width, height] of [
    [62, 62],
    [62, 1],
    [1, 62],
    [61, 62],
  ]) {
    const pixels = newPixels(width, height);
    pixels.data.fill(255);
    expect(layOut([picture(pixels)], 64, true).placed[0].levels).toHaveLength(7);
  }
});

test('halving weighs colours by their alpha, and an odd side by area', () => {
  const row = (...pixels) => ({ width: pixels.length, height: 1, data: Uint8ClampedArray.from(pixels.flat()) });
  expect([...halve(row([255, 0, 0, 255], [0, 255, 0, 0])).data]).toEqual([255, 0, 0, 128]);
  expect([...halve(row([90, 0, 0, 255], [0, 0, 0, 255], [0, 0, 30, 255])).data]).toEqual([
    60, 0, 0, 255, 0, 0, 20, 255,
  ]);
});
