import { createShapes, loadShapes } from 'react-tiled-canvas/shapes';
import { expect, test, vi } from 'vitest';
import { allOf, feature, moved, points, polygonOf, ring, square } from '../../support/shapes.js';

const RECT = { type: 'rect', x: 1, y: 2, width: 3, height: 4 };
const three = () => createShapes(['a', 'b', 'c'].map((id) => ({ ...RECT, id })));
const step = (shapes, id, changes) => shapes.transact(() => shapes.update(id, changes));
const label = (shapes, id, more) => shapes.update(id, { properties: { ...shapes.get(id).properties, ...more } });

test('a transaction is one event and one step, and gives what its function does', () => {
  const shapes = three();
  const [before, listener] = [allOf(shapes), vi.fn()];
  shapes.subscribe(listener);
  const id = shapes.transact(() => {
    shapes.update('a', { x: 5 });
    shapes.transact(() => shapes.remove('b'));
    shapes.remove(shapes.add(RECT));
    expect([shapes.get('a').x, listener.mock.calls]).toEqual([5, []]);
    return shapes.add(RECT);
  });
  const after = allOf(shapes);
  expect(listener.mock.calls).toEqual([[{ added: [id], updated: ['a'], removed: ['b'] }]]);
  const { undo, redo } = shapes.history;
  expect([undo(), allOf(shapes), undo(), redo(), allOf(shapes), redo()]).toEqual([
    true,
    before,
    false,
    true,
    after,
    false,
  ]);
  shapes.history.clear();
  expect([shapes.history.canUndo, allOf(shapes)]).toEqual([false, after]);
});

test('one that throws has changed nothing, and an inner one that throws only its own part', () => {
  const shapes = three();
  const [before, listener] = [allOf(shapes), vi.fn()];
  shapes.subscribe(listener);
  shapes.onPatch(listener);
  const failing = () => {
    shapes.remove('a');
    shapes.add({ ...RECT, id: 'a', x: 50 });
    shapes.update('b', { x: 70 });
    shapes.update('c', { width: -1 });
  };
  expect(() => shapes.transact(failing)).toThrow('width must be');
  expect([allOf(shapes), shapes.search(RECT), listener.mock.calls, shapes.history.canUndo]).toEqual([
    before,
    ['a', 'b', 'c'],
    [],
    false,
  ]);
  shapes.transact(() => {
    shapes.update('b', { y: 9 });
    expect(() => shapes.transact(failing)).toThrow('width must be');
  });
  expect(allOf(shapes)).toEqual(before.with(1, { ...before[1], y: 9 }));
});

test.each([
  [(shapes) => async () => shapes.remove('a'), /cannot wait for a promise/],
  [(shapes) => () => Promise.resolve(shapes.remove('a')), /cannot wait for a promise/],
  [(shapes) => () => shapes.remove('a') && shapes.history.undo(), /undo cannot be called inside a transaction/],
  [(shapes) => () => shapes.apply({ version: 1, removed: ['a'] }), /apply cannot be called inside a transaction/],
  [() => 'remove', /must be a function/],
])('what cannot be one change is refused, and nothing has changed: %#', (make, message) => {
  const shapes = three();
  expect(() => shapes.transact(make(shapes))).toThrow(message);
  expect(shapes.count).toBe(3);
});

test('a bare call is no step and leaves redo alone, and a step that changes nothing is none', () => {
  const shapes = three();
  step(shapes, 'a', { x: 9 });
  shapes.history.undo();
  shapes.remove('b');
  step(shapes, 'c', { x: 1 });
  expect([shapes.history.canUndo, shapes.history.canRedo]).toEqual([false, true]);
  step(shapes, 'c', { x: 2 });
  expect([shapes.history.canUndo, shapes.history.canRedo]).toEqual([true, false]);
});

test('an undo takes back only the fields that its step changed, and none that has changed since', () => {
  const shapes = three();
  step(shapes, 'a', { x: 10, y: 20, properties: { class: 'tumour', sure: true }, plane: { z: 1 } });
  label(shapes, 'a', { note: 'Look again', sure: false });
  shapes.update('a', { y: 99, width: 50 });
  shapes.history.undo();
  expect(shapes.get('a')).toStrictEqual({
    ...RECT,
    id: 'a',
    y: 99,
    width: 50,
    properties: { note: 'Look again', sure: false },
  });
  shapes.history.redo();
  expect(shapes.get('a')).toMatchObject({
    x: 10,
    y: 99,
    plane: { z: 1 },
    properties: { class: 'tumour', sure: false },
  });
});

test('a change of type is taken back whole or not at all', () => {
  const shapes = three();
  step(shapes, 'a', { type: 'polygon', points: square(0, 0, 5), properties: { n: 1 } });
  shapes.update('a', { holes: [square(1, 1, 1)] });
  shapes.history.undo();
  expect(shapes.get('a')).toMatchObject({ type: 'polygon', holes: [square(1, 1, 1)], properties: {} });
});

test('a step with nothing left to take back is passed over, and canUndo knows', () => {
  const shapes = three();
  step(shapes, 'a', { x: 9 });
  step(shapes, 'b', { x: 9 });
  shapes.apply({ version: 1, removed: ['b'] });
  expect([shapes.history.undo(), shapes.get('a').x, shapes.history.canRedo]).toEqual([true, 1, true]);
  shapes.apply({ version: 1, removed: ['a'] });
  expect([shapes.history.canUndo, shapes.history.canRedo, shapes.history.redo()]).toEqual([false, false, false]);
});

test('a shape that has since been locked is left alone, but locking can be undone', () => {
  const shapes = three();
  step(shapes, 'a', { x: 9 });
  label(shapes, 'a', { isLocked: true });
  expect([shapes.history.canUndo, shapes.history.undo(), shapes.get('a').x]).toEqual([false, false, 9]);
  shapes.transact(() => label(shapes, 'b', { isLocked: true }));
  expect([shapes.history.undo(), shapes.get('b').properties]).toEqual([true, {}]);
  label(shapes, 'a', { isLocked: false });
  expect([shapes.history.undo(), shapes.get('a').x]).toEqual([true, 1]);
});

test.each([undefined, 0])('draw, delete, import and undo lose nothing, with the id %s in the file', async (id) => {
  const shapes = createShapes();
  const drawn = shapes.transact(() => shapes.add(RECT));
  step(shapes, drawn, { x: 50 });
  shapes.transact(() => shapes.remove(drawn));
  await loadShapes([feature(polygonOf(square(0, 0, 9)), { id })], { into: shapes });
  const [imported] = allOf(shapes);
  const walk = (direction) => [1, 2, 3].map(() => (shapes.history[direction](), allOf(shapes)));
  expect(walk('undo')).toMatchObject([[{ ...RECT, x: 50 }, imported], [RECT, imported], [imported]]);
  expect(walk('redo')).toMatchObject([[RECT, imported], [{ ...RECT, x: 50 }, imported], [imported]]);
});

test('a step is never taken back on another shape that has got its id', () => {
  const shapes = three();
  step(shapes, 'a', { x: 9 });
  shapes.transact(() => shapes.add({ ...RECT, id: 'd' }));
  for (const id of ['a', 'd']) void (shapes.remove(id), shapes.add({ ...RECT, id, x: 9 }));
  expect([shapes.history.undo(), shapes.count, shapes.get('a').x]).toEqual([false, 4, 9]);
});

test('removing and adding a shape brings it to the front, as a step, and it is still its file’s', async () => {
  const annotation = (id) => ({
    id,
    type: 'Annotation',
    target: { source: `${id}.jpg`, own: 1, selector: { type: 'PointSelector', x: 1, y: 1 } },
  });
  const shapes = await loadShapes(['a', 'b'].map(annotation));
  const shape = shapes.get('a');
  shapes.transact(() => (shapes.remove('a'), shapes.add(shape)));
  expect(shapes.toWebAnnotations('other.jpg')).toEqual(['b', 'a'].map(annotation));
  expect([shapes.history.undo(), shapes.ids(), shapes.history.redo(), shapes.ids()]).toEqual([
    true,
    ['a', 'b'],
    true,
    ['b', 'a'],
  ]);
});

function countSteps({ history }) {
  let count = 0;
  while (history.undo()) count++;
  return count;
}

test('history is bounded by bytes: thousands of small steps stay, and only the last few huge ones', () => {
  const small = three();
  for (let x = 2; x < 5002; x++) step(small, 'a', { x });
  expect([countSteps(small), small.get('a').x]).toEqual([5000, 1]);

  const outline = ring(0, 0, 1000, 100_000);
  const large = createShapes([{ type: 'polygon', points: outline }]);
  for (let n = 1; n <= 30; n++) step(large, 0, { points: moved(outline, n) });
  for (let n = 1; n <= 30; n++) step(large, 0, { properties: { n } });
  // Each move holds 1.6 MB before and after, and 64 MiB is room for 20. The others hold no outline.
  expect([countSteps(large), large.get(0).points[0].x]).toEqual([50, 1010]);
});

test('a property that grows or shrinks a letter at a time is being typed, until a pause', () => {
  vi.useFakeTimers();
  const shapes = three();
  const names = [];
  const type = (id, ...all) => all.forEach((name) => shapes.transact(() => label(shapes, id, { name })));
  type('a', 'O', 'Oa', 'Oaj', 'Oa', 'Oak');
  vi.advanceTimersByTime(2000);
  type('a', 'Oaks', 'Elms', 'Ashes');
  type('b', 'F', 'Fi');
  while (shapes.history.undo()) names.push(['a', 'b'].map((id) => shapes.get(id).properties.name).join());
  expect(names).toEqual(['Ashes,', 'Elms,', 'Oaks,', 'Oak,', ',']);
  vi.useRealTimers();
});

test('createId names every shape that comes without an id', async () => {
  let count = 0;
  const createId = () => `id-${count++}`;
  const shapes = createShapes([RECT, { ...RECT, id: 7 }], { createId });
  shapes.add(RECT);
  await loadShapes([feature(polygonOf(square(0, 0, 1)), { id: 7 })], { into: shapes, onWarning() {} });
  const loaded = await loadShapes([{ type: 'Point', coordinates: [0, 0] }], { createId });
  loaded.add({ type: 'line', points: points(0, 0, 1, 1) });
  expect([shapes.ids(), loaded.ids()]).toEqual([
    ['id-0', 7, 'id-1', 'id-2'],
    ['id-3', 'id-4'],
  ]);
  expect((await loadShapes(await loaded.save())).ids()).toEqual(loaded.ids());
  expect(() => createShapes([RECT, RECT], { createId: () => 'same' })).toThrow(
    'createId gave "same", which a shape has',
  );
  expect(() => createShapes([RECT], { createId() {} })).toThrow('What createId returns must be');
  expect(() => createShapes([], { createId: 'uuid' })).toThrow('createId must be a function');
});

test('an outline and its hole go back together or not at all', () => {
  const shapes = createShapes([{ type: 'polygon', points: square(0, 0, 9), holes: [square(1, 1, 2)] }]);
  step(shapes, 0, { points: square(100, 0, 9), holes: [square(101, 1, 2)] });
  shapes.update(0, { points: square(100, 0, 20) });
  expect([shapes.history.undo(), shapes.get(0).holes]).toEqual([false, [square(101, 1, 2)]]);
});

test('clicks are steps of their own, though each adds a letter', () => {
  const shapes = three();
  vi.stubGlobal('event', { type: 'click' });
  for (const grade of ['I', 'II', 'III']) step(shapes, 'a', { properties: { grade } });
  expect(countSteps(shapes)).toBe(3);
});
