import { expect, test } from 'vitest';
import { decodedBytes } from '../../../src/base/decodedMemory.ts';
import { directory, showLayer, tiffOf } from '../../support/measured.jsx';

const MIB = 2 ** 20;

test('the decoded values of all open files stay within a quarter of the page’s budget, and go with their layers', async () => {
  // Each is 32 MiB, and a fitted view reads all of it.
  const values = directory({ width: 4096, height: 4096, tile: 512, value: (x, y) => x + y });
  const layers = [];
  for (let i = 0; i < 3; i++) layers.push(await showLayer({ source: tiffOf([values]) }, { size: [200, 200] }));
  expect(layers.flatMap(({ errors }) => errors)).toEqual([]);
  expect(decodedBytes() / MIB).toBeGreaterThan(60);
  expect(decodedBytes() / MIB).toBeLessThanOrEqual(64);
  for (const layer of layers) layer.unmount();
  expect(decodedBytes()).toBe(0);
});
