import { imageSource } from 'react-tiled-canvas';
import { loadObj } from 'react-tiled-canvas/mesh';
import { pmtilesSource } from 'react-tiled-canvas/pmtiles';
import { tiffSource } from 'react-tiled-canvas/tiff';
import { expect, test } from 'vitest';
import { show } from '../../support/mount.jsx';
import { coloursOf, pixelsOf } from '../../support/pixels.js';
import { blobOf } from '../../support/site.js';

const fileOf = (text) => new File([Uint8Array.from(text, (letter) => letter.charCodeAt(0))], 'thing');
const gzipped = (text) => new Response(new Blob([text]).stream().pipeThrough(new CompressionStream('gzip'))).blob();
const messagesOf = async (source) => (await show({ source })).errors.map(({ message }) => message);

test.each([
  ['a JPEG 2000 image', '\0\0\0\x0cjP  \r\n\x87\n\0\0\0\x14ftypjp2 '],
  ['a JPEG 2000 image', '\xff\x4f\xff\x51\0\x2f'],
  ['a HEIC image', '\0\0\0\x18ftypheic\0\0\0\0mif1heic'],
  ['a DICOM file', `${'\0'.repeat(128)}DICM`],
  ['an STL model', 'solid cube\n facet normal 0 0 1\n'],
  ['an STL model', `${'Exported'.padEnd(80)}\x02\0\0\0${`${'\x80?'.repeat(24)}\0\0`.repeat(2)}`],
  ['a PLY model', 'ply\nformat ascii 1.0\n'],
  ['a glTF model', 'glTF\x02\0\0\0'],
  ['a glTF model', '{ "asset": { "version": "2.0" } }'],
])('%s is told by its name, wherever it is given (%#)', async (name, content) => {
  const thing = fileOf(content);
  const message = `thing is ${name}, which is not supported.`;
  for (const source of [thing, imageSource(thing), tiffSource(thing)])
    expect(await messagesOf(source)).toEqual([expect.stringContaining(message)]);
  await expect(loadObj(thing)).rejects.toThrow(message);
});

test('a PDF that is given as a picture is told of pdfPages', async () => {
  const thing = fileOf('%PDF-1.7\n');
  for (const source of [thing, imageSource(thing), tiffSource(thing)])
    expect(await messagesOf(source)).toEqual([
      expect.stringContaining('thing is a PDF document. Show it with pdfPages'),
    ]);
});

const SQUARE =
  '<s:svg xmlns:s="http://www.w3.org/2000/svg" width="40" height="30"><s:rect width="40" height="30" fill="red"/></s:svg>';

test('an SVG shows when its root has a prefix, and when it is gzipped', async () => {
  for (const source of [new Blob([SQUARE]), await gzipped(SQUARE)])
    expect(coloursOf(pixelsOf(await show({ source, size: [40, 30] })))).toEqual(['255,0,0,255']);
});

test('other gzipped files are named as that, and none unpacks past the limit', async () => {
  expect(await messagesOf(await gzipped('words'))).toEqual([expect.stringContaining('is gzipped, and holds no SVG')]);
  expect(await messagesOf((await gzipped(SQUARE)).slice(0, 40))).toEqual([
    expect.stringContaining('truncated or damaged'),
  ]);
  expect(await messagesOf(await gzipped(new Uint8Array(65 * 2 ** 20)))).toEqual([
    expect.stringContaining('limit of 64 MiB'),
  ]);
});

test('a PMTiles archive with Brotli directories says so', async () => {
  const bytes = new Uint8Array(await (await blobOf('pmtiles/map.pmtiles')).arrayBuffer()).with(97, 3);
  expect(await messagesOf(pmtilesSource(new Blob([bytes])))).toEqual([
    expect.stringContaining('directories compressed with Brotli'),
  ]);
});

test.each([
  ['mercator', [0, 0, 90, 66.513_26], 'x: 512, y: 256, width: 256, height: 256'],
  ['mercator', [0, 0, 10_018_754, 10_018_754], 'x: 512, y: 256, width: 256, height: 256'],
  ['geodetic', [0, 0, 90, 45], 'x: 1024, y: 256, width: 512, height: 256'],
])('the advice for a %s TMS descriptor has its bounds (%#)', async (profile, [minx, miny, maxx, maxy], bounds) => {
  const box = `<BoundingBox minx="${minx}" miny="${miny}" maxx="${maxx}" maxy="${maxy}"/>`;
  const xml = `<TileMap>${box}<TileSets profile="${profile}"><TileSet order="2"/></TileSets></TileMap>`;
  expect(await messagesOf(new Blob([xml]))).toEqual([expect.stringContaining(`bounds: { ${bounds} }`)]);
});
