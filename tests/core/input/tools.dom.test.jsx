import { Profiler, useState } from 'react';
import { Overlay, useTool } from 'react-tiled-canvas';
import { drag, pinch } from 'react-tiled-canvas/testing';
import { expect, test, vi } from 'vitest';
import { fire, MIDDLE, opened, pass, pointer, swipe } from '../../support/jsdom.jsx';

const EVENTS = ['onDragStart', 'onDrag', 'onDragEnd', 'onCancel', 'onTap', 'onDoubleTap'];
const finger = (pointerId) => ({ pointerId, pointerType: 'touch' });
const key = (target, type, name, init) => fire(target, KeyboardEvent, type, { key: name, ...init });

function Tool(options) {
  useTool(options);
  return null;
}

/** A canvas with a tool that logs what it hears. */
async function withTool(options, props) {
  const log = [];
  const handlers = Object.fromEntries(EVENTS.map((name) => [name, (event) => log.push({ name, ...event })]));
  const tool = (more) => [<Tool key="tool" {...handlers} {...options} {...more} />, props?.children];
  const viewer = await opened({ ...props, children: tool() });
  const heard = () => log.map(({ name }) => name).filter((name, i, all) => name !== 'onDrag' || all[i - 1] !== name);
  return { ...viewer, log, heard, setTool: (more) => viewer.update({ children: tool(more) }) };
}

function tap(target, x, y, init) {
  for (const type of ['down', 'up']) pointer(target, type, x, y, init);
}

test.each(['mouse', 'touch', 'pen'])('a %s drags a tool, with no render and no pan', async (pointerType) => {
  const onRender = vi.fn();
  const viewer = await withTool(
    {},
    {
      children: (
        <Profiler key="p" id="p" onRender={onRender}>
          <Overlay x={0} y={0} />
        </Profiler>
      ),
    },
  );
  onRender.mockClear();
  await drag(viewer.root, { from: { x: 100, y: 100 }, dx: 80, dy: 40, pointerType });
  expect(viewer.heard()).toEqual(['onDragStart', 'onDrag', 'onDragEnd']);
  expect(viewer.log.at(-1)).toMatchObject({
    start: { x: 1900, y: 1950 },
    world: { x: 1980, y: 1990 },
    screen: { x: 180, y: 140 },
  });
  expect(viewer.log.at(-1).native.type).toBe('pointerup');
  expect([viewer.getView(), onRender.mock.calls]).toEqual([MIDDLE, []]);
});

test('what a tool does not claim goes to an earlier tool, and then to the camera', async () => {
  const later = vi.fn();
  const viewer = await withTool(
    { claims: ({ screen }) => screen.x < 100 },
    { children: <Tool key="later" claims={({ screen }) => screen.x < 50} onTap={later} /> },
  );
  for (const x of [40, 90]) await drag(viewer.root, { from: { x, y: 100 } });
  await drag(viewer.root, { dx: -50 });
  expect([later.mock.calls.length, viewer.heard(), viewer.getView().x]).toEqual([1, ['onTap'], 2050]);
});

test('a second finger cancels the tool and pinches', async () => {
  const viewer = await withTool();
  await pinch(viewer.root, { scale: 2 });
  expect([viewer.heard(), viewer.getView().zoom]).toEqual([['onCancel'], 2]);
});

test.each([
  ['Escape', ({ root }) => key(root, 'keydown', 'Escape')],
  ['pointercancel', ({ root }) => pointer(root, 'cancel', 150, 100)],
  ['switching it off', ({ setTool }) => setTool({ disabled: true })],
  ['unmounting it', ({ update }) => update({ children: null })],
])('%s cancels a drag, and the rest of it does nothing', async (_, cancel) => {
  const viewer = await withTool();
  pointer(viewer.root, 'down', 100, 100);
  pointer(viewer.root, 'move', 150, 100);
  cancel(viewer);
  pointer(viewer.root, 'move', 200, 100);
  pointer(viewer.root, 'up', 200, 100);
  await pass(300);
  expect([viewer.heard(), viewer.getView(), viewer.root.style.cursor]).toEqual([
    ['onDragStart', 'onDrag', 'onCancel'],
    MIDDLE,
    '',
  ]);
});

test('a palm does not cancel a pen, and a pen’s tap may slide', async () => {
  const { root, heard } = await withTool();
  const pen = { pointerType: 'pen' };
  pointer(root, 'down', 100, 100, pen);
  pointer(root, 'down', 300, 200, finger(2));
  pointer(root, 'move', 104, 103, pen);
  pointer(root, 'up', 104, 103, pen);
  expect(heard()).toEqual(['onTap']);
});

test('a claimed double tap does not zoom, even if the tool ends with its first tap', async () => {
  const onTap = vi.fn();
  const viewer = await withTool({}, { onTap });
  for (let i = 0; i < 3; i++) tap(viewer.root, 50, 50);
  expect([viewer.heard(), onTap.mock.calls]).toEqual([['onTap', 'onTap', 'onDoubleTap', 'onTap'], []]);
  viewer.setTool({ disabled: true });
  tap(viewer.root, 50, 50);
  await pass(500);
  expect(viewer.getView()).toEqual(MIDDLE);
});

test('the wheel zooms during a drag, and the tool hears what is now under the pointer', async () => {
  const viewer = await withTool();
  pointer(viewer.root, 'down', 100, 100);
  pointer(viewer.root, 'move', 150, 100);
  fire(viewer.root, WheelEvent, 'wheel', { deltaY: -100, clientX: 300, clientY: 200 });
  await pass(1000);
  expect(viewer.getView().zoom).toBeCloseTo(Math.exp(0.3));
  expect(viewer.log.at(-1)).toMatchObject({ name: 'onDrag', world: viewer.screenToWorld({ x: 150, y: 100 }) });
});

test('a notch of the wheel during a pan zooms in full, and what is held stays under the pointer', async () => {
  const viewer = await opened();
  pointer(viewer.root, 'down', 100, 100);
  pointer(viewer.root, 'move', 110, 100);
  fire(viewer.root, WheelEvent, 'wheel', { deltaY: -100, clientX: 110, clientY: 100 });
  for (let x = 120; x < 300; x += 5) {
    await pass(16);
    pointer(viewer.root, 'move', x, 100);
  }
  expect(viewer.getView().zoom).toBeCloseTo(Math.exp(0.3));
  expect(viewer.worldToScreen({ x: 1900, y: 1950 })).toEqual({ x: expect.closeTo(295), y: expect.closeTo(100) });
});

test('a drag at the edge scrolls, as one move, until it leaves the edge', async () => {
  const moves = [];
  const viewer = await withTool({}, { onMoveStart: () => moves.push('start'), onMoveEnd: () => moves.push('end') });
  pointer(viewer.root, 'down', 200, 150);
  pointer(viewer.root, 'move', 400, 150);
  await pass(480);
  const { x, y } = viewer.getView();
  expect([x, y]).toEqual([expect.closeTo(2000 + 480 * 0.8, -2), 2000]);
  expect(viewer.log.at(-1).world.x).toBeCloseTo(x + 200);
  pointer(viewer.root, 'move', 300, 150);
  await pass(300);
  expect([viewer.getView().x, moves]).toEqual([x, ['start', 'end']]);
});

test('Space and the middle button pan past a tool, and Space does not scroll the page', async () => {
  const viewer = await withTool({ cursor: 'crosshair' }, { gestures: { inertia: false } });
  const cursor = () => viewer.root.firstChild.style.cursor;
  await swipe(viewer.root, { button: 1 });
  expect([key(viewer.root, 'keydown', ' ').defaultPrevented, cursor()]).toEqual([true, 'grab']);
  await swipe(viewer.root);
  key(viewer.root, 'keyup', ' ');
  expect([viewer.getView().x, viewer.heard(), cursor()]).toEqual([2200, [], 'crosshair']);
});

test('drag: false and doubleTap: false leave only the other ways to move', async () => {
  const viewer = await opened({ gestures: { drag: false, doubleTap: false, inertia: false } });
  for (const pointerType of ['mouse', 'touch', 'pen']) await swipe(viewer.root, { pointerType });
  for (let i = 0; i < 2; i++) tap(viewer.root, 50, 50);
  await pass(500);
  expect(viewer.getView()).toEqual(MIDDLE);
  await swipe(viewer.root, { button: 1 });
  await pinch(viewer.root, { scale: 2 });
  expect(viewer.getView()).toMatchObject({ x: 2100, zoom: 2 });
});

test('onHover follows the pointer and the view, and ends over a button or outside', async () => {
  const hovers = [];
  const viewer = await withTool(
    { onHover: (event) => hovers.push(event?.world.x ?? null) },
    { children: <button key="b" /> },
  );
  pointer(viewer.root, 'move', 100, 100);
  viewer.setView({ x: 3000 });
  await pass(100);
  pointer(viewer.getByRole('button'), 'move', 5, 5);
  pointer(viewer.root, 'move', 200, 100);
  pointer(viewer.root, 'leave', 0, 0);
  expect(hovers).toEqual([1900, 2900, null, 3000, null]);
});

function Card({ onMoveEnd, ...props }) {
  const [point, setPoint] = useState({ x: 2000, y: 2000 });
  return (
    <Overlay {...point} onMove={setPoint} onMoveEnd={onMoveEnd} data-testid="card" {...props}>
      <input />
    </Overlay>
  );
}

test('a widget goes before an overlay, and an overlay before a tool', async () => {
  const onMoveEnd = vi.fn();
  const viewer = await withTool(
    {},
    { defaultView: { ...MIDDLE, zoom: 2 }, children: <Card key="c" onMoveEnd={onMoveEnd} /> },
  );
  await swipe(viewer.getByRole('textbox'));
  await swipe(viewer.getByTestId('card'));
  expect([onMoveEnd.mock.calls, viewer.heard(), viewer.getView().x]).toEqual([[[{ x: 1950, y: 2000 }]], [], 2000]);
});

test('arrows move an overlay as seen on screen, and a cancelled drag puts it back', async () => {
  const onMoveEnd = vi.fn();
  const viewer = await opened({ flip: true, children: <Card onMoveEnd={onMoveEnd} /> });
  const card = viewer.getByTestId('card');
  key(card, 'keydown', 'ArrowRight');
  key(card, 'keydown', 'ArrowDown', { shiftKey: true });
  pointer(card, 'down', 100, 100);
  pointer(card, 'move', 150, 100);
  key(card, 'keydown', 'Escape');
  expect(onMoveEnd.mock.calls.flat()).toEqual([
    { x: 1990, y: 2000 },
    { x: 1990, y: 2001 },
    { x: 1990, y: 2001 },
  ]);
  expect([card.tabIndex, viewer.getView()]).toEqual([0, MIDDLE]);
});

test('clientToWorld gives the world point of a drop', async () => {
  const viewer = await opened({ flip: true, defaultView: { ...MIDDLE, zoom: 2 } });
  expect(viewer.clientToWorld({ clientX: 300, clientY: 50 })).toEqual({ x: 1950, y: 1950 });
  expect(() => viewer.clientToWorld({})).toThrow('clientX must be a finite number');
});

test('a wrong value for a new prop is reported by name, and changes nothing', async () => {
  const viewer = await opened({
    flip: 'yes',
    keepPrevious: 1,
    gestures: { drag: 'no', doubleTap: 0, inertia: false },
    children: [
      <Tool key={0} onDrag="draw" />,
      <Tool key={1} cursor={5} />,
      <Overlay key={2} x={0} y={0} rotation="9deg" onMove="move" />,
    ],
  });
  expect(viewer.errors.map(({ message }) => message).toSorted()).toEqual([
    'Overlay’s onMove must be a function, but is "move".',
    'Overlay’s rotation must be a finite number, but is "9deg".',
    'flip must be true or false, but is "yes".',
    'gestures.doubleTap must be true or false, but is 0.',
    'gestures.drag must be true or false, but is "no".',
    'keepPrevious must be true or false, but is 1.',
    'useTool’s cursor must be a CSS cursor, but is 5.',
    'useTool’s onDrag must be a function, but is "draw".',
  ]);
  await swipe(viewer.root);
  expect(viewer.getView().x).toBe(2100);
  await expect(viewer.flyTo({ x: 1, zoom: -1 })).rejects.toThrow('view.zoom must be above 0');
  await expect(viewer.flyTo({ x: 1 }, { duration: NaN })).rejects.toThrow('duration must be a finite number');
  expect(viewer.getView().x).toBe(2100);
});

test('gestures that are switched off in answer to a press do not pan', async () => {
  const viewer = await opened();
  pointer(viewer.root, 'down', 200, 100);
  viewer.update({ gestures: { drag: false } });
  pointer(viewer.root, 'move', 100, 100);
  expect(viewer.getView()).toEqual(MIDDLE);
});

test('the tool’s cursor comes back when Space is let go before the button', async () => {
  const { root } = await withTool({ cursor: 'crosshair' });
  key(root, 'keydown', ' ');
  pointer(root, 'down', 200, 100);
  pointer(root, 'move', 100, 100);
  key(root, 'keyup', ' ');
  pointer(root, 'up', 100, 100);
  expect(root.firstChild.style.cursor).toBe('crosshair');
});

test('a pen takes the press from a palm that landed first', async () => {
  const viewer = await withTool();
  pointer(viewer.root, 'down', 300, 200, finger(2));
  await swipe(viewer.root, { pointerType: 'pen' });
  expect([viewer.heard(), viewer.getView()]).toEqual([['onCancel', 'onDragStart', 'onDrag', 'onDragEnd'], MIDDLE]);
});
