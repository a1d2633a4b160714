import { iiifSource, TileLayer, xyzSource, zoomifySource } from 'react-tiled-canvas';
import { expect, test } from 'vitest';
import { show } from '../../support/mount.jsx';
import { patternPixels } from '../../support/pattern.js';
import { coloursOf, crop, difference, expectSame, pixelAt, pixelsOf, shrunk } from '../../support/pixels.js';
import { file, sharpPixels, site } from '../../support/site.js';
import { flatSource, RED } from '../../support/sources.js';

const odd = await sharpPixels('plain/odd.png');
const google = (options) => xyzSource({ url: file('google/p/{z}/{y}/{x}.png'), maxLevel: 3, ...options });

test.each([
  ['Deep Zoom', file('dzi/p.dzi')],
  ['Zoomify', file('zoomify/p/ImageProperties.xml')],
  ['Zoomify, by its folder', zoomifySource(file('zoomify/p'))],
  ['IIIF 2', file('iiif/p/info.json')],
  ['IIIF 3, by its folder', iiifSource(file('iiif3/p'))],
  ['Google', google({ bounds: { x: 0, y: 0, width: 1101, height: 703 } })],
])('sharp’s %s layout gives the picture, edge tiles included, at every level', async (_, source) => {
  const viewer = await show({ source, size: [1101, 703], minZoom: 0.1, bounds: null });
  expectSame(pixelsOf(viewer), odd);
  for (const factor of [2, 4]) {
    viewer.setView({ x: 550.5 * factor, y: 351.5 * factor, zoom: 1 / factor });
    await viewer.whenIdle();
    // The first tile only: IIIF stretches the last ones by part of a pixel.
    const [width, height] = factor === 2 ? [256, 256] : [256, 20];
    expect(
      difference(crop(pixelsOf(viewer), 0, 0, width, height), crop(shrunk(odd, factor), 0, 0, width, height)).mean,
    ).toBeLessThan(1);
    expect(pixelAt(pixelsOf(viewer), Math.floor(1100 / factor) - 1, Math.floor(702 / factor) - 1)).toEqual([
      expect.closeTo(254, -1),
      expect.closeTo(254, -1),
      expect.any(Number),
      255,
    ]);
  }
  expect(viewer.errors).toEqual([]);
});

test('Zoomify of a size whose tiers depend on the rounding', async () => {
  const viewer = await show({ source: file('zoomify-1025/p/ImageProperties.xml'), size: [1025, 300] });
  expectSame(pixelsOf(viewer), new ImageData(patternPixels(1025, 300), 1025));
  viewer.update({ size: [256, 60], defaultView: {} });
  await viewer.whenIdle();
  expect(viewer.errors).toEqual([]);
});

test('a sizes-only IIIF set fetches a size once, and only when it is needed', async () => {
  const server = await site();
  const viewer = await show({ source: server.url('iiif-sizes/info.json'), size: [276, 176] });
  expect((await server.requests('jpg')).map(({ path }) => path)).toEqual(['iiif-sizes/full/276,/0/default.jpg']);
  viewer.update({ size: [1101, 703] });
  await viewer.whenIdle();
  expectSame(pixelsOf(viewer), odd);
  expect((await server.requests('jpg')).filter(({ bytes }) => bytes).length).toBe(2);
  expect(viewer.errors).toEqual([]);
});

test('a IIIF edge tile is placed by its region, whatever size comes back', async () => {
  const server = await site([{ match: '/1024,512,77,191/', file: 'plain/even.png' }]);
  const pixels = pixelsOf(await show({ source: server.url('iiif/p/info.json'), size: [1101, 703] }));
  expect(
    [pixelAt(pixels, 1024, 512), pixelAt(pixels, 1100, 702)].map(([red, green]) => [red >> 4, green >> 4]),
  ).toEqual([
    [0, 0],
    [15, 15],
  ]);
});

test('a sparse Deep Zoom image asks only for tiles that exist, and keeps the ancestor elsewhere', async () => {
  const rects = [
    [0, 10, 1101],
    [11, 11, 256],
  ].map(
    ([min, max, width]) =>
      `<DisplayRect MinLevel="${min}" MaxLevel="${max}"><Rect X="0" Y="0" Width="${width}" Height="703"/></DisplayRect>`,
  );
  const body = `<Image TileSize="256" Format="png"><Size Width="1101" Height="703"/><DisplayRects>${rects.join('')}</DisplayRects></Image>`;
  const server = await site([{ match: 'dzi$', body }]);
  const pixels = pixelsOf(await show({ source: server.url('dzi-plain/p.dzi'), size: [1101, 703] }));
  expectSame(crop(pixels, 0, 0, 256, 703), crop(odd, 0, 0, 256, 703));
  expect(difference(shrunk(pixels, 16), shrunk(odd, 16)).mean).toBeLessThan(1);
  expect((await server.requests('/11/')).length).toBe(3);
});

test('a map that wraps repeats without a seam, and can be panned without end', async () => {
  const source = xyzSource({
    url: file('dzi-plain/p_files/11/{x}_{y}.png'),
    maxLevel: 0,
    rootTiles: { columns: 2, rows: 2 },
    wrap: true,
  });
  const viewer = await show({ source, size: [1200, 300] });
  viewer.setView({ x: -512 * 1000 + 600, y: -999, zoom: 1 });
  await viewer.whenIdle();
  expect(viewer.getView()).toMatchObject({ x: -511_400, y: 150 });
  for (const left of [0, 512]) expectSame(crop(pixelsOf(viewer), left, 0, 512, 300), crop(odd, 0, 0, 512, 300));
  viewer.setView({ y: 256, zoom: 3.7, x: 512, rotation: 11 });
  await viewer.whenIdle();
  expect(pixelsOf(viewer).data.every((value, i) => i % 4 !== 3 || value === 255)).toBe(true);
});

test('attribution is shown as text, for as long as its layer is', async () => {
  const viewer = await show({
    source: google({ attribution: '&copy; <a href="/x">Makers</a><img src=x onerror="alert(1)"> &lt;b&gt; 1 < 2' }),
  });
  expect((await viewer.findByText(/Makers/)).innerHTML).toBe('© Makers &lt;b&gt; 1 &lt; 2');
  viewer.update({ source: undefined });
  expect(viewer.queryByText(/Makers/)).toBeNull();
});

test('a layer that cannot open leaves the others working', async () => {
  const server = await site([{ body: '<IMAGE_PROPERTIES WIDTH="9" HEIGHT="9" TILESIZE="0"/>' }]);
  const viewer = await show({
    source: server.url('a.xml'),
    defaultView: { zoom: 1 },
    children: <TileLayer source={flatSource()} />,
  });
  expect(viewer.errors).toMatchObject([{ code: 'format', message: expect.stringContaining('TILESIZE "0"') }]);
  expect(coloursOf(pixelsOf(viewer))).toEqual([RED.join()]);
});

test('files past a limit are refused from their first bytes', async () => {
  const bomb = new Uint8Array(await (await fetch(file('plain/p3.png'))).arrayBuffer());
  for (const at of [16, 20]) new DataView(bomb.buffer).setUint32(at, 60_000);
  const viewer = await show({
    source: new File([bomb], 'bomb.png'),
    children: <TileLayer source={new File(['{', ' '.repeat(2 ** 24)], 'long.json')} />,
  });
  expect(
    viewer.errors.map(({ code, message }) => `${code}: ${message}`).toSorted((a, b) => a.localeCompare(b)),
  ).toEqual([
    'too-large: bomb.png is 60000×60000 pixels, past the limit of 500 megapixels. Cut it into a pyramid of tiles.',
    'too-large: long.json is larger than the limit of 16 MiB for this kind of file.',
  ]);
});
