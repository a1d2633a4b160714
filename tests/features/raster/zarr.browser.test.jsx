import { zarrSource } from 'react-tiled-canvas/zarr';
import { expect, test, vi } from 'vitest';
import { added, asRgb, showLayer } from '../../support/measured.jsx';
import { expectSame, pixelsOf } from '../../support/pixels.js';
import { blobOf, file, site } from '../../support/site.js';
import { valueAt } from '../../support/values.js';

const FULL = [0, 4000];
const store = (name, options) => zarrSource(file(`zarr/${name}`), options);
const jsonOf = async (path) => JSON.parse(await (await blobOf(path)).text());

test.each([
  'v2-blosc',
  'v2-lz4',
  'v2-big-endian',
  'v3-zstd',
  'sharded',
  'index-first',
  'channels-last',
  'sharded/zarr.json',
])('%s shows in its own colours and ranges, decoded off the main thread', async (name) => {
  const onPage = vi.spyOn(WebAssembly, 'instantiate');
  const posts = vi.spyOn(Worker.prototype, 'postMessage');
  const layer = await showLayer({ source: store(name) });
  expect(layer.errors).toEqual([]);
  expectSame(pixelsOf(layer), asRgb(FULL), 1);
  expect(layer.infos).toEqual([
    {
      width: 600,
      height: 400,
      images: 1,
      planes: { z: 1, t: 1 },
      channels: ['#ff0000', '#00ff00', '#0000ff'].map((color, i) => ({ name: `Stain ${i}`, color, range: FULL })),
      sampleType: 'uint16',
      metresPerPixel: 5e-7,
    },
  ]);
  expect(onPage).not.toHaveBeenCalled();
  expect(posts.mock.calls.some(([{ tiledCanvas }]) => tiledCanvas.some(({ job }) => job === 'decodeChunk'))).toBe(true);
});

test('a chunk that spans channels and planes is loaded once for them all', async () => {
  const server = await site();
  const layer = await showLayer({ source: zarrSource(server.url('zarr/spanning')), plane: { z: 1, t: 1 } });
  expectSame(pixelsOf(layer), asRgb(FULL, 1, 1), 1);
  layer.set({ plane: { z: 0, t: 1 } });
  await layer.whenIdle();
  expectSame(pixelsOf(layer), asRgb(FULL, 0, 1), 1);
  expect([layer.infos[0].planes, (await server.requests('/c/')).length]).toEqual([{ z: 3, t: 2 }, 8]);
});

test('levels need not halve', async () => {
  const canvas = { size: [200, 132], defaultView: { x: 300, y: 198, zoom: 1 / 3 }, minZoom: 0.1 };
  const layer = await showLayer({ source: store('thirds'), channels: [{ index: 0, color: 'white' }] }, canvas);
  expectSame(
    pixelsOf(layer),
    added([{ value: (x, y) => valueAt(3 * x, 3 * y), range: FULL }], { width: 200, height: 132 }),
    1,
  );
});

test.each(['holes', 'sharded-holes'])('in %s, a missing chunk is the fill value', async (name) => {
  const layer = await showLayer({ source: store(name), channels: [{ index: 0, range: FULL }] });
  const value = (x, y) => (x < 300 === y < 200 ? 77 : valueAt(x, y));
  expectSame(pixelsOf(layer), added([{ value, range: FULL }]), 1);
  expect([await layer.read({ x: 9, y: 9 }), layer.errors]).toEqual([[77], []]);
});

test('a store of several series shows the one that is asked for', async () => {
  const layer = await showLayer({ source: store('series', { image: 1 }) });
  expectSame(pixelsOf(layer), asRgb(FULL), 1);
  expect(layer.infos[0].images).toBe(2);
});

test.each([
  ['fails at random', [{ chance: 0.3, fault: 'any' }]],
  ['wants a token', [{ unlessHeader: ['authorization', 'Bearer a'], status: 401 }]],
  ['wants a signed query', [{ unlessQuery: '?key=1', status: 403 }]],
  ['ignores Range', [{ noRange: true }]],
  ['refuses the names that it lacks', [{ match: 'zattrs', status: 403 }]],
  ['answers those with a page', [{ match: 'zattrs', body: '<!doctype html><p>Home' }]],
])('a sharded store shows whole from a server that %s', async (_, rules) => {
  const server = await site(rules);
  const request = () => ({ headers: { Authorization: 'Bearer a' } });
  const layer = await showLayer({ source: zarrSource(server.url('zarr/sharded/?key=1')) }, { request });
  expect(layer.errors).toEqual([]);
  expectSame(pixelsOf(layer), asRgb(FULL), 1);
});

test('a shard’s index is read once, and of its chunks only those in view', async () => {
  const server = await site();
  const canvas = { size: [100, 100], defaultView: { x: 50, y: 50, zoom: 1 }, cache: { margin: 0 } };
  await showLayer({ source: zarrSource(server.url('zarr/sharded')), channels: [{ index: 1 }] }, canvas);
  const ranges = (await server.requests('s0/c/')).map(({ headers }) => headers.range);
  expect(ranges.filter((range) => range === `bytes=-${12 * 16 + 4}`)).toHaveLength(1);
  expect(ranges).toHaveLength(5);
});

test('the other channels of a tile that has failed stop loading with their source, and hold up no later one', async () => {
  const server = await site([
    { match: 'c/0/./0/0$', status: 400 },
    { match: 'c/./0/0/0$', fault: 'hang' },
  ]);
  const corner = { size: [50, 50], defaultView: { x: 30, y: 30, zoom: 1 }, cache: { margin: 0 } };
  for (let round = 0; round < 12; round++) {
    const layer = await showLayer({ source: zarrSource(server.url('zarr/stack')) }, corner);
    expect(layer.errors[0].status).toBe(400);
    layer.unmount();
  }
  await expect.poll(server.openRequests).toBe(0);
});

const array = await jsonOf('zarr/v2-blosc/s0/.zarray');
const changed = (changes) => [{ match: 'zarray', body: JSON.stringify({ ...array, ...changes }) }];
const group = await jsonOf('zarr/v2-blosc/.zattrs');
const withScale = (changes) => [
  { match: 'zattrs', body: JSON.stringify({ multiscales: [{ ...group.multiscales[0], ...changes }] }) },
];

test.each([
  ['nothing', [], 'format', 'has neither zarr.json nor .zattrs'],
  ['plate', [], 'format', 'zarr/plate/B/2'],
  ['v3-zstd/s0', [], 'format', 'has no "multiscales"'],
  ['v2-blosc', changed({ dtype: '<c8' }), 'format', 'has values of type "<c8"'],
  ['v2-blosc', changed({ compressor: { id: 'imagecodecs_jpegxl' } }), 'format', 'uses the codec "imagecodecs_jpegxl"'],
  ['v2-blosc', changed({ chunks: [3, 1e5, 1e5] }), 'too-large', 'past the limit of 512 MiB'],
  ['v2-blosc', changed({ shape: [5000, 400, 600] }), 'too-large', 'has 5000 channels'],
  ['v2-blosc', changed({ chunks: [1, 128, 150] }), 'decode', 'it holds 20480 values, not 19200'],
  ['v2-blosc', withScale({ axes: ['x', 'x', 'y'] }), 'format', 'It needs y and x'],
  ['v2-blosc', withScale({ datasets: [{ path: '../stack/s0' }] }), 'format', 'which lies outside it'],
  ['v3-zstd', [{ match: '/c/', body: 'not a chunk' }], 'decode', 'could not be decoded'],
  ['v3-zstd', [{ match: '/c/', status: 403 }], 'http', '403'],
])('a wrong store gets an error that names the cause (%#)', async (name, rules, code, message) => {
  const { errors } = await showLayer({ source: zarrSource((await site(rules)).url(`zarr/${name}`)) });
  expect(errors[0]).toMatchObject({ code, message: expect.stringContaining(message) });
});
