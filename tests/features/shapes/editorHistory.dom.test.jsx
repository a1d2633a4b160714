import { act, fireEvent, render, renderHook } from '@testing-library/react';
import { createShapes, loadShapes, ShapeEditor, useShapes } from 'react-tiled-canvas/shapes';
import { expect, test, vi } from 'vitest';
import { editing } from '../../support/editing.jsx';
import { opened, pass, pointer } from '../../support/jsdom.jsx';
import { allOf, collection, feature, polygonOf, ring, square } from '../../support/shapes.js';

const THREE = [50, 150, 250].map((x) => ({ type: 'rect', x, y: 50, width: 60, height: 60 }));

test('a held key is one step however long it is held, and each press is another', async () => {
  const viewer = await editing(THREE, { selection: [2] });
  const { shapes, editor } = viewer;
  viewer.key('Delete');
  viewer.set({ selection: [0] });
  for (let repeat = 0; repeat < 300; repeat++) {
    viewer.key('ArrowRight', { repeat: repeat > 0, shiftKey: true });
    if (repeat === 100) shapes.apply({ version: 1, updated: [{ id: 0, fields: { 'properties.note': 'Theirs' } }] });
  }
  viewer.key('ArrowRight');
  const states = [1, 2, 3].map(() => (editor.undo(), [shapes.get(0).x, shapes.count]));
  expect([states, shapes.get(0).properties, shapes.history.canUndo]).toEqual([
    [
      [350, 2],
      [50, 2],
      [50, 3],
    ],
    { note: 'Theirs' },
    false,
  ]);
  expect(viewer.onChange).toHaveBeenCalledTimes(305);
});

test('a Delete that is held on a corner is one step too', async () => {
  const viewer = await editing([{ type: 'polygon', points: ring(200, 150, 100, 8) }], { selection: [0] });
  viewer.handle('Corner 1').focus();
  for (let repeat = 0; repeat < 4; repeat++) {
    viewer.key('Delete', { repeat: repeat > 0 });
    await pass(32);
  }
  const count = () => viewer.shapes.get(0).points.length;
  expect([count(), viewer.editor.undo(), count()]).toEqual([4, true, 8]);
});

test('all that is typed, pasted or slid in one visit to a field is one step', async () => {
  const { shapes, editor } = await editing(THREE);
  let id = 0;
  const write = ({ target }) =>
    editor.edit(() => shapes.update(id, { properties: { body: [{ value: target.value }] } }));
  const { getByRole } = render(
    <>
      <input onChange={write} />
      <select onChange={write}>
        <option>One</option>
        <option>Two</option>
        <option>Three</option>
      </select>
    </>,
  );
  const enter = (role, ...values) =>
    values.forEach((value) => fireEvent.change(getByRole(role), { target: { value } }));
  enter('textbox', 'k', 'か', 'か and a paste');
  await pass(3000);
  enter('textbox', 'Oak');
  fireEvent.blur(getByRole('textbox'));
  enter('textbox', 'Elm', 'Ash');
  id = 1;
  enter('textbox', 'Fir');
  enter('combobox', 'Two', 'Three');
  const seen = [];
  while (editor.undo()) seen.push([0, 1].map((one) => shapes.get(one).properties.body?.[0].value).join());
  expect(seen).toEqual(['Ash,Two', 'Ash,Fir', 'Ash,', 'Oak,', ',']);
});

test('the history outlives the editor, and is the store’s own', async () => {
  const first = await editing(THREE, { selection: [0] });
  const { shapes } = first;
  first.key('Delete');
  first.key('z', { ctrlKey: true });
  first.key('ArrowDown');
  first.unmount();
  shapes.transact(() => shapes.remove(1));
  const second = await editing(shapes);
  second.key('z', { ctrlKey: true });
  shapes.history.undo();
  expect(allOf(shapes)).toMatchObject(THREE);
  expect(second.onChange.mock.calls).toEqual([
    [{ added: [1], updated: [], removed: [], canUndo: true, canRedo: true }],
    [{ added: [], updated: [0], removed: [], canUndo: false, canRedo: true }],
  ]);
});

test('onChange hears of its own editor’s steps and the app’s, and not of another editor’s, a bare call or a patch', async () => {
  const left = await editing(THREE, { selection: [0] });
  const right = await editing(left.shapes);
  left.key('ArrowDown');
  left.shapes.remove(1);
  left.shapes.apply({ version: 1, removed: [2] });
  left.shapes.transact(() => left.shapes.remove(0));
  expect([left, right].map(({ onChange }) => onChange.mock.calls.length)).toEqual([2, 1]);
});

test('an edit that waits is one step, and one that then fails is taken back', async () => {
  const { shapes, editor, onChange } = await editing(THREE);
  vi.useRealTimers();
  const before = allOf(shapes);
  const replaceWith = (file) =>
    editor.edit(async () => {
      shapes.remove(0);
      await loadShapes(file, { into: shapes });
      shapes.update(1, { x: 0 });
    });
  await expect(replaceWith('{"cut":')).rejects.toThrow('not valid JSON');
  expect([allOf(shapes), shapes.history.canUndo]).toEqual([before, false]);
  await replaceWith([feature(polygonOf(square(0, 0, 9)))]);
  expect([shapes.ids(), onChange.mock.lastCall[0].updated]).toEqual([[1, 2, 3], [1]]);
  shapes.update(2, { properties: { later: true } });
  expect([editor.undo(), allOf(shapes), editor.undo()]).toEqual([
    true,
    before.with(2, { ...before[2], properties: { later: true } }),
    false,
  ]);
});

test('undo leaves alone what canEdit has since forbidden', async () => {
  const viewer = await editing(THREE, { selection: [0] });
  const { result } = renderHook(() => useShapes(viewer.shapes, ({ history }) => history.canUndo));
  viewer.key('ArrowRight');
  expect(result.current).toBe(true);
  viewer.set({ canEdit: () => false });
  expect([result.current, viewer.editor.undo(), viewer.shapes.get(0).x]).toEqual([false, false, 60]);
});

test('a drag keeps what someone else changes meanwhile, and does nothing to a shape that they replace', async () => {
  const viewer = await editing(THREE, { selection: [0, 1] });
  const { shapes } = viewer;
  viewer.press(80, 80, {}, [80, 120]);
  shapes.apply({ version: 1, updated: [{ id: 0, fields: { width: 20 } }], removed: [1] });
  shapes.add({ id: 1, type: 'point', x: 5, y: 5 });
  pointer(viewer.root, 'up', 80, 120);
  expect([shapes.get(0), shapes.get(1)]).toMatchObject([
    { y: 90, width: 20 },
    { x: 5, y: 5 },
  ]);
});

test('useShapes renders only when what it selects has changed', () => {
  const shapes = createShapes(THREE);
  const seen = [];
  const select = (store) => ({ ids: store.ids(), canUndo: store.history.canUndo });
  const { rerender } = renderHook(({ store }) => seen.push(useShapes(store, (one) => select(one))), {
    initialProps: { store: null },
  });
  rerender({ store: shapes });
  act(() => shapes.update(0, { x: 0 }));
  act(() => void shapes.transact(() => shapes.remove(0)));
  act(() => shapes.history.clear());
  rerender({ store: shapes });
  expect(seen).toEqual([
    undefined,
    { ids: [0, 1, 2], canUndo: false },
    { ids: [1, 2], canUndo: true },
    { ids: [1, 2], canUndo: false },
    { ids: [1, 2], canUndo: false },
  ]);
  expect(seen[4]).toBe(seen[3]);
});

test('a file can be saved and loaded in jsdom', async () => {
  vi.useRealTimers();
  const shapes = createShapes(THREE);
  expect(allOf(await loadShapes(await shapes.save()))).toEqual(allOf(shapes));
});

test('an edit that fails takes nothing of another that is under way', async () => {
  const { shapes, editor } = await editing();
  vi.useRealTimers();
  const good = editor.edit(async () => {
    await loadShapes([feature(polygonOf(square(0, 0, 9)))], { into: shapes });
    shapes.add(THREE[0]);
  });
  const bad = editor.edit(() => good.then(() => loadShapes('{"x":1}', { into: shapes })));
  await expect(bad).rejects.toThrow('neither GeoJSON');
  expect([shapes.count, shapes.history.canUndo]).toEqual([2, true]);
});

test('undoing an import takes out all that its file held, here and where the patches go', async () => {
  const { shapes, editor } = await editing();
  vi.useRealTimers();
  const other = createShapes();
  shapes.onPatch(other.apply);
  const file = { ...collection(feature(polygonOf(square(0, 0, 9)), { id: 1 }), feature(null)), name: 'Wrong slide' };
  await editor.edit(() => loadShapes(file, { into: shapes, onSkip() {} }));
  const filesAfter = (direction) => (editor[direction](), [shapes, other].map((store) => store.toGeoJSON()));
  expect(filesAfter('undo')).toEqual([collection(), collection()]);
  expect(filesAfter('redo')).toMatchObject([file, file]);
});

test('in the middle of a polygon, the store’s undo takes back a corner, as the editor’s does', async () => {
  const viewer = await editing([], { tool: 'polygon' });
  viewer.shapes.transact(() => viewer.shapes.add(THREE[0]));
  for (const { x, y } of square(100, 100, 100)) await viewer.tap(x, y);
  viewer.shapes.history.undo();
  viewer.key('Enter');
  expect(allOf(viewer.shapes)).toMatchObject([THREE[0], { points: { length: 3 } }]);
});

test('an inline canEdit beside useShapes does not render for ever, whatever is selected', async () => {
  const shapes = createShapes(THREE);
  const select = vi.fn(() => new Set(shapes.ids()));
  function Listed() {
    const { size } = useShapes(shapes, select);
    return <ShapeEditor shapes={shapes} canEdit={() => size > 0} />;
  }
  await opened({ children: <Listed /> });
  act(() => void shapes.remove(0));
  expect(select.mock.calls.length).toBeLessThan(20);
});
