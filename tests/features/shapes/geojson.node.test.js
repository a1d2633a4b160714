import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { createShapes, loadShapes } from 'react-tiled-canvas/shapes';
import { expect, test, vi } from 'vitest';
import { inQuPath } from '../../support/judges.js';
import {
  allOf,
  anyGeometry,
  closed,
  collection,
  feature,
  polygonOf,
  points,
  ring,
  SAMPLER,
  square,
} from '../../support/shapes.js';

const CELL = feature(polygonOf(square(0, 0, 10)), { id: 'cell', properties: { objectType: 'cell' } });

const FORMATS = {
  GeoJSON: (shapes) => shapes.toGeoJSON(),
  annotations: (shapes) => shapes.toWebAnnotations('https://example.org/a.jpg'),
  page: (shapes) => shapes.toAnnotationPage('https://example.org/a.jpg'),
};

test('any shapes come back whole through any chain of formats, and a file is then written as it was', async () => {
  // JSON has no negative zero.
  const number = fc
    .oneof(fc.double({ min: -1e9, max: 1e9, noNaN: true }), fc.integer({ min: 0, max: 3 }))
    .map((n) => n + 0);
  const name = fc.constantFrom(
    ...'a body id type target tiledCanvas @context geometry motivation'.split(' '),
    ...'name color classification measurements objectType childObjects'.split(' '),
  );
  const properties = fc
    .dictionary(name, fc.jsonValue({ maxDepth: 2 }))
    .map((value) => JSON.parse(JSON.stringify(value)));
  const id = fc.oneof(fc.nat(), fc.string());
  const plane = fc.constantFrom(
    {},
    {},
    ...[{ z: 0 }, { z: 2, t: 1 }, { page: 3 }, { t: 4, page: 'b.jpg' }].map((one) => ({ plane: one })),
  );
  const shape = fc.tuple(anyGeometry(number, number.map(Math.abs)), id, properties, plane);
  const list = fc.uniqueArray(shape, { selector: ([, one]) => one, maxLength: 4 });
  const chain = fc.array(fc.constantFrom(...Object.values(FORMATS)), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(list, chain, async (given, writers) => {
    const expected = given.map(([geometry, one, own, where]) => ({ ...geometry, ...where, id: one, properties: own }));
    let shapes = createShapes(expected);
    for (const write of writers) {
      const file = write(shapes);
      shapes = await loadShapes(JSON.stringify(file));
      expect([allOf(shapes), shapes.skipped, shapes.warnings]).toStrictEqual([expected, [], []]);
      if (file.features) file.features.forEach(inQuPath);
      expect(write(shapes)).toStrictEqual(file);
    }
  });
  await fc.assert(property, { seed: 20_261_224, numRuns: 400 });
});

test.each([
  ['a collection', collection(CELL)],
  ['an array', [CELL]],
  ['a feature', CELL],
  ['a bare geometry', CELL.geometry],
  ['an array of geometries', [CELL.geometry]],
  ['text', `\n ${JSON.stringify(CELL)}`],
  ['a file with a byte-order mark', new Blob([`\uFEFF${JSON.stringify(CELL)}`])],
  ['UTF-16', new Blob([Buffer.from(`\uFEFF${JSON.stringify(CELL)}`, 'utf16le')])],
  ['gzip', gzipSync(JSON.stringify(CELL))],
  ['a URL', `data:application/json,${encodeURIComponent(JSON.stringify(CELL))}`],
])('it reads %s', async (_, input) => {
  expect(allOf(await loadShapes(input))).toMatchObject([{ type: 'polygon', points: square(0, 0, 10) }]);
});

const line = (...coordinates) => ({ type: 'LineString', coordinates });
const CELL_PROPERTIES = { objectType: 'cell' };
const ODD = {
  ...collection(
    feature(
      { ...polygonOf(square(0, 0, 9), square(2, 2, 2)), plane: { c: 1, z: 2, t: 0 } },
      { id: 'a', bbox: [0, 0, 9, 9], own: [1] },
    ),
    feature(polygonOf(square(20, 0, 9)), {
      nucleusGeometry: polygonOf(square(22, 2, 3)),
      id: 'a',
      properties: CELL_PROPERTIES,
    }),
    feature(line([0, 0, 5], [1, 1, 6])),
    feature({ type: 'MultiPolygon', coordinates: [[closed(points(0, 0, 1, 0, 1, 1))]] }),
    feature({ ...line([1, 2], [3, 4]), type: 'MultiPoint' }, { id: 0, tiledCanvas: 'theirs' }),
    feature({ ...polygonOf(ring(50, 50, 10, 100)), isEllipse: true }),
    feature({ ...polygonOf(square(0, 0, 5)), isEllipse: true }),
  ),
  name: 'Slide 7',
  bbox: [0, 0, 99, 99],
};

test('what it has no use for is written out again, also by way of annotations', async () => {
  const shapes = await loadShapes(structuredClone(ODD));
  expect(shapes.toGeoJSON()).toStrictEqual(ODD);
  expect(allOf(shapes)).toMatchObject([
    { id: 'a', holes: [square(2, 2, 2)], plane: { z: 2, t: 0 } },
    { id: 1, nucleus: { points: square(22, 2, 3) } },
    { type: 'line', properties: {} },
    { points: points(0, 0, 1, 0, 1, 1) },
    { id: 0, x: 1, y: 2, parts: points(3, 4) },
    { type: 'ellipse', x: 40, y: 40, width: 20, height: 20 },
    { type: 'polygon' },
  ]);
  const back = await loadShapes(JSON.stringify(shapes.toWebAnnotations('a.jpg')));
  expect(back.toGeoJSON().features).toMatchObject(ODD.features.map(({ tiledCanvas, ...members }) => members));
});

test.each([
  ['a ring that is not closed', { type: 'Polygon', coordinates: [closed(square(0, 0, 4)).slice(0, -1)] }, 'Polygon'],
  ['a ring that crosses itself', { ...polygonOf(points(0, 0, 4, 4, 4, 0, 0, 4)), own: 1 }, 'MultiPolygon'],
  [
    'a collection',
    { type: 'GeometryCollection', geometries: [0, 5].map((at) => ({ ...polygonOf(square(at, at, 1)), cell: at })) },
    'MultiPolygon',
  ],
])('%s is saved as QuPath can read it, with what it was beside that', async (_, geometry, type) => {
  const shapes = await loadShapes([feature(geometry)]);
  const file = shapes.toGeoJSON();
  expect(file.features).toMatchObject([{ geometry: { type }, tiledCanvas: { was: { geometry } } }]);
  expect(inQuPath(file.features[0]).kind).toBe('annotation');
  const again = await loadShapes(JSON.stringify(file));
  expect([allOf(again), again.toGeoJSON()]).toStrictEqual([allOf(shapes), file]);
});

test('an edit keeps unknown members and heights, and drops only the boxes that it has outdated', async () => {
  const shapes = await loadShapes(structuredClone(ODD));
  shapes.transact(() => {
    shapes.update('a', { points: square(0, 0, 150) });
    shapes.update(1, { nucleus: undefined });
    shapes.update(2, { points: points(7, 7, 8, 8), properties: { b: 1 } });
  });
  const { features, name, bbox } = shapes.toGeoJSON();
  expect([name, bbox]).toEqual(['Slide 7', undefined]);
  expect(features.slice(0, 3)).toStrictEqual([
    feature({ ...polygonOf(square(0, 0, 150), square(2, 2, 2)), plane: { c: 1, z: 2, t: 0 } }, { id: 'a', own: [1] }),
    feature(polygonOf(square(20, 0, 9)), { id: 'a', properties: CELL_PROPERTIES }),
    feature(line([7, 7, 5], [8, 8, 6]), { properties: { b: 1 } }),
  ]);
  shapes.history.undo();
  expect(shapes.toGeoJSON()).toStrictEqual(ODD);
});

test('ids outlast saving, though the file had none, or had one twice', async () => {
  const ids = fc.array(fc.constantFrom(undefined, undefined, null, 'a', 'PathCellObject', 0, 2, 7), { maxLength: 6 });
  const property = fc.asyncProperty(ids, fc.array(fc.nat(5), { maxLength: 2 }), async (given, gone) => {
    const shapes = await loadShapes(collection(...given.map((id, n) => ({ ...CELL, id, properties: { n } }))));
    for (const place of gone) shapes.remove(shapes.ids()[place]);
    for (const write of Object.values(FORMATS))
      expect(allOf(await loadShapes(JSON.stringify(write(shapes))))).toEqual(allOf(shapes));
  });
  await fc.assert(property, { seed: 20_261_224, numRuns: 400 });
});

test('a rectangle that another program has moved is read where it now is', async () => {
  const file = createShapes([{ type: 'rect', x: 0, y: 0, width: 5, height: 5 }]).toGeoJSON();
  file.features[0].geometry = polygonOf(square(1, 0, 5));
  const shapes = await loadShapes(file);
  expect(shapes.get(0)).toMatchObject({ type: 'polygon', points: square(1, 0, 5) });
});

test('QuPath’s bare NaN is read, and the same word in a string is left alone', async () => {
  const text = JSON.stringify(CELL).replace('"cell"}', '"NaN \\" NaN","area":NaN,"low":-Infinity}');
  expect((await loadShapes(text)).get('cell').properties).toEqual({
    objectType: 'NaN " NaN',
    area: 'NaN',
    low: '-Infinity',
  });
});

test('a bad shape is reported with its index and cause, the rest load, and it is not lost', async () => {
  const bad = [
    [feature(null), /it has no geometry/],
    [feature({ type: 'Circle', coordinates: [] }), /type is "Circle"/],
    [feature({ type: 'Point', coordinates: ['1', 2] }), /not two numbers: \["1",2]/],
    [feature({ type: 'Polygon', coordinates: [] }), /empty list/],
    [feature({ type: 'Polygon', coordinates: closed(square(0, 0, 1)) }), /not two numbers: 0/],
    [feature(polygonOf(points(0, 0, 1, 1))), /at least 3 corners/],
    [feature({ type: 'Point', coordinates: [1e200, 0] }), /within 2\^45/],
    [
      feature({ type: 'GeometryCollection', geometries: [CELL.geometry, { type: 'Point', coordinates: [0, 0] }] }),
      /mixes/,
    ],
    [null, /it is null/],
  ];
  const file = collection(CELL, ...bad.map(([entry]) => entry), { ...CELL, id: 'last' });
  const onSkip = vi.fn();
  const shapes = await loadShapes(new File([JSON.stringify(file)], 'cells.geojson'), { onSkip });
  expect(shapes.ids()).toEqual(['cell', 'last']);
  expect(shapes.skipped).toEqual(bad.map(([, cause], i) => ({ index: i + 1, message: expect.stringMatching(cause) })));
  expect(onSkip.mock.calls.flat()).toEqual(shapes.skipped);
  expect(shapes.skipped[0].message).toBe('cells.geojson: entry 1 is not shown: it has no geometry.');
  expect(shapes.toGeoJSON()).toEqual(file);

  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  await loadShapes(file);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/entry 1 .* 8 more/)]]);
});

const huge = Object.defineProperty(new Blob(['{}']), 'size', { value: 2 ** 34 + 1 });
const cyclic = { ...CELL, properties: {} };
cyclic.properties.self = cyclic;

test.each([
  [new Blob(['{"type":']), 'format', /is not valid JSON/],
  [new Blob([]), 'format', /is empty/],
  [new Blob(['<!doctype html><p>Log in']), 'format', /is an HTML page/],
  [new Blob(['<Annotations/>']), 'format', /is XML/],
  [new Blob(['PK\x03\x04rest']), 'format', /zip/i],
  [gzipSync('{}').subarray(0, 14), 'decode', /damaged gzip/],
  [{ a: 1 }, 'format', /neither GeoJSON nor Web Annotations/],
  [{ type: 'Topology' }, 'format', /TopoJSON/],
  [{ type: 'Manifest' }, 'format', /IIIF manifest/],
  [{ type: 'FeatureCollection' }, 'format', /no list of features/],
  [huge, 'too-large', /limit of 16384 MiB/],
  ['['.repeat(100_000) + ']'.repeat(100_000), 'too-large', /deeper than the limit of 128/],
  [cyclic, 'too-large', /deeper than the limit/],
  [7, 'argument', /must be a URL, a File or JSON/],
])('a file that is no use is refused by name: %#', async (input, code, message) => {
  await expect(loadShapes(input)).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
});

test('a gzip file that unpacks to one endless entry is refused', async () => {
  await expect(loadShapes(gzipSync(Buffer.alloc(2 ** 28 + 2 ** 21, 32), { level: 1 }))).rejects.toThrow(
    'limit of 256 MiB',
  );
});

test('it can be aborted', async () => {
  await expect(loadShapes(collection(CELL), { signal: AbortSignal.abort() })).rejects.toThrow(/abort/i);
});

test('a file that is cut short inside a long string is refused', async () => {
  await expect(loadShapes(`["${'\\"'.repeat(500_000)}`)).rejects.toThrow('is not valid JSON');
});

test('a nucleus that is an ellipse moves with its cell, and heights outlast a new corner', async () => {
  const shapes = await loadShapes([
    { ...CELL, nucleusGeometry: { ...polygonOf(ring(5, 5, 2, 100)), isEllipse: true } },
    feature(line([0, 0, 5], [9, 9, 6])),
  ]);
  expect(shapes.get('cell').nucleus.points).toHaveLength(100);
  shapes.update(0, { points: points(0, 0, 4, 1, 9, 9) });
  expect(shapes.toGeoJSON().features[1].geometry.coordinates).toEqual([
    [0, 0, 5],
    [4, 1, 5],
    [9, 9, 6],
  ]);
});

test('a file is added to a store with all that it holds, and a taken id gives way', async () => {
  const shapes = await loadShapes(structuredClone(ODD));
  const listener = vi.fn();
  shapes.subscribe(listener);
  const more = collection({ ...ODD.features[0], own: [2] }, feature(null), CELL, feature(CELL.geometry, { id: 0 }));
  expect(await loadShapes(more, { into: shapes, onSkip() {}, onWarning() {} })).toBe(shapes);
  expect(listener.mock.calls).toEqual([[{ added: [6, 'cell', 7], updated: [], removed: [] }]]);
  expect(shapes.warnings).toEqual(['The data: the store had 2 of its ids, so those shapes have new ones.']);
  const [first, second, third, fourth] = more.features;
  expect(shapes.toGeoJSON()).toMatchObject({
    ...ODD,
    features: [...ODD.features, { ...first, id: 6 }, second, third, { ...fourth, id: 7 }],
  });
});

test('ids that are numbers, and a damaged note, do not get in the way of annotations', async () => {
  const saved = createShapes(SAMPLER.slice(0, 2)).toWebAnnotations('a.jpg');
  expect((await loadShapes([{ target: 'a.jpg#xywh=1,1,1,1' }, ...saved])).ids()).toEqual([2, 0, 1]);
  for (const annotation of [{ id: 'x' }, { id: 'x', target: 'a.jpg' }]) {
    const shapes = await loadShapes({ ...CELL, tiledCanvas: { version: 1, annotation } });
    expect(allOf(await loadShapes(shapes.toWebAnnotations('a.jpg')))).toMatchObject([{ points: square(0, 0, 10) }]);
  }
});
