import { MiniMap, TileLayer } from 'react-tiled-canvas';
import { zarrSource } from 'react-tiled-canvas/zarr';
import { expect, test, vi } from 'vitest';
import { added, asRgb, directory, mountLayer, showLayer, tiffOf } from '../../support/measured.jsx';
import { frames, show, sleep } from '../../support/mount.jsx';
import { coloursOf, difference, expectSame, painted, pixelAt, pixelsOf, shrunk } from '../../support/pixels.js';
import { file, site } from '../../support/site.js';
import { SIZE, valueAt } from '../../support/values.js';

const FULL = [0, 4000];
const grey = (range) => [{ index: 0, range }];
const stack = zarrSource(file('zarr/stack'));
const isSame = (a, b) => difference(a, b).max <= 1;

test.each([
  [Uint8Array, 0, 1 / 16],
  [Int8Array, -128, 1 / 16],
  [Uint16Array, 61_000, 1],
  [Int16Array, -2000, 1],
  [Uint32Array, 4_294_960_000, 1],
  [Int32Array, -2_147_483_648, 1],
  [Float32Array, -0.001, 1e-6],
  [Float64Array, -20, 0.01],
])('%o shows at its full depth, and reads back exactly', async (Type, low, step) => {
  const value = (x, y) => Type.of(low + step * valueAt(x, y))[0];
  const range = [low + 1000 * step, low + 1300 * step];
  const layer = await showLayer({ source: tiffOf([directory({ Type, value, tile: 128 })]), channels: grey(range) });
  expectSame(pixelsOf(layer), added([{ value, range }]), 1);
  expect(await layer.read({ x: 599.9, y: 300.5 })).toEqual([value(599, 300)]);
  expect(layer.infos[0].sampleType).toBe(Type.name.replace('Array', '').toLowerCase());
  expect(layer.errors).toEqual([]);
});

test.each([
  ['together', { Type: Uint16Array }],
  ['in planes', { Type: Float32Array, planar: true }],
])('16 channels stored %s are added in their colours, ranges and gammas', async (_, options) => {
  const shown = Array.from({ length: 16 }, (__, index) => ({
    index: 15 - index,
    rgb: [(index * 7) % 40, (index * 11) % 30, 32 - 2 * index],
    range: index % 2 ? [100 * index, 3000] : [3500, 200],
    gamma: 0.5 + index / 8,
  }));
  const value = (x, y, c) => Math.abs(valueAt(x, y, c));
  const size = { width: 300, height: 260 };
  const channels = shown.map(({ rgb, ...rest }) => ({ ...rest, color: `rgb(${rgb.join()})` }));
  const source = tiffOf([directory({ ...options, ...size, value, samples: 16 })]);
  const layer = await showLayer({ source, channels }, { size: [300, 260] });
  expectSame(
    pixelsOf(layer),
    added(
      shown.map((one) => ({ ...one, value: (x, y) => value(x, y, one.index) })),
      size,
    ),
    2,
  );
});

test('a new range, colour, gamma or colour map shows in the next frame, with no load and no decode', async () => {
  const server = await site();
  const layer = await showLayer({ source: zarrSource(server.url('zarr/stack')), channels: grey(FULL) });
  await sleep(400);
  const [requests, posts] = [(await server.requests()).length, vi.spyOn(Worker.prototype, 'postMessage')];
  const uploads = vi.spyOn(WebGL2RenderingContext.prototype, 'texSubImage3D');
  for (const [props, expected] of [
    [
      { channels: [{ index: 0, range: [500, 900], color: 'cyan', gamma: 2 }] },
      { range: [500, 900], rgb: [0, 255, 255], gamma: 2 },
    ],
    [{ colormap: ['black', 'rgb(255 128 0)'] }, { range: FULL, rgb: [255, 128, 0] }],
  ]) {
    layer.set(props);
    await frames(1);
    expectSame(pixelsOf(layer), added([{ value: valueAt, ...expected }]), 2);
  }
  expect([(await server.requests()).length, posts.mock.calls, uploads.mock.calls]).toEqual([requests, [], []]);
});

test('a named colour map runs from its first colour to its last, and a list may be translucent', async () => {
  const source = tiffOf([directory({ value: (x) => x })]);
  const layer = await showLayer({ source, channels: grey([100, 500]), colormap: 'viridis' });
  expect([50, 550].map((x) => pixelAt(pixelsOf(layer), x, 9))).toEqual([
    [68, 1, 84, 255],
    [253, 231, 37, 255],
  ]);
  layer.set({ colormap: ['rgb(255 0 0 / 0)', 'red'] });
  await layer.whenIdle();
  expect([50, 300, 550].map((x) => pixelAt(pixelsOf(layer), x, 9)[3])).toEqual([0, expect.closeTo(128, -0.5), 255]);
});

test('a hidden channel is not loaded, hiding one shows at once, and with none the picture is black', async () => {
  const server = await site();
  const layer = await showLayer({
    source: zarrSource(server.url('zarr/stack')),
    channels: [{ index: 0 }, { index: 2 }],
  });
  expect(await server.requests('/c/1/')).toEqual([]);
  expect(await server.requests('/c/2/')).toHaveLength(6);
  layer.set({ channels: [{ index: 0 }] });
  await frames(1);
  expectSame(pixelsOf(layer), added([{ value: valueAt, range: FULL, rgb: [255, 0, 0] }]), 1);
  layer.set({ channels: [] });
  await layer.whenIdle();
  expect(coloursOf(pixelsOf(layer))).toEqual(['0,0,0,255']);
  layer.set({ channels: undefined });
  await layer.whenIdle();
  expectSame(pixelsOf(layer), asRgb(FULL), 1);
  expect(await server.requests('/c/0/')).toHaveLength(6);
});

test('a plane stays until all of the next is ready, and the one after that is loaded ahead', async () => {
  const server = await site([{ match: 'c/2/1/1/2', delay: 500 }]);
  const layer = await showLayer({ source: zarrSource(server.url('zarr/stack')), plane: { z: 0 } });
  const planes = [0, 1].map((z) => asRgb(FULL, z));
  const seen = [];
  layer.set({ plane: { z: 1 } });
  while (seen.at(-1) !== 1) {
    await frames(1);
    seen.push(planes.findIndex((plane) => isSame(pixelsOf(layer), plane)));
  }
  expect([...new Set(seen)]).toEqual([0, 1]);

  await expect.poll(async () => (await server.requests('c/./2/./.$')).length).toBe(18);
  expect(await server.requests('c/./3/./.$')).toEqual([]);
  layer.set({ plane: { z: 2 } });
  await layer.whenIdle();
  expectSame(pixelsOf(layer), asRgb(FULL, 2), 1);
  expect(await server.requests('c/./2/./.$')).toHaveLength(18);
  expect(await layer.read({ x: 5, y: 6 })).toEqual([0, 1, 2].map((c) => valueAt(5, 6, c, 2)));
});

test('the old plane also stays if background work comes before the next frame', async () => {
  const server = await site([{ match: 'c/0/1/0/0$', fault: 'hang' }]);
  const layer = await showLayer({ source: zarrSource(server.url('zarr/stack')) });
  const request = window.requestAnimationFrame.bind(window);
  vi.spyOn(window, 'requestAnimationFrame').mockImplementationOnce((frame) => setTimeout(() => request(frame), 400));
  layer.set({ plane: { z: 1 } });
  await expect.poll(async () => (await server.requests('c/./1/./.$')).length).toBeGreaterThan(0);
  expectSame(pixelsOf(layer), asRgb(FULL), 1);
});

test('a tile of the new plane that fails is reported, and does not show the old one', async () => {
  const server = await site([{ match: 'c/0/1/0/0', status: 400 }]);
  const layer = await showLayer({ source: zarrSource(server.url('zarr/stack')), channels: grey(FULL) });
  layer.set({ plane: { z: 1 } });
  await layer.whenIdle();
  expect(layer.errors[0]).toMatchObject({ code: 'http', status: 400 });
  expect(pixelAt(pixelsOf(layer), 100, 100)).toEqual([0, 0, 0, 0]);
  expect(pixelAt(pixelsOf(layer), 400, 100)[0]).toBeCloseTo((255 * valueAt(400, 100, 0, 1)) / 4000, -0.4);
});

test('any run of changes ends on the picture of the last', async () => {
  const layer = mountLayer({ source: stack });
  for (let step = 0; step < 40; step++) {
    layer.set({ plane: { z: (step * 3) % 5 }, channels: [0, 1, 2].slice(step % 4).map((index) => ({ index })) });
    if (step % 5 === 0) layer.setView({ zoom: 1 + (step % 3) });
    await frames(step % 3);
  }
  layer.set({ plane: { z: 4 } });
  layer.setView({ zoom: 1 });
  await layer.whenIdle();
  expectSame(pixelsOf(layer), asRgb(FULL, 4), 1);
  expect(layer.errors).toEqual([]);
});

test.each([
  ['no-data', Int16Array, -9999, { 42_113: '-9999' }],
  ['NaN', Float32Array, NaN, {}],
  ['the lowest double as no-data', Float64Array, -Number.MAX_VALUE, { 42_113: '-1.7976931348623157e+308' }],
])('%s is transparent, and takes no part in the range or in a mean', async (_, Type, missing, tags) => {
  const value = (x, y) => (x < 200 || (x + y) % 2 ? missing : 100 + (y >> 1));
  const layer = await showLayer({ source: tiffOf([directory({ Type, value, tags })]) }, { size: [300, 200] });
  expect(layer.infos[0].channels[0].range).toEqual([100, 299]);
  const halved = (x, y) => (x < 100 ? NaN : 100 + y);
  expectSame(pixelsOf(layer), added([{ value: halved, range: [100, 299] }], { width: 300, height: 200 }), 1);
});

test('what an alpha band or a mask hides is transparent', async () => {
  const value = (x, y, sample) => (sample ? Number(x >= 300) : valueAt(x, y));
  const mask = directory({ Type: Uint8Array, value: (x) => Number(x >= 300), tags: { 254: 4, 262: 4 } });
  for (const directories of [
    [directory({ Type: Int16Array, samples: 2, value, tags: { 338: 2 } })],
    [directory({ Type: Int16Array, samples: 2, planar: true, value, tags: { 338: 2 } })],
    [directory({ Type: Int16Array }), mask],
  ]) {
    const layer = await showLayer({ source: tiffOf(directories), channels: grey(FULL) });
    expectSame(pixelsOf(layer), added([{ value: (x, y) => (x < 300 ? NaN : valueAt(x, y)), range: FULL }]), 1);
    expect((await layer.read({ x: 3, y: 4 }))[0]).toBe(valueAt(3, 4));
  }
});

test.each([
  ['in tiles', { tile: 48 }],
  ['in one strip', {}],
])('a level that a file %s lacks is the mean of its values', async (_, layout) => {
  const size = { width: 2400, height: 1600 };
  const layer = await showLayer({ source: tiffOf([directory({ ...size, ...layout })]), channels: grey(FULL) });
  expectSame(pixelsOf(layer), shrunk(added([{ value: valueAt, range: FULL }], size), 4), 2);
});

test.each([
  ['a label image of Zarr', { source: zarrSource(file('zarr/labels')) }],
  ['one of 32-bit integers', { source: tiffOf([directory({ Type: Uint32Array, value: (x) => (x % 2 ? 0 : 9) })]) }],
  ['a pixelated one', { source: tiffOf([directory({ value: (x) => (x % 2 ? 0 : 9) })]), sampling: 'pixelated' }],
])('%s is never averaged', async (_, props) => {
  expect(coloursOf(pixelsOf(await showLayer(props, { size: [300, 200] })))).toEqual(['255,255,255,255']);
});

test('values share the pool’s budget, and a view that needs more is shown coarser', async () => {
  const maxBytes = 3 * 2 ** 20;
  const layer = await showLayer({ source: stack }, { cache: { maxBytes } });
  expect(layer.getStats().bytes).toBeLessThanOrEqual(maxBytes);
  expect(difference(shrunk(pixelsOf(layer), 20), shrunk(asRgb(FULL), 20)).mean).toBeLessThan(1);
  expect(difference(pixelsOf(layer), asRgb(FULL)).max).toBeGreaterThan(50);
});

test('a tile whose slots lie on several of the pool’s pages is coloured whole', async () => {
  const { prototype } = WebGL2RenderingContext;
  const getParameter = Reflect.get(prototype, 'getParameter');
  vi.spyOn(prototype, 'getParameter').mockImplementation(function (name) {
    return name === this.MAX_ARRAY_TEXTURE_LAYERS ? 4 : getParameter.call(this, name);
  });
  expectSame(pixelsOf(await showLayer({ source: stack })), asRgb(FULL), 1);
});

test('an export and the minimap show the same picture, and follow a change', async () => {
  const children = (z) => [<TileLayer key="layer" source={stack} plane={{ z }} />, <MiniMap key="map" size={150} />];
  const viewer = await show({ size: [600, 400], children: children(0) });
  viewer.update({ children: children(3) });
  const exported = await createImageBitmap(await viewer.toBlob({ width: SIZE.width }));
  expectSame(
    painted(600, 400, (context) => context.drawImage(exported, 0, 0)),
    asRgb(FULL, 3),
    1,
  );
  const map = [...viewer.root.querySelectorAll('canvas')].find(({ width }) => width === 150);
  const pictured = () => difference(pixelsOf({ canvas: () => map }), shrunk(asRgb(FULL, 3), 4)).mean;
  await expect.poll(pictured).toBeLessThan(1);
});

test('the props of every layer apply', async () => {
  const layer = await showLayer({
    source: stack,
    flip: true,
    opacity: 0.5,
    clip: { x: 0, y: 0, width: 300, height: 400 },
  });
  const [red, , , alpha] = pixelAt(pixelsOf(layer), 9, 20);
  expect([red, alpha]).toEqual([pixelAt(asRgb(FULL), 590, 20)[0], 128].map((value) => expect.closeTo(value, -0.7)));
  expect(pixelAt(pixelsOf(layer), 400, 20)).toEqual([0, 0, 0, 0]);
});

test.each([
  [{ plane: { z: 5 } }, 'plane.z must be a whole number from 0 to 4, but is 5'],
  [{ plane: 2 }, 'plane must be an object'],
  [{ channels: [{ index: 3 }] }, 'channels[0].index must be a whole number from 0 to 2'],
  [{ channels: [1] }, 'channels[0] must be an object with an index'],
  [{ channels: 'all' }, 'channels must be a list'],
  [{ channels: [{ index: 0, color: 'reddish' }] }, 'channels[0].color must be a CSS colour'],
  [{ channels: [{ index: 0, range: [0, NaN] }] }, 'channels[0].range[1] must be a finite number'],
  [{ channels: [{ index: 0, gamma: 0 }] }, 'channels[0].gamma must be above 0'],
  [{ channels: Array.from({ length: 17 }, () => ({ index: 0 })) }, 'must be at most 16'],
  [{ colormap: 'jet' }, 'colormap must be one of gray, viridis'],
  [{ colormap: 'gray', channels: [{ index: 0 }, { index: 1 }] }, 'with a colormap, must be at most 1'],
])('%j gets a clear error, and changes nothing', async (props, message) => {
  const layer = await showLayer({ source: stack });
  layer.set(props);
  await layer.whenIdle();
  expect(layer.errors).toMatchObject([{ code: 'argument', message: expect.stringContaining(message) }]);
  expectSame(pixelsOf(layer), asRgb(FULL), 1);
});

test('a source of the app’s own can wrap one, and gets its tiles as they look with no props', async () => {
  const source = { key: 'wrapped', open: async (context) => ({ ...(await stack.open(context)), attribution: 'Us' }) };
  expectSame(pixelsOf(await show({ source, size: [600, 400] })), asRgb(FULL), 1);
});
