import { createCanvas, Path2D } from '@napi-rs/canvas';
import fc from 'fast-check';
import { createShapes } from 'react-tiled-canvas/shapes';
import { expect, test, vi } from 'vitest';
import { seeded } from '../../../stories/support/art.ts';
import { between, forAll } from '../../support/property.js';
import { allOf, anyGeometry, pathsOf, points, SAMPLER, square } from '../../support/shapes.js';

const RECT = { type: 'rect', x: 1, y: 2, width: 3, height: 4 };

test('any shape comes back exactly as it was given', () => {
  const number = fc.double({ min: -(2 ** 45), max: 2 ** 45, noNaN: true });
  forAll(anyGeometry(number, number.map(Math.abs)), (geometry) => {
    const shapes = createShapes([RECT]);
    const id = shapes.add({ ...geometry, properties: { a: 1 } });
    expect(shapes.get(id)).toStrictEqual({ ...geometry, id, properties: { a: 1 } });
  });
});

test('ids are kept, and a new one is never one that has been used', () => {
  const shapes = createShapes([RECT, { ...RECT, id: 0 }, { ...RECT, id: '0' }]);
  expect(shapes.ids()).toEqual([1, 0, '0']);
  shapes.remove(1);
  expect([shapes.add(RECT), shapes.get(1), shapes.get('2'), shapes.count]).toEqual([2, undefined, undefined, 3]);
  expect(shapes.ids()).toEqual([0, '0', 2]);
  expect([shapes.get(0.5), shapes.get(-1), shapes.get('length'), shapes.remove(7)]).toEqual([
    undefined,
    undefined,
    undefined,
    false,
  ]);
});

test('update changes the given fields, and listeners hear of each change', () => {
  const shapes = createShapes();
  const listener = vi.fn();
  const { subscribe } = shapes;
  const stop = subscribe(listener);
  const id = shapes.add({ ...RECT, properties: { a: 1 } });
  shapes.update(id, { x: 10, type: 'ellipse' });
  expect(shapes.get(id)).toEqual({ ...RECT, id, x: 10, type: 'ellipse', properties: { a: 1 } });
  shapes.update(id, { type: 'line', points: points(0, 0, 5, 6), properties: { b: 2 } });
  expect(shapes.get(id)).toEqual({ id, type: 'line', points: points(0, 0, 5, 6), properties: { b: 2 } });
  expect([shapes.bounds(id), shapes.bounds()]).toEqual(Array(2).fill({ x: 0, y: 0, width: 5, height: 6 }));
  shapes.remove(id);
  shapes.remove(id);
  stop();
  shapes.add(RECT);
  const told = listener.mock.calls.map(([change]) => Object.keys(change).filter((kind) => change[kind].includes(id)));
  expect(told).toEqual([['added'], ['updated'], ['updated'], ['removed']]);
});

test.each([
  [{ type: 'circle' }, /type must be one of point, line, rect, ellipse, polygon, but is "circle"/],
  [{ ...RECT, x: NaN }, /x must be a finite number, but is NaN/],
  [{ ...RECT, y: 1e300 }, /y must be within 2\^45 of 0/],
  [{ ...RECT, width: -1 }, /width must be a number of at least 0/],
  [{ ...RECT, rotation: '5' }, /rotation must be a finite number/],
  [{ ...RECT, label: 'a' }, /rect has no "label".*your own data goes in properties/],
  [{ ...RECT, properties: 5 }, /properties must be an object/],
  [{ ...RECT, id: {} }, /id must be/],
  [{ type: 'line', points: points(0, 0) }, /points must have at least 2 corners, but has 1/],
  [
    {
      type: 'polygon',
      points: [
        [0, 0],
        [1, 1],
        [2, 0],
      ],
    },
    /points\[0] must be a point such as/,
  ],
  [
    { type: 'polygon', points: square(0, 0, 9), holes: [points(1, 1, 2, 2, 3, '4')] },
    /holes\[0]\[2].y must be a finite/,
  ],
  [
    { type: 'line', points: square(0, 0, 9), parts: [{ points: square(0, 0, 9), holes: [square(1, 1, 1)] }] },
    /no holes/,
  ],
  [
    { type: 'line', points: Array(1_000_001).fill({ x: 0, y: 0 }) },
    /1,000,001 corners in one shape are past the limit/,
  ],
])('a wrong shape is refused by name, and changes nothing: %#', (shape, message) => {
  const shapes = createShapes([{ ...RECT, id: 'a' }]);
  expect(() => shapes.add(shape)).toThrow(message);
  expect(() => shapes.update('a', shape)).toThrow(message);
  expect(() => createShapes([RECT, shape])).toThrow(/^Shape 1 of the list is wrong/);
  expect(allOf(shapes)).toEqual([{ ...RECT, id: 'a', properties: {} }]);
});

test('an id that is taken or unknown is an error', () => {
  const shapes = createShapes([{ ...RECT, id: 'a' }]);
  expect(() => shapes.add({ ...RECT, id: 'a' })).toThrow('There is a shape with the id "a" already.');
  expect(() => shapes.update('b', { x: 1 })).toThrow('no shape with the id "b"');
  expect(() => createShapes({ type: 'FeatureCollection', features: [] })).toThrow('files go to loadShapes');
});

test('typed arrays make shapes of each type, with properties from columns', () => {
  const coordinates = Float32Array.of(0.1, 0, 4, 0, 4, 4, 10, 10, 14, 10, 14, 14, 10, 14, 9, 12);
  const properties = { class: Uint8Array.of(7, 8), name: ['a', 'b'] };
  for (const starts of [Uint32Array.of(0, 3), [0, 3, 8]])
    expect(allOf(createShapes({ type: 'polygon', coordinates, starts, properties }))).toEqual([
      { id: 0, type: 'polygon', points: points(...coordinates.slice(0, 6)), properties: { class: 7, name: 'a' } },
      { id: 1, type: 'polygon', points: points(...coordinates.slice(6)), properties: { class: 8, name: 'b' } },
    ]);
  expect(createShapes({ type: 'point', coordinates }).get(7)).toEqual({
    id: 7,
    type: 'point',
    x: 9,
    y: 12,
    properties: {},
  });
  expect(createShapes({ type: 'rect', coordinates: [0, 0, 0, 0, 1, 2, 3, 4] }).get(1)).toEqual({
    ...RECT,
    id: 1,
    properties: {},
  });
  expect(createShapes({ type: 'line', coordinates: [], starts: [] }).count).toBe(0);

  const shapes = createShapes({ type: 'polygon', coordinates, starts: [0, 3], properties });
  shapes.remove(0);
  shapes.update(1, { points: square(0, 0, 1) });
  expect([shapes.get(shapes.add(RECT)).properties, shapes.get(1).properties]).toEqual([{}, { class: 8, name: 'b' }]);
});

test.each([
  [{ type: 'point', coordinates: [1, 2, 3] }, /groups of 2, but there are 3/],
  [{ type: 'point', coordinates: [1, 2, 3, NaN] }, /coordinates\[3] must be a finite number/],
  [{ type: 'rect', coordinates: [1, 2, -3, 4] }, /size of shape 0/],
  [{ type: 'line', coordinates: [1, 2, 3, 4] }, /starts must be an array/],
  [{ type: 'line', coordinates: Array(8).fill(0), starts: [0, 3] }, /gives shape 1 1 corners/],
  [{ type: 'line', coordinates: Array(8).fill(0), starts: [2] }, /starts\[0] must be 0/],
  [{ type: 'point', coordinates: [1, 2], properties: { a: [1, 2] } }, /properties.a has 2 values, but there are 1/],
  [{ type: 'point', coordinates: new Uint8Array(20_000_002) }, /10,000,001 shapes are past the limit/],
])('wrong arrays are refused: %#', (arrays, message) => {
  expect(() => createShapes(arrays)).toThrow(message);
});

test('search goes by the shape itself, and not by its bounds', () => {
  const shapes = createShapes(SAMPLER);
  const at = (x, y, side = 2) => shapes.search({ x, y, width: side, height: side });
  expect([at(470, 400), at(442, 22), at(60, 200), at(545, 400)]).toEqual([[], [], [], []]);
  expect([at(390, 340), at(600, 400), at(490, 50), at(255.5, 40, 0), at(29, 29)]).toEqual([[6], [6], [4], [0], [1]]);
  expect(at(-1e9, -1e9, 2e9)).toEqual(shapes.ids());
});

test('search finds a shape in a box wherever a canvas paints it there, and not where it paints none nearby', () => {
  const context = createCanvas(700, 700).getContext('2d');
  context.lineJoin = 'round';
  const paintsIn = ({ x, y, width, height }, margin) =>
    context.getImageData(x - margin, y - margin, width + 2 * margin, height + 2 * margin).data.some(Boolean);
  const whole = (min, max) => fc.integer({ min, max });
  const box = fc.record({ x: whole(4, 500), y: whole(4, 500), width: whole(5, 150), height: whole(5, 150) });
  forAll(anyGeometry(), box, (geometry, rect) => {
    context.clearRect(0, 0, 700, 700);
    for (const path of pathsOf(geometry, Path2D, 0.5)) {
      context.stroke(path);
      if (geometry.type !== 'line') context.fill(path, 'evenodd');
    }
    const isFound = createShapes([geometry]).search(rect).length > 0;
    expect(paintsIn(rect, isFound ? 2 : -2)).toBe(isFound);
  });
});

test('the index agrees with a plain list through thousands of changes, near and far', () => {
  const random = seeded(5);
  const anyRect = () => {
    const [far, large] = [random() < 0.002 ? 1e6 : 1, random() < 0.05 ? 400 : 8];
    const place = () => (random() < 0.1 ? 64 : (random() - 0.3) * 1000 * far);
    return { x: place(), y: place(), width: random() * large, height: random() * large };
  };
  const shapes = createShapes();
  const list = new Map();
  for (let step = 0; step < 12_000; step++) {
    const rect = anyRect();
    const id = [...list.keys()][Math.floor(random() * list.size)];
    const removes = random() < (step % 4000 < 2500 ? 0.1 : 0.85);
    if (id !== undefined && removes) void (shapes.remove(id), list.delete(id));
    else if (id !== undefined && random() < 0.3) void (shapes.update(id, rect), list.set(id, rect));
    else list.set(shapes.add({ type: 'rect', ...rect }), rect);
    if (step % 40) continue;
    const box = { ...anyRect(), width: 300, height: 200 };
    const touching = [...list].filter(
      ([, { x, y, width, height }]) =>
        x <= box.x + 300 && x + width >= box.x && y <= box.y + 200 && y + height >= box.y,
    );
    expect(shapes.search(box)).toEqual(touching.map(([one]) => one));
  }
  expect(shapes.ids()).toEqual([...list.keys()]);
});

test('shapes stay whole while others grow and shrink enough to be moved in memory', () => {
  const shapes = createShapes(SAMPLER);
  const before = allOf(shapes);
  const id = shapes.add({ type: 'line', points: points(0, 0, 1, 1) });
  for (let round = 1; round < 40; round++)
    shapes.update(id, { points: Array.from({ length: round % 2 ? 50_000 + round : 2 }, (_, x) => ({ x, y: round })) });
  expect(allOf(shapes).slice(0, -1)).toEqual(before);
  expect(shapes.get(id).points.at(-1)).toEqual({ x: 50_038, y: 39 });
});

test('the bounds of a turned shape are those of its outline', () => {
  forAll(fc.constantFrom('rect', 'ellipse'), between(0, 360), (type, rotation) => {
    const shapes = createShapes([{ type, x: 10, y: 20, width: 200, height: 50, rotation }]);
    const [left, top, right, bottom] = pathsOf(shapes.get(0), Path2D)[0].computeTightBounds();
    const close = (value) => expect.closeTo(value, 1);
    expect(shapes.bounds(0)).toEqual({
      x: close(left),
      y: close(top),
      width: close(right - left),
      height: close(bottom - top),
    });
  });
});

test('properties are never shared with the app, or between shapes', () => {
  const properties = { body: [{ value: 'a' }], when: new Date(0) };
  const shapes = createShapes([{ ...RECT, properties }]);
  shapes.add({ ...shapes.get(0), id: 1 });
  for (const { body } of [properties, shapes.get(1).properties, shapes.toGeoJSON().features[0].properties])
    body[0].value = 'b';
  expect(allOf(shapes).map((shape) => shape.properties)).toEqual(
    Array(2).fill({ body: [{ value: 'a' }], when: new Date(0) }),
  );
  properties.self = properties;
  expect(() => shapes.update(0, { properties })).toThrow('levels of nesting');
});

test('every listener hears of changes in their order, though one makes a change of its own', () => {
  const shapes = createShapes();
  const heard = [];
  shapes.subscribe(({ added }) => added.forEach((id) => shapes.remove(id)));
  shapes.subscribe(({ added }) => heard.push(added.length ? 'added' : 'removed'));
  shapes.add(RECT);
  expect(heard).toEqual(['added', 'removed']);
});

test('ids of every kind are found through thousands of changes', () => {
  const random = seeded(9);
  const shapes = createShapes();
  const known = new Map();
  for (let step = 0; step < 20_000; step++) {
    const n = Math.floor(random() * 1500);
    const id = [n, `${n}`, -n - 0.5, 2 ** 40 + n, `cell-${n}`][step % 5];
    expect(shapes.get(id)?.x).toBe(known.get(id));
    if (known.delete(id)) shapes.remove(id);
    else known.set(shapes.add({ ...RECT, id, x: step }), step);
  }
  expect([shapes.ids(), shapes.get(undefined), shapes.get(null), shapes.get({})]).toEqual([
    [...known.keys()],
    ...Array(3),
  ]);
});
