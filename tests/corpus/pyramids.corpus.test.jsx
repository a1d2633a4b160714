import { xyzSource } from 'react-tiled-canvas';
import { expect, test } from 'vitest';
import { openDescriptor, stubServer } from '../support/descriptors.js';
import { show } from '../support/mount.jsx';
import { coloursOf, crop, difference, expectSame, painted, pixelAt, pixelsOf, shrunk } from '../support/pixels.js';
import { blobOf, file, sharpPixels, site } from '../support/site.js';

const textOf = async (path) => (await blobOf(`corpus/${path}`)).text();
const tile = (path) => sharpPixels(`corpus/${path}`);
const readme = await textOf('README.md');
const listed = (folder) =>
  [...readme.matchAll(new RegExp(`^\\| \`(${folder}/[^\`]+)\` .*\\| ([^|]+) \\|$`, 'gm'))].map(([, path, facts]) => [
    path,
    facts,
  ]);

/** Serves a descriptor with its id pointing at this server, so that the hosts it names are never asked. */
async function rehosted(path) {
  const server = await site();
  const body = (await textOf(path)).replace(/http:\/\/localhost:8000\/test\/data\//, server.url('corpus/iiif/'));
  await server.setRules([{ match: 'info\\.', body }]);
  return server.url(`corpus/${path}`);
}

test.each([
  ['iiif_1_0_files/info.json', 'native'],
  ['iiif_1_0_files/info.xml', 'native'],
  ['iiif_1_1_tiled/info.json', 'native'],
  ['iiif_2_0_tiled/info.json', 'default'],
  ['iiif_3_0_tiled/info.json', 'default'],
])('%s draws its stored tiles, and every coarser level without an error', async (path, quality) => {
  const viewer = await show({ source: await rehosted(`iiif/${path}`), size: [775, 1024], minZoom: 0.01 });
  const pixels = pixelsOf(viewer);
  for (let i = 0; i < 16; i++) {
    const [x, y, width] = [(i % 4) * 256, (i >> 2) * 256, i % 4 < 3 ? 256 : 7];
    expectSame(
      crop(pixels, x, y, width, 256),
      await tile(`iiif/${path.split('/')[0]}/${x},${y},${width},256/${width},256/0/${quality}.jpg`),
      2,
    );
  }
  for (const factor of [2, 3, 4, 5, 6, 8, 16]) {
    viewer.setView({ zoom: 1 / factor });
    await viewer.whenIdle();
    expect([viewer.errors, pixelAt(pixelsOf(viewer), 387, 512)[3]]).toEqual([[], 255]);
  }
});

test('the sizes-only set shows each of its sizes', async () => {
  const viewer = await show({ source: await rehosted('iiif/iiif_2_0_sizes/info.json'), size: [400, 290] });
  for (const width of [400, 1600, 6976]) {
    viewer.setView({ x: 0, y: 0, zoom: width / 6976 });
    await viewer.whenIdle();
    const expected = crop(await tile(`iiif/iiif_2_0_sizes/full/${width},/0/default.jpg`), 0, 0, 400, 290);
    expect(difference(pixelsOf(viewer), expected).mean).toBeLessThan(1.5);
  }
  expect(viewer.errors).toEqual([]);
});

test.each(listed('iiif/servers'))(
  '%s has its listed facts, and asks within the server’s limits',
  async (path, facts) => {
    const text = await textOf(path);
    const info = JSON.parse(text);
    const iiif = await openDescriptor(text, 'https://example.test/copy.json', stubServer());
    const numbers = (pattern) => pattern.exec(facts)?.slice(1).map(Number);
    expect([iiif.width, iiif.height]).toEqual(numbers(/; (\d+)×(\d+)/));
    expect(iiif.levels.at(-1).x).toMatchObject({ scale: 1, tileSize: numbers(/tile (\d+)×/)?.[0] ?? 512 });
    expect(iiif.levels.map(({ x }) => x.scale)).toEqual(iiif.levels.map((_, i) => 2 ** (iiif.levels.length - 1 - i)));
    for (const { index, x, y } of iiif.levels) {
      const { url } = await iiif.tile(index, x.tiles - 1, y.tiles - 1);
      expect(url.startsWith(`${new URL(info['@id'] ?? info.id).href}/`)).toBe(true);
      expect(
        url.endsWith(
          facts.includes('API 1') ? '/0/native.jpg' : `/0/default.${facts.includes('webp') ? 'webp' : 'jpg'}`,
        ),
      ).toBe(true);
      expect(x.tileSize * y.tileSize).toBeLessThanOrEqual(numbers(/maxArea (\d+)/)?.[0] ?? Infinity);
    }
  },
);

test.each([
  ...['0/2-0-0', '0/2-3-3'].map((path) => `testpattern/TileGroup${path}`),
  ...['0/5-13-2', '1/5-14-2', '1/5-5-13', '2/5-6-13', '2/5-21-23', '3/5-22-23', '3/5-23-23'].map(
    (path) => `orion/TileGroup${path}`,
  ),
])('Zoomify has %s in its place', async (path) => {
  const [, name, column, row] = /^(\w+).*-(\d+)-(\d+)$/.exec(path);
  const corner = { x: Number(column) * 256, y: Number(row) * 256 };
  const expected = await tile(`zoomify/${path}.jpg`);
  const { width, height } = expected;
  const defaultView = { x: corner.x + width / 2, y: corner.y + height / 2, zoom: 1 };
  const viewer = await show({
    source: file(`corpus/zoomify/${name}/ImageProperties.xml`),
    size: [width, height],
    defaultView,
    cache: { margin: 0 },
  });
  expectSame(pixelsOf(viewer), expected, 2);
  expect(viewer.errors).toEqual([]);
});

test.each([
  ['osm', 'png', { maxLevel: 1 }, [1, 0], '1/1/0'],
  ['osm', 'png', { maxLevel: 5 }, [5, 12], '5/5/12'],
  ['stamen-labels', 'png', { minLevel: 3, maxLevel: 4 }, [8, 4], '4/8/4'],
  ['tms-black-marble', 'png', { maxLevel: 1, tms: true }, [0, 0], '1/0/1'],
  ['tms-natural-earth', 'jpg', { maxLevel: 2, tms: true, rootTiles: { columns: 2 } }, [6, 1], '2/6/2'],
])(
  '%s (%s, %j) has at %j the tile %s, and fits whole without an error',
  async (name, format, options, [column, row], path) => {
    const source = xyzSource({ url: file(`corpus/xyz/${name}/{z}/{x}/{y}.${format}`), ...options });
    const viewer = await show({
      source,
      size: [256, 256],
      defaultView: { x: column * 256 + 128, y: row * 256 + 128, zoom: 1 },
    });
    expectSame(pixelsOf(viewer), await tile(`xyz/${name}/${path}.${format}`), 2);
    viewer.fit();
    await viewer.whenIdle();
    expect(coloursOf(pixelsOf(viewer)).length).toBeGreaterThan(20);
    expect(viewer.errors).toEqual([]);
  },
);

test('where OSM lacks levels 2 to 5, level 1 shows', async () => {
  const viewer = await show({
    source: xyzSource({ url: file('corpus/xyz/osm/{z}/{x}/{y}.png'), maxLevel: 5 }),
    size: [1024, 1024],
    defaultView: { x: 6144, y: 2048, zoom: 0.25 },
  });
  expect(difference(shrunk(pixelsOf(viewer), 16), shrunk(await tile('xyz/osm/1/1/0.png'), 4)).mean).toBeLessThan(1);
});

test('a TMS descriptor tells which xyzSource to write', async () => {
  const { errors } = await show({ source: file('corpus/xyz/tms-natural-earth/tilemapresource.xml') });
  expect(errors[0].message).toContain(
    "tms-natural-earth/{z}/{x}/{y}.jpg', tms: true, maxLevel: 2, rootTiles: { columns: 2 }, bounds: { x: 0, y: 0, width: 2048, height: 1024 } })",
  );
});

test.each([
  ['no-size', 200, 200],
  ['proportional-viewBox', 200, 100],
  ['viewBox-not-at-zero-pos', 200, 100],
  ['nested-svg-with-viewBox', 200, 200],
])('%s.svg is %d×%d, and looks as the browser draws it', async (name, width, height) => {
  const viewer = await show({ source: file(`corpus/svg/${name}.svg`), size: [width * 4, height * 4] });
  expect(viewer.getView()).toMatchObject({ x: width / 2, y: height / 2, zoom: 4 });
  const text = await textOf(`svg/${name}.svg`);
  const sized =
    /<svg[^>]* width=/.exec(text)?.index === text.indexOf('<svg')
      ? text
      : text.replace('<svg', `<svg width="${width}" height="${height}"`);
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(sized)}` });
  await image.decode();
  expect(
    difference(
      pixelsOf(viewer),
      painted(width * 4, height * 4, (context) => context.drawImage(image, 0, 0, width * 4, height * 4)),
    ).mean,
  ).toBeLessThan(0.1);
});
