import { xyzSource } from 'react-tiled-canvas';
import { expect, test, vi } from 'vitest';
import { screenshot } from '../../support/driver.js';
import { frames, show } from '../../support/mount.jsx';
import { crop, expectSame, pixelsOf } from '../../support/pixels.js';
import { file, sharpPixels, site } from '../../support/site.js';

const expected = crop(await sharpPixels('plain/odd.png'), 0, 0, 400, 300);
const corner = { defaultView: { x: 0, y: 0, zoom: 1 }, cache: { margin: 0 } };

function blockWebgl() {
  const getContext = Reflect.get(HTMLCanvasElement.prototype, 'getContext');
  vi.spyOn(HTMLCanvasElement.prototype, 'getContext').mockImplementation(function (kind, options) {
    return kind === '2d' ? getContext.call(this, kind, options) : null;
  });
}

test('without WebGL 2, Canvas 2D takes over with no error', async () => {
  blockWebgl();
  const viewer = await show({ source: file('dzi/p.dzi'), ...corner });
  expect([viewer.getStats().renderer, viewer.errors]).toEqual(['canvas2d', []]);
  expectSame(pixelsOf(viewer), expected);
});

test('so it does when a lost context cannot be had again', async () => {
  const viewer = await show({ source: file('dzi/p.dzi'), ...corner });
  viewer.canvas().getContext('webgl2').getExtension('WEBGL_lose_context').loseContext();
  blockWebgl();
  await expect.poll(() => viewer.getStats().renderer).toBe('canvas2d');
  await viewer.whenIdle();
  expectSame(pixelsOf(viewer), expected);
});

function refuseGeneralShader() {
  const shaderSource = Reflect.get(WebGL2RenderingContext.prototype, 'shaderSource');
  vi.spyOn(WebGL2RenderingContext.prototype, 'shaderSource').mockImplementation(function (shader, source) {
    shaderSource.call(this, shader, source.replace('GENERAL 1', 'GENERAL ('));
  });
}

test('so it does when a shader that is needed later fails to compile', async () => {
  refuseGeneralShader();
  const viewer = await show({ source: file('dzi/p.dzi'), ...corner });
  expect(viewer.getStats().renderer).toBe('webgl');
  viewer.setView({ rotation: 10 });
  await expect.poll(() => viewer.getStats().renderer).toBe('canvas2d');
  viewer.setView({ ...corner.defaultView, rotation: 0 });
  await viewer.whenIdle();
  expect(viewer.errors).toEqual([]);
  expectSame(pixelsOf(viewer), expected);
});

test('held to WebGL, it tells of that shader once', async () => {
  refuseGeneralShader();
  const viewer = await show({ source: file('dzi/p.dzi'), renderer: 'webgl' });
  for (const rotation of [10, 20, 30]) {
    viewer.setView({ rotation });
    await frames(2);
  }
  expect(viewer.errors).toMatchObject([{ code: 'renderer', message: expect.stringMatching(/compile a shader/) }]);
});

test('the renderer prop can change while mounted', async () => {
  const viewer = await show({ source: file('dzi/p.dzi'), ...corner });
  for (const renderer of ['canvas2d', 'webgl']) {
    viewer.update({ renderer });
    await viewer.whenIdle();
    expect(viewer.getStats().renderer).toBe(renderer);
    expectSame(pixelsOf(viewer), expected);
  }
});

test.each([
  ['map tiles', ({ url }) => xyzSource({ url: url('google/p/{z}/{y}/{x}.png'), maxLevel: 3 })],
  ['a plain image', ({ url }) => url('plain/odd.png')],
])('%s without CORS are shown on Canvas 2D, but cannot be exported', async (_, sourceAt) => {
  const viewer = await show({ source: sourceAt(await site([{ noCors: true }])), ...corner });
  await frames(2);
  expect([viewer.getStats().renderer, viewer.errors]).toEqual(['canvas2d', []]);
  expectSame(await screenshot(400, 300), expected);
  await expect(viewer.toBlob()).rejects.toMatchObject({ code: 'cors' });
});

test('where it may not fall back, the error says what to set', async () => {
  const { errors } = await show({ source: (await site([{ noCors: true }])).url('plain/odd.png'), renderer: 'webgl' });
  expect(errors).toMatchObject([
    { code: 'cors', message: expect.stringMatching(/Access-Control-Allow-Origin.*renderer="auto"/) },
  ]);
});
