import { createRef } from 'react';
import { Controls, Group, Overlay, useTool } from 'react-tiled-canvas';
import { createShapes, ShapeEditor, ShapeLayer } from 'react-tiled-canvas/shapes';
import { drag } from 'react-tiled-canvas/testing';
import { expect, test, vi } from 'vitest';
import { editing, VIEW } from '../../support/editing.jsx';
import { fire, MIDDLE, opened, pass, pointer } from '../../support/jsdom.jsx';
import { allOf } from '../../support/shapes.js';

function Tool(options) {
  useTool(options);
  return null;
}

const key = (target, name, init) => fire(target, KeyboardEvent, 'keydown', { key: name, ...init });
const tap = ({ root }, x = 100, y = 100) => drag(root, { from: { x, y } });
const plain = (children) => opened({ source: null, defaultView: VIEW, children });

test('a higher priority is asked first, and of equals the later', async () => {
  const heard = [];
  const tools = (...priorities) =>
    priorities.map((priority, i) => <Tool key={i} priority={priority} onTap={() => heard.push(i)} />);
  const viewer = await plain(tools(1, 0, 0));
  for (const next of [tools(0, 0, 0), tools(0, 0, -1), null]) {
    await tap(viewer);
    viewer.update({ children: next });
  }
  expect(heard).toEqual([0, 2, 1]);
});

test('which of an editor and a tool gets a press does not depend on when the shapes came', async () => {
  const onTap = vi.fn();
  const shapes = createShapes();
  const children = (store, priority) => (
    <>
      <ShapeLayer shapes={store} />
      <ShapeEditor shapes={store} tool="point" />
      <Tool onTap={onTap} priority={priority} />
    </>
  );
  const viewer = await plain(children(null));
  viewer.update({ children: children(shapes) });
  await tap(viewer);
  expect([onTap.mock.calls.length, shapes.count]).toEqual([1, 0]);
  viewer.update({ children: children(shapes, -1) });
  await tap(viewer);
  expect([onTap.mock.calls.length, shapes.count]).toEqual([1, 1]);
});

test.each([
  ['returning true', () => true],
  ['preventDefault', (event) => event.preventDefault()],
])('a tool keeps a key from other tools and the view by %s', async (_, take) => {
  const earlier = vi.fn();
  const viewer = await opened({
    children: [
      <Tool key={1} onKeyDown={earlier} />,
      <Tool key={2} onKeyDown={(event) => event.key === 'ArrowLeft' && take(event)} />,
    ],
  });
  expect(key(viewer.root, 'ArrowLeft').defaultPrevented).toBe(true);
  key(viewer.root, 'ArrowDown');
  await pass(1000);
  expect([earlier.mock.calls.map(([event]) => event.key), viewer.getView()]).toEqual([
    ['ArrowDown'],
    { ...MIDDLE, y: 2080 },
  ]);
});

test('a tool that only hears keys or draws leaves drags to the camera', async () => {
  const viewer = await opened({
    gestures: { inertia: false },
    children: [<Tool key={1} onKeyDown={() => {}} />, <Tool key={2} draw={undefined} />],
  });
  await drag(viewer.root, { dx: -50 });
  expect(viewer.getView().x).toBe(2050);
});

test('keys work after a click on a button, but not those that it or a field has a use for', async () => {
  const onKeyDown = vi.fn();
  const viewer = await opened({
    children: (
      <>
        <Tool onKeyDown={onKeyDown} />
        <Controls />
        <input />
        <button onKeyDown={(event) => event.preventDefault()}>Own</button>
      </>
    ),
  });
  key(viewer.getByRole('textbox'), 'ArrowRight');
  key(viewer.getByText('Own'), 'ArrowRight');
  for (const name of ['Enter', ' ', 'ArrowDown']) key(viewer.getByRole('button', { name: 'Zoom in' }), name);
  await pass(1000);
  expect([onKeyDown.mock.calls.length, viewer.getView()]).toEqual([1, { ...MIDDLE, y: 2080 }]);
});

test('with leavesDrags a tool gets taps and a drag pans, and a press on its handles is its alone', async () => {
  const [handles, onTap, other] = [createRef(), vi.fn(), vi.fn()];
  const viewer = await opened({
    gestures: { inertia: false },
    children: (
      <>
        <Tool leavesDrags handles={handles} onTap={onTap} />
        <Tool claims={({ screen }) => screen.x < 50} onTap={other} />
        <div ref={handles}>
          <button>Handle</button>
        </div>
      </>
    ),
  });
  await drag(viewer.root, { dx: -50 });
  await tap(viewer);
  for (const type of ['down', 'up']) pointer(viewer.getByText('Handle'), type, 10, 10);
  expect([viewer.getView().x, onTap.mock.calls.length, other.mock.calls]).toEqual([2050, 2, []]);
});

const TURNED = { x: 300, y: 0, scale: 2, rotation: 90, clip: { x: 100, y: 0, width: 300, height: 300 } };

test('in a group, a tool and a dragged overlay work in its units, and only inside its clip', async () => {
  const [onTap, onHover, onMove] = [vi.fn(), vi.fn(), vi.fn()];
  const viewer = await plain(
    <Group {...TURNED}>
      <Tool onTap={onTap} onHover={onHover} cursor="crosshair" />
      <Overlay x={10} y={10} onMove={onMove} title="pin" />
    </Group>,
  );
  const cursors = [200, 60, 50].map((x) => (pointer(viewer.root, 'move', x, 40), viewer.root.firstChild.style.cursor));
  expect([onHover.mock.calls.map(([event]) => event?.world), cursors]).toEqual([
    [{ x: 20, y: 50 }, undefined],
    ['crosshair', 'grab', 'grab'],
  ]);
  for (const x of [50, 200]) await tap(viewer, x, 40);
  expect(onTap.mock.calls.map(([{ world }]) => world)).toEqual([{ x: 20, y: 50 }]);
  await drag(viewer.getByTitle('pin'), { dx: -20, dy: 40 });
  expect(onMove).toHaveBeenLastCalledWith({ x: 30, y: 20 });
  key(viewer.getByTitle('pin'), 'ArrowDown');
  expect(onMove).toHaveBeenLastCalledWith({ x: 15, y: 10 });
});

test('in a group, a box is saved in the picture’s units, and the ruler reads in them', async () => {
  const shapes = createShapes();
  const children = (tool) => (
    <Group {...TURNED}>
      <ShapeLayer shapes={shapes} />
      <ShapeEditor shapes={shapes} tool={tool} />
    </Group>
  );
  const viewer = await plain(children('rect'));
  await drag(viewer.root, { from: { x: 200, y: 100 }, dx: -40, dy: 60 });
  expect(allOf(shapes)).toMatchObject([{ x: 50, y: 50, width: 30, height: 20 }]);
  viewer.update({ children: children('ruler') });
  await drag(viewer.root, { from: { x: 200, y: 100 }, dx: 60, dy: 80 });
  expect(viewer.getByRole('status').textContent).toBe('50 px');
});

test('an editor leaves presses outside its layer’s clip to the camera', async () => {
  const hand = await editing([], { tool: 'rect' }, { layer: { clip: { x: 0, y: 0, width: 100, height: 300 } } });
  await hand.stroke([50, 50], [[80, 90]]);
  await hand.stroke([200, 50], [[230, 90]]);
  expect([hand.shapes.count, hand.getView().x]).toEqual([1, 170]);
});

test('a press ends with the tool that it began under', async () => {
  const hand = await editing([], { tool: 'rect' });
  hand.press(50, 50, {}, [80, 90]);
  hand.set({ tool: 'ellipse' });
  pointer(hand.root, 'move', 120, 120, { buttons: 1 });
  pointer(hand.root, 'up', 120, 120);
  expect(hand.shapes.count).toBe(0);
});

test.each([{ priority: NaN }, { draw: 1 }, { onKeyDown: 'x' }, { handles: 3 }, { leavesDrags: 1 }])(
  '%o is reported',
  async (options) => {
    const viewer = await plain(<Tool {...options} />);
    expect(viewer.errors).toMatchObject([
      { code: 'argument', message: expect.stringContaining(Object.keys(options)[0]) },
    ]);
  },
);

test('of two editors, keys go to the one whose handle has focus, or else to the one that was last pressed', async () => {
  const [left, right] = [createShapes(), createShapes()];
  const page = (shapes, x) => (
    <Group x={x} clip={{ x, y: 0, width: 200, height: 300 }}>
      <ShapeLayer shapes={shapes} />
      <ShapeEditor shapes={shapes} tool="rect" />
    </Group>
  );
  const viewer = await plain(
    <>
      {page(left, 0)}
      {page(right, 200)}
    </>,
  );
  const counts = () => [left.count, right.count];
  for (const x of [250, 50]) await drag(viewer.root, { from: { x, y: 50 }, dx: 60, dy: 60 });
  key(viewer.root, 'Delete');
  expect(counts()).toEqual([0, 1]);
  for (let i = 0; i < 3; i++) key(viewer.root, 'z', { ctrlKey: true });
  expect([counts(), left.history.canRedo]).toEqual([[0, 1], true]);
  key(viewer.root, 'z', { ctrlKey: true, shiftKey: true });
  await drag(viewer.root, { from: { x: 330, y: 200 }, dx: 40, dy: 40 });
  key(viewer.root, 'z', { ctrlKey: true });
  expect(counts()).toEqual([1, 1]);
});

test('a key in a tool’s handles goes to that tool alone', async () => {
  const [handles, own, other] = [createRef(), vi.fn(), vi.fn()];
  const viewer = await plain(
    <>
      <Tool handles={handles} onKeyDown={own} />
      <Tool onKeyDown={other} />
      <button ref={handles}>Handle</button>
    </>,
  );
  key(viewer.getByText('Handle'), 'Delete');
  expect([own.mock.calls.length, other.mock.calls]).toEqual([1, []]);
});
