import { zarrSource } from 'react-tiled-canvas/zarr';
import { expect, test, vi } from 'vitest';
import { mountLayer, showLayer } from '../../support/measured.jsx';
import { pixelAt } from '../../support/pixels.js';
import { file, sharpPixels, site } from '../../support/site.js';
import { valueAt } from '../../support/values.js';

const odd = await sharpPixels('plain/odd.png');

test.each(['plain/odd.png', 'dzi/p.dzi', 'dzi-large/p.dzi', 'iiif/p/info.json'])(
  '%s tells its size, and reads its full-size pixels from afar with no context',
  async (path) => {
    const layer = await showLayer({ source: file(path) }, { size: [100, 100] });
    const getContext = vi.spyOn(HTMLCanvasElement.prototype, 'getContext');
    expect(layer.infos).toMatchObject([
      { width: 1101, height: 703, images: 1, planes: { z: 1, t: 1 }, sampleType: 'uint8' },
    ]);
    expect(layer.infos[0].channels.map(({ name }) => name)).toEqual(['Red', 'Green', 'Blue', 'Alpha']);
    for (const [x, y] of [
      [0, 0],
      [254, 255],
      [256, 600],
      [1100, 702],
    ])
      expect(await layer.read({ x: x + 0.9, y })).toEqual(pixelAt(odd, x, y));
    expect(getContext).not.toHaveBeenCalled();
  },
);

test('it gives null outside the picture, before it opens and with no source, and refuses a wrong point', async () => {
  const layer = mountLayer({ source: file('dzi/p.dzi') });
  expect(await layer.read({ x: 1, y: 1 })).toBe(null);
  await layer.whenIdle();
  for (const [x, y] of [
    [-0.1, 0],
    [1101, 0],
    [0, 703],
  ])
    expect(await layer.read({ x, y })).toBe(null);
  await expect(layer.read({ x: NaN, y: 0 })).rejects.toThrow('point.x must be a finite number');
  layer.set({ source: null });
  expect(await layer.read({ x: 1, y: 1 })).toBe(null);
});

test('it follows the layer’s place, scale, turn and mirroring', async () => {
  const layer = await showLayer({
    source: zarrSource(file('zarr/stack')),
    x: 1000,
    y: 50,
    scale: 2,
    rotation: 90,
    flip: true,
  });
  // The middle is at 1600, 450. Pixel 10, 20 lies 289.5 to the right of it once mirrored, and 179.5 above.
  expect(await layer.read({ x: 1600 + 2 * 179.5, y: 450 + 2 * 289.5 })).toEqual(
    [0, 1, 2].map((c) => valueAt(10, 20, c)),
  );
});

test('values that are on screen are read with no request', async () => {
  const server = await site();
  const layer = await showLayer({ source: zarrSource(server.url('zarr/stack')) });
  const { length } = await server.requests();
  expect(await layer.read({ x: 400, y: 300 })).toEqual([0, 1, 2].map((c) => valueAt(400, 300, c)));
  expect(await server.requests()).toHaveLength(length);
});

test('an ordinary picture says that it has no channels to choose, and still shows', async () => {
  const layer = await showLayer({ source: file('dzi/p.dzi'), colormap: 'magma' });
  expect(layer.errors).toMatchObject([
    { code: 'argument', message: expect.stringContaining('is an ordinary picture') },
  ]);
  expect(layer.getView().x).toBe(550.5);
});
