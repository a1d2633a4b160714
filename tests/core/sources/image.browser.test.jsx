import { imageSource } from 'react-tiled-canvas';
import { expect, test, vi } from 'vitest';
import { BROWSER } from '../../support/driver.js';
import { show } from '../../support/mount.jsx';
import { crop, difference, expectSame, pixelAt, pixelsOf, shrunk } from '../../support/pixels.js';
import { blobOf, file, sharpPixels, site } from '../../support/site.js';

const sizeOf = ({ width, height }) => [width, height];
/** In WebKit, what the worker has decoded comes as `ImageData`, and the page only wraps it. */
const decodesOf = ({ mock }) => mock.calls.filter(([from]) => !(BROWSER === 'webkit' && from instanceof ImageData));

test.each([
  ['odd.png', 0],
  ['odd.webp', 0],
  ['odd.jpg', 2],
  ['small.avif', 2],
  ['glass.png', 1],
  ['turned.jpg', 2],
  ['p3.png', 3],
])('%s has sharp’s pixels, turned and in sRGB', async (name, tolerance) => {
  const expected = await sharpPixels(`plain/${name}`);
  expectSame(pixelsOf(await show({ source: file(`plain/${name}`), size: sizeOf(expected) })), expected, tolerance);
});

test('a Blob, a File of the wrong type, a URL object, an object URL and imageSource all open', async () => {
  const blob = await blobOf('plain/odd.png');
  const expected = crop(await sharpPixels('plain/odd.png'), 300, 200, 400, 300);
  const wrong = new File([blob], 'a.txt', { type: 'text/plain' });
  for (const source of [blob, wrong, new URL(file('plain/odd.png')), URL.createObjectURL(blob), imageSource(blob)]) {
    const viewer = await show({ source, defaultView: { x: 500, y: 350, zoom: 1 } });
    expectSame(pixelsOf(viewer), expected);
    viewer.unmount();
  }
});

test.each([2, 4])('at 1/%d, each pixel is the mean of its block', async (factor) => {
  const viewer = await show({ source: file('plain/even.png'), size: [1024 / factor, 768 / factor] });
  expectSame(pixelsOf(viewer), shrunk(await sharpPixels('plain/even.png'), factor), 2);
});

test('the last row and column of an odd size stay opaque on coarse levels', async () => {
  const viewer = await show({
    source: file('plain/odd.png'),
    bounds: null,
    defaultView: { x: 1101, y: 703, zoom: 0.23 },
  });
  expect(pixelAt(pixelsOf(viewer), 199, 149)).toEqual([
    expect.closeTo(254, -1),
    expect.closeTo(254, -1),
    expect.any(Number),
    255,
  ]);
});

test('an image past the texture limit is fetched once, and decoded and cut off the main thread', async () => {
  const server = await site();
  const [decode, draw] = [
    vi.spyOn(window, 'createImageBitmap'),
    vi.spyOn(OffscreenCanvasRenderingContext2D.prototype, 'drawImage'),
  ];
  const viewer = await show({ source: server.url('wide/wide.png') });
  viewer.setView({ x: 20_000, zoom: 1 });
  await viewer.whenIdle();
  expect([decodesOf(decode).length, draw.mock.calls.length, (await server.requests()).length]).toEqual([0, 0, 1]);
  expectSame(pixelsOf(viewer), crop(await sharpPixels('wide/wide.png'), 19_600, 0, 400, 300));
});

test('a pyramid’s tiles are fetched and decoded off the main thread', async () => {
  const [fetch, decode] = [vi.spyOn(window, 'fetch'), vi.spyOn(window, 'createImageBitmap')];
  const viewer = await show({ source: file('dzi/p.dzi') });
  expect(viewer.getStats().tiles.drawn).toBe(6);
  expect(fetch.mock.calls.map(([url]) => url)).toEqual([file('dzi/p.dzi')]);
  expect(decodesOf(decode)).toEqual([]);
});

test.each(['jpg', 'png', 'webp'])('EXIF orientation is never applied to a pyramid’s %s tiles', async (format) => {
  const viewer = await show({ source: file(`dzi-exif/p.${format}-dzi`), size: [120, 80] });
  expect(difference(pixelsOf(viewer), await sharpPixels(`dzi-exif/p_files/7/0_0.${format}?stored`)).mean).toBeLessThan(
    1,
  );
});

test.each([
  ['a missing file', 'plain/none.png', [], 'http', /answered 404/],
  ['an HTML page', 'plain/odd.png', [{ body: '<!doctype html><title>App</title>' }], 'format', /is an HTML page/],
  ['an empty file', 'plain/odd.png', [{ body: '' }], 'format', /is empty/],
  ['a truncated PNG', 'plain/odd.png', [{ fault: 'truncate' }], 'decode', /truncated or damaged/],
  ['a truncated JPEG', 'plain/odd.jpg', [{ fault: 'truncate' }], 'decode', /truncated or damaged/],
  ['a truncated WebP', 'plain/odd.webp', [{ fault: 'truncate' }], 'decode', /truncated or damaged/],
  ['other JSON', 'a.json', [{ body: '{"a":1}' }], 'format', /is not a JPEG/],
])('%s goes to onError and into the canvas, with the cause and the URL', async (_, path, rules, code, message) => {
  const url = (await site(rules)).url(path);
  const viewer = await show({ source: url });
  expect(viewer.errors).toMatchObject([
    { name: 'TiledCanvasError', code, url, message: expect.stringMatching(message) },
  ]);
  expect((await viewer.findByRole('alert')).textContent).toContain(url);

  viewer.update({ source: file('plain/p3.png') });
  await viewer.whenIdle();
  expect(viewer.queryByRole('alert')).toBeNull();
});

test.each([
  [
    new File(['<Image TileSize="256" Format="jpg"><Size Width="9" Height="9"/></Image>'], 'a.dzi'),
    /^a.dzi describes tiles that lie beside it/,
  ],
  [{ key: 1, open: () => JSON.parse('{') }, /^The source could not be opened: /],
  [{ key: 2, open: () => ({ width: 0, height: 5, getTile() {} }) }, /has a width of 0/],
  [{ url: '/a.png' }, /must be a URL, a Blob or a TileSource, but is an object/],
])('a source that cannot open never throws into React (%#)', async (source, message) => {
  expect((await show({ source })).errors).toMatchObject([{ message: expect.stringMatching(message) }]);
});

test.each([1, 2, 3, 4, 5, 6, 7, 8, 'p3', 'progressive'])(
  'a large photograph (%s.jpg) is right when fitted, and sharp when zoomed in',
  async (name) => {
    const expected = await sharpPixels(`photos/${name}.jpg`);
    const viewer = await show({ source: file(`photos/${name}.jpg`), size: [expected.width / 8, expected.height / 8] });
    expect(difference(pixelsOf(viewer), shrunk(expected, 8)).mean).toBeLessThan(1.5);
    viewer.setView({ x: 0, y: 0, zoom: 1 });
    await viewer.whenIdle();
    expectSame(pixelsOf(viewer), crop(expected, 0, 0, expected.width / 8, expected.height / 8), 4);
  },
);

test('tiles that are larger than a slot are cut up by the worker', async () => {
  const sent = vi.spyOn(Worker.prototype, 'postMessage');
  const viewer = await show({ source: file('dzi-large/p.dzi'), size: [1101, 703] });
  expectSame(pixelsOf(viewer), await sharpPixels('plain/odd.png'));
  expect(sent.mock.calls.flatMap(([{ tiledCanvas }]) => tiledCanvas.map(({ job }) => job))).toContain('cutParts');
});

test('tiles with a colour profile are shown in sRGB', async () => {
  const viewer = await show({ source: file('dzi-p3/p.dzi'), size: [600, 300] });
  expectSame(crop(pixelsOf(viewer), 0, 0, 256, 256), await sharpPixels('dzi-p3/p_files/10/0_0.png'), 3);
});
