import fc from 'fast-check';
import { drag, pinch, wheel } from 'react-tiled-canvas/testing';
import { expect, test } from 'vitest';
import { editing, VIEW } from '../../support/editing.jsx';
import { fire, pass, pointer } from '../../support/jsdom.jsx';
import { allOf, anyGeometry, points, ring, square } from '../../support/shapes.js';

const RECT = { type: 'rect', x: 100, y: 100, width: 100, height: 60 };
const POLYGON = { type: 'polygon', points: square(100, 100, 100) };
const near = (corners) => corners.map(({ x, y }) => ({ x: expect.closeTo(x, 6), y: expect.closeTo(y, 6) }));

test.each(['mouse', 'touch', 'pen'])(
  'a %s draws each kind, with one change each and no render',
  async (pointerType) => {
    const viewer = await editing([], { properties: { class: 'new' } });
    const by = { pointerType };
    const drawn = async (tool, gesture) => {
      viewer.set({ tool });
      for (const spy of [viewer.onChange, viewer.onRender]) spy.mockClear();
      await gesture();
      const id = viewer.shapes.ids().at(-1);
      expect(viewer.onChange.mock.calls).toEqual([
        [{ added: [id], updated: [], removed: [], canUndo: true, canRedo: false }],
      ]);
      expect([viewer.selection(), viewer.shapes.get(id).properties, viewer.onRender.mock.calls]).toEqual([
        [id],
        { class: 'new' },
        [],
      ]);
      return viewer.only();
    };
    const across = () => drag(viewer.root, { from: { x: 200, y: 160 }, dx: -100, dy: -60, pointerType });
    const taps =
      (...places) =>
      async () => {
        for (const { x, y } of points(...places)) await viewer.tap(x, y, by);
      };
    expect(await drawn('rect', across)).toEqual(RECT);
    expect(await drawn('ellipse', across)).toEqual({ ...RECT, type: 'ellipse' });
    expect(await drawn('line', across)).toEqual({ type: 'line', points: points(200, 160, 100, 100) });
    expect(await drawn('line', taps(50, 50, 90, 50, 90, 99, 91, 99))).toEqual({
      type: 'line',
      points: points(50, 50, 90, 50, 90, 99),
    });
    expect(await drawn('point', taps(70, 80))).toEqual({ type: 'point', x: 70, y: 80 });
    expect(await drawn('polygon', taps(100, 100, 200, 100, 200, 200, 100, 200, 102, 101))).toEqual(POLYGON);
    const path = [
      [150, 100],
      [200, 100],
      [200, 150],
      [200, 200],
      [100, 200],
      [100, 100],
    ];
    expect(await drawn('freehand', () => viewer.stroke([100, 100], path, by))).toEqual(POLYGON);
    expect([viewer.getView(), viewer.errors]).toEqual([VIEW, []]);
  },
);

test('Shift makes a square, a box looks upright in a turned view, and a slip makes nothing', async () => {
  const viewer = await editing([], { tool: 'rect' });
  await viewer.stroke([100, 100], [[200, 160]], { shiftKey: true });
  expect(viewer.only()).toEqual({ ...RECT, height: 100 });
  viewer.setView({ rotation: 30 });
  await viewer.stroke([150, 120], [[250, 180]]);
  expect(viewer.only()).toEqual({
    ...near([{ x: 150, y: 120 }])[0],
    type: 'rect',
    width: expect.closeTo(100),
    height: expect.closeTo(60),
    rotation: -30,
  });
  await viewer.stroke([100, 100], [[200, 100]]);
  await viewer.tap(50, 50);
  expect(viewer.shapes.count).toBe(2);
});

test('in the middle of a polygon, a drag pans, and the wheel and a pinch zoom', async () => {
  const viewer = await editing([], { tool: 'polygon' });
  await viewer.tap(100, 100);
  await drag(viewer.root, { dx: 50 });
  await viewer.tap(250, 100);
  await pinch(viewer.root, { scale: 2 });
  await viewer.tap(300, 250);
  await viewer.tap(5, 5);
  viewer.key('Backspace');
  await wheel(viewer.root, { deltaY: 100 });
  expect([viewer.getView().x, viewer.getView().zoom < 2, viewer.shapes.count]).toEqual([150, true, 0]);
  viewer.key('Enter');
  expect(viewer.only()).toEqual({ type: 'polygon', points: points(100, 100, 200, 100, 200, 200) });
});

test('a double click ends a polygon and does not zoom; Escape, undo and another tool drop what is half drawn', async () => {
  const viewer = await editing([], { tool: 'polygon' });
  const start = async () => {
    for (const { x, y } of points(100, 100, 200, 100, 200, 200)) await viewer.tap(x, y);
  };
  for (const drop of [
    () => viewer.key('Escape'),
    () => viewer.editor.undo() && viewer.key('Enter'),
    () => (viewer.set({ tool: 'point' }), viewer.set()),
  ]) {
    await start();
    drop();
    viewer.key('Enter');
    viewer.key('Escape');
  }
  expect(viewer.shapes.count).toBe(0);
  await start();
  for (const type of ['down', 'up', 'down', 'up']) pointer(viewer.root, type, 100, 200);
  await pass(500);
  expect([viewer.only(), viewer.getView()]).toEqual([POLYGON, VIEW]);
});

const THREE = [50, 150, 250].map((x) => ({ type: 'rect', x, y: 50, width: 60, height: 60 }));

test('it selects by click, Shift and box, and never what is hidden', async () => {
  const hidden = { type: 'rect', x: 0, y: 0, width: 400, height: 300 };
  const viewer = await editing([...THREE, hidden], {}, { layer: { style: ({ id }) => (id === 3 ? null : {}) } });
  const shift = { shiftKey: true };
  const steps = [
    [() => viewer.tap(80, 80), [0]],
    [() => viewer.tap(280, 80, shift), [0, 2]],
    [() => viewer.tap(80, 80, shift), [2]],
    [() => viewer.stroke([60, 60], [[160, 70]], shift), [2, 0, 1]],
    [() => viewer.tap(200, 250), []],
    [() => viewer.stroke([130, 200], [[300, 100]]), [1, 2]],
    [() => viewer.key('Escape'), []],
    [() => viewer.key('PageUp'), [2]],
    [() => viewer.key('PageDown'), [0]],
  ];
  for (const [step, selection] of steps) expect((await step(), viewer.selection())).toEqual(selection);
  expect(viewer.onChange).not.toHaveBeenCalled();
});

test('a selection in the app’s state is the only one in force', async () => {
  const viewer = await editing(THREE, { selection: [1, 'gone'] });
  await viewer.tap(80, 80);
  expect(viewer.selection()).toEqual([0]);
  viewer.key('Delete');
  expect(viewer.shapes.ids()).toEqual([0, 2]);
});

test('a drag moves all that is selected as one edit, and Escape or a second finger puts it back', async () => {
  const viewer = await editing(THREE, { selection: [0, 1] });
  const finger = (pointerId) => ({ pointerId, pointerType: 'touch' });
  viewer.press(80, 80, {}, [90, 120]);
  viewer.key('Escape');
  pointer(viewer.root, 'up', 90, 120);
  viewer.press(80, 80, finger(1), [90, 120]);
  viewer.press(300, 250, finger(2));
  for (const id of [1, 2]) pointer(viewer.root, 'up', 0, 0, finger(id));
  expect(allOf(viewer.shapes)).toMatchObject(THREE);
  await viewer.stroke(
    [80, 80],
    [
      [85, 100],
      [90, 120],
    ],
  );
  expect(allOf(viewer.shapes)).toMatchObject([{ x: 60, y: 90 }, { x: 160, y: 90 }, THREE[2]]);
  expect(viewer.onChange.mock.calls).toMatchObject([[{ updated: [0, 1] }]]);
});

test('handles resize and turn a rectangle, and the opposite corner stays put', async () => {
  const viewer = await editing([RECT], { selection: [0] });
  await viewer.stroke([200, 160], [[220, 200]]);
  expect(viewer.only()).toEqual({ ...RECT, width: 120, height: 100 });
  await viewer.stroke([100, 150], [[240, 10 + 150]]);
  expect(viewer.only()).toEqual({ ...RECT, x: 220, width: 20, height: 100 });
  viewer.shapes.update(0, RECT);
  await viewer.stroke([150, 76], [[250, 133]], { shiftKey: true });
  expect(viewer.only()).toEqual({ ...RECT, rotation: 90 });
  await viewer.stroke([150, 180], [[150, 200]]);
  expect(viewer.shapes.bounds(0)).toEqual({ x: 120, y: 80, width: 60, height: 120 });
});

test('handles resize and turn a polygon with its hole and nucleus, and several shapes together', async () => {
  const viewer = await editing(
    [{ ...POLYGON, holes: [square(110, 110, 10)], nucleus: { points: square(150, 150, 10) } }],
    { selection: [0] },
  );
  await viewer.stroke([216, 216], [[316, 216]]);
  expect(viewer.only()).toMatchObject({
    holes: [points(120, 110, 140, 110, 140, 120, 120, 120)],
    nucleus: { points: points(200, 150, 220, 150, 220, 160, 200, 160) },
  });
  await viewer.stroke([200, 60], [[200, 250]]);
  expect(viewer.only().points).toEqual(near(points(300, 200, 100, 200, 100, 100, 300, 100)));

  const group = await editing([THREE[0], { ...THREE[1], rotation: 90 }], { selection: [0, 1] });
  await group.stroke([226, 126], [[306, 156]]);
  expect(allOf(group.shapes)).toMatchObject([
    { x: 50, y: 50, width: 90, height: 90 },
    { x: 200, width: 90, rotation: 90 },
  ]);
});

test('corners are moved, added and deleted by a pointer', async () => {
  const viewer = await editing([POLYGON], { selection: [0] });
  await viewer.stroke([100, 100], [[90, 80]]);
  await viewer.stroke([200, 150], [[240, 150]]);
  await viewer.tap(150, 200);
  expect(viewer.only().points).toEqual(points(90, 80, 200, 100, 240, 150, 200, 200, 150, 200, 100, 200));
  viewer.key('Delete');
  for (const type of ['down', 'up', 'down', 'up']) pointer(viewer.root, type, 200, 100);
  expect(viewer.only().points).toEqual(points(90, 80, 240, 150, 200, 200, 100, 200));
  expect(viewer.onChange).toHaveBeenCalledTimes(5);
});

test('handles are buttons with names, which keys work', async () => {
  const viewer = await editing(
    [{ type: 'polygon', points: square(100, 100, 100), holes: [points(120, 120, 150, 120, 135, 145)] }],
    { selection: [0] },
  );
  const numbered = [1, 2, 3, 4].flatMap((n) => [`Corner ${n}`, `Add a corner after ${n}`]);
  const resizes = ['top left', 'top right', 'bottom right', 'bottom left'].map((side) => `Resize ${side}`);
  expect(viewer.handles()).toEqual([...resizes, 'Turn', ...numbered, 'Corner 5', 'Corner 6', 'Corner 7']);
  const work = async (name, ...keys) => {
    viewer.handle(name).focus();
    for (const key of keys) {
      viewer.key(...[key].flat());
      await pass(32);
    }
  };
  await work('Corner 6', 'Delete');
  await work('Corner 1', 'ArrowLeft', ['ArrowUp', { shiftKey: true }]);
  await work('Add a corner after 2', 'ArrowRight', 'ArrowRight');
  viewer.handle('Add a corner after 4').click();
  await pass(32);
  expect(viewer.only()).toEqual({
    type: 'polygon',
    points: points(90, 99, 200, 100, 220, 150, 200, 200, 150, 200, 100, 200),
  });
  expect(document.activeElement).toBe(viewer.handle('Corner 5'));
  await work('Corner 1', ...Array(6).fill('Delete'));
  expect(viewer.only().points).toHaveLength(3);

  viewer.shapes.update(0, RECT);
  viewer.set({ labels: { turn: 'Tourner' } });
  await work('Resize right', 'ArrowRight');
  await work('Tourner', 'ArrowRight', 'ArrowRight', ['ArrowLeft', { shiftKey: true }]);
  expect([viewer.only(), viewer.getView()]).toEqual([{ ...RECT, width: 110, rotation: 29 }, VIEW]);
  await drag(viewer.handle('Resize right'), { dx: 30 });
  expect(viewer.only().width).toBeCloseTo(110 + 30 * Math.cos((29 * Math.PI) / 180));
});

test('a long outline gets only the handles that there is room for', async () => {
  const viewer = await editing([{ type: 'polygon', points: ring(200, 150, 100, 5000) }], { selection: [0] });
  expect(viewer.handles().length).toBeLessThan(55);
  viewer.setView({ x: 300, zoom: 200 });
  await pass(32);
  expect(viewer.handles()).toEqual(expect.arrayContaining(['Corner 1', 'Corner 2', 'Corner 5000']));
});

test('arrows move the selection across the screen, and pan when there is none; Delete, undo and redo have keys', async () => {
  const viewer = await editing([RECT], {}, { flip: true, defaultView: { ...VIEW, zoom: 2 } });
  viewer.key('PageDown');
  viewer.key('ArrowRight');
  await pass(500);
  expect([viewer.only().x, viewer.getView().x]).toEqual([95, 200]);
  viewer.key('Backspace');
  viewer.key('ArrowDown');
  await pass(500);
  expect([viewer.shapes.count, viewer.getView().y]).toEqual([0, 190]);
  viewer.key('z', { ctrlKey: true });
  viewer.key('я', { metaKey: true, code: 'KeyZ' });
  expect([viewer.only(), viewer.onChange.mock.lastCall[0]]).toMatchObject([RECT, { canUndo: false, canRedo: true }]);
  viewer.key('Z', { ctrlKey: true, shiftKey: true });
  viewer.key('y', { ctrlKey: true });
  expect([viewer.shapes.count, viewer.editor.redo(), viewer.onChange.mock.calls.length]).toEqual([0, false, 6]);
});

test('undo keeps what the app has changed since, and brings a shape back to its place', async () => {
  const viewer = await editing(THREE, { selection: [0] });
  viewer.key('ArrowRight');
  viewer.shapes.update(0, { properties: { label: 'mine' } });
  viewer.editor.deleteSelection();
  viewer.shapes.add(RECT);
  for (let i = 0; i < 2; i++) viewer.editor.undo();
  expect([viewer.shapes.ids(), viewer.shapes.get(0)]).toEqual([
    [0, 1, 2, 3],
    { ...THREE[0], id: 0, properties: { label: 'mine' } },
  ]);
  viewer.shapes.remove(0);
  expect([viewer.editor.redo(), viewer.shapes.count]).toEqual([false, 3]);
});

test('whatever a user does, each undo gives the very file before that edit, and each redo the one after', async () => {
  const place = fc.tuple(fc.integer({ min: 40, max: 360 }), fc.integer({ min: 40, max: 260 }));
  const action = fc.oneof(
    fc.record({
      tool: fc.constantFrom('select', 'select', 'select', 'point', 'line', 'rect', 'ellipse', 'polygon', 'freehand'),
    }),
    {
      weight: 4,
      arbitrary: fc.record({ from: place, moves: fc.array(place, { maxLength: 3 }), shiftKey: fc.boolean() }),
    },
    {
      weight: 3,
      arbitrary: fc.record({
        key: fc.constantFrom('Delete', 'ArrowUp', 'ArrowLeft', 'Enter', 'PageDown', 'PageDown'),
        handle: fc.nat(20),
      }),
    },
  );
  let edits = 0;
  const property = fc.asyncProperty(
    fc.array(anyGeometry(), { maxLength: 4 }),
    fc.array(action, { minLength: 20, maxLength: 25 }),
    async (list, actions) => {
      const viewer = await editing(list);
      const files = [viewer.shapes.toGeoJSON()];
      viewer.onChange.mockImplementation(() => files.push(viewer.shapes.toGeoJSON()));
      for (const { tool, from, moves, shiftKey, key, handle } of actions) {
        if (tool) viewer.set({ tool });
        if (from) await viewer.stroke(from, moves, { shiftKey });
        viewer.root.querySelectorAll('button')[handle]?.focus();
        if (key) viewer.key(key);
      }
      viewer.onChange.mockReset();
      viewer.set({ tool: 'select' });
      const walk = (step) => files.slice(1).map(() => (viewer.editor[step](), viewer.shapes.toGeoJSON()));
      expect(viewer.shapes.toGeoJSON()).toStrictEqual(files.at(-1));
      expect(walk('undo')).toStrictEqual(files.slice(0, -1).toReversed());
      expect(viewer.editor.undo()).toBe(false);
      expect(walk('redo')).toStrictEqual(files.slice(1));
      expect(viewer.errors).toEqual([]);
      edits += files.length - 1;
      viewer.unmount();
    },
  );
  await fc.assert(property, { seed: 20_261_224, numRuns: 40 });
  expect(edits).toBeGreaterThan(120);
});

test('the ruler reads in the picture’s units, and makes no shape', async () => {
  const viewer = await editing(
    [],
    { tool: 'ruler', unitsPerPixel: 0.25e-6, unit: 'm' },
    { layer: { scale: 3 }, defaultView: { ...VIEW, zoom: 2 } },
  );
  await drag(viewer.root, { dx: 60, dy: 80 });
  expect(viewer.getByRole('status').textContent).toBe('12.5 µm');
  viewer.set({ unitsPerPixel: 2, format: (length) => `<b>${length.toFixed(0)}` });
  expect(viewer.getByRole('status').textContent).toBe('<b>100');
  viewer.key('Escape');
  await pass(32);
  expect([viewer.queryByRole('status'), viewer.shapes.count]).toEqual([null, 0]);
});

test('it edits in the units of a layer that is placed and turned', async () => {
  const viewer = await editing([], { tool: 'rect' }, { layer: { x: 300, y: 50, scale: 2, rotation: 90 } });
  await viewer.stroke([200, 100], [[260, 200]]);
  expect(viewer.only()).toEqual({ type: 'rect', x: 25, y: 20, width: 50, height: 30 });
  viewer.set({ tool: 'select' });
  await viewer.stroke([260, 150], [[280, 150]]);
  expect(viewer.only()).toMatchObject({ y: 10, height: 40 });
});

test('with no tool a drag pans, and keys work on a canvas that has none of its own', async () => {
  const viewer = await editing([RECT], { tool: null }, { gestures: { keyboard: false } });
  await drag(viewer.root, { from: { x: 150, y: 130 }, dx: 10 });
  expect([viewer.only(), viewer.getView().x]).toEqual([RECT, 190]);
  viewer.set({ tool: 'select' });
  await viewer.tap(150, 130);
  fire(document.activeElement, KeyboardEvent, 'keydown', { key: 'Delete' });
  expect(viewer.shapes.count).toBe(0);
});

test('a box of too many shapes is refused with a reason', async () => {
  const viewer = await editing({ type: 'point', coordinates: new Float64Array(20_002).fill(100) });
  await viewer.stroke([50, 50], [[150, 150]]);
  expect([viewer.selection(), viewer.errors[0].message]).toEqual([
    undefined,
    '10,001 shapes cannot be selected at once. The limit is 10,000.',
  ]);
});

test.each([
  [{ tool: 'lasso' }, /tool must be one of select, point/],
  [{ selection: 3 }, /selection must be an array of ids/],
  [{ unitsPerPixel: 0 }, /unitsPerPixel must be above 0/],
  [{ onChange: 'save' }, /onChange must be a function/],
  [{ properties: [] }, /properties must be an object/],
  [{ shapes: [RECT] }, /shapes must be what createShapes or loadShapes gives/],
])('a wrong prop is reported once: %j', async (props, message) => {
  const viewer = await editing([RECT], props);
  viewer.set();
  await viewer.tap(150, 130);
  expect([viewer.errors.map((error) => error.message), viewer.only()]).toEqual([
    [expect.stringMatching(message)],
    RECT,
  ]);
});

test('a handle changes only its own shape, though the selection changes after the press', async () => {
  const viewer = await editing([RECT, THREE[2]], { selection: [0] });
  viewer.press(200, 160);
  viewer.set({ selection: [1] });
  for (const type of ['move', 'up']) pointer(viewer.root, type, 220, 160);
  expect(allOf(viewer.shapes)).toMatchObject([{ ...RECT, width: 120 }, THREE[2]]);
});

test('a locked shape is not selected or moved, so a drag inside it is a box', async () => {
  const region = { type: 'rect', x: 0, y: 0, width: 400, height: 300, properties: { isLocked: true } };
  const viewer = await editing([region, ...THREE]);
  await viewer.stroke([20, 200], [[160, 100]]);
  expect([viewer.selection(), viewer.shapes.get(0).x]).toEqual([[1, 2], 0]);
  viewer.set({ canEdit: ({ id }) => id !== 1 });
  viewer.key('Delete');
  await viewer.tap(80, 80);
  expect([viewer.shapes.ids(), viewer.selection()]).toEqual([[0, 1, 3], [0]]);
});

test('the app’s own changes can be made one edit, and one that ends in an error changes nothing', async () => {
  const viewer = await editing(THREE);
  const { shapes, editor } = viewer;
  const before = allOf(shapes);
  const change = () => {
    shapes.update(0, { properties: { name: 'a' } });
    shapes.update(0, { x: 1 });
    shapes.remove(1);
    shapes.remove(shapes.add(RECT));
    shapes.add(RECT);
  };
  expect(() => editor.edit(() => (change(), shapes.update(2, { width: -1 })))).toThrow('width must be');
  expect([allOf(shapes), shapes.history.canUndo]).toEqual([before, false]);
  editor.edit(change);
  editor.edit(() => shapes.update(2, {}));
  const after = allOf(shapes);
  expect(viewer.onChange.mock.calls).toEqual([
    [{ added: [6], updated: [0], removed: [1], canUndo: true, canRedo: false }],
  ]);
  expect([editor.undo(), allOf(shapes), editor.redo(), allOf(shapes)]).toEqual([true, before, true, after]);
});

test('a shape that the app removes leaves the selection, and focus() gives the keys back', async () => {
  const viewer = await editing(THREE, { selection: [0, 1] });
  viewer.shapes.remove(0);
  viewer.editor.focus();
  expect([viewer.selection(), document.activeElement]).toEqual([[1], viewer.root]);
});

test('Backspace does not run on into the last shape, and a double click makes one point', async () => {
  const viewer = await editing([], { tool: 'point', properties: { body: [] } });
  for (const type of ['down', 'up', 'down', 'up']) pointer(viewer.root, type, 50, 50);
  await pass(500);
  viewer.set({ tool: 'polygon' });
  await viewer.tap(100, 100);
  for (let i = 0; i < 3; i++) viewer.key('Backspace');
  expect(viewer.shapes.count).toBe(1);
});
