import { loadShapes } from 'react-tiled-canvas/shapes';
import { expect, test } from 'vitest';
import { allOf } from '../support/shapes.js';
import { file } from '../support/site.js';

async function load(name) {
  const url = file(`corpus/shapes/${name}`);
  return { shapes: await loadShapes(url, { onSkip() {} }), json: await (await fetch(url)).json() };
}

test('QuPath’s cells are 128 outlines and 3 points, and are written as they came', async () => {
  const { shapes, json } = await load('qupath-cells.geojson');
  const points = allOf(shapes).filter(({ type }) => type === 'point');
  expect([shapes.count, points.length, shapes.skipped]).toEqual([131, 3, []]);
  expect(shapes.get(json.features[1].id).properties.measurements['Cell: Area']).toBe(113);
  expect(shapes.toGeoJSON()).toStrictEqual(json);
  expect((await loadShapes(JSON.stringify(shapes.toWebAnnotations('a.tif')))).toGeoJSON()).toMatchObject(json);
});

test('Annotorious’s six annotations keep their kinds, and are written as they came', async () => {
  const { shapes, json } = await load('annotorious.w3c.json');
  expect(allOf(shapes)).toMatchObject([
    { type: 'line' },
    { type: 'rect', x: 427.69921875, height: 55.453125, rotation: expect.closeTo(21.421795454, 8) },
    { type: 'polygon' },
    { type: 'rect', x: 273, y: 171, width: 123, height: 94 },
    { type: 'polygon', points: { length: 10 } },
    { type: 'polygon', holes: [{ length: 4 }], properties: { creator: { isGuest: true } } },
  ]);
  expect(shapes.toWebAnnotations()).toStrictEqual(json);
});

test('the W3C’s examples: a rectangle in the target’s id, and an SVG selector with no shape', async () => {
  const [rect, empty] = await Promise.all(['w3c-anno4.json', 'w3c-anno27.json'].map(load));
  expect(allOf(rect.shapes)).toMatchObject([{ type: 'rect', x: 100, y: 100, width: 300, height: 300 }]);
  expect(empty.shapes.skipped).toEqual([{ index: 0, message: expect.stringContaining('holds no shape') }]);
  for (const { shapes, json } of [rect, empty]) expect(shapes.toWebAnnotations()).toStrictEqual([json]);
});
