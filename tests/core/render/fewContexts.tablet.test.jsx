import { expect, test, vi } from 'vitest';
import { mount, sleep } from '../../support/mount.jsx';
import { coloursOf, pixelsOf } from '../../support/pixels.js';
import { flatSource, RED } from '../../support/sources.js';

test('where a browser that poses as a desktop allows 8 contexts, ten canvases learn that and stop evicting each other', async () => {
  const lost = vi.fn();
  document.addEventListener('webglcontextlost', lost, true);
  const viewers = Array.from({ length: 10 }, () => mount({ source: flatSource(), size: [60, 60] }));
  const pictures = () => viewers.map((viewer) => viewer.canvas() && coloursOf(pixelsOf(viewer)).join());
  await expect.poll(() => lost.mock.calls.length).toBeGreaterThan(0);
  await expect.poll(pictures).toEqual(viewers.map(() => RED.join()));
  lost.mockClear();
  await sleep(3000);
  expect([lost.mock.calls.length, new Set(pictures())]).toEqual([0, new Set([RED.join()])]);
  expect(viewers.flatMap(({ errors }) => errors)).toEqual([]);
});
