import { expect, test, vi } from 'vitest';
import { fire, MIDDLE, opened, pass } from '../../support/jsdom.jsx';

const wheel = ({ root }, init) => fire(root, WheelEvent, 'wheel', { clientX: 300, clientY: 50, ...init });
const key = (target, name, init) => fire(target, KeyboardEvent, 'keydown', { key: name, ...init });

async function zoomAfter(...events) {
  const viewer = await opened();
  for (const init of events) wheel(viewer, init);
  await pass(1000);
  const { zoom } = viewer.getView();
  viewer.unmount();
  return zoom;
}

test('zoom is in proportion to the delta, whether it comes in pixels, lines or pages', async () => {
  const notch = await zoomAfter({ deltaY: -99 });
  expect(notch).toBeGreaterThan(1.2);
  expect(await zoomAfter({ deltaY: -3, deltaMode: 1 })).toBeCloseTo(notch, 9);
  expect(await zoomAfter({ deltaY: -0.33, deltaMode: 2 })).toBeCloseTo(notch, 9);
  expect(await zoomAfter({ deltaY: -33 }, { deltaY: -33 }, { deltaY: -33 })).toBeCloseTo(notch, 9);
  expect(await zoomAfter({ deltaY: -99 }, { deltaY: -99 })).toBeCloseTo(notch ** 2, 9);
});

test('deltaMode is read before the deltas', async () => {
  const viewer = await opened();
  const reads = [];
  for (const name of ['deltaX', 'deltaY', 'deltaMode'])
    vi.spyOn(WheelEvent.prototype, name, 'get').mockImplementation(() => reads.push(name) && 0);
  wheel(viewer, {});
  expect(reads[0]).toBe('deltaMode');
});

test('a notch is eased about the pointer', async () => {
  const viewer = await opened();
  expect(wheel(viewer, { deltaY: -100 }).defaultPrevented).toBe(true);
  await pass(32);
  const early = viewer.getView().zoom;
  await pass(1000);
  expect(early).toBeGreaterThan(1);
  expect(early).toBeLessThan(viewer.getView().zoom - 0.05);
  expect(viewer.screenToWorld({ x: 300, y: 50 })).toEqual({ x: expect.closeTo(2100), y: expect.closeTo(1900) });
});

test('a trackpad is followed at once, also when it speeds up, as one move', async () => {
  const onMoveStart = vi.fn();
  const viewer = await opened({ onMoveStart });
  wheel(viewer, { deltaY: -4 });
  await pass(64);
  wheel(viewer, { deltaY: -96 });
  expect(viewer.getView().zoom).toBeCloseTo(Math.exp(0.3));
  expect(onMoveStart).toHaveBeenCalledOnce();
});

test('with wheel: "pan", scrolling pans and a trackpad pinch zooms by the fingers’ own ratio', async () => {
  const viewer = await opened({ gestures: { wheel: 'pan' } });
  wheel(viewer, { deltaX: 12, deltaY: 7 });
  expect(viewer.getView()).toEqual({ ...MIDDLE, x: 2012, y: 2007 });
  wheel(viewer, { deltaY: -100 * Math.log(1.1), ctrlKey: true });
  expect(viewer.getView().zoom).toBeCloseTo(1.1);
});

test('Safari’s gesture events zoom', async () => {
  const { root, getView } = await opened();
  fire(root, MouseEvent, 'gesturestart', { scale: 1, rotation: 0 });
  fire(root, MouseEvent, 'gesturechange', { scale: 1.5, rotation: 10 });
  expect(fire(root, MouseEvent, 'gesturechange', { scale: 3, rotation: 20 }).defaultPrevented).toBe(true);
  expect(getView()).toMatchObject({ zoom: 3, rotation: 0 });
});

test.each([{ cooperative: true }, { wheel: 'none' }, false])(
  'gestures %j leaves the plain wheel to the page',
  async (gestures) => {
    const viewer = await opened({ gestures });
    expect(wheel(viewer, { deltaY: -10 }).defaultPrevented).toBe(false);
    expect(viewer.getView()).toEqual(MIDDLE);
    expect(wheel(viewer, { deltaY: -10, metaKey: true }).defaultPrevented).toBe(!!gestures.cooperative);
  },
);

test('zooming against a limit does not slide the picture', async () => {
  const viewer = await opened({ maxZoom: 1 });
  wheel(viewer, { deltaY: -10 });
  expect(viewer.getView()).toEqual(MIDDLE);
});

test('keys pan, zoom, turn and fit', async () => {
  const { root, getView } = await opened({ gestures: { rotate: true } });
  for (const name of ['ArrowRight', 'ArrowRight', 'ArrowUp']) expect(key(root, name).defaultPrevented).toBe(true);
  await pass(1000);
  expect(getView()).toMatchObject({ x: expect.closeTo(2160), y: expect.closeTo(1920) });
  key(root, '0');
  await pass(1000);
  expect(getView()).toEqual({ ...MIDDLE, zoom: 0.075 });
  for (const name of ['+', 'r']) key(root, name);
  await pass(1000);
  expect(getView()).toMatchObject({ zoom: expect.closeTo(0.15), rotation: expect.closeTo(15) });
});

test('keys are left alone in children, with modifiers, and with keyboard: false', async () => {
  const viewer = await opened({ children: <input /> });
  expect(key(viewer.getByRole('textbox'), 'ArrowLeft').defaultPrevented).toBe(false);
  expect(key(viewer.root, '+', { ctrlKey: true }).defaultPrevented).toBe(false);
  viewer.update({ gestures: { keyboard: false } });
  expect(key(viewer.root, '+').defaultPrevented).toBe(false);
  expect(viewer.root.hasAttribute('tabindex')).toBe(false);
});
