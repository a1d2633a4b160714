import { loadShapes } from 'react-tiled-canvas/shapes';
import { expect, test } from 'vitest';
import { inQuPath } from '../support/judges.js';
import { allOf, moved, square } from '../support/shapes.js';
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

async function sample(name) {
  const url = file(`corpus/annotations/${name}`);
  const shapes = await loadShapes(url, { onWarning() {} });
  expect(shapes.skipped).toEqual([]);
  for (const format of ['geojson', 'annotations', 'page'])
    expect(allOf(await loadShapes(await shapes.save({ format, imageUrl: 'a.jpg' }), { onWarning() {} }))).toEqual(
      allOf(shapes),
    );
  return {
    shapes,
    all: allOf(shapes),
    inQuPath: shapes.toGeoJSON().features.map(inQuPath),
    json: () => fetch(url).then((response) => response.json()),
  };
}

function moveFirst(shapes) {
  const { id, x, points } = allOf(shapes)[0];
  shapes.update(id, points ? { points: moved(points, 10) } : { x: x + 10 });
  return shapes.toAnnotationPage('another.jpg').items[0].target;
}

test('Annotorious 3’s own file is a rectangle, a line and a polygon with a hole', async () => {
  expect((await sample('annotorious3.json')).all).toMatchObject([
    { type: 'rect', x: 403.94140625, y: 38.84765625, width: 102.90625, height: 61.65234375 },
    { type: 'line', points: { length: 5 }, properties: { creator: { isGuest: true } } },
    { type: 'polygon', holes: [{ length: 4 }] },
  ]);
});

test.each([
  ['iiif3-xywh.json', /^xywh=310,800,1200,1200$/, /canvas-1$/],
  [
    'mirador-target-id.json',
    /^<svg><path .*d="M 794.24634,1028.82823 L .* stroke="#00bfff" stroke-width="1"/,
    /canvas-47174896$/,
  ],
  [
    'allmaps.json',
    /^<svg width="5212" height="7072"><polygon points="955,3624 957,6728 2395,6744 2407,3619" \/><\/svg>$/,
    /default.jpg$/,
  ],
])(
  '%s is saved as it came, and once moved stays on its picture and in its program’s spelling',
  async (name, value, page) => {
    const { shapes, all, json } = await sample(name);
    const original = await json();
    expect([shapes.toAnnotationPage('another.jpg'), all[0].plane.page]).toEqual([
      original,
      expect.stringMatching(page),
    ]);
    const { target } = original.items[0];
    expect(moveFirst(shapes)).toStrictEqual({
      ...target,
      selector: { ...target.selector, value: expect.stringMatching(value) },
    });
  },
);

test('all 62 counties show, though five have a sliver, and all are saved valid', async () => {
  const { shapes, all } = await sample('multipolygon-sliver.geojson');
  expect([all.length, all[0].points[0]]).toEqual([62, { x: -73.361745137445, y: 44.56373655483162 }]);
  expect(shapes.warnings).toEqual([expect.stringMatching(/entry 10 \(and 4 more\): .*too few corners/)]);
});

test('QuPath’s planes and children are read, and QuPath gets them back', async () => {
  const { all, inQuPath: objects } = await sample('qupath-planes-children.geojson');
  expect(all.map(({ plane }) => plane)).toEqual([undefined, { z: 2, t: 1 }, { z: 2, t: 1 }, ...Array(4)]);
  expect(objects).toMatchObject([
    { kind: 'tmaCore', isEllipse: true },
    { z: 2, t: 1 },
    { kind: 'cell', nucleus: {} },
    { children: { length: 3 } },
  ]);
});

test('Baysor’s collection is five cells', async () => {
  const { all } = await sample('baysor.json');
  expect([all.map(({ properties }) => properties.cell), all[0].points]).toEqual([[1, 2, 3, 4, 5], square(0, 0, 20)]);
});

test('one feature a line, and Windows-1252, give the same two cells', async () => {
  const [lines, windows] = await Promise.all(['one-feature-a-line.geojsonl', 'windows-1252.geojson'].map(sample));
  expect([
    lines.all.length,
    lines.all[0].points[0],
    lines.all[0].properties.measurements['Nucleus: Area µm^2'],
  ]).toEqual([2, { x: 1024, y: 512 }, 6.382274627685547]);
  expect([windows.all, windows.shapes.warnings]).toEqual([lines.all, [expect.stringContaining('Windows-1252')]]);
});
