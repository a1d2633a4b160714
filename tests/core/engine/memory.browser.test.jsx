import { expect, onTestFinished, test, vi } from 'vitest';
import { setPixelRatio } from '../../support/driver.js';
import { GL } from '../../support/gl.js';
import { mount, show, sleep } from '../../support/mount.jsx';
import { coloursOf, crop, expectSame, pixelsOf } from '../../support/pixels.js';
import { file, sharpPixels } from '../../support/site.js';
import { flatSource, RED } from '../../support/sources.js';

const MIB = 2 ** 20;
const bytesOf = (viewers) => viewers.reduce((sum, viewer) => sum + viewer.getStats().bytes, 0);
const huge = (more) => flatSource({ width: 60_000, ...more });

test('a phone’s screen with no gesture takes little more than its tiles do', async () => {
  await setPixelRatio(3);
  const viewer = await show({ source: huge(), size: [390, 844] });
  await sleep(600);
  await viewer.whenIdle();
  const { bytes, tiles } = viewer.getStats();
  expect(bytes).toBeLessThan(1.6 * tiles.cached * 258 * 258 * 4);
});

test('twelve viewers that were scrolled past hold under 100 MiB, and each shows a picture at once on coming back', async () => {
  await setPixelRatio(3);
  onTestFinished(() => scrollTo(0, 0));
  let isOffline = false;
  const viewers = Array.from({ length: 12 }, () =>
    mount({ source: huge({ hold: () => isOffline }), size: [390, 480] }),
  );
  for (const [i, viewer] of viewers.entries()) {
    scrollTo(0, i * 480);
    await viewer.whenIdle();
  }
  await expect.poll(() => viewers[0].getStats().bytes).toBeLessThan(4 * MIB);
  await expect.poll(() => bytesOf(viewers)).toBeLessThan(100 * MIB);

  isOffline = true;
  const { frames } = viewers[0].getStats();
  scrollTo(0, 0);
  await expect.poll(() => viewers[0].getStats().frames).toBeGreaterThan(frames);
  expect(coloursOf(crop(pixelsOf(viewers[0]), 10, 200, 1100, 1000))).toEqual([RED.join()]);
});

test('a pool that was given back keeps each coarse tile’s own pixels', async () => {
  const viewer = await show({ source: file('dzi-small/p.dzi'), size: [500, 320] });
  const [before, { bytes }] = [pixelsOf(viewer), viewer.getStats()];
  viewer.update({ style: { top: 5000 } });
  await expect.poll(() => viewer.getStats().bytes).toBeLessThan(bytes / 2);
  viewer.update({});
  await viewer.whenIdle();
  expectSame(pixelsOf(viewer), before);
});

test('canvases on screen share the page’s budget', async () => {
  await setPixelRatio(2);
  const viewers = Array.from({ length: 8 }, () =>
    mount({ source: huge(), size: [1000, 700], defaultView: { zoom: 0.28 }, style: { position: 'fixed', top: 0 } }),
  );
  await Promise.all(viewers.map((viewer) => viewer.whenIdle()));
  expect(bytesOf(viewers)).toBeLessThanOrEqual(256 * MIB);
  for (const viewer of viewers) expect(coloursOf(crop(pixelsOf(viewer), 0, 0, 2000, 10))).toEqual([RED.join()]);

  const [last, ...others] = viewers;
  for (const viewer of others) viewer.unmount();
  await last.whenIdle();
  expect(last.getStats().bytes).toBeGreaterThan((256 * MIB) / 8);
});

test('when the GPU has no room for a larger pool, the old one stays, and an error says so', async () => {
  const viewer = await show({ source: huge(), size: [300, 200], defaultView: { zoom: 1 } });
  const { bytes } = viewer.getStats();
  const refused = vi.spyOn(GL, 'texStorage3D').mockImplementation(() => {});
  vi.spyOn(GL, 'getError').mockImplementation(() => (refused.mock.calls.length ? GL.OUT_OF_MEMORY : GL.NO_ERROR));
  viewer.update({ size: [1200, 800] });
  await viewer.whenIdle();
  await viewer.whenIdle();
  expect([coloursOf(pixelsOf(viewer)), viewer.getStats().bytes]).toEqual([[RED.join()], bytes]);
  expect(viewer.errors).toMatchObject([{ code: 'renderer', message: expect.stringContaining('no memory') }]);
});

test('when it has no room for the first pool, a smaller one is made', async () => {
  vi.spyOn(GL, 'texStorage3D').mockImplementationOnce(() => {});
  vi.spyOn(GL, 'getError').mockReturnValueOnce(GL.OUT_OF_MEMORY);
  const viewer = await show({ source: huge(), size: [1200, 800], defaultView: { zoom: 1 } });
  await expect.poll(() => viewer.errors.length).toBeGreaterThan(0);
  await viewer.whenIdle();
  expect(coloursOf(pixelsOf(viewer))).toEqual([RED.join()]);
  expect(viewer.errors).toMatchObject([{ code: 'renderer', message: expect.stringContaining('no memory') }]);
});

test('each bitmap is uploaded once, however large its tile', async () => {
  const upload = vi.spyOn(GL, 'texSubImage3D');
  const viewer = await show({ source: file('dzi-large/p.dzi'), size: [1101, 703] });
  expectSame(pixelsOf(viewer), await sharpPixels('plain/odd.png'));
  const bitmaps = upload.mock.calls.map((args) => args.at(-1));
  expect(bitmaps.length).toBeGreaterThan(12);
  expect(new Set(bitmaps).size).toBe(bitmaps.length);
});
