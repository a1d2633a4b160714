import { StrictMode } from 'react';
import { PaintLayer } from 'react-tiled-canvas';
import { expect, test, vi } from 'vitest';
import { show } from '../../support/mount.jsx';
import { showPaint } from '../../support/painting.jsx';
import { coloursOf, pixelAt, pixelsOf } from '../../support/pixels.js';
import { BLUE, GREEN, RED } from '../../support/sources.js';
import { blobPixels } from '../../support/sprites.jsx';

const start = () => new Worker(new URL('../../support/paint.worker.js', import.meta.url), { type: 'module' });
const isPaint = ([{ tiledCanvas }]) => tiledCanvas.some(({ job }) => job === 'paint');
const paintsIn = (spy) => spy.mock.calls.filter(isPaint).length;

test('workers share the tiles, take data and messages, and can invalidate', async () => {
  const post = vi.spyOn(Worker.prototype, 'postMessage');
  const viewer = await showPaint({ worker: () => [start(), start()], data: { colour: 'red' } });
  expect([coloursOf(pixelsOf(viewer)), viewer.getStats().tiles.solid]).toEqual([[RED.join()], 8]);
  expect(new Set(post.mock.contexts.filter((_, i) => isPaint(post.mock.calls[i]))).size).toBe(2);

  viewer.layer.postMessage({ x: 300, y: 100 });
  await expect.poll(() => pixelAt(pixelsOf(viewer), 301, 101)).toEqual(GREEN);
  expect(viewer.getStats().tiles).toMatchObject({ solid: 7, cached: 1 });

  await viewer.whenIdle();
  post.mockClear();
  viewer.updateLayer({ worker: () => [], data: { colour: 'red' } });
  await viewer.whenIdle();
  expect(paintsIn(post)).toBe(0);
  viewer.updateLayer({ data: { colour: 'blue' } });
  await viewer.whenIdle();
  expect([coloursOf(pixelsOf(viewer)), viewer.errors]).toEqual([[BLUE.join(), GREEN.join()], []]);
});

test('under StrictMode, it ends the workers that it started and leaves the app’s own', async () => {
  const terminate = vi.spyOn(Worker.prototype, 'terminate');
  const own = start();
  const started = [];
  for (const worker of [own, () => started[started.push(start()) - 1]]) {
    const viewer = await show(
      { children: <PaintLayer worker={worker} data={{ colour: 'red' }} /> },
      { reactStrictMode: true, wrapper: StrictMode },
    );
    expect(coloursOf(pixelsOf(viewer))).toEqual([RED.join()]);
    viewer.unmount();
  }
  expect(started.map((worker) => terminate.mock.contexts.includes(worker))).toEqual([true]);
  expect(terminate.mock.contexts).not.toContain(own);
  own.terminate();
});

test.each([
  [{ worker: start, data: { broken: true } }, /no ink/],
  [{ worker: () => new Worker(URL.createObjectURL(new Blob([])).replace(/.$/, 'x')) }, /its worker could not start/],
  [{ worker: () => JSON.parse('!') }, /JSON/],
])('a worker that fails is one error, and leaves nothing hanging (%#)', async (props, message) => {
  expect((await showPaint(props)).errors).toMatchObject([{ code: 'paint', message: expect.stringMatching(message) }]);
});

test('an export whose workers are replaced on the way starts again with what paints now', async () => {
  const viewer = await showPaint({ worker: start, data: { colour: 'red' } });
  let isReplaced = false;
  const paint = (context, { rect }) => Object.assign(context, { fillStyle: 'blue' }).fillRect(...Object.values(rect));
  const onProgress = () => isReplaced || ((isReplaced = true), viewer.updateLayer({ worker: undefined, paint }));
  const blob = await viewer.toBlob({ rect: { x: 0, y: 0, width: 2100, height: 100 }, onProgress });
  expect(coloursOf(await blobPixels(blob))).toEqual([BLUE.join()]);
});
