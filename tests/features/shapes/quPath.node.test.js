import { createShapes, loadShapes } from 'react-tiled-canvas/shapes';
import { expect, test, vi } from 'vitest';
import { inQuPath } from '../../support/judges.js';
import { allOf, feature, moved, polygonOf, ring, square } from '../../support/shapes.js';

const POLYGON = { type: 'polygon', points: square(0, 0, 10) };
const named = (id, more) => feature(polygonOf(square(0, 0, 10)), { id, ...more });

test.each([
  [{ name: null, color: null, classification: null, objectType: null }, {}],
  [{ name: { en: 'Tree' }, type: ['a'], children: ['Ann'] }, {}],
  [{ color: '#f80' }, { color: [255, 136, 0] }],
  [{ color: 'rgb(1, 2, 3)' }, { color: [1, 2, 3] }],
  [{ color: [1, 2, 3, 128] }, { color: [1, 2, 3] }],
  [{ color: -65536 }, { color: [255, 0, 0] }],
  [{ color: 'tomato' }, {}],
  [{ classification: 'Tumour' }, { classification: { name: 'Tumour', color: expect.any(Array) } }],
  [{ classification: { name: 'Tumour' } }, { classification: { name: 'Tumour', color: expect.any(Array) } }],
  [
    { classification: { names: ['A', 'B'], color: '#010203' } },
    { classification: { names: ['A', 'B'], color: [1, 2, 3] } },
  ],
  [{ classification: { name: 'Old', colorRGB: -1 } }, { classification: { name: 'Old', colorRGB: -1 } }],
  [{ measurements: { area: 5, mean: 'NaN', unit: null } }, { measurements: { area: 5 } }],
  [{ measurements: [{ name: 'a', value: 'NaN' }, 7] }, { measurements: [{ name: 'a', value: 'NaN' }] }],
])('properties are saved as QuPath can read them, and load as they were: %j', async (properties, written) => {
  const file = createShapes([{ ...POLYGON, properties }]).toGeoJSON();
  expect([file.features[0].properties, inQuPath(file.features[0]).kind]).toEqual([written, 'annotation']);
  expect((await loadShapes(JSON.stringify(file))).get(0).properties).toEqual(properties);
});

test('the judge of these tests refuses what QuPath does', () => {
  const wrong = [
    null,
    { name: null },
    { color: '#f00' },
    { classification: { name: 'a' } },
    { measurements: { a: 'NaN' } },
  ];
  for (const properties of wrong) expect(() => inQuPath(named('a', { properties }))).toThrow('would refuse');
  expect(() => inQuPath(feature(polygonOf([0, 2, 1, 3].map((i) => square(0, 0, 4)[i]))))).toThrow('Self-intersection');
});

test('a property that another program has changed since is read as it now is', async () => {
  const file = createShapes([{ ...POLYGON, properties: { name: null, color: '#f00' } }]).toGeoJSON();
  file.features[0].properties = { name: 'Named', color: [0, 0, 255] };
  expect((await loadShapes(file)).get(0).properties).toEqual({ name: 'Named', color: [0, 0, 255] });
});

test('a shape with a nucleus is a cell, in its plane', async () => {
  const shapes = createShapes([{ ...POLYGON, nucleus: { points: square(2, 2, 3) }, plane: { z: 3 } }]);
  const [saved] = shapes.toGeoJSON().features;
  expect(inQuPath(saved)).toMatchObject({ kind: 'cell', z: 3, t: 0, nucleus: { z: 3 } });
  expect(allOf(await loadShapes(saved))).toEqual(allOf(shapes));
});

test('an elliptical cell takes its nucleus along, and both stay ellipses', async () => {
  const [geometry, nucleusGeometry] = [10, 4].map((radius) => ({
    ...polygonOf(ring(50, 50, radius, 100)),
    isEllipse: true,
  }));
  const shapes = await loadShapes(feature(geometry, { nucleusGeometry, properties: { objectType: 'cell' } }));
  const { points, nucleus } = shapes.get(0);
  shapes.update(0, { points: moved(points, 100), nucleus: { points: moved(nucleus.points, 100) } });
  const [saved] = shapes.toGeoJSON().features;
  expect(inQuPath(saved)).toMatchObject({ isEllipse: true, nucleus: { isEllipse: true } });
  expect([saved.geometry, saved.nucleusGeometry].map(({ coordinates }) => coordinates[0][0])).toEqual([
    [160, 50],
    [154, 50],
  ]);
});

test('the ids of version 0.2 are kinds, which an import leaves as they are', async () => {
  const file = [1, 2].map(() => named('PathCellObject', { nucleusGeometry: polygonOf(square(2, 2, 3)) }));
  const shapes = await loadShapes(file);
  await loadShapes(file, { into: shapes });
  const saved = shapes.toGeoJSON();
  expect(saved.features.map((one) => [one.id, one.properties, inQuPath(one).kind])).toEqual(
    Array(4).fill(['PathCellObject', {}, 'cell']),
  );
  expect([shapes.warnings, allOf(await loadShapes(saved))]).toEqual([[], allOf(shapes)]);
});

const family = (id, ...childObjects) =>
  named(id, { properties: { name: id, ...(childObjects.length && { childObjects }) } });
const namesIn = (features) =>
  features.map(({ properties: { name, childObjects } }) => (childObjects ? { [name]: namesIn(childObjects) } : name));

test('child objects are shapes, and are saved inside their parent for as long as there is one', async () => {
  const file = [family('core', family('region', family('cell')), family('spot')), family('other')];
  const shapes = await loadShapes(file);
  expect([shapes.ids(), shapes.get('core').properties]).toEqual([
    ['core', 'region', 'cell', 'spot', 'other'],
    { name: 'core' },
  ]);
  expect(shapes.toGeoJSON().features).toEqual(file);
  expect((await loadShapes(shapes.toWebAnnotations('a.jpg'))).toGeoJSON().features).toMatchObject(file);
  await loadShapes(file, { into: shapes, onWarning() {} });
  shapes.remove('region');
  expect(namesIn(shapes.toGeoJSON().features)).toEqual(['core', 'cell', 'spot', 'other', ...namesIn(file)]);
  expect(allOf(await loadShapes(await shapes.save()))).toEqual(allOf(shapes));
});

test('the children of the hierarchy’s root, which has no outline, are shown', async () => {
  const root = feature({}, { properties: { objectType: 'root', childObjects: [family('a'), family('b')] } });
  const shapes = await loadShapes(root, { onSkip() {} });
  expect([shapes.ids(), shapes.skipped.length]).toEqual([['a', 'b'], 1]);
  expect((await loadShapes(await shapes.save(), { onSkip() {} })).ids()).toEqual(['a', 'b']);
});

test('a sliver is left out with a word, and the rest of its shape is shown', async () => {
  const good = polygonOf(square(0, 0, 10)).coordinates;
  const sliver = [0, 1, 0].map((at) => [at, at]);
  const file = [
    feature({ type: 'MultiPolygon', coordinates: [[sliver], good] }),
    feature({ type: 'Polygon', coordinates: [...good, sliver] }),
  ];
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const shapes = await loadShapes(file);
  expect(allOf(shapes)).toEqual([0, 1].map((id) => ({ ...POLYGON, id, properties: {} })));
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/^The data: entry 0 \(and 1 more\): .* too few corners/)]]);
  for (const [i, saved] of shapes.toGeoJSON().features.entries())
    expect([inQuPath(saved).kind, saved.tiledCanvas.was.geometry]).toEqual(['annotation', file[i].geometry]);
});

test('each geometry of a bare collection is a shape, with its members as properties', async () => {
  const geometries = [1, 2].map((cell) => ({ ...polygonOf(square(20 * cell, 0, 9)), cell }));
  const shapes = await loadShapes(JSON.stringify({ geometries, type: 'GeometryCollection' }));
  shapes.update(1, { points: square(0, 0, 1) });
  expect(shapes.toGeoJSON().features.map(({ properties }) => properties)).toEqual([{ cell: 1 }, { cell: 2 }]);
});

test.each([
  [{ properties: 'text' }, /properties are no object/],
  [{ nucleusGeometry: { type: 'Point', coordinates: [1, 1] } }, /nucleus is not shown/],
  [{ geometry: { ...polygonOf(square(0, 0, 1)), plane: { z: -1 } } }, /its plane/],
  [{ tiledCanvas: { version: 2 } }, /a later release/],
])('what cannot be used of a feature is named: %j', async (more, message) => {
  const shapes = await loadShapes(named('a', more), { onWarning() {} });
  expect([shapes.count, shapes.warnings]).toEqual([1, [expect.stringMatching(message)]]);
});

test('a child that is no feature is reported and hides no other, and an app’s own `children` stay a property', async () => {
  const shapes = await loadShapes(
    [family('a', family('b'), null), named('c', { properties: { children: [named('d')] } })],
    { onSkip() {} },
  );
  expect([shapes.ids(), shapes.skipped[0].message]).toEqual([
    ['a', 'b', 'c'],
    expect.stringContaining('a child of entry 0'),
  ]);
  expect((await loadShapes(await shapes.save(), { onSkip() {} })).get('c').properties.children).toHaveLength(1);
});

test('a child follows its parent to a new id, and joins no stranger that has the old one', async () => {
  const file = (await loadShapes([family('a', family('b'))])).toWebAnnotations('a.jpg');
  const shapes = await loadShapes([family('a')]);
  await loadShapes(file, { into: shapes, onWarning() {} });
  expect(namesIn(shapes.toGeoJSON().features)).toEqual(['a', { a: ['b'] }]);
  shapes.remove(0);
  expect(namesIn(shapes.toGeoJSON().features)).toEqual(['a', 'b']);
});
