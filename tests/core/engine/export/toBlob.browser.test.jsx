import { useLayoutEffect } from 'react';
import { PaintLayer, TileLayer, useTiledCanvas } from 'react-tiled-canvas';
import { expect, test, vi } from 'vitest';
import { mount, RENDERER, show } from '../../../support/mount.jsx';
import { onPlainCanvas } from '../../../support/painting.jsx';
import { coloursOf, crop, difference, expectSame, painted, pixelAt, pixelsOf } from '../../../support/pixels.js';
import { file, sharpPixels, site } from '../../../support/site.js';
import { flatSource, RED } from '../../../support/sources.js';

const odd = await sharpPixels('plain/odd.png');
const whole = { x: 0, y: 0, width: 1101, height: 703 };

async function decoded(promise) {
  const bitmap = await createImageBitmap(await promise);
  return painted(bitmap.width, bitmap.height, (context) => context.drawImage(bitmap, 0, 0));
}

test('it gives any rectangle from sharp tiles, with progress, and leaves the view and the screen alone', async () => {
  const onViewChange = vi.fn();
  const viewer = await show({ source: file('dzi/p.dzi'), size: [200, 100], onViewChange });
  const before = pixelsOf(viewer);
  const shares = [];
  expectSame(await decoded(viewer.toBlob({ rect: whole, onProgress: (share) => shares.push(share) })), odd);
  expectSame(
    await decoded(viewer.toBlob({ rect: { x: 900, y: 30, width: 50, height: 40 } })),
    crop(odd, 900, 30, 50, 40),
  );
  expect([shares, onViewChange.mock.calls.length]).toEqual([[0.5, 1], 1]);
  expectSame(pixelsOf(viewer), before);
});

test('with no options it is what is in view, even before the source has opened', async () => {
  const viewer = mount({ source: file('dzi/p.dzi'), defaultView: { x: 500, y: 300, zoom: 1 } });
  expectSame(await decoded(viewer.toBlob()), crop(odd, 300, 150, 400, 300));
});

test('it goes past the texture limit', async () => {
  const viewer = await show({ source: file('wide/wide.png') });
  expectSame(
    await decoded(viewer.toBlob({ rect: { x: 9000, y: 0, width: 11_000, height: 20 } })),
    crop(await sharpPixels('wide/wide.png'), 9000, 0, 11_000, 20),
  );
});

test('painted layers are painted at the export’s own scale, with their look, over the background', async () => {
  const paint = (context) => Object.assign(context, { font: '20px sans-serif' }).fillText('Sharp at any size', 10, 30);
  const children = [
    <PaintLayer key={0} paint={paint} opacity={0.5} />,
    <TileLayer key={1} source={flatSource()} visible={false} />,
  ];
  const viewer = await show({ children, background: 'yellow' });
  const expected = onPlainCanvas(1500, 375, { x: 100, y: 25, zoom: 7.5 }, (context) => {
    Object.assign(context, { fillStyle: 'yellow' }).fillRect(0, 0, 200, 50);
    paint(Object.assign(context, { fillStyle: 'black', globalAlpha: 0.5 }));
  });
  expect(
    difference(await decoded(viewer.toBlob({ rect: { x: 0, y: 0, width: 200, height: 50 }, width: 1500 })), expected)
      .mean,
  ).toBeLessThan(0.1);
});

test('it keeps transparency, and writes other types', async () => {
  const viewer = await show({ source: file('glass/p.dzi') });
  expect(coloursOf(await decoded(viewer.toBlob({ rect: { x: -9, y: 0, width: 99, height: 9 } })))).toEqual([
    '0,0,0,0',
    '0,0,255,128',
  ]);
  expect((await viewer.toBlob({ type: 'image/jpeg' })).type).toBe('image/jpeg');
});

test.runIf(RENDERER !== 'canvas2d')(
  'pixels are read into a buffer, and fetched only after a fence has passed',
  async () => {
    const viewer = await show({ source: flatSource() });
    const GL = WebGL2RenderingContext.prototype;
    const [read, wait, fetchBack] = ['readPixels', 'clientWaitSync', 'getBufferSubData'].map((name) =>
      vi.spyOn(GL, name),
    );
    expect(pixelAt(await decoded(viewer.toBlob()), 200, 150)).toEqual(RED);
    expect([read.mock.calls.map((args) => args[6]), wait.mock.calls.every((args) => args[2] === 0)]).toEqual([
      [0],
      true,
    ]);
    expect(wait.mock.results.at(-1).value).not.toBe(GL.TIMEOUT_EXPIRED);
    expect(fetchBack.mock.invocationCallOrder[0]).toBeGreaterThan(wait.mock.invocationCallOrder.at(-1));
    expect(read.mock.contexts[0].isContextLost()).toBe(true);
  },
);

test.each(['signal', 'unmount'])('it is aborted by %s, and so are its loads', async (how) => {
  const source = flatSource({ hold: ({ scale }) => scale === 1 });
  const viewer = await show({ source });
  const controller = new AbortController();
  const outcome = viewer.toBlob({ rect: whole, signal: controller.signal }).catch((error) => error.name);
  await expect.poll(() => source.held().length).toBeGreaterThan(0);
  if (how === 'signal') controller.abort();
  else viewer.unmount();
  expect([await outcome, source.held(), source.closed]).toEqual(['AbortError', [], +(how === 'unmount')]);
});

test('it refuses a size past the limit, and a picture with a failed tile', async () => {
  const server = await site([{ match: '11/1_1', body: '<html>' }]);
  const viewer = await show({ source: server.url('dzi/p.dzi') });
  await expect(viewer.toBlob({ rect: whole, width: 40_000 })).rejects.toMatchObject({
    code: 'too-large',
    message: expect.stringContaining('40000×25540'),
  });
  await expect(viewer.toBlob({ rect: whole })).rejects.toMatchObject({ code: 'format' });
});

test('replacing a source meanwhile aborts it, and a hidden layer that failed does not matter', async () => {
  const source = flatSource({ hold: ({ scale }) => scale === 1 });
  const viewer = await show({ source, children: <TileLayer source={file('none.png')} visible={false} /> });
  const outcome = viewer.toBlob({ rect: whole }).catch((error) => error.message);
  await expect.poll(() => source.held().length).toBeGreaterThan(0);
  viewer.update({ source: flatSource() });
  expect(await outcome).toBe('A layer was removed or replaced meanwhile.');
  expect(coloursOf(await decoded(viewer.toBlob({ rect: whole, width: 20 })))).toEqual([RED.join()]);
});

test('it works from a child’s first layout effect, and with levels that have to be made', async () => {
  const blobs = [];
  function Child() {
    const canvas = useTiledCanvas();
    useLayoutEffect(() => void blobs.push(canvas.toBlob()), [canvas]);
  }
  mount({ source: flatSource({ width: 1024, height: 768, levels: [{ scale: 1 }] }), children: <Child /> });
  expect(coloursOf(await decoded(blobs[0]))).toEqual([RED.join()]);
});
