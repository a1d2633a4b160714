import { lonLatToWorld, worldToLonLat, xyzSource } from 'react-tiled-canvas';
import { expect, test } from 'vitest';
import { openDescriptor, stubServer } from '../../support/descriptors.js';
import { between, forAll } from '../../support/property.js';

const url = '/{z}/{x}/{y}.png';
const open = (options, has) =>
  openDescriptor('', url, { source: xyzSource({ url, maxLevel: 3, ...options }), ...stubServer(has) });

test.each([
  [{}, [2048, 2048], '/3/5/1.png'],
  [{ tms: true }, [2048, 2048], '/3/5/6.png'],
  [{ url: '/{z}/{x}/{-y}?x={x}' }, [2048, 2048], '/3/5/6?x=5'],
  [{ tms: true, rootTiles: { columns: 2 } }, [4096, 2048], '/3/5/6.png'],
  [{ tileSize: { width: 512, height: 128 }, minLevel: 2 }, [4096, 1024], '/3/5/1.png'],
  [{ url: `//{s}.test${url}` }, [2048, 2048], '//a.test/3/5/1.png'],
  [{ url: `//{s}.test${url}`, subdomains: ['t0', 't1', 't2', 't3'] }, [2048, 2048], '//t2.test/3/5/1.png'],
])('with %j', async (options, size, expected) => {
  const { width, height, tile } = await open(options);
  expect([[width, height], (await tile(-1, 5, 1)).url]).toEqual([size, expected]);
});

test('the coarsest level is minLevel, and a missing tile is no error', async () => {
  const { tile } = await open({ minLevel: 2 }, (asked) => asked === '/2/0/0.png');
  expect([(await tile(0, 0, 0)).url, await tile(0, 1, 0)]).toEqual(['/2/0/0.png', null]);
});

test.each([
  [{ maxLevel: undefined }, /maxLevel must be a whole number from 0 to 36, but is undefined/],
  [{ minLevel: 4 }, /minLevel must be a whole number from 0 to 3, but is 4/],
  [{ tileSize: 0 }, /tileSize must be/],
  [{ url: '/a.png' }, /lacks \{x\} or \{y\}/],
  [{ url: '/{z}/{x}/{y}{r}.png' }, /has \{r\}/],
  [{ bounds: { x: 5000, y: 0, width: 1, height: 1 } }, /bounds that hold nothing/],
])('refuses %j', (options, message) => expect(open(options)).rejects.toThrow(message));

test('a template given as a plain source names the factory to use', () =>
  expect(openDescriptor('', url)).rejects.toThrow(/xyzSource/));

test('places land in the tiles that EPSG:3857 gives them', () => {
  // 45° north is 5,621,521.486 m up, of 20,037,508.343 m to the edge.
  const y = (0.5 - 5_621_521.486 / 20_037_508.343 / 2) * 512 * 1024;
  expect(lonLatToWorld({ lon: -90, lat: 45 }, { maxLevel: 10, tileSize: 512 })).toEqual({
    x: 131_072,
    y: expect.closeTo(y, 3),
  });
  expect(lonLatToWorld({ lon: 180, lat: -90 }, { maxLevel: 0 })).toEqual({ x: 256, y: 256 });
});

test('the Mercator helpers are inverses', () => {
  forAll(between(-180, 180), between(-85, 85), (lon, lat) => {
    const map = { maxLevel: 19 };
    expect(worldToLonLat(lonLatToWorld({ lon, lat }, map), map)).toEqual({
      lon: expect.closeTo(lon, 9),
      lat: expect.closeTo(lat, 9),
    });
  });
});
