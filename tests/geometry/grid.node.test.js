import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GridAxis, halvingScales } from '../../src/geometry/grid.ts';
import { between, forAll } from '../support/property.js';

const axis = fc
  .tuple(
    fc.integer({ min: 1, max: 20_000 }),
    fc.constantFrom(1, 2, 3, 4, 5.5, 64),
    fc.integer({ min: 16, max: 1024 }),
    fc.nat(8),
    fc.boolean(),
  )
  .map((args) => new GridAxis(...args));
const indexes = (a) => Array.from({ length: a.tiles }, (_, i) => i);

test('tiles add up to the level, which covers the source by less than a pixel more', () => {
  forAll(axis, (a) => {
    const sizes = indexes(a).map((i) => a.size(i));
    expect(Math.min(...sizes)).toBeGreaterThan(0);
    expect(sizes.reduce((sum, size) => sum + size)).toBe(a.pixels);
    const excess = sizes.reduce((sum, size, i) => sum + size * a.scaleOf(i), 0) - a.length;
    expect(excess).toBeGreaterThan(-1e-6);
    expect(excess).toBeLessThan(a.stretched ? 1e-6 : a.scale);
  });
});

test('a window’s range is exactly the tiles that it touches, and never more than the worst case', () => {
  forAll(axis, between(0, 0.99), between(0.001, 1), (a, start, share) => {
    const from = start * a.length;
    const to = from + (a.length - from) * share;
    const touched = indexes(a).filter((i) => i * a.span < to && (i + 1) * a.span > from);
    expect([a.first(from), a.last(to)]).toEqual([touched[0], touched.at(-1)]);
    expect(touched.length).toBeLessThanOrEqual(a.mostWithin(to - from));
  });
});

test('overlap lies on inner edges only', () => {
  const a = new GridAxis(1000, 1, 254, 1);
  expect(indexes(a).map((i) => [a.inset(i), a.imageSize(i)])).toEqual([
    [0, 255],
    [1, 256],
    [1, 256],
    [1, 239],
  ]);
});

test('a scale made by dividing sizes gives the level’s size back', () => {
  forAll(fc.integer({ min: 1, max: 1e6 }), fc.integer({ min: 1, max: 1e5 }), (extra, pixels) => {
    expect(new GridAxis(pixels + extra, (pixels + extra) / pixels, 256, 0).pixels).toBe(pixels);
  });
});

test('indexes stay right past 32 bits', () => {
  const a = new GridAxis(2 ** 45, 1, 256, 0);
  expect([a.tiles, a.first(2 ** 45 - 1), a.last(2 ** 45)]).toEqual([2 ** 37, 2 ** 37 - 1, 2 ** 37 - 1]);
});

test('default levels start at the first that fits one tile', () => {
  const tile = { width: 256, height: 256 };
  expect(halvingScales({ width: 1024, height: 5 }, tile)).toEqual([4, 2, 1]);
  expect(halvingScales({ width: 5, height: 1025 }, tile)).toEqual([8, 4, 2, 1]);
});
