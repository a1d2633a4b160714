import { pmtilesSource } from 'react-tiled-canvas/pmtiles';
import { tiffSource } from 'react-tiled-canvas/tiff';
import { expect, test, vi } from 'vitest';
import { show } from '../../support/mount.jsx';
import { crop, expectSame, pixelsOf } from '../../support/pixels.js';
import { blobOf, sharpPixels, site } from '../../support/site.js';

const TOP_LEFT = { size: [200, 200], defaultView: { x: 0, y: 0, zoom: 1 }, cache: { margin: 0 } };
const odd = await sharpPixels('plain/odd.png');

test.each([
  ['tiff/deflate.tif', tiffSource, 'plain/odd.png'],
  ['pmtiles/map.pmtiles', pmtilesSource, 'pmtiles/map.png'],
])('%s opens from a server that sends a range as a plain 200', async (path, open, picture) => {
  const viewer = await show({ source: open((await site([{ bareRange: true }])).url(path)), ...TOP_LEFT });
  expect(viewer.errors).toEqual([]);
  expectSame(pixelsOf(viewer), crop(await sharpPixels(picture), 0, 0, 200, 200));
});

test.each(['1-bit', 'deflate'])('%s.tif opens from a server that refuses a range past the end', async (name) => {
  const path = `tiff/${name}.tif`;
  expect((await blobOf(path)).size < 2 ** 16).toBe(name === '1-bit');
  const viewer = await show({ source: tiffSource((await site([{ exactRange: true }])).url(path)), ...TOP_LEFT });
  expect(viewer.errors).toEqual([]);
  expectSame(pixelsOf(viewer), crop(await sharpPixels(path), 0, 0, 200, 200));
});

test.each(['grey', 'none'])('%s.tif, when replaced while open, is opened again, and the view stays', async (name) => {
  const server = await site([{ file: `tiff/${name}.tif`, headers: { etag: '"1"' } }]);
  const viewer = await show({ source: tiffSource(server.url('a.tif')), ...TOP_LEFT });
  await server.setRules([{ file: 'tiff/deflate.tif', headers: { etag: '"2"' } }]);
  for (const [x, y] of [
    [900, 500],
    [100, 100],
  ]) {
    viewer.setView({ x, y });
    await viewer.whenIdle();
    expectSame(pixelsOf(viewer), crop(odd, x - 100, y - 100, 200, 200));
  }
  expect(viewer.errors).toEqual([]);
});

test.each([
  ['Mozilla/5.0 Chrome/156.0', 'no-store'],
  ['Mozilla/5.0 Gecko/20100101 Firefox/140.0', undefined],
])('in %s, ranges are fetched with the cache mode %s', async (userAgent, cache) => {
  const server = await site();
  vi.spyOn(navigator, 'userAgent', 'get').mockReturnValue(userAgent);
  // So that they are fetched here, where it can be seen.
  vi.stubGlobal('Worker', undefined);
  const fetch = vi.spyOn(window, 'fetch');
  await show({ source: tiffSource(server.url('tiff/deflate.tif')), ...TOP_LEFT });
  expect(new Set(fetch.mock.calls.map(([, init]) => init.cache))).toEqual(new Set([cache]));
});

test('ranges are downloaded by the worker, unless a source that wraps one gives it another fetch', async () => {
  const server = await site();
  const url = server.url('tiff/deflate.tif');
  const onPage = vi.spyOn(window, 'fetch');
  await show({ source: tiffSource(url), ...TOP_LEFT });
  expect(onPage).not.toHaveBeenCalled();

  const { length: before } = await server.requests();
  const asked = [];
  const open = (context) => {
    const fetch = (href, options) => (asked.push(href), context.fetch(href, options));
    return tiffSource(url).open({ ...context, fetch });
  };
  await show({ source: { key: 'wrapped', open }, ...TOP_LEFT });
  expect(asked).toHaveLength((await server.requests()).length - before);
});

/** Serves each file in turn under one URL, as a new version, and moves the view to tiles that have not been read. */
async function showVersions(names) {
  const serve = (i) => [{ file: `tiff/${names[i]}.tif`, headers: { etag: `"${i}"` } }];
  const server = await site(serve(0));
  const viewer = await show({ source: tiffSource(server.url('a.tif')), ...TOP_LEFT });
  for (let i = 1; i < names.length; i++) {
    await server.setRules(serve(i));
    viewer.setView(i % 2 ? { x: 900, y: 500 } : { x: 100, y: 100 });
    await viewer.whenIdle();
  }
  return viewer;
}

test('a file that changes a fourth time in a minute is not read by its old offsets', async () => {
  const viewer = await showVersions(['none', 'deflate', 'none', 'lzw', 'none']);
  expect(new Set(viewer.errors.map(({ message }) => message.replace(/\S+ /, '')))).toEqual(
    new Set(['keeps changing. It will be opened again within a minute.']),
  );
});

test('many servers may each give one file a version of their own', async () => {
  const viewer = await showVersions(Array.from({ length: 5 }, () => 'deflate'));
  expect(viewer.errors).toEqual([]);
  expectSame(pixelsOf(viewer), crop(odd, 0, 0, 200, 200));
});
