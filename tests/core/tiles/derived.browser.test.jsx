import { expect, test } from 'vitest';
import { SLOT_BYTES } from '../../../src/core/frame/drawList.ts';
import { mount, show, sleep } from '../../support/mount.jsx';
import { patternPixels } from '../../support/pattern.js';
import { coloursOf, crop, expectSame, pixelsOf, shrunk } from '../../support/pixels.js';
import { BLUE, flatSource, RED } from '../../support/sources.js';

const picture = new ImageData(patternPixels(2048, 1024), 2048);
const finestOnly = { levels: [{ scale: 1 }] };
const cutFrom = ({ rect }) => crop(picture, rect.x, rect.y, rect.width, rect.height);

test.each([
  [2, 256, 0],
  [8, 256, 0],
  [4, 128, 2],
  [2, 1024, 1],
])('a missing level at 1/%d is the mean of finer tiles of %d with overlap %d', async (factor, tileSize, overlap) => {
  const source = flatSource({ width: 2048, height: 1024, ...finestOnly, tileSize, overlap, getTile: cutFrom });
  const viewer = await show({ source, size: [2048 / factor, 1024 / factor], debug: true });
  expectSame(pixelsOf(viewer), shrunk(picture, factor), 2);
  expect(viewer.errors).toEqual([]);
});

test('hundreds of tiles make a coarse view within a budget of a few, each loaded once', async () => {
  const source = flatSource({ width: 5000, ...finestOnly, tileSize: 254 });
  const viewer = await show({ source, size: [250, 250], cache: { maxBytes: 6 * SLOT_BYTES } });
  expect(coloursOf(pixelsOf(viewer))).toEqual([RED.join()]);
  await sleep(400);
  expect(source.requests.length).toBe(400);
  expect(viewer.getStats().bytes).toBeLessThanOrEqual(6 * SLOT_BYTES);
});

test('a wide gap between levels is filled, so the finer one is not drawn at a quarter size', async () => {
  const source = flatSource({
    width: 2048,
    height: 1024,
    levels: [{ scale: 16 }, { scale: 1 }],
    getTile: (tile) => (tile.scale === 1 ? cutFrom(tile) : null),
  });
  expectSame(pixelsOf(await show({ source, size: [512, 256] })), shrunk(picture, 4), 2);
});

test('missing and failed parts leave holes, not what the slot held before', async () => {
  const viewer = await show({ source: flatSource({ width: 1024, colour: BLUE }), size: [256, 256] });
  const colour = ({ column }) => (column < 2 ? RED : column === 2 ? null : JSON.parse('!'));
  viewer.update({ source: flatSource({ width: 1024, ...finestOnly, colour }) });
  await viewer.whenIdle();
  expect([
    coloursOf(crop(pixelsOf(viewer), 0, 0, 128, 256)),
    coloursOf(crop(pixelsOf(viewer), 128, 0, 128, 256)),
  ]).toEqual([[RED.join()], ['0,0,0,0']]);
  expect(viewer.errors).toMatchObject([{ code: 'source' }]);
});

test('a tile that is half made survives a smaller budget, and is dropped when the view leaves', async () => {
  const source = flatSource({ ...finestOnly, hold: ({ column }) => column % 2 });
  const viewer = mount({ source, size: [256, 256] });
  await expect.poll(() => source.held().length).toBe(24);
  const stale = source.held();
  viewer.setView({ x: 128, y: 128, zoom: 1 });
  await viewer.whenIdle();
  expect(stale.every(({ signal }) => signal.aborted)).toBe(true);

  viewer.fit();
  await expect.poll(() => source.held().length).toBe(24);
  viewer.update({ cache: { maxBytes: 4 * SLOT_BYTES } });
  const idle = viewer.whenIdle().then(() => true);
  while (!(await Promise.race([idle, sleep(5)]))) source.release();
  expect(coloursOf(pixelsOf(viewer))).toEqual([RED.join()]);
});

test('a view that would take millions of tiles loads none and says why, and works closer in or with bounds', async () => {
  const source = flatSource({ width: 2 ** 22, ...finestOnly });
  const viewer = await show({ source });
  expect(viewer.errors).toMatchObject([{ code: 'too-large', message: expect.stringContaining('no coarse levels') }]);
  expect(source.requests).toEqual([]);
  viewer.setView({ zoom: 0.5 });
  await viewer.whenIdle();
  expect(coloursOf(pixelsOf(viewer))).toEqual([RED.join()]);

  const bounded = flatSource({
    width: 2 ** 22,
    ...finestOnly,
    bounds: { x: 256_000, y: 512_000, width: 2048, height: 1536 },
  });
  viewer.update({ source: bounded });
  await viewer.whenIdle();
  expect([coloursOf(pixelsOf(viewer)), bounded.requests.length]).toEqual([[RED.join()], 48]);
});
