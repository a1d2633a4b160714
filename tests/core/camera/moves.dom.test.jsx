import { cleanup } from '@testing-library/react';
import fc from 'fast-check';
import { Controls, Overlay } from 'react-tiled-canvas';
import { expect, test, vi } from 'vitest';
import { fire, MIDDLE, opened, pass, pointer, swipe } from '../../support/jsdom.jsx';
import { flatSource } from '../../support/sources.js';

/** A source that takes 50 ms to open. */
function slowSource(width) {
  const source = flatSource({ width });
  return { key: source.key, open: () => new Promise((resolve) => setTimeout(resolve, 50, source.open())) };
}

test.each([
  ['uncontrolled', {}],
  ['refused by the app', { view: { zoom: 1.3 } }],
])('snapping the zoom in onMoveEnd comes to an end, %s', async (_, props) => {
  const onMoveEnd = vi.fn(() => viewer.setView({ zoom: Math.round(viewer.getView().zoom) }));
  const viewer = await opened({ defaultView: { zoom: 1.3 }, onMoveEnd, ...props });
  await swipe(viewer.root, { pause: 200 });
  await pass(1000);
  expect([onMoveEnd.mock.calls.length, vi.getTimerCount()]).toEqual([2, 0]);
});

test('a picture of another size ends a move, and one of the same size lets it land', async () => {
  const viewer = await opened();
  const rect = { x: 100, y: 100, width: 200, height: 150 };
  viewer.fit(rect, { duration: 100 });
  await pass(64);
  viewer.update({ source: slowSource(4000) });
  await pass(500);
  expect(viewer.getView()).toEqual({ x: 200, y: 175, zoom: 2, rotation: 0 });

  viewer.setView({ x: 3000, rotation: 90 }, { duration: 100 });
  await pass(64);
  viewer.update({ source: slowSource(3000) });
  await pass(500);
  expect(viewer.getView()).toEqual({ x: 1500, y: 1500, zoom: 0.1, rotation: 90 });
});

test('defaultView holds for the first picture, or for one that it comes with', async () => {
  const viewer = await opened({ defaultView: { x: 2700, y: 1500, zoom: 1 } });
  viewer.update({ source: flatSource({ width: 3000 }) });
  await pass(100);
  expect(viewer.getView()).toMatchObject({ x: 1500, y: 1500, zoom: 0.1 });
  viewer.update({ source: flatSource({ width: 5000 }), defaultView: { x: 900, zoom: 2 } });
  await pass(100);
  expect(viewer.getView()).toMatchObject({ x: 900, y: 2500, zoom: 2 });
});

test('a move while a picture of the same size opens changes only what it names, and a drag goes on', async () => {
  const viewer = await opened({ gestures: { inertia: false } });
  viewer.update({ source: slowSource(4000) });
  await swipe(viewer.root);
  viewer.update({ source: slowSource(4000) });
  viewer.setView({ y: 500 });
  await pass(200);
  expect(viewer.getView()).toEqual({ ...MIDDLE, x: 2100, y: 500 });
});

test.each([
  ['a drag', ({ root }) => swipe(root, { pause: 200 })],
  ['a click', ({ root }) => ['down', 'up'].forEach((type) => pointer(root, type, 9, 9))],
  ['the wheel', ({ root }) => fire(root, WheelEvent, 'wheel', { deltaY: -100 })],
  ['setView', ({ setView }) => setView({ x: 900 })],
  ['fit', ({ fit }) => fit(undefined, { duration: 100 })],
])('a quarter turn that %s interrupts still ends square', async (_, interrupt) => {
  const viewer = await opened({ children: <Controls /> });
  viewer.getByRole('button', { name: 'Rotate' }).click();
  await pass(112);
  await interrupt(viewer);
  await pass(1500);
  expect(viewer.getView().rotation).toBe(90);
});

test('fit takes a point and a row, and too much padding leaves a quarter of the canvas', async () => {
  const viewer = await opened({ defaultView: { zoom: 0.2 } });
  viewer.fit({ x: 900, y: 800, width: 0, height: 0 });
  expect(viewer.getView()).toMatchObject({ x: 900, y: 800, zoom: 1 });
  viewer.fit({ x: 1000, y: 800, width: 200, height: 0 });
  expect(viewer.getView()).toMatchObject({ x: 1100, y: 800, zoom: 2 });
  viewer.fit(undefined, { padding: 5000 });
  expect(viewer.getView().zoom).toBe(75 / 4000);
});

test('fit shows the overlays where there is nothing else', async () => {
  const children = [
    <Overlay key={0} x={1000} y={500} width={100} height={100} />,
    <Overlay key={1} x={1800} y={700} />,
  ];
  const viewer = await opened({ source: null, defaultView: undefined, children });
  viewer.fit();
  expect(viewer.getView()).toEqual({ x: 1400, y: 600, zoom: 0.5, rotation: 0 });
});

async function flight(viewer, ...args) {
  const views = [];
  viewer.update({ onViewChange: (view) => views.push(view) });
  return { arrived: await viewer.flyTo(...args), views };
}

test('flyTo zooms out on the way, takes longer for further, and lands exactly', async () => {
  const viewer = await opened({ source: flatSource({ width: 100_000 }) });
  const near = await flight(viewer, { x: 2300 });
  const far = await flight(viewer, { x: 90_000, y: 50_000, width: 190, height: 140 }, { padding: 10 });
  expect([near.arrived, far.arrived, viewer.getView()]).toEqual([
    true,
    true,
    { x: 90_095, y: 50_070, zoom: 2, rotation: 0 },
  ]);
  expect(far.views.length).toBeGreaterThan(3 * near.views.length);
  // At its furthest out, the canvas spans about the distance.
  const span = 400 / Math.min(...far.views.map(({ zoom }) => zoom));
  expect(span / Math.hypot(87_795, 48_070)).toBeCloseTo(1, 1);
  expect(far.views.map(({ x }) => x)).toEqual(far.views.map(({ x }) => x).toSorted((a, b) => a - b));
});

test.each([
  ['a press', ({ root }) => pointer(root, 'down', 9, 9)],
  ['another move', ({ setView }) => setView({ x: 500 })],
  ['another picture', ({ update }) => update({ source: flatSource({ width: 900 }) })],
  ['an unmount', ({ unmount }) => unmount()],
])('flyTo resolves to false after %s', async (_, interrupt) => {
  const viewer = await opened();
  const flying = viewer.flyTo({ x: 3500 });
  interrupt(viewer);
  expect(await flying).toBe(false);
});

test('a flight to a point keeps its zoom, and one that the app refuses has not arrived', async () => {
  const viewer = await opened({ defaultView: { x: 200, zoom: 4 } });
  await viewer.flyTo({ x: 3800, y: 300, width: 0, height: 0 });
  expect(viewer.getView()).toMatchObject({ x: 3800, zoom: 4 });
  expect(await (await opened({ view: MIDDLE })).flyTo({ x: 3000 })).toBe(false);
});

test('with reduced motion, flyTo is there at once', async () => {
  vi.stubGlobal('matchMedia', (query) => ({ matches: query.includes('reduce') }));
  const { arrived, views } = await flight(await opened(), { x: 3500 });
  expect([arrived, views]).toEqual([true, [{ ...MIDDLE, x: 3500 }]]);
});

const place = fc.integer({ min: 900, max: 2100 });
const someOf = (fields) => fc.record(fields, { requiredKeys: [] });
const step = fc.record({
  kind: fc.constantFrom('setView', 'flyTo', 'fit', 'swipe', 'press', 'wheel', 'key', 'resize', 'sameSize', 'otherSize'),
  view: someOf({ x: place, y: place, zoom: fc.constantFrom(0.5, 1, 3), rotation: fc.constantFrom(0, 90, 180) }),
  duration: fc.constantFrom(0, 100, 300),
  waitMs: fc.constantFrom(0, 16, 48, 160),
});

test('whatever interrupts whatever, the view rests where it was last asked to, and starts pair with ends', async () => {
  const check = async (steps) => {
    cleanup();
    let events = '';
    const viewer = await opened({ onMoveStart: () => (events += '('), onMoveEnd: () => (events += ')') });
    const props = {};
    const update = (changes) => viewer.update(Object.assign(props, changes));
    const flights = [];
    let [width, asked, openAt, askedWhileOpening] = [4000, {}, 0, false];
    for (const { kind, view, duration, waitMs } of steps) {
      if (kind === 'setView') viewer.setView(view, { duration });
      if (kind === 'flyTo') flights.push(viewer.flyTo(view, { duration }));
      if (kind === 'fit') viewer.fit({ x: 1000, y: 1000, width: 200, height: 200 }, { duration });
      if (kind === 'swipe') await swipe(viewer.root);
      if (kind === 'press') for (const type of ['down', 'cancel']) pointer(viewer.root, type, 9, 9);
      if (kind === 'wheel') fire(viewer.root, WheelEvent, 'wheel', { deltaY: duration - 120 });
      if (kind === 'key') fire(viewer.root, KeyboardEvent, 'keydown', { key: 'ArrowLeft' });
      if (kind === 'resize') update({ size: [300 + duration, 300] });
      if (kind === 'sameSize') update({ source: slowSource(width) });
      if (kind === 'otherSize') update({ source: slowSource((width += 500)) });

      const isOpening = Date.now() < openAt;
      // What is asked for while a picture opens holds for whichever picture that turns out to be.
      askedWhileOpening = isOpening && (askedWhileOpening || ['setView', 'flyTo', 'fit'].includes(kind));
      if (kind.endsWith('Size')) openAt = Date.now() + 50;
      if (kind === 'otherSize' && askedWhileOpening) asked = {};
      else if (kind === 'setView' || kind === 'flyTo') asked = view;
      else if (kind === 'fit') asked = { x: 1100, y: 1100 };
      else if (kind === 'otherSize') asked = { x: width / 2, y: width / 2 };
      else if (kind !== 'resize' && kind !== 'sameSize') asked = {};
      await pass(waitMs);
    }
    await pass(64);
    await viewer.whenIdle();
    await Promise.all(flights);
    const { x, y, zoom, rotation } = viewer.getView();
    // Zoomed far out, the bounds have a say in the place.
    const isFree = zoom >= 0.5 || asked.x === width / 2;
    expect({ x, y, zoom, rotation: (rotation + 360) % 360 }).toMatchObject(isFree ? asked : { ...asked, x, y });
    expect(Math.abs(rotation % 90)).toBe(0);
    expect(events).toMatch(/^(\(\))*$/);
  };
  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 2, maxLength: 5 }), check), {
    seed: 20_261_221,
    numRuns: 150,
    endOnFailure: true,
  });
});
