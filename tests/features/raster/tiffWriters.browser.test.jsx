// The habits of particular programs, and files that a first look at the pixels would misjudge.
import { zarrSource } from 'react-tiled-canvas/zarr';
import { expect, test } from 'vitest';
import { bytesOf, omeXml } from '../../../scripts/imagery/writeTiff.js';
import { directory, showLayer, tiffOf } from '../../support/measured.jsx';
import { coloursOf, pixelAt, pixelsOf } from '../../support/pixels.js';
import { blobOf, site } from '../../support/site.js';

const flat = (value, tags, options) => directory({ value: (x, y, i) => [value].flat()[i], tags, ...options });
const bytes = { Type: Uint8Array };
const shown = async (directories, props, canvas) =>
  coloursOf(pixelsOf(await showLayer({ source: tiffOf(directories), ...props }, canvas)));
const rangeOf = async (directories) => (await showLayer({ source: tiffOf(directories) })).infos[0].channels[0].range;

test('Micro-Manager’s planes may run through depth first', async () => {
  const description = 'ImageJ=1.51\nimages=4\nchannels=2\nslices=2\norder=zct\n';
  const layer = await showLayer({
    source: tiffOf([flat(1, { 270: description }), flat(2), flat(11), flat(12)]),
    plane: { z: 1 },
  });
  expect(await layer.read({ x: 0, y: 0 })).toEqual([2, 12]);
});

test('ImageJ keeps a single channel’s table in the palette’s tag', async () => {
  const green = new Uint16Array(768).map((_, i) => (i >> 8 === 1 ? i << 8 : 0));
  expect(await shown([flat(900, { 270: 'ImageJ=1.54\nmin=0\nmax=900', 320: green })])).toEqual(['0,255,0,255']);
});

test.each(['ImageJ=1.54\nimages=2\nchannels=2\n', omeXml({ SizeC: 2 })])(
  'a description that libvips has copied to a lone plane, or to its levels, is passed over (%#)',
  async (description) => {
    const full = flat(200, { 270: description }, { ...bytes, tile: 256 });
    const level = flat(100, { 254: 1, 270: description }, { ...bytes, tile: 256, width: 300, height: 200 });
    expect(await shown([flat(200, { 270: description }, bytes)])).toEqual(['200,200,200,255']);
    expect(await shown([full, level], {}, { size: [300, 200] })).toEqual(['100,100,100,255']);
  },
);

test('pages of CMYK are no planes, and a page with another palette is not shown in the first’s', async () => {
  const paper = () => flat([0, 0, 0, 0], { 262: 5 }, { ...bytes, samples: 4 });
  expect(await shown([paper(), paper()], { plane: { z: 0 } })).toEqual(['255,255,255,255']);
  const indexed = (entry) => flat(0, { 262: 3, 320: new Uint16Array(768).fill(entry) }, bytes);
  const { errors } = await showLayer({ source: tiffOf([indexed(65_535), indexed(9000)]), plane: { z: 1 } });
  expect(errors[0].message).toContain('differs from the first');
});

test('red, green and blue that are stored as three channels keep their colours', async () => {
  const planes = [flat(230, { 270: omeXml({ SizeC: 3 }) }, bytes), flat(150, {}, bytes), flat(200, {}, bytes)];
  expect(await shown(planes)).toEqual(['230,150,200,255']);
});

test('a dark photograph of 16 bits that has a profile stays dark', async () => {
  const profile = new TextEncoder().encode('                RGB sRGB');
  expect(await shown([flat([2570, 5140, 7710], { 262: 2, 34_675: profile }, { samples: 3 })])).toEqual([
    '10,20,30,255',
  ]);
});

test('a range is still found where the first look meets only a margin, or a blank plane', async () => {
  const value = (x, y) => (y >= 512 && y < 768 ? 500 + (x % 100) : NaN);
  expect(await rangeOf([directory({ Type: Float32Array, width: 2048, height: 2048, tile: 256, value })])).toEqual([
    500, 599,
  ]);
  expect(await rangeOf([flat(0, { 270: omeXml({ SizeZ: 3 }) }), directory({ value: (x) => x }), flat(0)])).toEqual([
    0, 599,
  ]);
});

test('an empty tile is no-data where that is NaN, and so is the largest float however it is rounded', async () => {
  const floats = { Type: Float32Array, tile: 256, width: 512, height: 256 };
  const sparse = directory({ ...floats, value: (x) => 1000 + (x % 8), tags: { 42_113: 'nan' } });
  sparse.chunks[0] = new Uint8Array();
  const value = (x) => (x < 256 ? -3.402_823_466_385_288_6e38 : 1000 + (x % 8));
  for (const one of [sparse, directory({ ...floats, value, tags: { 42_113: '-3.40282e+38' } })]) {
    const layer = await showLayer({ source: tiffOf([one]) }, { size: [512, 256] });
    expect([layer.infos[0].channels[0].range, pixelAt(pixelsOf(layer), 9, 9)[3]]).toEqual([[1000, 1007], 0]);
  }
});

test('an OME-Zarr channel may be inverted', async () => {
  const group = JSON.parse(await (await blobOf('zarr/v2-blosc/.zattrs')).text());
  group.omero.channels[0].inverted = true;
  const server = await site([{ match: 'zattrs', body: JSON.stringify(group) }]);
  const layer = await showLayer({ source: zarrSource(server.url('zarr/v2-blosc')) });
  expect([layer.infos[0].channels[0].range, pixelAt(pixelsOf(layer), 0, 0)[0]]).toEqual([[4000, 0], 255]);
});

test('CCITT’s plain runs start each row on a new byte', async () => {
  // Two white and six black; then none white, three black and five white.
  const chunks = [Uint8Array.of(0b0111_0010, 0b00110101, 0b10_1100_00)];
  const layer = await showLayer(
    { source: tiffOf([{ tags: { 256: 8, 257: 2, 259: 2, 262: 0 }, chunks }]) },
    { size: [8, 2] },
  );
  const reds = [...pixelsOf(layer).data].filter((_, i) => i % 4 === 0);
  expect(reds.map((red) => (red ? '.' : '#')).join('')).toBe('..#########.....');
});

test('a CMYK profile of version 4 is applied', async () => {
  const text = (words) => [...new TextEncoder().encode(words)];
  const longs = (...values) => [...bytesOf(Uint32Array.from(values))];
  const straight = (count) => Array.from({ length: count }, () => [...text('curv'), ...longs(0, 0)]).flat();
  // Paper is a mid grey, and only black ink has any effect.
  const grid = Array.from({ length: 16 }, (_, corner) => [corner % 2 ? 0 : 137, 128, 128]).flat();
  const table = [
    ...text('mAB '),
    ...longs(0, 0x04_03_00_00, 32, 0, 0, 116, 68),
    ...straight(7),
    ...longs(0x02_02_02_02, 0, 0, 0, 1 << 24),
    ...grid,
  ];
  const profile = Uint8Array.from([
    ...text(`${' '.repeat(16)}CMYKLab `.padEnd(128)),
    ...longs(1),
    ...text('A2B0'),
    ...longs(144, table.length),
    ...table,
  ]);
  const value = (x, y, ink) => (ink < 3 ? 200 : 255 * Number(x > 300));
  expect(await shown([directory({ ...bytes, samples: 4, value, tags: { 262: 5, 34_675: profile } })])).toEqual([
    '0,0,0,255',
    '128,128,128,255',
  ]);
});
