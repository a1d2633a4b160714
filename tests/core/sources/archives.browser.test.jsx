import { pmtilesSource } from 'react-tiled-canvas/pmtiles';
import { tiffSource } from 'react-tiled-canvas/tiff';
import { expect, test, vi } from 'vitest';
import { showLayer } from '../../support/measured.jsx';
import { show } from '../../support/mount.jsx';
import { patternPixels } from '../../support/pattern.js';
import { coloursOf, crop, difference, expectSame, pixelAt, pixelsOf, shrunk } from '../../support/pixels.js';
import { blobOf, file, sharpPixels, site } from '../../support/site.js';
import { GREEN, RED } from '../../support/sources.js';

const odd = await sharpPixels('plain/odd.png');
const map = await sharpPixels('pmtiles/map.png');
const tiff = (name) => tiffSource(file(`tiff/${name}.tif`));
const whole = { size: [1101, 703] };
const corner = { size: [200, 200], defaultView: { x: 0, y: 0, zoom: 1 }, cache: { margin: 0 } };
const ARCHIVES = [
  ['tiff/none.tif', tiffSource, odd],
  ['pmtiles/map.pmtiles', pmtilesSource, map],
];

test.each([
  ...['none', 'deflate', 'lzw', 'packbits', 'big', 'flat', 'strips', 'one-strip', 'grey', '1-bit', 'fax'].map(
    (name) => [name, 0],
  ),
  ...['glass', '16-bit'].map((name) => [name, 1]),
  ...['jpeg', 'jpeg-strips', 'webp'].map((name) => [name, 2]),
])('%s.tif has sharp’s pixels', async (name, tolerance) => {
  const viewer = await show({ source: tiff(name), ...whole });
  expect(viewer.errors).toEqual([]);
  expectSame(pixelsOf(viewer), await sharpPixels(`tiff/${name}.tif`), tolerance);
});

test.each(['deflate', 'flat', 'strips'])(
  '%s.tif at a quarter size is the picture’s mean, from its own levels or made',
  async (name) => {
    const viewer = await show({ source: tiff(name), size: [275, 175], defaultView: { x: 550, y: 350, zoom: 0.25 } });
    expect(difference(crop(pixelsOf(viewer), 0, 0, 256, 128), crop(shrunk(odd, 4), 0, 0, 256, 128)).mean).toBeLessThan(
      1,
    );
  },
);

test.each(['p3', 'p3-jpeg'])('%s.tif is converted from its colour profile', async (name) => {
  const viewer = await show({ source: tiff(name), ...whole });
  expect(difference(pixelsOf(viewer), await sharpPixels(`tiff/${name}.tif`)).mean).toBeLessThan(1);
});

test.each([2, 3, 4, 5, 6, 7, 8])('orientation %d is applied, to a picture and to its channels', async (orientation) => {
  const expected = await sharpPixels(`tiff/turned-${orientation}.tif`);
  const channels = [0, 1, 2].map((index) => ({ index }));
  for (const props of [{}, { channels }]) {
    const layer = await showLayer(
      { source: tiff(`turned-${orientation}`), ...props },
      { size: [expected.width, expected.height] },
    );
    expectSame(pixelsOf(layer), expected);
    expect(await layer.read({ x: 290, y: 20 })).toEqual(pixelAt(expected, 290, 20).slice(0, 3));
  }
});

test('a small JPEG tile that is alone in its block is cropped, not squeezed', async () => {
  expectSame(
    pixelsOf(await show({ source: tiff('jpeg-128'), size: [330, 300] })),
    await sharpPixels('tiff/jpeg-128.tif'),
    2,
  );
});

test('big-endian 16-bit samples, differenced and in separate planes', async () => {
  expectSame(
    pixelsOf(await show({ source: tiff('awkward'), size: [320, 320] })),
    new ImageData(patternPixels(320, 320), 320),
  );
});

test('JPEG tiles that the directory calls RGB are not converted from YCbCr', async () => {
  const pixels = pixelsOf(await show({ source: tiff('rgb-jpeg'), size: [200, 200] }));
  expect(pixelAt(pixels, 199, 199)).toEqual([60, 160, 100, 255].map((value) => expect.closeTo(value, -0.5)));
});

test.each(['slide', 'subifd'])('%s.tif shows its levels, and no thumbnail, label or second page', async (name) => {
  const viewer = await show({ source: tiff(name) });
  expect(coloursOf(pixelsOf(viewer))).toEqual([GREEN.join()]);
  viewer.update({ size: [600, 450] });
  await viewer.whenIdle();
  expect(coloursOf(pixelsOf(viewer))).toEqual([RED.join()]);
});

test('an empty tile and what a mask hides are transparent', async () => {
  const pixels = pixelsOf(await show({ source: tiff('sparse'), size: [512, 256] }));
  expect(
    [
      [0, 127],
      [0, 128],
      [300, 200],
    ].map(([x, y]) => pixelAt(pixels, x, y)),
  ).toEqual([[0, 0, 0, 0], RED, [0, 0, 0, 0]]);
});

test('a PMTiles archive with leaf directories shows its tiles, the ancestor of a missing one, and its credit', async () => {
  const viewer = await show({ source: pmtilesSource(file('pmtiles/map.pmtiles')), size: [1024, 1024] });
  expectSame(crop(pixelsOf(viewer), 0, 0, 1024, 896), crop(map, 0, 0, 1024, 896));
  expect(difference(shrunk(pixelsOf(viewer), 32), shrunk(map, 32)).max).toBeLessThan(3);
  expect(await viewer.findByText('© Somewhere')).toBeTruthy();
  expect(viewer.errors).toEqual([]);
});

test.each(ARCHIVES)(
  '%s is read by ranges, a small part only, and decoded off the main thread',
  async (path, source, picture) => {
    const server = await site();
    const decode = vi.spyOn(window, 'createImageBitmap');
    expectSame(pixelsOf(await show({ source: source(server.url(path)), ...corner })), crop(picture, 0, 0, 200, 200));
    const requests = await server.requests();
    expect(requests.every(({ headers }) => headers.range)).toBe(true);
    expect(requests.reduce((sum, { bytes }) => sum + bytes, 0)).toBeLessThan((await blobOf(path)).size / 3);
    expect(decode).not.toHaveBeenCalled();
  },
);

test.each(ARCHIVES)('%s as a File is read a small part only', async (path, source, picture) => {
  const blob = await blobOf(path);
  const read = vi.spyOn(Blob.prototype, 'arrayBuffer');
  expectSame(pixelsOf(await show({ source: source(new File([blob], 'a')), ...corner })), crop(picture, 0, 0, 200, 200));
  expect(read.mock.contexts.reduce((sum, { size }) => sum + size, 0)).toBeLessThan(blob.size / 3);
});

test.each(ARCHIVES)('%s from a server that ignores Range is downloaded once', async (path, source, picture) => {
  const server = await site([{ noRange: true }]);
  expectSame(pixelsOf(await show({ source: source(server.url(path)), ...corner })), crop(picture, 0, 0, 200, 200));
  expect((await server.requests()).length).toBe(1);
});

test('unless it is too large for that, which is said', async () => {
  const server = await site([{ noRange: true, headers: { 'content-length': 2 ** 30 } }]);
  const { errors } = await show({ source: tiffSource(server.url('tiff/none.tif')) });
  expect(errors).toMatchObject([{ code: 'too-large', message: expect.stringContaining('ignores Range') }]);
});

test.each([
  [file('tiff/none.tif'), 'format', "import { tiffSource } from 'react-tiled-canvas/tiff'"],
  [file('pmtiles/map.pmtiles'), 'format', "import { pmtilesSource } from 'react-tiled-canvas/pmtiles'"],
  [tiffSource(file('plain/p3.png')), 'format', 'is an image, not a TIFF file'],
  [pmtilesSource(file('tiff/none.tif')), 'format', 'is a TIFF file, not a PMTiles archive'],
  [pmtilesSource(file('pmtiles/vector.pmtiles')), 'format', 'is a vector archive'],
  [tiff('jpeg-xl'), 'format', 'uses JPEG XL compression'],
  [tiff('complex'), 'format', 'complex samples'],
  [tiff('zero-tile'), 'format', 'in tiles of 0×16'],
  [tiff('vast'), 'too-large', '1000000×1000000 pixels in one piece'],
  [tiff('garbled'), 'decode', 'could not be decoded'],
])('a wrong file gets an error that names the cause (%#)', async (source, code, message) => {
  const { errors } = await show({ source });
  expect(errors).toMatchObject([{ code, url: source.name ?? source, message: expect.stringContaining(message) }]);
});

test.each(ARCHIVES)('%s cut short says that it is truncated', async (path, source) => {
  const { errors } = await show({ source: source(new File([(await blobOf(path)).slice(0, 100_000)], 'cut')) });
  expect(errors[0]).toMatchObject({ url: 'cut', message: expect.stringContaining('truncated') });
});
