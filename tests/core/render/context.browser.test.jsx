import { expect, test, vi } from 'vitest';
import { BROWSER } from '../../support/driver.js';
import { BLOCKING, GL, loseContext, spyOnGl } from '../../support/gl.js';
import { frames, mount, show, sleep } from '../../support/mount.jsx';
import { coloursOf, expectSame, pixelsOf } from '../../support/pixels.js';
import { file } from '../../support/site.js';
import { flatSource, RED } from '../../support/sources.js';

test('a pan takes one draw call a frame, and no blocking call, mipmap or new texture', async () => {
  // Starting large leaves it a pool that has no more growing to do.
  const viewer = await show({
    source: flatSource({ width: 20_000 }),
    defaultView: { x: 1000, zoom: 1 },
    size: [1280, 900],
  });
  viewer.update({ size: [400, 300] });
  const pan = async (from, to) => {
    for (let step = from; step < to; step++) {
      viewer.setView({ x: 1000 + step * 150 });
      await frames();
    }
    await viewer.whenIdle();
  };
  await pan(1, 5);
  // At its first rest, the pool asks once whether it got its memory.
  await sleep(400);
  const calls = spyOnGl();
  await pan(5, 45);
  expect(calls(/^texSubImage/).length).toBeGreaterThan(40);
  expect(calls(/^draw/).length).toBe(calls(/^clear$/).length);
  expect(calls(/^draw/).length).toBeGreaterThanOrEqual(40);
  expect(calls(BLOCKING)).toEqual([]);
  expect(calls(/^(generateMipmap|create|texStorage|texImage)/)).toEqual([]);
  expect(viewer.getStats()).toMatchObject({ renderer: 'webgl', drawCalls: 1 });
});

test.each([
  [0, 1],
  [10, 2],
])('while the first tiles are awaited, one blank draw builds the pipeline (rotation %d)', async (rotation, shaders) => {
  const calls = spyOnGl();
  const source = flatSource({ hold: () => true });
  const viewer = mount({ source, defaultView: { zoom: 1, rotation } });
  await expect.poll(() => calls(/^draw/).length).toBe(1);
  viewer.invalidate();
  await frames(3);
  expect([calls(/^draw/).length, calls(/^linkProgram/).length]).toEqual([1, shaders]);
  expect(coloursOf(pixelsOf(viewer))).toEqual(['0,0,0,0']);
  expect(viewer.getStats().drawCalls).toBe(0);
});

test.each([true, false])(
  'the picture comes back after a lost context (restored by the browser: %s)',
  async (restored) => {
    const viewer = await show({ source: file('dzi/p.dzi'), defaultView: { zoom: 0.8, rotation: 10 } });
    const before = pixelsOf(viewer);
    for (let time = 0; time < 2; time++) {
      const extension = await loseContext(viewer);
      expect(viewer.getStats()).toMatchObject({ renderer: 'none', bytes: 0 });
      if (restored) extension.restoreContext();
      await viewer.whenIdle();
      expectSame(pixelsOf(viewer), before);
    }
    expect(viewer.errors).toEqual([]);
  },
);

test('unmounting frees the context at once, so many mounts never evict a live one', async () => {
  const kept = await show({ source: flatSource(), defaultView: { zoom: 1 } });
  const keptCanvas = kept.canvas();
  for (let i = 0; i < 20; i++) {
    const viewer = await show({ source: flatSource(), size: [32, 32] });
    const gl = viewer.canvas().getContext('webgl2');
    viewer.unmount();
    expect(gl.isContextLost()).toBe(true);
  }
  // WebKit counts a freed context until it is collected, so there the first canvas has to recover.
  if (BROWSER === 'webkit') await kept.whenIdle();
  expect((BROWSER === 'webkit' ? kept.canvas() : keptCanvas).getContext('webgl2').isContextLost()).toBe(false);
  expect(coloursOf(pixelsOf(kept))).toEqual([RED.join()]);
});

test('a shader that fails to compile is an error that says so', async () => {
  const shaderSource = Reflect.get(GL, 'shaderSource');
  vi.spyOn(GL, 'shaderSource').mockImplementation(function (shader, source) {
    shaderSource.call(this, shader, `${source} nonsense`);
  });
  const viewer = await show({ source: flatSource(), renderer: 'webgl' });
  expect(viewer.errors).toMatchObject([{ code: 'renderer', message: expect.stringContaining('could not compile') }]);
});

test('without WebGL 2 it says so, and does not try WebGL 1', async () => {
  const getContext = vi.spyOn(HTMLCanvasElement.prototype, 'getContext').mockReturnValue(null);
  const viewer = await show({ source: flatSource(), renderer: 'webgl' });
  expect((await viewer.findByRole('alert')).textContent).toContain('WebGL 2 is not available');
  expect(getContext.mock.calls.map(([kind]) => kind)).toEqual(['webgl2']);
});

test('a context that comes back just after unmounting is released', async () => {
  const viewer = await show({ source: flatSource() });
  const canvas = viewer.canvas();
  const extension = await loseContext(viewer);
  extension.restoreContext();
  viewer.unmount();
  await new Promise((resolve) => canvas.addEventListener('webglcontextrestored', resolve));
  expect(canvas.getContext('webgl2').isContextLost()).toBe(true);
});

test('debug outlines tiles and reports GL errors', async () => {
  const viewer = mount({ source: flatSource(), defaultView: { x: 256, y: 256, zoom: 1 }, debug: true });
  await viewer.whenIdle();
  const overlay = { canvas: () => viewer.root.querySelectorAll('canvas')[1] };
  const alphaAt = (x, y) => pixelsOf(overlay).data[(y * 400 + x) * 4 + 3];
  await expect.poll(() => [alphaAt(100, 100), alphaAt(200, 100) > 100]).toEqual([0, true]);
  expect(viewer.errors).toEqual([]);

  viewer.canvas().getContext('webgl2').enable(0x1234);
  viewer.invalidate();
  await frames(2);
  expect(viewer.errors).toMatchObject([{ code: 'renderer', message: 'WebGL reported error 0x500.' }]);
});
