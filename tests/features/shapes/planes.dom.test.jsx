import { createRef } from 'react';
import { createShapes } from 'react-tiled-canvas/shapes';
import { expect, test } from 'vitest';
import { editing } from '../../support/editing.jsx';
import { pass, pointer } from '../../support/jsdom.jsx';

const PLANES = [undefined, { z: 1 }, { z: 2, t: 0 }, { z: 2, t: 1 }, { page: 'a.jpg' }];
const STACK = PLANES.map((plane, i) => ({ type: 'rect', x: 20 + 70 * i, y: 50, width: 60, height: 60, plane }));

test('a plane is kept as given, can be changed and taken away, and is checked', () => {
  const shapes = createShapes(STACK);
  shapes.get(1).plane.z = 9;
  shapes.update(1, { x: 0 });
  shapes.update(2, { plane: undefined });
  shapes.update(3, { plane: { page: 0, t: undefined } });
  expect(shapes.ids().map((id) => shapes.get(id).plane)).toStrictEqual([
    undefined,
    { z: 1 },
    undefined,
    { page: 0 },
    PLANES[4],
  ]);
  for (const [plane, message] of [
    [3, /plane must be an object/],
    [{ z: 0.5 }, /plane.z must be a whole/],
    [{ c: 1 }, /plane has no "c"/],
    [{ page: {} }, /plane.page must be/],
  ])
    expect(() => shapes.update(0, { plane })).toThrow(message);
});

test.each([
  [undefined, [0, 1, 2, 3, 4]],
  [{ z: 2 }, [0, 2, 3, 4]],
  [{ z: 2, t: 1 }, [0, 3, 4]],
  [{ z: 0, page: 'b.jpg' }, [0]],
])('in the plane %j, only its shapes and those with none are picked or selected', async (plane, ids) => {
  const ref = createRef();
  const viewer = await editing(STACK, {}, { layer: { ref, plane } });
  await viewer.stroke([5, 200], [[395, 20]]);
  const picked = STACK.map(({ x }) => ref.current.pick({ x: x + 5, y: 60 })).filter((id) => id !== null);
  expect([viewer.selection(), picked]).toEqual([ids, ids]);
});

test('what is drawn gets the layer’s plane, and a wrong plane is reported and changes nothing', async () => {
  const viewer = await editing([], { tool: 'point' }, { layer: { plane: { z: 3, t: undefined } } });
  await viewer.tap(50, 50);
  viewer.set({}, { plane: { z: -1 } });
  await viewer.tap(90, 50);
  viewer.set({}, { plane: undefined });
  await viewer.tap(130, 50);
  expect(viewer.shapes.ids().map((id) => viewer.shapes.get(id).plane)).toStrictEqual([{ z: 3 }, { z: 3 }, undefined]);
  expect(viewer.errors.map(({ message }) => message)).toEqual([expect.stringMatching(/ShapeLayer’s plane.z must be/)]);
});

const HIDINGS = {
  'another plane': (viewer) => viewer.set({}, { plane: { z: 2 } }),
  'a new style': (viewer) => viewer.set({}, { style: ({ id }) => (id === 1 ? null : {}) }),
  'a property that the style goes by': ({ shapes }) => shapes.update(1, { properties: { isHidden: true } }),
  'a patch that moves it to another plane': ({ shapes }) =>
    shapes.apply({ version: 1, updated: [{ id: 1, fields: { plane: { z: 5 } } }] }),
  'a layer that is not visible': (viewer) => viewer.set({}, { visible: false }),
  'a layer that is gone': (viewer) => viewer.set({}, null),
};
const layer = { plane: { z: 1 }, style: ({ properties }) => (properties.isHidden ? null : {}) };

test.each(Object.keys(HIDINGS))('a shape that is hidden by %s is no longer selected', async (name) => {
  for (const selection of [undefined, [1]]) {
    const viewer = await editing(STACK, { selection }, { layer });
    await viewer.tap(120, 80);
    expect(viewer.handles()).not.toEqual([]);
    HIDINGS[name](viewer);
    viewer.key('Delete');
    await pass(50);
    expect([viewer.shapes.count, viewer.handles(), viewer.selection()]).toEqual([5, [], []]);
    viewer.set();
    viewer.key('Delete');
    // An app that holds on to its selection has it again, if the shape shows again.
    const showsAgain = !/property|patch/.test(name);
    expect(viewer.shapes.count).toBe(selection && showsAgain ? 4 : 5);
    viewer.unmount();
  }
});

test('a drag ends with nothing changed when its shape is hidden, and an undo selects nothing unseen', async () => {
  const viewer = await editing(STACK, {}, { layer });
  await viewer.stroke([120, 80], [[120, 100]]);
  viewer.press(120, 100, {}, [120, 200]);
  HIDINGS['another plane'](viewer);
  await pass(50);
  pointer(viewer.root, 'up', 120, 200);
  expect([viewer.shapes.get(1).y, viewer.editor.undo(), viewer.shapes.get(1).y, viewer.selection()]).toEqual([
    70,
    true,
    50,
    [],
  ]);
});

test('a style and canEdit get copies, so they cannot change the store', async () => {
  const spoil = ({ properties, plane }) => ((properties.tags.length = 0), (properties.seen = plane.z++), {});
  const viewer = await editing(
    [{ ...STACK[1], properties: { tags: ['a'] } }],
    { canEdit: spoil },
    { layer: { style: spoil } },
  );
  await viewer.tap(120, 80);
  expect([viewer.selection(), viewer.shapes.get(0)]).toEqual([
    [0],
    { ...STACK[1], id: 0, properties: { tags: ['a'] } },
  ]);
});
