import { fromBlob } from 'geotiff';
import { FileSource, PMTiles } from 'pmtiles';
import { lonLatToWorld } from 'react-tiled-canvas';
import { pmtilesSource } from 'react-tiled-canvas/pmtiles';
import { tiffSource } from 'react-tiled-canvas/tiff';
import { expect, test } from 'vitest';
import { show } from '../support/mount.jsx';
import { patternPixels } from '../support/pattern.js';
import { coloursOf, crop, difference, expectSame, painted, pixelsOf } from '../support/pixels.js';
import { blobOf, file, sharpPixels } from '../support/site.js';

const readme = await (await blobOf('corpus/README.md')).text();
const tiffs = [...readme.matchAll(/^\| `(tiff\/[^`]+)` .*IFDs: (\d+)×(\d+)/gm)].map(([, path, width, height]) => [
  path,
  Number(width),
  Number(height),
]);

/** sharp cannot read two of them, so the reference for those is geotiff's own reader. */
async function reference(path, left, top, width, height) {
  if (!/rgba8_cog|cog_ovr/.test(path)) return crop(await sharpPixels(`corpus/${path}`), left, top, width, height);
  const image = await (await fromBlob(await blobOf(`corpus/${path}`))).getImage();
  const bands = await image.readRasters({ window: [left, top, left + width, top + height] });
  const colourAt = (i) => (bands.length > 1 ? bands.map((band) => band[i]) : [...Array(3).fill(bands[0][i]), 255]);
  return new ImageData(
    patternPixels(width, height, (x, y) => colourAt(y * width + x)),
    width,
  );
}

/** Whether each pixel of a part is there, by the file's mask or else its no-data value. */
async function presence(path, left, top, width, height) {
  const tiff = await fromBlob(await blobOf(`corpus/${path}`));
  const isMasked = path.includes('mask');
  const image = await tiff.getImage(isMasked ? 1 : 0);
  const [band] = await image.readRasters({ window: [left, top, left + width, top + height] });
  const absent = isMasked ? 0 : image.getGDALNoData();
  return Array.from(band, (value) => value !== absent);
}

test('the corpus lists its TIFFs', () => expect(tiffs.length).toBeGreaterThanOrEqual(12));

test('sparse.tiff, whose every tile is empty, opens at its size and shows nothing', async () => {
  const viewer = await show({ source: tiffSource(file('corpus/tiff/sparse.tiff')) });
  for (const zoom of [0.02, 0.09, 0.2, 1]) {
    viewer.setView({ zoom });
    await viewer.whenIdle();
    expect([viewer.getView().x, viewer.errors, coloursOf(pixelsOf(viewer))]).toEqual([10_240, [], ['0,0,0,0']]);
  }
});

test.each(tiffs.filter(([path]) => !path.includes('sparse')))(
  '%s is %d×%d, with the right pixels and levels that all draw',
  async (path, width, height) => {
    const size = [Math.min(width, 600), Math.min(height, 600)];
    const viewer = await show({ source: tiffSource(file(`corpus/${path}`)), size, minZoom: 1e-3 });
    expect(viewer.getView()).toMatchObject({ x: width / 2, y: height / 2 });

    // Go to somewhere that has content, and to its edge if the file has holes.
    const hasHoles = /mask|cmap/.test(path);
    const fitted = pixelsOf(viewer);
    const opaque = Array.from({ length: size[0] * size[1] }, (_, i) => i).filter((i) => fitted.data[i * 4 + 3]);
    const edge = opaque.filter((i, n) => opaque[n + 1] !== i + 1);
    const places = hasHoles ? edge : opaque;
    const at = places[places.length >> 1];
    const { x, y } = viewer.screenToWorld({ x: at % size[0], y: Math.floor(at / size[0]) });
    viewer.setView({ x: Math.round(x), y: Math.round(y), zoom: 1 });
    await viewer.whenIdle();
    const corner = viewer.screenToWorld({ x: 0, y: 0 });
    const [pixels, expected] = [pixelsOf(viewer), await reference(path, corner.x, corner.y, ...size)];
    // The reference knows nothing of masks and no-data, whose pixels we leave transparent.
    const present = hasHoles ? await presence(path, corner.x, corner.y, ...size) : [];
    present.forEach((isThere, i) => (expected.data[i * 4 + 3] = isThere ? 255 : 0));
    expect([present.includes(true), present.includes(false)]).toEqual([hasHoles, hasHoles]);
    expect(coloursOf(pixels).filter((colour) => !colour.endsWith(',0')).length).toBeGreaterThan(0);
    expectSame(pixels, expected, 2);

    for (let zoom = 0.5; zoom * width > 4; zoom /= 2) {
      viewer.setView({ zoom });
      await viewer.whenIdle();
    }
    expect(viewer.errors).toEqual([]);
  },
);

test.each([
  ['stamen-toner-z3', { maxLevel: 3, tileSize: 256 }, { lon: 0, lat: 0 }],
  [
    'usgs-mt-whitney-8-15-webp-512',
    { maxLevel: 15, tileSize: 512 },
    { lon: (-118.31982 - 118.26069) / 2, lat: (36.56109 + 36.59301) / 2 },
  ],
])('%s.pmtiles fits to its bounds and draws its tiles', async (name, map, middle) => {
  const path = `corpus/pmtiles/${name}.pmtiles`;
  const { tileSize, maxLevel } = map;
  const viewer = await show({ source: pmtilesSource(file(path)), size: [tileSize, tileSize] });
  const { x, y } = lonLatToWorld(middle, map);
  expect(viewer.getView()).toMatchObject({ x: expect.closeTo(x, -1), y: expect.closeTo(y, -1) });
  expect(coloursOf(pixelsOf(viewer)).length).toBeGreaterThan(20);

  const [column, row] = [x, y].map((value) => Math.floor(value / tileSize));
  viewer.setView({ x: (column + 0.5) * tileSize, y: (row + 0.5) * tileSize, zoom: 1 });
  await viewer.whenIdle();
  const { data } = await new PMTiles(new FileSource(new File([await blobOf(path)], name))).getZxy(
    maxLevel,
    column,
    row,
  );
  const bitmap = await createImageBitmap(new Blob([data]));
  expect(
    difference(
      pixelsOf(viewer),
      painted(tileSize, tileSize, (context) => context.drawImage(bitmap, 0, 0)),
    ).max,
  ).toBe(0);
  expect(viewer.errors).toEqual([]);
});

test.each([
  ['leaf', /\(tile 0\/0\/0\) is in an unknown format, not a JPEG/],
  ['test_fixture_1', /is a vector archive/],
])('%s.pmtiles gets a clear error', async (name, message) => {
  const { errors } = await show({ source: pmtilesSource(file(`corpus/pmtiles/${name}.pmtiles`)) });
  expect(errors).toMatchObject([{ code: 'format', message: expect.stringMatching(message) }]);
});
