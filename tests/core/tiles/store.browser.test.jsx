import { expect, test, vi } from 'vitest';
import { engines } from '../../../src/core/engine/engine.ts';
import { SLOT_BYTES } from '../../../src/core/frame/drawList.ts';
import { MAX_LOADS, MAX_UPLOADS } from '../../../src/core/tiles/queue.ts';
import { frames, mount, show, sleep } from '../../support/mount.jsx';
import { coloursOf, crop, expectSame, pixelsOf } from '../../support/pixels.js';
import { file, sharpPixels } from '../../support/site.js';
import { addressOf, BLUE, flatSource, GREEN, RED } from '../../support/sources.js';

const at = (x, y, zoom = 1) => ({ x, y, zoom });
const finest = (source) => source.requests.filter(({ scale }) => scale === 1);
const byScale = ({ scale }) => ({ 1: RED, 2: GREEN })[scale] ?? BLUE;

/** Waits until prefetching has ended too. */
async function settled(viewer) {
  await viewer.whenIdle();
  await sleep(400);
  await expect.poll(() => viewer.getStats().tiles.loading).toBe(0);
}

test('the level follows the zoom, and is never visibly magnified', async () => {
  const viewer = await show({ source: flatSource({ colour: byScale }) });
  for (const [zoom, colour] of [
    [3, RED],
    [0.6, RED],
    [0.5, GREEN],
    [0.3, GREEN],
    [0.25, BLUE],
  ]) {
    viewer.setView({ zoom });
    await viewer.whenIdle();
    expect(coloursOf(pixelsOf(viewer))).toEqual([colour.join()]);
  }
});

test('a view costs the same tiles and memory for any size of image', async () => {
  const costs = [];
  for (const width of [2 ** 14, 2 ** 40]) {
    const source = flatSource({ width });
    const viewer = await show({ source, defaultView: at(5000, 5000) });
    await settled(viewer);
    costs.push({ requests: source.requests.length, bytes: viewer.getStats().bytes, tiles: viewer.getStats().tiles });
  }
  expect(costs[1]).toEqual(costs[0]);
});

test('a small canvas takes a small pool, and a small picture a smaller one', async () => {
  const [canvas, picture] = [
    await show({ source: flatSource(), size: [200, 200] }),
    await show({ source: flatSource({ width: 100 }), size: [1200, 800] }),
  ];
  await settled(canvas);
  expect(canvas.getStats().bytes).toBeLessThanOrEqual(18 * SLOT_BYTES);
  expect(picture.getStats().bytes).toBe(SLOT_BYTES);
});

test('when the pool grows, its tiles are kept and still take one draw call', async () => {
  const viewer = await show({ source: file('dzi-small/p.dzi'), size: [200, 200], defaultView: { zoom: 1 } });
  const { bytes } = viewer.getStats();
  viewer.update({ size: [1101, 703] });
  await viewer.whenIdle();
  expect(viewer.getStats().bytes).toBeGreaterThan(bytes);
  expect(viewer.getStats().drawCalls).toBe(1);
  expectSame(pixelsOf(viewer), await sharpPixels('plain/odd.png'));
});

test('with no room to move house, it adds a page and draws from both', async () => {
  const cache = { maxBytes: 125 * SLOT_BYTES };
  const viewer = await show({ source: file('dzi-small/p.dzi'), size: [200, 200], defaultView: { zoom: 1 }, cache });
  viewer.update({ size: [1101, 703] });
  await viewer.whenIdle();
  expect(viewer.getStats().drawCalls).toBe(2);
  expect(viewer.getStats().bytes).toBeLessThanOrEqual(cache.maxBytes);
  expectSame(pixelsOf(viewer), await sharpPixels('plain/odd.png'));
});

test.each([0, 150])(
  'a long pan with stalls of %d ms reuses slots within the budget, and loads each tile once',
  async (stall) => {
    const maxBytes = 20 * SLOT_BYTES;
    const source = flatSource({ width: 40_000 });
    const viewer = await show({ source, defaultView: at(500, 500), cache: { maxBytes } });
    for (let x = 500; x < 9000; x += 100) {
      viewer.setView({ x });
      await frames();
      expect(viewer.getStats().bytes).toBeLessThanOrEqual(maxBytes);
      expect(coloursOf(pixelsOf(viewer))).toEqual([RED.join()]);
      // A stall draws the look-ahead in, so that tiles arrive unwanted.
      if (x % 500 === 0) for (const end = performance.now() + stall; performance.now() < end;);
    }
    const path = finest(source)
      .filter(({ column, row, signal }) => !signal.aborted && column > 5 && (row === 1 || row === 2))
      .map(addressOf);
    expect(path.length).toBeGreaterThan(50);
    expect(new Set(path).size).toBe(path.length);
  },
);

test('a view that needs more than the budget gets a coarser level, with no holes and no thrashing', async () => {
  const source = flatSource({ colour: byScale });
  const viewer = await show({
    source,
    size: [1000, 800],
    defaultView: { zoom: 1 },
    cache: { maxBytes: 12 * SLOT_BYTES },
  });
  await settled(viewer);
  expect(coloursOf(pixelsOf(viewer))).toEqual([GREEN.join()]);
  const { length } = source.requests;
  expect(length).toBeLessThanOrEqual(12);
  for (let i = 0; i < 10; i++) await viewer.whenIdle();
  expect(source.requests.length).toBe(length);

  viewer.update({ cache: { maxBytes: 64 * SLOT_BYTES } });
  await viewer.whenIdle();
  expect(coloursOf(pixelsOf(viewer))).toEqual([RED.join()]);
  viewer.update({ cache: { maxBytes: 5 * SLOT_BYTES } });
  await viewer.whenIdle();
  expect(coloursOf(pixelsOf(viewer))).toEqual([BLUE.join()]);
  expect(viewer.getStats().bytes).toBeLessThanOrEqual(5 * SLOT_BYTES);
});

test('stand-ins never take the slots of visible tiles', async () => {
  const source = flatSource({ colour: byScale, levels: [8, 4, 2, 1].map((scale) => ({ scale })) });
  const viewer = await show({
    source,
    size: [200, 200],
    defaultView: { zoom: 1 },
    cache: { maxBytes: 5 * SLOT_BYTES },
  });
  expect(coloursOf(pixelsOf(viewer))).toEqual([RED.join()]);
});

test('visible tiles load from the middle out, up to a bound, and the margin only after them', async () => {
  const source = flatSource({ width: 2 ** 16, tileSize: 100, hold: () => true });
  const viewer = mount({ source, size: [1000, 800], defaultView: at(5000, 5000) });
  await expect.poll(() => source.requests.length).toBe(MAX_LOADS.visible);
  await sleep(400);
  expect(source.requests.length).toBe(MAX_LOADS.visible);
  expect(source.requests[0].level).toBe(0);
  const distances = finest(source).map(({ rect }) => Math.floor(Math.hypot(rect.x + 50 - 5000, rect.y + 50 - 5000)));
  expect(distances).toEqual(distances.toSorted((a, b) => a - b));

  await expect.poll(() => (source.release(), finest(source).length)).toBeGreaterThan(80);
  const inView = ({ rect }) => rect.x >= 4500 && rect.x < 5500 && rect.y >= 4600 && rect.y < 5400;
  expect(finest(source).slice(0, 80).every(inView)).toBe(true);
  viewer.unmount();
});

test('at rest the margin and a coarser level are prefetched, unless the margin is 0', async () => {
  const [withMargin, without] = [flatSource(), flatSource()];
  await settled(await show({ source: withMargin, defaultView: at(2048, 2048) }));
  await settled(await show({ source: without, defaultView: at(2048, 2048), cache: { margin: 0 } }));
  expect(finest(withMargin).length).toBe(16);
  expect(withMargin.requests.filter(({ scale }) => scale === 4).length).toBe(4);
  expect(without.requests.length).toBe(4 + 1);
});

test('in motion, tiles are asked for ahead and not behind', async () => {
  const source = flatSource({ width: 40_000 });
  const viewer = await show({ source, defaultView: at(5000, 5000), cache: { margin: 0 } });
  const start = await new Promise(requestAnimationFrame);
  let lead = 0;
  for (let i = 0; i < 30; i++) {
    viewer.setView({ x: 5000 + 2 * ((await new Promise(requestAnimationFrame)) - start) });
    lead = Math.max(lead, ...finest(source).map(({ rect }) => rect.x - viewer.getView().x - 200));
  }
  expect(lead).toBeGreaterThan(150);
  expect(Math.min(...finest(source).map(({ rect }) => rect.x))).toBe(4608);
});

test('loads of tiles that have left the view are aborted', async () => {
  const source = flatSource({ width: 40_000, hold: ({ level }) => level > 0 });
  const viewer = mount({ source, defaultView: at(1024, 1024) });
  await expect.poll(() => source.held().length).toBe(4);
  const stale = source.held();
  viewer.setView({ x: 20_480 });
  await frames(4);
  expect(stale.map(({ signal }) => signal.aborted)).toEqual([true, true, true, true]);
  expect(
    source
      .held()
      .map(({ column }) => column)
      .toSorted((a, b) => a - b),
  ).toEqual([79, 79, 80, 80]);
  expect(viewer.errors).toEqual([]);
});

test('on zooming out, finer tiles stand in where there are any, and coarser ones elsewhere', async () => {
  const source = flatSource({ colour: byScale, hold: ({ scale }) => scale === 2 });
  const viewer = await show({ source, defaultView: at(2048, 2048), cache: { margin: 0 } });
  viewer.setView({ zoom: 0.5 });
  await frames(4);
  expect(coloursOf(crop(pixelsOf(viewer), 72, 22, 256, 256))).toEqual([RED.join()]);
  expect(coloursOf(crop(pixelsOf(viewer), 0, 0, 72, 300))).toEqual([BLUE.join()]);
  source.release();
  await viewer.whenIdle();
  expect(coloursOf(pixelsOf(viewer))).toEqual([GREEN.join()]);
});

test('where a source has no tile, the nearest ancestor that it has is shown', async () => {
  const colour = (tile) => (tile.scale < 4 && tile.rect.x >= 2048 ? null : tile.scale > 4 ? GREEN : byScale(tile));
  const viewer = await show({ source: flatSource({ colour }), defaultView: at(2048, 2048) });
  expect(coloursOf(crop(pixelsOf(viewer), 0, 0, 200, 300))).toEqual([RED.join()]);
  expect(coloursOf(crop(pixelsOf(viewer), 200, 0, 200, 300))).toEqual([BLUE.join()]);
  expect([viewer.errors, viewer.getStats().tiles.failed]).toEqual([[], 0]);
});

test('a tile that throws is reported once, and its stand-in stays', async () => {
  const colour = (tile) => (addressOf(tile) === '4/8/8' ? Promise.missing() : byScale(tile));
  const viewer = await show({ source: flatSource({ colour }), defaultView: at(2048, 2048) });
  viewer.setView({ x: 2049 });
  await viewer.whenIdle();
  expect(viewer.errors).toMatchObject([
    { code: 'source', message: expect.stringMatching(/^Tile 4\/8\/8 failed/), cause: expect.any(TypeError) },
  ]);
  expect(coloursOf(pixelsOf(viewer))).toEqual([GREEN.join(), RED.join()]);
  expect(viewer.getStats().tiles.failed).toBe(1);
});

test('tiles that arrive together are uploaded over several frames', async () => {
  const source = flatSource({ tileSize: 100, hold: () => true });
  const viewer = mount({ source, size: [800, 600], defaultView: at(2000, 2000) });
  await expect.poll(() => source.held().length).toBe(MAX_LOADS.visible);
  const perFrame = {};
  const upload = Reflect.get(WebGL2RenderingContext.prototype, 'texSubImage3D');
  vi.spyOn(WebGL2RenderingContext.prototype, 'texSubImage3D').mockImplementation(function (...args) {
    perFrame[viewer.getStats().frames] = (perFrame[viewer.getStats().frames] ?? 0) + 1;
    upload.apply(this, args);
  });
  source.release();
  await expect.poll(() => viewer.getStats().tiles.cached).toBe(MAX_LOADS.visible);
  expect(Math.max(...Object.values(perFrame))).toBeLessThanOrEqual(MAX_UPLOADS.visible);
});

test('a pan over tiles that are there plans every few frames, and a jump in it is planned at once', async () => {
  const viewer = await show({ source: flatSource(), defaultView: { x: 2000, y: 2000, zoom: 1 } });
  const { compositor } = engines.get(viewer.root).exportHost;
  let time = performance.now();
  // On a real clock, a slow machine overruns the slice for starting loads, and the next frame plans to catch up.
  vi.spyOn(performance, 'now').mockImplementation(() => time);
  const plansAt = (x) => {
    const before = compositor.store.plan.number;
    compositor.render((time += 16), { x, y: 2000, zoom: 1, rotation: 0 });
    return compositor.store.plan.number - before;
  };
  expect([2001, 2002, 2003, 2004, 2005, 2006, 3500].map(plansAt)).toEqual([1, 0, 0, 0, 1, 0, 1]);
});
