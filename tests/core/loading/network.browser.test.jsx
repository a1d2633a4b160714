import { xyzSource } from 'react-tiled-canvas';
import { pmtilesSource } from 'react-tiled-canvas/pmtiles';
import { tiffSource } from 'react-tiled-canvas/tiff';
import { expect, test } from 'vitest';
import { mount, show, sleep } from '../../support/mount.jsx';
import { crop, difference, expectSame, pixelsOf, shrunk } from '../../support/pixels.js';
import { sharpPixels, site } from '../../support/site.js';

const odd = await sharpPixels('plain/odd.png');
const TILE = '11/1_1.png';
const TOP_LEFT = { defaultView: { x: 0, y: 0, zoom: 1 }, cache: { margin: 0 } };
const expectTopLeft = (viewer) => expectSame(pixelsOf(viewer), crop(odd, 0, 0, 400, 300));
const gaps = (requests) => requests.slice(1).map(({ time }, i) => time - requests[i].time);

async function dziUnder(rules, props) {
  const server = await site(rules);
  return { server, viewer: await show({ source: server.url('dzi/p.dzi'), ...TOP_LEFT, ...props }) };
}

const FORMATS = {
  'Deep Zoom': ({ url }) => url('dzi-small/p.dzi'),
  IIIF: ({ url }) => url('iiif/p/info.json'),
  Zoomify: ({ url }) => url('zoomify/p/ImageProperties.xml'),
  XYZ: ({ url }) => xyzSource({ url: url('google/p/{z}/{y}/{x}.png'), maxLevel: 3 }),
  'a plain image': ({ url }) => url('plain/odd.png'),
  TIFF: ({ url }) => tiffSource(url('tiff/deflate.tif')),
  PMTiles: ({ url }) => pmtilesSource(url('pmtiles/map.pmtiles')),
};
const LARGE = { ...TOP_LEFT, size: [1000, 700] };

test.each(Object.keys(FORMATS))('%s ends as the clean picture when 3 requests in 10 fail', async (format) => {
  const clean = pixelsOf(await show({ source: FORMATS[format](await site()), ...LARGE }));
  const server = await site([
    { chance: 0.3, fault: 'any' },
    { times: 1, match: 'odd.png', fault: 'cut' },
    { delay: 10 },
  ]);
  const viewer = await show({ source: FORMATS[format](server), ...LARGE });
  expectSame(pixelsOf(viewer), clean);
  expect(viewer.errors).toEqual([]);
  expect((await server.requests()).some(({ faulted }) => faulted)).toBe(true);
});

test.each(Object.keys(FORMATS))('%s asks the request prop before every attempt at every URL', async (format) => {
  const server = await site([{ times: 1, fault: 'busy' }]);
  let count = 0;
  const request = async () => ({ headers: new Headers({ Authorization: `Bearer ${count++}` }) });
  const viewer = await show({ source: FORMATS[format](server), ...TOP_LEFT, request });
  const tokens = (await server.requests()).map(({ headers }) => headers.authorization);
  expect(tokens.length).toBeGreaterThan(1);
  expect(new Set(tokens.filter(Boolean)).size).toBe(tokens.length);
  expect(viewer.errors).toEqual([]);
});

test('a token that changes is picked up, also by a request that was refused with the old one', async () => {
  const only = (token) => [{ unlessHeader: ['authorization', token], status: 401 }];
  const tokens = ['old'];
  const { server, viewer } = await dziUnder(only('old'), {
    request: () => ({ headers: { Authorization: tokens[0] } }),
  });
  await server.setRules(only('new'));
  viewer.update({ request: () => ({ headers: { Authorization: tokens.shift() ?? 'new' } }) });
  viewer.setView({ x: 1101, y: 703 });
  await viewer.whenIdle();
  expectSame(pixelsOf(viewer), crop(odd, 701, 403, 400, 300));
  expect([viewer.errors, (await server.requests()).filter(({ faulted }) => faulted).length]).toEqual([[], 1]);
});

test('tiles carry the page’s Referer, though a worker fetches them', async () => {
  const { server } = await dziUnder([]);
  expect((await server.requests(TILE))[0].headers.referer).toBe(`${location.origin}/`);
});

test.each(['drop', 'cut', 'truncate', 'busy', 'limit'])(
  'a tile that meets "%s" is retried with backoff',
  async (fault) => {
    const { server, viewer } = await dziUnder([{ match: TILE, times: 3, fault }]);
    expectTopLeft(viewer);
    expect(gaps(await server.requests(TILE)).map((gap, i) => gap >= 48 * 2 ** i)).toEqual([true, true, true]);
  },
);

test('Retry-After is obeyed', async () => {
  const { server, viewer } = await dziUnder([{ match: TILE, times: 1, status: 429, headers: { 'retry-after': 1 } }]);
  expectTopLeft(viewer);
  expect(gaps(await server.requests(TILE))[0]).toBeGreaterThanOrEqual(990);
});

test('a 404 tile is not retried, and its stand-in stays', async () => {
  const { server, viewer } = await dziUnder([{ match: TILE, status: 404 }]);
  dispatchEvent(new Event('online'));
  for (const x of [1101, 0]) {
    viewer.setView({ x });
    await viewer.whenIdle();
  }
  expect((await server.requests(TILE)).length).toBe(1);
  expect(viewer.errors).toMatchObject([{ code: 'http', status: 404, url: server.url(`dzi/p_files/${TILE}`) }]);
  expect(difference(shrunk(pixelsOf(viewer), 20), shrunk(crop(odd, 0, 0, 400, 300), 20)).max).toBeLessThan(5);
});

test('a source and a tile that failed for good are tried again when the browser is back online', async () => {
  const [{ server, viewer }, tile] = await Promise.all([
    dziUnder([{ status: 500 }]),
    dziUnder([{ match: TILE, status: 500 }]),
  ]);
  expect([...viewer.errors, ...tile.viewer.errors]).toMatchObject([{ status: 500 }, { status: 500 }]);
  expect((await server.requests()).length).toBe(9);
  await Promise.all([server.setRules([]), tile.server.setRules([])]);
  dispatchEvent(new Event('online'));
  for (const one of [viewer, tile.viewer]) {
    await one.whenIdle();
    expectTopLeft(one);
    expect([one.getStats().tiles.failed, one.queryByRole('alert')]).toEqual([0, null]);
  }
});

test('requests for tiles that left the view are closed at the server', async () => {
  const server = await site([{ match: '11/[01]_[01]', fault: 'hang' }]);
  const viewer = mount({ source: server.url('dzi/p.dzi'), ...TOP_LEFT });
  await expect.poll(async () => (await server.requests('/11/')).length).toBe(4);
  viewer.setView({ x: 1101 });
  await viewer.whenIdle();
  await sleep(100);
  expect((await server.requests('11/[01]_')).map(({ aborted }) => aborted)).toEqual([true, true, true, true]);
  expect(viewer.errors).toEqual([]);
});

test.each([
  ['an HTML page', { body: '<html><body>Log in' }, 'format', /is an HTML page/],
  ['truncated', { fault: 'truncate' }, 'decode', /truncated/],
  ['without a CORS header', { noCors: true }, 'cors', /must send "Access-Control-Allow-Origin: http/],
])('a tile that is %s gets an error with the cause and the URL', async (_, rule, code, message) => {
  const { server, viewer } = await dziUnder([{ match: TILE, ...rule }], { renderer: 'webgl' });
  expect(viewer.errors).toMatchObject([
    { code, url: server.url(`dzi/p_files/${TILE}`), message: expect.stringMatching(message) },
  ]);
});

test.each([
  [{ noCors: true }, 'cors'],
  [{ fault: 'drop' }, 'network'],
])('a descriptor under %j is told as %s', async (rule, code) => {
  expect((await dziUnder([rule])).viewer.errors).toMatchObject([{ code }]);
});

test('tiles are found beside a descriptor that was reached by a redirect, with its signed query', async () => {
  const signed = await site([{ unlessQuery: '?sig=a%2Fb', status: 403 }]);
  const short = await site([{ status: 302, headers: { location: signed.url('dzi/p.dzi?sig=a%2Fb') } }]);
  expectTopLeft(await show({ source: short.url('x'), ...TOP_LEFT }));
  expect((await short.requests()).length).toBe(1);
});

test('a request prop that throws is an error that says so', async () => {
  const { viewer } = await dziUnder([], { request: () => Promise.reject(new Error('signed out')) });
  expect(viewer.errors).toMatchObject([{ message: expect.stringContaining('the request prop failed (signed out)') }]);
});

test('a refused tile is asked for again when the view comes back to it', async () => {
  const { server, viewer } = await dziUnder([{ match: TILE, status: 401 }]);
  await server.setRules([]);
  for (const x of [1101, 0]) {
    viewer.setView({ x });
    await viewer.whenIdle();
  }
  expectTopLeft(viewer);
});

test('a request prop may give more than fetch options, and what cannot be sent fails alone', async () => {
  const { viewer } = await dziUnder([], { request: () => ({ cache: 'no-store', refresh() {} }) });
  expectTopLeft(viewer);
  const request = (url) => (url.endsWith(TILE) ? { body: () => {} } : {});
  expect((await dziUnder([], { request })).viewer.errors).toMatchObject([{ code: 'argument' }]);
});

test('a picture that an <img> has cached without its CORS header is loaded afresh, and can be exported', async () => {
  const server = await site([{ corsIfAsked: true, headers: { 'cache-control': 'max-age=600' } }]);
  await Object.assign(new Image(), { src: server.url('plain/odd.png') }).decode();
  const viewer = await show({ source: server.url('plain/odd.png'), ...TOP_LEFT });
  expect([viewer.errors, viewer.getStats().renderer]).toEqual([[], 'webgl']);
  expectTopLeft(viewer);
  expect((await viewer.toBlob()).type).toBe('image/png');
});
