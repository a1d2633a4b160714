import { parseW3CImageAnnotation, serializeW3CImageAnnotation } from '@annotorious/annotorious';
import fc from 'fast-check';
import { createShapes, loadShapes } from 'react-tiled-canvas/shapes';
import { expect, test } from 'vitest';
import { allOf, points, SAMPLER, square } from '../../support/shapes.js';

const URL = 'https://example.org/a.jpg';
const annotation = (target, more) => ({ id: 'a', type: 'Annotation', target, ...more });
const selecting = (selector) => annotation({ source: URL, selector });
const fragment = (value) => ({ type: 'FragmentSelector', value });
const svg = (inner) => ({ type: 'SvgSelector', value: `<svg xmlns="http://www.w3.org/2000/svg">${inner}</svg>` });
const RECT = { type: 'rect', x: 1, y: 2, width: 30, height: 40 };
const pairs = (corners) => corners.map(({ x, y }) => [x, y]);
const near = (value) =>
  typeof value === 'number'
    ? expect.closeTo(value, 6)
    : typeof value === 'object'
      ? Array.isArray(value)
        ? value.map(near)
        : Object.fromEntries(Object.entries(value).map(([name, one]) => [name, near(one)]))
      : value;

async function geometryOf(json, options) {
  const shapes = await loadShapes(structuredClone(json), { onSkip() {}, onWarning() {}, ...options });
  expect(shapes.toWebAnnotations()).toStrictEqual([json]);
  if (!shapes.count) return shapes.skipped[0].message;
  const { id, properties, plane, ...geometry } = shapes.get('a');
  expect(plane).toEqual({ page: URL });
  return geometry;
}

test('Annotorious’s own parser reads every kind that is written, in the right place', () => {
  const body = [{ type: 'TextualBody', value: '<b>Text</b>' }];
  const more = [
    { type: 'line', points: points(1, 2, 3, 4) },
    { type: 'polygon', points: square(-5, 1e-7, 10) },
  ];
  const shapes = createShapes([...SAMPLER, ...more].map((shape) => ({ ...shape, properties: { body } })));
  const parsed = shapes.toWebAnnotations(URL).map((one) => parseW3CImageAnnotation(one).parsed);
  const { points: outer, holes, parts } = SAMPLER[6];
  expect(parsed.map(({ target }) => target.selector)).toMatchObject([
    { type: 'RECTANGLE', geometry: { x: 255.5, y: 40, w: 0.000987, h: 0.000987 } },
    { type: 'POLYLINE', geometry: { closed: false, points: pairs(SAMPLER[1].points).map((point) => ({ point })) } },
    { type: 'RECTANGLE', geometry: { x: 200, y: 220, w: 120, h: 70, rot: 0 } },
    { type: 'RECTANGLE', geometry: { x: 440, y: 200, w: 150, h: 90, rot: near((25 * Math.PI) / 180) } },
    { type: 'ELLIPSE', geometry: { cx: 490, cy: 50, rx: 50, ry: 30 } },
    {
      type: 'POLYGON',
      geometry: {
        bounds: { minX: expect.closeTo(shapes.bounds(5).x, 0), minY: expect.closeTo(shapes.bounds(5).y, 0) },
      },
    },
    {
      type: 'MULTIPOLYGON',
      geometry: {
        polygons: [[outer, holes[0]], [parts[0].points]].map((rings) => ({
          rings: rings.map((one) => ({ points: pairs(one) })),
        })),
      },
    },
    { type: 'LINE', geometry: { points: pairs(more[0].points) } },
    { type: 'POLYGON', geometry: { points: pairs(more[1].points) } },
  ]);
  expect(parsed.map(({ id, bodies }) => [id, bodies[0].value])).toEqual(
    shapes.toWebAnnotations(URL).map(({ id }) => [id, '<b>Text</b>']),
  );
});

test('what Annotorious has read and written again is the same shapes', async () => {
  const written = createShapes(SAMPLER).toWebAnnotations(URL);
  const again = written.map((one) => serializeW3CImageAnnotation(parseW3CImageAnnotation(one).parsed, URL));
  expect(allOf(await loadShapes(JSON.stringify(again)))).toMatchObject(
    SAMPLER.map((shape, id) => near({ ...shape, id })),
  );
});

test.each([
  [annotation(`${URL}#xywh=1,2,30,40`), RECT],
  [annotation({ id: `${URL}#t=5&xywh=pixel:1,2,30,40`, type: 'Image' }), RECT],
  [annotation({ source: { id: `${URL}#xywh=1,2,30,40` } }), RECT],
  [annotation([URL, { source: URL, selector: fragment('xywh=1,2,30,40') }]), RECT],
  [annotation({ source: { id: URL, width: 100, height: 200 }, selector: fragment('xywh=percent:1,1,30,20') }), RECT],
  [selecting({ ...fragment('page=2'), refinedBy: fragment('xywh=1,2,30,40') }), RECT],
  [selecting({ type: 'ImageApiSelector', region: '1,2,30,40' }), RECT],
  [selecting({ type: 'PointSelector', x: 5, y: 6 }), { type: 'point', x: 5, y: 6 }],
  [selecting([fragment('xywh=0,0,99,99'), svg('<rect x="1px" y="2" width="30" height="40"/>')]), RECT],
  [
    selecting({ type: 'SvgSelector', value: '<svg:svg><svg:circle cx="5" cy="5" r="2"/></svg:svg>' }),
    { type: 'ellipse', x: 3, y: 3, width: 4, height: 4 },
  ],
  [
    selecting(svg('<rect x="1" y="2" width="30" height="40" transform="rotate(21.5,16,22)"/>')),
    { ...RECT, rotation: 21.5 },
  ],
  [
    selecting(svg('<g transform="translate(100) scale(2 3)"><ellipse rx="4" ry="1" transform="rotate(90)"/></g>')),
    { type: 'ellipse', x: 88, y: -2, width: 24, height: 4, rotation: 90 },
  ],
  [
    selecting(svg('<rect width="1" height="1" transform="skewX(45)"/>')),
    { type: 'polygon', points: near(points(0, 0, 1, 0, 2, 1, 1, 1)) },
  ],
  [
    selecting(svg('<polyline points="0,0 1-1 .5.5" transform="matrix(2 0 0 2 1 1)"/>')),
    { type: 'line', points: points(1, 1, 3, -1, 2, 2) },
  ],
  [
    selecting(svg('<defs><rect width="9" height="9"/></defs><path d="m1 1h4v4h-4z"/>')),
    { type: 'polygon', points: square(1, 1, 4) },
  ],
  [
    selecting(svg('<path style="fill-rule: evenodd" d="M2 2h6v6H2zM0 0h10v10H0zM4 4h2v2H4z"/>')),
    { type: 'polygon', points: square(0, 0, 10), holes: [square(2, 2, 6)], parts: [{ points: square(4, 4, 2) }] },
  ],
  [
    selecting(svg('<path d="M0 0h10v10H0zM1 1h2v2H1zM5 5v2h2V5z"/>')),
    {
      type: 'polygon',
      points: square(0, 0, 10),
      holes: [points(5, 5, 5, 7, 7, 7, 7, 5)],
      parts: [{ points: square(1, 1, 2) }],
    },
  ],
  [
    selecting(svg('<line x2="5"/><polygon points="0,0 1,0 1,1"/>')),
    { type: 'line', points: points(0, 0, 5, 0), parts: [{ points: points(0, 0, 1, 0, 1, 1, 0, 0) }] },
  ],
  [selecting(svg('<svg x="1" y="2"><rect width="30" height="40"/></svg>')), RECT],
  [
    selecting(svg('<path fill-rule="evenodd" d="M0 0H100V100H0ZM100 50L50 100V50Z"/>')),
    { type: 'polygon', points: square(0, 0, 100), holes: [points(100, 50, 50, 100, 50, 50)] },
  ],
])('it reads the region, and writes the annotation as it came: %#', async (json, geometry) => {
  expect(await geometryOf(json)).toEqual(geometry);
});

test('percent and a viewBox are measured against the picture’s size, which is saved with them', async () => {
  const value = '<svg viewBox="0 0 10 10"><line x2="10" y2="5"/></svg>';
  const file = [annotation(`${URL}#xywh=percent:1,1,30,20`), selecting({ type: 'SvgSelector', value })];
  const shapes = await loadShapes(file, { size: { width: 100, height: 200 } });
  expect(allOf(shapes)).toMatchObject([RECT, { type: 'line', points: points(0, 0, 100, 100) }]);
  expect(shapes.toWebAnnotations()).toMatchObject(file);
  expect(allOf(await loadShapes(shapes.toWebAnnotations()))).toEqual(allOf(shapes));
});

test('curves and arcs become corners that stay within a tenth of a pixel of them', async () => {
  const circle = await geometryOf(
    selecting(svg('<path d="M 150,50 A 100,100 0 1,1 -50,50 A 100,100 0 1,1 150,50 Z"/>')),
  );
  const middles = circle.points.map((a, i, all) => ({
    x: (a.x + all.at(i - 1).x) / 2,
    y: (a.y + all.at(i - 1).y) / 2,
  }));
  for (const { x, y } of [...circle.points, ...middles])
    expect(Math.abs(Math.hypot(x - 50, y - 50) - 100)).toBeLessThan(0.1);
  const parabola = await geometryOf(selecting(svg('<path d="M0 0Q50 0 100 100"/>')));
  expect([circle.type, parabola.type, parabola.points.length > 10]).toEqual(['polygon', 'line', true]);
  for (const { x, y } of parabola.points) expect(y).toBeCloseTo(x ** 2 / 100, 9);
});

test.each([
  [annotation(URL), /selects no region/],
  [annotation(`${URL}#xywh=1,2,3`), /"1,2,3", which is not four numbers/],
  [annotation(`${URL}#xywh=percent:1,2,3,4`), /in percent. Give loadShapes the picture’s size/],
  [selecting({ type: 'SvgSelector', id: 'https://example.org/a.svg' }), /not fetched/],
  [selecting({ ...fragment('xywh=1,1,5,5'), refinedBy: fragment('xywh=1,1,2,2') }), /region within a region/],
  [selecting(svg(' ... ')), /holds no shape/],
  [selecting(svg('<rect>')), /SVG is not valid/],
  [selecting(svg('<rect width="50%" height="1"/>')), /width="50%", which is not in pixels/],
  [selecting(svg('<rect width="1" height="1" transform="spin(3)"/>')), /transform "spin\(3\)"/],
  [selecting(svg('<path d="M0 0L1"/>')), /path is malformed/],
  [selecting(svg('<use href="#a"/>')), /has a <use>/],
  [selecting(svg(`${'<g>'.repeat(100)}${'</g>'.repeat(100)}`)), /levels of SVG groups are past the limit of 64/],
  [selecting(svg(`<path d="${'M0 0h1v1z'.repeat(2001)}"/>`)), /rings in one SVG path/],
  [selecting(svg('<rect width="1" height="1" style="transform: scale(2)"/>')), /CSS transform/],
  [selecting(svg('<svg viewBox="0 0 1 1"><rect width="1" height="1"/></svg>')), /inner viewBox/],
  [selecting(svg('<circle r="1"/>'.repeat(10_001))), /corners in one shape are past the limit/],
])('an annotation that cannot be shown says why, and is kept: %#', async (json, message) => {
  expect(await geometryOf(json)).toMatch(message);
});

test('a polygon with more holes than an SVG path may have still comes back', async () => {
  const holes = Array.from({ length: 2500 }, (_, i) => square(1 + 2 * i, 1, 1));
  const shapes = createShapes([{ type: 'polygon', points: square(0, 0, 9000), holes }]);
  expect(allOf(await loadShapes(JSON.stringify(shapes.toWebAnnotations(URL))))).toEqual(allOf(shapes));
});

test('a selector’s markup never reaches the page', async () => {
  const json = selecting(
    svg('<script>window.ran = 1</script><rect x="1" y="2" width="30" height="40" onload="window.ran = 1"/>'),
  );
  expect([await geometryOf(json), window.ran, document.querySelector('svg')]).toEqual([RECT, undefined, null]);
});

test('an edit replaces the region and keeps all else, also by way of GeoJSON', async () => {
  const time = fragment('t=1,2');
  const items = [
    annotation(
      { source: URL, state: 'x', selector: [{ ...svg('<line x2="5"/>'), id: 's' }, fragment('xywh=0,0,5,0'), time] },
      { body: 'b', own: 1 },
    ),
    annotation({ id: `${URL}#xywh=1,1,1,1`, type: 'Image' }, { id: 'b' }),
    annotation(['other', { source: URL, selector: { ...fragment('page=2'), refinedBy: fragment('xywh=1,1,1,1') } }], {
      id: 'c',
    }),
  ];
  const shapes = await loadShapes({ id: 'page', type: 'AnnotationPage', own: 'more', items });
  expect(shapes.get('a').properties).toEqual({ body: 'b', own: 1 });
  for (const id of shapes.ids()) shapes.update(id, { type: 'polygon', points: points(0, 0, 4, 0, 4, 4) });
  const selector = { type: 'SvgSelector', value: '<svg><polygon points="0,0 4,0 4,4" /></svg>' };
  const expected = [
    annotation({ source: URL, state: 'x', selector: [{ ...selector, id: 's' }, time] }, { body: 'b', own: 1 }),
    annotation({ type: 'SpecificResource', source: { id: URL, type: 'Image' }, selector }, { id: 'b' }),
    annotation(['other', { source: URL, selector: { ...fragment('page=2'), refinedBy: selector } }], { id: 'c' }),
  ];
  expect(shapes.toWebAnnotations('unused')).toStrictEqual(expected);
  expect(shapes.toAnnotationPage()).toMatchObject({
    id: 'page',
    own: 'more',
    items: [{ id: 'a' }, { id: 'b' }, { id: 'c' }],
  });
  expect((await loadShapes(JSON.stringify(shapes.toGeoJSON()))).toWebAnnotations()).toMatchObject(expected);
  shapes.add(RECT);
  expect(() => shapes.toWebAnnotations()).toThrow('The picture’s URL is needed');
});

test('a damaged selector is read or reported, and never thrown on or lost', async () => {
  const whole = svg(
    '<g transform="rotate(5 1 1)"><path fill-rule="evenodd" d="M0 0C1 2 3 4 9 0a4 4 0 1 0 5 5zM2 1h1v1z"/><circle r="2"/></g>',
  ).value;
  const cut = fc.tuple(
    fc.nat(whole.length),
    fc.nat(6),
    fc.constantFrom('', '-', 'e9', '1e999', '"', '<', 'z', ' ', ')', '0'),
  );
  const property = fc.asyncProperty(fc.array(cut, { maxLength: 3 }), async (cuts) => {
    const value = cuts.reduce((text, [at, length, put]) => text.slice(0, at) + put + text.slice(at + length), whole);
    const result = await geometryOf(selecting({ type: 'SvgSelector', value }));
    expect(JSON.stringify(result)).not.toMatch(/null|undefined|is not a function/);
  });
  await fc.assert(property, { seed: 20_261_224, numRuns: 500 });
});

const moveBy = (shapes, dx) => {
  const { x, points: corners } = shapes.get('a');
  shapes.update('a', corners ? { points: corners.map((one) => ({ ...one, x: one.x + dx })) } : { x: x + dx });
};
const page = (...items) => ({ id: 'https://example.org/page', type: 'AnnotationPage', items });

async function selectorAfter(json, edit, format = 'toWebAnnotations') {
  const shapes = await loadShapes(page(json), { onWarning() {} });
  edit(shapes);
  const file = shapes[format](URL);
  expect(allOf(await loadShapes(JSON.stringify(file)))).toEqual(allOf(shapes));
  return (file.items ?? file)[0].target.selector;
}

test('a moved box has no `pixel:`, and keeps its time and what refines it', async () => {
  const refinedBy = { type: 'TextQuoteSelector', exact: 'Anno' };
  const timed = selecting({ ...fragment('xywh=1,2,30,40&t=10,20'), refinedBy });
  for (const format of ['toWebAnnotations', 'toAnnotationPage'])
    expect(await selectorAfter(timed, (shapes) => moveBy(shapes, 5), format)).toMatchObject({
      value: 'xywh=6,2,30,40&t=10,20',
      refinedBy,
    });
  expect(await selectorAfter(timed, (shapes) => shapes.update('a', { type: 'ellipse' }))).toMatchObject({
    value: 't=10,20',
    refinedBy: { type: 'SvgSelector', refinedBy },
  });
});

test('an edit keeps the SVG’s size and look, and a polygon for Allmaps', async () => {
  const value = '<svg width="500" height="700"><polygon points="0,0 4,0 4,4" stroke="red" data-a="&quot;"/></svg>';
  const moved = await selectorAfter(
    selecting({ type: 'SvgSelector', value }),
    (shapes) => moveBy(shapes, 1),
    'toAnnotationPage',
  );
  expect(moved.value).toBe(
    '<svg width="500" height="700"><polygon points="1,0 5,0 5,4" stroke="red" data-a="&#34;" /></svg>',
  );
});

test('curves stay curves when they are moved, resized or turned, again and again', async () => {
  const json = selecting(svg('<g transform="translate(10)"><path d="M0 0C0 30 60 30 60 0q-30 -30 -60 0z"/></g>'));
  let shapes = await loadShapes(json);
  const values = [];
  for (const change of [({ x, y }) => ({ x: x + 5, y }), ({ x, y }) => ({ x: 0 - 2 * y, y: 2 * x })]) {
    shapes.update('a', { points: shapes.get('a').points.map(change) });
    values.push(shapes.toWebAnnotations()[0].target.selector.value);
    const again = await loadShapes(JSON.stringify(shapes.toWebAnnotations()));
    expect(allOf(again)).toEqual(allOf(shapes));
    shapes = again;
  }
  expect(values).toEqual([
    '<svg><path d="M 15,0 C 15,30 75,30 75,0 C 55,-20 35,-20 15,0 Z" /></svg>',
    '<svg><path d="M 0,30 C -60,30 -60,150 0,150 C 40,110 40,70 0,30 Z" /></svg>',
  ]);
  shapes.update('a', { points: shapes.get('a').points.with(3, { x: 500, y: 0 }) });
  expect(shapes.toWebAnnotations()[0].target.selector.value).toContain('<polygon');
});

test('a target that names its picture by an id gets no source', async () => {
  const json = annotation({ id: 'https://example.org/canvas', selector: fragment('xywh=1,2,30,40') });
  const shapes = await loadShapes(page(json));
  expect([shapes.toAnnotationPage(URL), shapes.get('a').plane]).toEqual([page(json), { page: json.target.id }]);
  moveBy(shapes, 1);
  expect(Object.keys(shapes.toWebAnnotations(URL)[0].target)).toEqual(['id', 'selector']);
});

test('a page is as IIIF 3 wants it, and no two stores give one id', () => {
  const [a, b] = [0, 1].map(() => createShapes([...SAMPLER, { ...RECT, id: 'plain' }]));
  const saved = a.toAnnotationPage(`${URL}?token=secret`);
  const ids = [saved, ...saved.items, b.toAnnotationPage(URL), ...b.toAnnotationPage(URL).items].map(({ id }) => id);
  expect(saved['@context']).toBe('http://iiif.io/api/presentation/3/context.json');
  expect(new Set(ids).size).toBe(18);
  for (const id of ids) expect(id).toMatch(/^https:\/\/example.org\/a.jpg\/(page|annotation)\/[\da-f-]{36}$/);
  for (const item of saved.items) expect([item.motivation, '@context' in item]).toEqual(['commenting', false]);
  expect(a.toWebAnnotations('a.jpg')[0].id).toMatch(/^urn:uuid:/);
  expect(a.toWebAnnotations(URL)[0].id).toBe(saved.items[0].id);
});

test.each([
  ['0 0 1 1', undefined, expect.stringMatching(/in fractions of the picture. Give loadShapes the picture’s size/)],
  ['0 0 1 1', { width: 200, height: 100 }, { x: 100, y: 50 }],
  ['0 0 20 10', { width: 200, height: 100 }, { x: 5, y: 5 }],
  [
    '0.5 0.25 20 30',
    { width: 200, height: 100 },
    { x: 0.5, y: 0.5 },
    expect.stringMatching(/does not fit the whole picture/),
  ],
  [
    '0 0 20 30',
    { width: 200, height: 100 },
    { x: 0.5, y: 0.5 },
    expect.stringMatching(/does not fit the whole picture/),
  ],
  ['0 0 20 30', undefined, { x: 0.5, y: 0.5 }, expect.stringMatching(/taken for pixels. Give the picture’s size/)],
  ['0 0 1 1" width="200" height="100', undefined, { x: 100, y: 50 }],
])('a viewBox of %s on %j is not guessed at in silence', async (viewBox, size, expected, ...warnings) => {
  const value = `<svg viewBox="${viewBox}"><line x2="0.5" y2="0.5"/></svg>`;
  const shapes = await loadShapes(selecting({ type: 'SvgSelector', value }), { size, onSkip() {}, onWarning() {} });
  expect([shapes.skipped[0]?.message ?? shapes.get('a').points[1], shapes.warnings]).toEqual([expected, warnings]);
});

test('a page with more to come says so, and so does an annotation with several regions', async () => {
  const two = annotation([`${URL}#xywh=1,2,30,40`, { source: URL, selector: fragment('xywh=5,5,5,5') }]);
  const warnings = [];
  await loadShapes({ ...page(two), next: 'https://example.org/2' }, { onWarning: (one) => warnings.push(one) });
  expect(warnings).toEqual([
    'The data: entry 0: it has several targets, and only the first with a region is shown.',
    'The data is one page of several. Load the others with `into`.',
  ]);
});

test('Annotorious’s own model is read as its own export of the same is', async () => {
  const curved = selecting(svg('<path d="M 0 0 C 0 30 60 30 60 0 L 30 -20 Z"/>'));
  const body = [{ type: 'TextualBody', purpose: 'tagging', value: 'Tree' }];
  const drawn = createShapes(SAMPLER.slice(1).map((shape) => ({ ...shape, properties: { body } })));
  const models = [...drawn.toWebAnnotations(URL), curved].map((one) => parseW3CImageAnnotation(one).parsed);
  const own = models.map(({ id, bodies, target: { selector } }) => ({
    id,
    bodies,
    target: { annotation: id, selector },
  }));
  const exported = own.map((one) => serializeW3CImageAnnotation(one, URL));
  const [ours, theirs] = await Promise.all([own, exported].map((list) => loadShapes(JSON.stringify(list))));
  expect(allOf(ours)).toMatchObject(allOf(theirs).map(({ plane, properties, ...shape }) => near(shape)));
  expect([ours.count, allOf(ours)[0].properties.body]).toMatchObject([7, body]);
  expect(ours.toWebAnnotations(URL).map((one) => parseW3CImageAnnotation(one).parsed.target.selector.type)).toEqual(
    own.map(({ target }) => target.selector.type),
  );
});

test('what stands around Annotorious’s target, or around a collection’s page, is kept', async () => {
  const selector = { type: 'RECTANGLE', geometry: { x: 1, y: 2, w: 3, h: 4 } };
  const own = await loadShapes([{ id: 'a', created: 'then', bodies: [{ modified: 'now' }], target: { selector } }]);
  expect(own.get('a').properties).toEqual({ created: 'then', body: [{ modified: 'now' }] });
  const first = { ...page(annotation(`${URL}#xywh=1,2,3,4`)), partOf: 'all' };
  const collected = await loadShapes({ type: 'AnnotationCollection', id: 'all', label: 'Notes', first });
  expect(collected.toAnnotationPage().partOf).toMatchObject({ id: 'all', label: 'Notes' });
});
