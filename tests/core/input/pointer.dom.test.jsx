import { render } from '@testing-library/react';
import { useRef } from 'react';
import { usePointerPan } from 'react-tiled-canvas';
import { expect, test, vi } from 'vitest';
import { MIDDLE, opened, pass, pointer, swipe } from '../../support/jsdom.jsx';

const finger = (pointerId) => ({ pointerId, pointerType: 'touch' });
const near = ({ x, y }) => ({ x: expect.closeTo(x, 6), y: expect.closeTo(y, 6) });

async function tap(root, x, y, init) {
  pointer(root, 'down', x, y, init);
  await pass(32);
  pointer(root, 'up', x, y, init);
}

test('a quick release glides on and stops, as one move', async () => {
  const calls = [];
  const viewer = await opened({ onMoveStart: () => calls.push('start'), onMoveEnd: () => calls.push('end') });
  await swipe(viewer.root);
  expect(viewer.getView().x).toBe(2100);
  await pass(200);
  expect(calls).toEqual(['start']);
  await pass(3000);
  expect(viewer.getView()).toMatchObject({ x: expect.closeTo(2100 + 1.25 * 280, 3), y: 2000 });
  expect(calls).toEqual(['start', 'end']);
  expect(vi.getTimerCount()).toBe(0);
});

test.each([
  ['a pause before release', {}, { pause: 150 }],
  ['pointercancel', {}, { end: 'cancel' }],
  ['inertia: false', { inertia: false }, {}],
])('%s gives no fling, and ends the move', async (_, gestures, options) => {
  const onMoveEnd = vi.fn();
  const viewer = await opened({ gestures, onMoveEnd });
  await swipe(viewer.root, options);
  pointer(viewer.root, 'move', 0, 0);
  await pass(500);
  expect(viewer.getView().x).toBe(2100);
  expect(onMoveEnd).toHaveBeenCalledOnce();
});

test('a press stops a fling', async () => {
  const viewer = await opened();
  await swipe(viewer.root);
  await pass(48);
  pointer(viewer.root, 'down', 10, 10);
  const caught = viewer.getView();
  await pass(500);
  expect(viewer.getView()).toEqual(caught);
});

test('a second finger going down or up causes no jump, and a pinch holds both points', async () => {
  const { root, getView, screenToWorld } = await opened({ gestures: { rotate: true } });
  pointer(root, 'down', 100, 100, finger(1));
  pointer(root, 'move', 120, 100, finger(1));
  pointer(root, 'down', 220, 100, finger(2));
  expect(getView()).toEqual({ ...MIDDLE, x: 1980 });
  const held = [screenToWorld({ x: 120, y: 100 }), screenToWorld({ x: 220, y: 100 })];

  pointer(root, 'move', 150, 50, finger(1));
  pointer(root, 'move', 150, 250, finger(2));
  expect(getView()).toMatchObject({ zoom: expect.closeTo(2), rotation: expect.closeTo(90) });
  expect([screenToWorld({ x: 150, y: 50 }), screenToWorld({ x: 150, y: 250 })]).toEqual(held.map(near));

  pointer(root, 'up', 150, 50, finger(1));
  pointer(root, 'move', 151, 250, finger(2));
  expect(screenToWorld({ x: 151, y: 250 })).toEqual(near(held[1]));
});

test('twisting turns nothing unless asked for', async () => {
  const { root, getView } = await opened();
  pointer(root, 'down', 100, 100, finger(1));
  pointer(root, 'down', 200, 100, finger(2));
  pointer(root, 'move', 100, 300, finger(2));
  expect(getView()).toMatchObject({ zoom: 2, rotation: 0 });
});

test('a tap gives the world point, and a double tap zooms about it', async () => {
  const onTap = vi.fn();
  const { root, getView, worldToScreen } = await opened({ onTap });
  await tap(root, 300, 50);
  expect(onTap.mock.calls[0][0]).toEqual({ x: 2100, y: 1900 });
  await tap(root, 300, 50);
  await pass(1000);
  expect(getView().zoom).toBeCloseTo(2, 9);
  expect(worldToScreen({ x: 2100, y: 1900 })).toEqual(near({ x: 300, y: 50 }));
});

test('neither a drag, a right click nor a press on a button is a tap, and inputs keep their drags', async () => {
  const onTap = vi.fn();
  const viewer = await opened({
    onTap,
    gestures: { inertia: false },
    children: (
      <>
        <button>b</button>
        <input />
      </>
    ),
  });
  await swipe(viewer.root);
  await tap(viewer.root, 5, 5, { button: 2 });
  await tap(viewer.getByRole('button'), 5, 5);
  await swipe(viewer.getByRole('textbox'));
  expect(onTap).not.toHaveBeenCalled();
  expect(viewer.getView().x).toBe(2100);
});

test('gestures={false} moves nothing, but still hears taps', async () => {
  const onTap = vi.fn();
  const viewer = await opened({ gestures: false, onTap });
  await swipe(viewer.root);
  await tap(viewer.root, 5, 5);
  await tap(viewer.root, 5, 5);
  await pass(500);
  expect(viewer.getView()).toEqual(MIDDLE);
  expect(onTap).toHaveBeenCalledTimes(2);
});

test('prefers-reduced-motion turns off inertia, eased steps and animations', async () => {
  vi.stubGlobal('matchMedia', (query) => ({ matches: query.includes('reduce') }));
  const viewer = await opened();
  await swipe(viewer.root);
  await pass(500);
  expect(viewer.getView().x).toBe(2100);
  await tap(viewer.root, 200, 150);
  await tap(viewer.root, 200, 150);
  expect(viewer.getView().zoom).toBe(2);
  viewer.setView({ x: 500 }, { duration: 1000 });
  expect(viewer.getView().x).toBe(500);
});

test('usePointerPan works alone, with inertia, on an element that comes later, and cleans up', async () => {
  let x = 0;
  function Strip({ shown }) {
    const ref = useRef(null);
    usePointerPan(ref, { onPan: ({ dx }) => (x += dx) });
    return shown && <p ref={ref}>strip</p>;
  }
  const { rerender, getByText, unmount } = render(<Strip />);
  rerender(<Strip shown />);
  const strip = getByText('strip');
  expect(strip.style.touchAction).toBe('none');
  await swipe(strip);
  expect(x).toBe(-100);
  await pass(100);
  expect(x).toBeLessThan(-150);

  unmount();
  const last = x;
  await swipe(strip);
  expect(x).toBe(last);
  expect(vi.getTimerCount()).toBe(0);
});
