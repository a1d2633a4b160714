import fc from 'fast-check';
import { iiifSource, TiledCanvasError } from 'react-tiled-canvas';
import { expect, test } from 'vitest';
import { ENCODINGS, expectOurErrorOrLevels, openDescriptor, stubServer } from '../../support/descriptors.js';

const BASE = 'https://example.test/iiif/a';
const size = { width: 1000, height: 601 };
const tiles = [{ width: 256, scaleFactors: [1, 2, 4] }];
const v1 = {
  '@context': 'http://library.stanford.edu/iiif/image-api/1.1/context.json',
  '@id': BASE,
  ...size,
  tile_width: 256,
  scale_factors: [1, 2, 4],
};
const v2 = {
  '@context': 'http://iiif.io/api/image/2/context.json',
  '@id': BASE,
  ...size,
  tiles,
  profile: ['http://iiif.io/api/image/2/level1.json'],
};
const v3 = {
  '@context': ['x', 'http://iiif.io/api/image/3/context.json'],
  id: BASE,
  ...size,
  tiles,
  profile: 'level1',
};

async function open(info, { url = `${BASE}/info.json`, has, encode = (text) => text } = {}) {
  const server = stubServer(has);
  const iiif = await openDescriptor(encode(JSON.stringify(info, null, 1)), url, server);
  return {
    ...iiif,
    asked: server.asked,
    scales: iiif.levels.map(({ x }) => x.scale),
    url: async (...at) => (await iiif.tile(...at)).url.replace(BASE, ''),
  };
}

test.each([
  [v1, '/512,512,488,89/244,/0/native.jpg', '/full/250,/0/native.jpg', '/full/full/0/native.jpg'],
  [v2, '/512,512,488,89/244,/0/default.jpg', '/full/250,/0/default.jpg', '/full/full/0/default.jpg'],
  [v3, '/512,512,488,89/244,45/0/default.jpg', '/full/250,151/0/default.jpg', '/full/max/0/default.jpg'],
])('asks in each version’s canonical form (%#)', async (info, edge, whole, unscaled) => {
  for (const encode of Object.values(ENCODINGS)) {
    const iiif = await open(info, { encode });
    expect([await iiif.url(1, 1, 1), await iiif.url(0, 0, 0)]).toEqual([edge, whole]);
  }
  expect(await (await open({ ...info, width: '200', height: '100' })).url(-1, 0, 0)).toBe(unscaled);
});

test('tries the other size form and format, and remembers what worked', async () => {
  const iiif = await open(v2, { has: (url) => /\/\d+,\d+\/0\/default.png/.test(url) });
  expect(await iiif.url(-1, 0, 0)).toBe('/0,0,256,256/256,256/0/default.png');
  iiif.asked.length = 0;
  await iiif.tile(-1, 1, 0);
  expect(iiif.asked.length).toBe(1);
});

test('a tile that is missing in every form is an error about its canonical URL', async () => {
  const iiif = await open(v2, { has: () => false });
  await expect(iiif.tile(-1, 0, 0)).rejects.toMatchObject({
    status: 404,
    url: `${BASE}/0,0,256,256/256,/0/default.jpg`,
  });
});

test.each([
  ['a relative id', '../b', `${BASE}/info.json`, 'https://example.test/iiif/b/TILE'],
  ['an id with a trailing slash', `${BASE}/`, 'https://other.test/copy.json', `${BASE}/TILE`],
  [
    'an id whose path is a query',
    'https://example.test/s?IIIF=/a.tif',
    'https://example.test/s?IIIF=/a.tif/info.json',
    'https://example.test/s?IIIF=/a.tif/TILE',
  ],
  ['an id with a token', `${BASE}?t=1`, 'https://other.test/copy.json', `${BASE}/TILE?t=1`],
  ['a signed descriptor', BASE, `${BASE}/info.json?sig=1`, `${BASE}/TILE?sig=1`],
  ['an id that names where the set used to be', 'http://old.test/a', `${BASE}/info.json`, `${BASE}/TILE`],
  [
    'a descriptor that was copied without its tiles',
    'https://real.test/a',
    `${BASE}/info.json`,
    'https://real.test/a/TILE',
  ],
])('finds the tiles given %s', async (_, id, url, pattern) => {
  const expected = pattern.replace('TILE', '0,0,256,256/256,/0/default.jpg');
  const iiif = await open({ ...v2, '@id': id }, { url, has: (asked) => asked === expected });
  expect((await iiif.tile(-1, 0, 0)).url).toBe(expected);
  expect(iiif.asked.filter((asked) => asked.includes('old.test'))).toEqual([]);
});

test.each([
  [BASE, `${BASE}/info.json`],
  [`${BASE}/info.json`, `${BASE}/info.json`],
  [`${BASE}/?sig=1`, `${BASE}/info.json?sig=1`],
  ['/s?IIIF=a.tif', '/s?IIIF=a.tif/info.json'],
])('iiifSource(%s) reads %s', async (given, expected) => {
  const fetch = (url) => Promise.reject(url);
  await expect(iiifSource(given).open({ fetch })).rejects.toBe(expected);
});

test.each([
  ['unsorted', [4, 1, 2], true, [4, 2, 1]],
  ['not powers of two', [1, 3, 9], false, [9, 3, 1]],
  ['close together', [1, 2, 3, 4, 5, 6], false, [4, 2, 1]],
  ['gapped, on a real server', [1, 4], true, [4, 2, 1]],
  ['stopping early, on a real server', [1], true, [4, 2, 1]],
  ['stopping early, in a static set that claims level 1', [1], false, [1]],
])('scale factors may be %s', async (_, scaleFactors, served, scales) => {
  expect((await open({ ...v2, tiles: [{ width: 256, scaleFactors }] }, { has: () => served })).scales).toEqual(scales);
});

test('a server that fails on an unlisted level still opens', async () => {
  const has = () => JSON.parse('!');
  expect((await open({ ...v2, tiles: [{ width: 256, scaleFactors: [1] }] }, { has })).scales).toEqual([1]);
});

test('guessing goes on past a 404 that CORS hides', async () => {
  const blocked = new TiledCanvasError('cors', 'Blocked');
  const fetchImage = (url) => (url.endsWith('.png') ? Promise.resolve({ url }) : Promise.reject(blocked));
  const iiif = await openDescriptor(JSON.stringify(v2), `${BASE}/info.json`, { fetchImage });
  expect((await iiif.tile(-1, 0, 0)).url).toMatch(/png$/);
});

test('several entries give each level its own tile size', async () => {
  const iiif = await open({
    ...v3,
    tiles: [
      { width: 128, height: 64, scaleFactors: [1] },
      { width: 512, scaleFactors: [2, 4] },
    ],
    profile: 'level0',
  });
  expect([await iiif.url(-1, 1, 1), await iiif.url(-2, 0, 0)]).toEqual([
    '/128,64,128,64/128,64/0/default.jpg',
    '/full/500,301/0/default.jpg',
  ]);
});

test('a listed size is used verbatim, and a preferred format first', async () => {
  const iiif = await open({ ...v3, sizes: [{ width: 250, height: 150 }], preferredFormats: ['jp2', 'webp'] });
  expect(await iiif.url(0, 0, 0)).toBe('/full/250,150/0/default.webp');
});

test.each([
  [{ ...v2, tiles: undefined }, 512],
  [{ ...v2, tiles: undefined, profile: [...v2.profile, { maxWidth: 300 }] }, 256],
  [{ ...v3, maxArea: 20_000 }, 128],
])('tiles are made up where none are listed, and kept within the server’s limits (%#)', async (info, side) => {
  expect((await open(info)).levels.at(-1).x.tileSize).toBe(side);
});

test('at every level the regions tile the image exactly, at sizes rounded up', async () => {
  const side = fc.integer({ min: 1, max: 3000 });
  const factors = fc.uniqueArray(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 5 });
  const property = fc.asyncProperty(
    side,
    side,
    fc.integer({ min: 200, max: 1024 }),
    factors,
    async (width, height, tile, scaleFactors) => {
      const iiif = await open({ ...v3, width, height, profile: 'level0', tiles: [{ width: tile, scaleFactors }] });
      for (const { x, y, index } of iiif.levels) {
        let area = 0;
        for (let i = 0; i < x.tiles * y.tiles; i++) {
          const [, region, asked] = (await iiif.url(index, i % x.tiles, Math.floor(i / x.tiles))).split('/');
          const [left, top, w, h] = region === 'full' ? [0, 0, width, height] : region.split(',').map(Number);
          expect([left + w <= width, top + h <= height, scaleFactors.includes(x.scale)]).toEqual([true, true, true]);
          expect(asked.replace('max', `${width},${height}`)).toBe(
            `${Math.ceil(w / x.scale)},${Math.ceil(h / x.scale)}`,
          );
          area += w * h;
        }
        expect(area).toBe(width * height);
      }
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 60 });
});

test.each([
  [{ ...v2, width: -1 }, /width -1, which must be/],
  [{ ...v2, height: undefined }, /has no height/],
  [{ ...v2, tiles: [{ width: 0, scaleFactors: [1] }] }, /width 0/],
  [{ ...v2, tiles: [{ width: 256, scaleFactors: [0] }] }, /a scale factor of 0/],
  [{ ...v3, profile: 'level0', tiles: [{ width: 9000 }] }, /tile size of 9000, past the limit/],
  [{ '@context': 'http://iiif.io/api/presentation/3/context.json', type: 'Manifest' }, /Presentation document/],
])('refuses a wrong descriptor, naming the cause (%#)', async (info, message) => {
  await expect(open(info)).rejects.toMatchObject({
    name: 'TiledCanvasError',
    url: `${BASE}/info.json`,
    message: expect.stringMatching(message),
  });
});

test('a damaged descriptor opens or gives one of our errors', () =>
  expectOurErrorOrLevels(
    [v1, v2, v3].map((info) => JSON.stringify(info)),
    `${BASE}/info.json`,
  ));

test.each([401, 404, 405, 500])(
  'an id on another origin is found with few requests, when the descriptor’s own host answers %d',
  async (status) => {
    const asked = [];
    async function fetchImage(url) {
      asked.push(url);
      if (!url.startsWith(BASE)) throw new TiledCanvasError('http', 'No', { url, status });
      return { url };
    }
    const iiif = await openDescriptor(JSON.stringify(v2), 'https://copy.test/a/info.json', { fetchImage });
    const loaded = await Promise.all(Array.from({ length: 8 }, async (_, i) => iiif.tile(-1, i % 4, i >> 2)));
    expect(loaded.filter(({ url }) => url.startsWith(BASE))).toHaveLength(8);
    expect(asked.length - 8).toBe(status === 404 ? 13 : 8);
  },
);

test('format asks for that format alone, and is a part of the source’s key', async () => {
  const source = iiifSource(BASE, { format: 'png' });
  const iiif = await openDescriptor(JSON.stringify(v2), `${BASE}/info.json`, { source, ...stubServer() });
  expect((await iiif.tile(0, 0, 0)).url).toBe(`${BASE}/full/250,/0/default.png`);
  expect(source.key).not.toEqual(iiifSource(BASE).key);
  await expect(iiifSource(BASE, { format: 'gif' }).open({})).rejects.toThrow(/format of iiifSource.*png/);
});
