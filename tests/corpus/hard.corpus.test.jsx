// Each file of the corpus's HARD.md, against its facts or its picture.
import { xyzSource } from 'react-tiled-canvas';
import { pmtilesSource } from 'react-tiled-canvas/pmtiles';
import { loadAtlas } from 'react-tiled-canvas/sprites';
import { tiffSource } from 'react-tiled-canvas/tiff';
import { zarrSource } from 'react-tiled-canvas/zarr';
import { expect, test } from 'vitest';
import { showLayer } from '../support/measured.jsx';
import { show } from '../support/mount.jsx';
import { coloursOf, difference, expectSame, pixelAt, pixelsOf, shrunk } from '../support/pixels.js';
import { blobOf, file, sharpPixels, site } from '../support/site.js';

const list = await (await blobOf('corpus/HARD.md')).text();
const rowsOf = (folder) =>
  [...list.matchAll(new RegExp(`^\\| \`(${folder}/[^\`]+)\` \\|[^|]*\\| (\\d+)×(\\d+), (\\w+)([^|]*)`, 'gm'))].map(
    ([, path, width, height, type, rest]) => ({ path, width: Number(width), height: Number(height), type, rest }),
  );
const tiff = (path, options) => tiffSource(file(`corpus/${path}`), options);
const numbersIn = (text) => text.match(/-?[\d.]+/g).map(Number);

test('the list is read', () =>
  expect(['measured', 'slides', 'scans'].map((folder) => rowsOf(folder).length)).toEqual([13, 7, 10]));

test.each(rowsOf('measured'))(
  '$path has its facts, and is neither black nor flat',
  async ({ path, width, height, type, rest }) => {
    const layer = await showLayer({ source: tiff(path), plane: { z: 0 } }, { size: [400, 400] });
    const [info] = layer.infos;
    expect(info).toMatchObject({ width, height, sampleType: type });
    const greens = coloursOf(pixelsOf(layer))
      .filter((colour) => colour.endsWith(',255'))
      .map((colour) => numbersIn(colour)[1]);
    expect(Math.max(...greens) - Math.min(...greens)).toBeGreaterThan(path.includes('mri') ? 60 : 150);

    const [x, y, ...values] = numbersIn(/at (\([^;]*)/.exec(rest)[1]);
    const found = [];
    for (let z = 0; found.length < values.length; z++) {
      layer.set({ plane: { z } });
      found.push(...(await layer.read({ x, y })));
    }
    expect(found).toEqual(values.map((value) => expect.closeTo(value, 5)));
    expect(layer.errors).toEqual([]);
  },
);

test.each([
  ['measured/mri.tif', { images: 27, planes: { z: 27, t: 1 } }],
  ['measured/fluor3.ome.tif', { channels: [{ name: 'DAPI' }, { name: 'FITC' }, { name: 'Rhodamine' }] }],
  ['measured/fluor.qptiff', { channels: [{ name: 'DAPI' }, { name: 'FITC' }, { name: 'Cy3' }] }],
  ['measured/hyperstack.tif', { planes: { z: 3, t: 1 }, channels: [{ range: [635, 2393] }, { range: [635, 2393] }] }],
  ['measured/cog-float-nan.tif', { metresPerPixel: 200 }],
  ['slides/CMU-1-Small-Region.svs', { images: 1, metresPerPixel: 4.99e-7 }],
  ['slides/leica.scn', { images: 1, metresPerPixel: 5e-7 }],
  ['slides/ventana.tif', { images: 1, metresPerPixel: 4.65e-7 }],
  ['slides/philips.tiff', { images: 1, metresPerPixel: 2.5e-7 }],
  ['slides/dapi.ndpi', { images: 1, metresPerPixel: expect.closeTo(0.01 / 43_826, 12) }],
  ['slides/two-images.ome.tif', { images: 2 }],
  ['scans/g3-two-pages.tif', { images: 2, planes: { z: 1, t: 1 } }],
])('%s tells %j', async (path, facts) => {
  expect((await showLayer({ source: tiff(path) }, { size: [50, 50] })).infos).toMatchObject([facts]);
});

/** The slide's picture was made before its lossy compression. libvips makes the others with another white, and a lighter black. */
const TOLERANCES = { 'slides/jp2k.svs': 4, 'scans/lab.tif': 4, 'scans/cmyk-profile.tif': 7 };

test.each(rowsOf('(?:slides|scans)'))('$path matches its picture', async ({ path, width, height }) => {
  const expected = await sharpPixels(`corpus/${path}.png`);
  const layer = await showLayer({ source: tiff(path) }, { size: [expected.width, expected.height], minZoom: 1e-3 });
  layer.fit();
  await layer.whenIdle();
  expect([layer.infos[0].width, layer.infos[0].height].toSorted((a, b) => a - b)).toEqual(
    [width, height].toSorted((a, b) => a - b),
  );
  expect(difference(shrunk(pixelsOf(layer), 4), shrunk(expected, 4)).mean).toBeLessThan(TOLERANCES[path] ?? 2.5);
  expect(layer.errors).toEqual([]);
});

test.each(['g4', 'fill-order-2', 'g3-two-pages', 'palette-8-bit-entries', 'ycbcr'])(
  'scans/%s.tif has libtiff’s pixels at full size',
  async (name) => {
    const expected = await sharpPixels(`corpus/scans/${name}.tif`);
    const layer = await showLayer({ source: tiff(`scans/${name}.tif`) }, { size: [50, 50] });
    const bitmap = await createImageBitmap(
      await layer.toBlob({
        rect: { x: 0, y: 0, width: expected.width, height: expected.height },
        width: expected.width,
      }),
    );
    expectSame(pixelsOf({ canvas: () => bitmap }), expected, 1);
  },
);

test('the second page of a fax shows', async () => {
  const layer = await showLayer({ source: tiff('scans/g3-two-pages.tif', { image: 1 }) });
  expect([layer.infos[0].width, layer.errors]).toEqual([1232, []]);
  expect(coloursOf(pixelsOf(layer)).length).toBeGreaterThan(20);
});

test('cyan in a CMYK profile is about 0, 157, 228', async () => {
  const pixels = pixelsOf(await showLayer({ source: tiff('scans/cmyk-profile.tif') }, { size: [100, 100] }));
  const distance = (colour) => Math.hypot(...[0, 157, 228].map((value, i) => value - numbersIn(colour)[i]));
  expect(Math.min(...coloursOf(pixels).map(distance))).toBeLessThan(6);
});

test('Zarr 2 with Blosc and Zarr 3 with Zstd give the same picture and values', async () => {
  const open = (name) => showLayer({ source: zarrSource(file(`corpus/zarr/${name}.zarr`)) }, { size: [12, 12] });
  const [old, current] = [await open('blobs-0.4'), await open('blobs-0.5')];
  expect(old.infos).toMatchObject([{ width: 12, height: 12, sampleType: 'float64', channels: { length: 3 } }]);
  expect(coloursOf(pixelsOf(old)).length).toBeGreaterThan(3);
  expectSame(pixelsOf(old), pixelsOf(current));
  expect(await old.read({ x: 5, y: 6 })).toEqual(await current.read({ x: 5, y: 6 }));
});

test('image-03.zarr has two planes, whose chunks meet', async () => {
  const layer = await showLayer(
    { source: zarrSource(file('corpus/zarr/image-03.zarr')), plane: { z: 1 } },
    { size: [100, 100] },
  );
  const [{ channels, ...info }] = layer.infos;
  expect(info).toMatchObject({ width: 100, height: 100, planes: { z: 2 }, metresPerPixel: 1e-6 });
  const [low, high] = channels[0].range;
  for (const x of [49, 50]) {
    const [value] = await layer.read({ x, y: 70 });
    expect(pixelAt(pixelsOf(layer), x, 70)[0]).toBeCloseTo(
      255 * Math.min(Math.max((value - low) / (high - low), 0), 1),
      -0.4,
    );
  }
});

test.each(['prefixed.svg', 'logo.svgz'])('odd/%s shows', async (name) => {
  const viewer = await show({ source: file(`corpus/odd/${name}`) });
  expect(viewer.errors).toEqual([]);
  expect(coloursOf(pixelsOf(viewer)).length).toBeGreaterThan(2);
});

test('odd/brotli.pmtiles names its cause', async () => {
  const { errors } = await show({ source: pmtilesSource(file('corpus/odd/brotli.pmtiles')) });
  expect(errors).toMatchObject([{ code: 'format', message: expect.stringContaining('Brotli') }]);
});

test('the call that odd/tilemapresource.xml advises asks only for the tiles of its area', async () => {
  const server = await site([{ match: 'png$', file: 'plain/p3.png' }]);
  const { errors } = await show({ source: server.url('corpus/odd/tilemapresource.xml') });
  const options = JSON.parse(
    /xyzSource\((.*)\)\}\.$/
      .exec(errors[0].message)[1]
      .replaceAll("'", '"')
      .replace(/ (\w+): /g, '"$1":'),
  );
  await show({ source: xyzSource(options), size: [100, 100], cache: { margin: 0 } });
  const paths = (await server.requests('/6/')).map(({ path }) => path.slice('corpus/odd/'.length));
  expect(paths.toSorted()).toEqual(['6/17/36.png', '6/18/36.png']);
});

test('odd/half-scale-sheet loads its frames', async () => {
  const atlas = await loadAtlas(file('corpus/odd/half-scale-sheet/sheet.json'));
  expect(atlas.names.filter((name) => name.endsWith('.png'))).toHaveLength(6);
});
