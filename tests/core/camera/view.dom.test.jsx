import { act, render } from '@testing-library/react';
import { createRef, Profiler, StrictMode, useEffect, useState } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import {
  StatsOverlay,
  TiledCanvas,
  TileLayer,
  useFrame,
  useInvalidate,
  useTiledCanvas,
  useView,
} from 'react-tiled-canvas';
import { expect, test, vi } from 'vitest';
import { fire, MIDDLE, opened, pass, swipe } from '../../support/jsdom.jsx';
import { mount } from '../../support/mount.jsx';
import { flatSource } from '../../support/sources.js';

const FLUNG = 2100 + 1.25 * 280;
const fitted = (props) =>
  opened({ defaultView: undefined, source: flatSource({ width: 2000, height: 1000 }), ...props });
const ignore = () => {};

/** Canvases that share one view in state. `answer` decides what becomes of a proposal. */
async function controlled({ count = 1, answer = (view, set) => set(view) } = {}) {
  const source = flatSource({ width: 4000 });
  const refs = Array.from({ length: count }, createRef);
  const proposals = refs.map(() => []);
  const state = {};
  function App() {
    const [view, setView] = useState(MIDDLE);
    useEffect(() => void (state.set = setView), []);
    const propose = (i) => (next) => proposals[i].push(next) && answer(next, setView);
    return refs.map((ref, i) => (
      <TiledCanvas
        key={i}
        ref={ref}
        source={source}
        view={view}
        onViewChange={propose(i)}
        style={{ width: 400, height: 300 }}
      />
    ));
  }
  const { getAllByRole } = render(<App />);
  await pass(100);
  return {
    roots: getAllByRole('application'),
    views: () => refs.map((ref) => ref.current.getView()),
    proposals,
    state,
  };
}

test('by default all content is fitted and centred, and the app is told', async () => {
  const onViewChange = vi.fn();
  const viewer = await fitted({ onViewChange });
  expect(viewer.getView()).toEqual({ x: 1000, y: 500, zoom: 0.2, rotation: 0 });
  expect(onViewChange.mock.calls).toEqual([[viewer.getView()]]);
});

test('fields that defaultView leaves out come from the fit', async () => {
  expect((await fitted({ defaultView: { rotation: 90 } })).getView()).toEqual({
    x: 1000,
    y: 500,
    zoom: 0.15,
    rotation: 90,
  });
  expect((await fitted({ defaultView: { zoom: 2, x: 300 } })).getView()).toEqual({
    x: 300,
    y: 500,
    zoom: 2,
    rotation: 0,
  });
});

test('the handle works before the source has opened', async () => {
  const source = flatSource({ width: 2000, height: 1000 });
  const [zoomed, framed] = [mount({ source }), mount({ source })];
  zoomed.setView({ zoom: 2 });
  framed.fit({ x: 100, y: 100, width: 200, height: 100 }, { duration: 100 });
  await pass(300);
  expect(zoomed.getView()).toEqual({ x: 1000, y: 500, zoom: 2, rotation: 0 });
  expect(framed.getView()).toEqual({ x: 200, y: 150, zoom: 2, rotation: 0 });
});

test('the default limits are the fit or 1, 8, and the content', async () => {
  const viewer = await fitted();
  viewer.setView({ zoom: 100, x: -50, y: 5000 });
  expect(viewer.getView()).toMatchObject({ zoom: 8, x: 25, y: 1000 - 18.75 });
  viewer.setView({ zoom: 0.001 });
  expect(viewer.getView()).toMatchObject({ zoom: 0.2, x: 1000, y: 500 });

  const small = await fitted({ source: flatSource({ width: 100 }) });
  expect(small.getView().zoom).toBe(3);
  small.setView({ zoom: 0.5 });
  expect(small.getView().zoom).toBe(1);
});

test('limits can be set, and changing them fires no onViewChange', async () => {
  const onViewChange = vi.fn();
  const viewer = await fitted({ bounds: null, maxZoom: 100, onViewChange });
  viewer.setView({ x: -1e9, zoom: 100 });
  expect(viewer.getView()).toMatchObject({ x: -1e9, zoom: 100 });
  onViewChange.mockClear();
  viewer.update({ bounds: { x: 0, y: 0, width: 500, height: 1000 }, maxZoom: 4 });
  await pass(100);
  expect(viewer.getView()).toMatchObject({ x: 50, zoom: 4 });
  expect(onViewChange).not.toHaveBeenCalled();
});

test('a fit keeps its padding, though that is past the default limit', async () => {
  const viewer = await fitted();
  viewer.fit(undefined, { padding: 50 });
  expect(viewer.worldToScreen({ x: 0, y: 500 })).toEqual({ x: 50, y: 150 });
});

test('an animated move passes through the middle and ends exactly, and whenIdle waits for it', async () => {
  const viewer = await opened();
  viewer.setView({ x: 3000, zoom: 2 }, { duration: 400 });
  await pass(216);
  expect(viewer.getView().zoom).toBeCloseTo(Math.SQRT2, 1);
  await viewer.whenIdle();
  expect(viewer.getView()).toEqual({ ...MIDDLE, x: 3000, zoom: 2 });
});

test('another picture is fitted afresh, but one of the same size keeps the view', async () => {
  const viewer = await fitted();
  viewer.setView({ x: 700, zoom: 2 });
  viewer.update({ source: flatSource({ width: 2000, height: 1000 }) });
  await pass(100);
  expect(viewer.getView()).toMatchObject({ x: 700, zoom: 2 });
  viewer.update({ source: flatSource({ width: 3000 }) });
  await pass(100);
  expect(viewer.getView()).toMatchObject({ x: 1500, zoom: 0.1 });
});

test('a swapped source keeps the view while a smaller layer stays', async () => {
  const viewer = await opened({ children: <TileLayer source={flatSource({ width: 400 })} /> });
  viewer.setView({ x: 3000, y: 3000 });
  viewer.update({ source: flatSource({ width: 4000 }) });
  await pass(100);
  expect(viewer.getView()).toEqual({ ...MIDDLE, x: 3000, y: 3000 });
});

test('the app hears of the fit only when every source has opened', async () => {
  const onViewChange = vi.fn();
  const late = {
    key: 'late',
    open: () =>
      new Promise((resolve) => setTimeout(() => resolve(flatSource({ width: 2000, height: 1000 }).open()), 50)),
  };
  await fitted({ onViewChange, children: <TileLayer source={late} x={2000} /> });
  expect(onViewChange.mock.calls).toEqual([[{ x: 2000, y: 500, zoom: 0.1, rotation: 0 }]]);
});

test('a fitted rectangle is forgotten with its picture, but a move for the next picture is kept', async () => {
  const viewer = await fitted();
  viewer.fit({ x: 0, y: 0, width: 200, height: 150 });
  viewer.update({ source: flatSource({ width: 3000 }) });
  await pass(100);
  expect(viewer.getView()).toMatchObject({ x: 1500, zoom: 0.1 });
  viewer.update({ source: flatSource({ width: 9000 }) });
  viewer.setView({ x: 8000, zoom: 1 });
  await pass(100);
  expect(viewer.getView()).toMatchObject({ x: 8000, y: 4500, zoom: 1 });
});

test('with a controlled view, a move before the source opens is proposed once it has', async () => {
  const onViewChange = vi.fn();
  mount({ source: flatSource(), view: MIDDLE, onViewChange }).setView({ x: 900 });
  await pass(100);
  expect(onViewChange.mock.calls).toEqual([[{ ...MIDDLE, x: 900 }]]);
});

test('a canvas inside another keeps its gestures to itself', async () => {
  const outer = await opened({ children: <TiledCanvas aria-label="Inset" source={flatSource()} onError={ignore} /> });
  fire(outer.getByLabelText('Inset'), WheelEvent, 'wheel', { deltaY: -30 });
  await swipe(outer.getByLabelText('Inset'));
  expect(outer.getView()).toEqual(MIDDLE);
});

test('a controlled view that is not updated stays put, and a changed one fires no onViewChange', async () => {
  const onViewChange = vi.fn();
  const viewer = await opened({ view: MIDDLE, onViewChange });
  for (let i = 0; i < 2; i++) {
    await swipe(viewer.root, { pause: 200 });
    await pass(100);
    expect(viewer.getView()).toEqual(MIDDLE);
    expect(onViewChange).toHaveBeenLastCalledWith({ ...MIDDLE, x: 2100 });
  }
  onViewChange.mockClear();
  viewer.update({ view: { ...MIDDLE, x: 900 } });
  await pass(100);
  expect(viewer.getView().x).toBe(900);
  expect(onViewChange).not.toHaveBeenCalled();
});

test('with only the zoom controlled, drags pan and a refused zoom moves nothing', async () => {
  const viewer = await opened({ view: { zoom: 2 } });
  fire(viewer.root, WheelEvent, 'wheel', { deltaY: -30 });
  await pass(300);
  expect(viewer.getView()).toEqual({ ...MIDDLE, zoom: 2 });
  await swipe(viewer.root, { pause: 200 });
  expect(viewer.getView()).toEqual({ ...MIDDLE, x: 2050, zoom: 2 });
});

test('with only the zoom controlled, a granted zoom holds the point under the pointer', async () => {
  const viewer = await opened({ view: { zoom: 1 }, onViewChange: ({ zoom }) => viewer.update({ view: { zoom } }) });
  fire(viewer.root, WheelEvent, 'wheel', { deltaY: -30 });
  expect(viewer.getView().zoom).toBeGreaterThan(1);
  expect(viewer.screenToWorld({ x: 0, y: 0 })).toEqual({ x: expect.closeTo(1800), y: expect.closeTo(1850) });
});

test.each([
  ['at once', (view, set) => set(view)],
  ['late', (view, set) => setTimeout(() => set(view), 50)],
  ['rounded', (view, set) => set({ ...view, x: Math.round(view.x) })],
])('a view echoed %s does not stop a fling or lose any of it', async (_, answer) => {
  const { roots, views } = await controlled({ answer });
  await swipe(roots[0]);
  await pass(3000);
  expect(views()[0].x).toBeCloseTo(FLUNG, 0);
});

test('a view of the app’s own stops a fling', async () => {
  const { roots, views, state } = await controlled();
  await swipe(roots[0]);
  await pass(48);
  act(() => void state.set({ ...MIDDLE, x: 500 }));
  await pass(500);
  expect(views()[0].x).toBe(500);
});

test('two linked canvases move together and do not loop', async () => {
  const { roots, views, proposals } = await controlled({ count: 2 });
  await swipe(roots[1]);
  await pass(3000);
  expect(views().map(({ x }) => x)).toEqual([expect.closeTo(FLUNG), expect.closeTo(FLUNG)]);
  expect(proposals[0]).toEqual([]);
  expect(vi.getTimerCount()).toBe(0);
});

test('a pan renders only the components that ask for the view', async () => {
  const renders = { all: vi.fn(), view: vi.fn(), zoom: vi.fn() };
  const X = () => <i>{useView().x}</i>;
  const Zoom = () => <b>{useView((view) => view.zoom)}</b>;
  const watched = (id, child) => (
    <Profiler key={id} id={id} onRender={renders[id]}>
      {child}
    </Profiler>
  );
  const plain = mount(
    { source: flatSource(), defaultView: MIDDLE },
    { wrapper: ({ children }) => watched('all', children) },
  );
  const asking = await opened({ children: [watched('view', <X />), watched('zoom', <Zoom />)] });
  for (const count of Object.values(renders)) count.mockClear();
  for (const viewer of [plain, asking]) await swipe(viewer.root, { pause: 200 });
  expect(Object.values(renders).map((count) => count.mock.calls.length)).toEqual([0, 5, 0]);
  expect(asking.getByText('2100')).toBeTruthy();
});

test('useFrame runs only in frames that were asked for, and a move made in it is that frame’s view', async () => {
  const seen = [];
  let left = 0;
  function Animation() {
    const { setView } = useTiledCanvas();
    const invalidate = useInvalidate();
    useFrame(() => left > 0 && setView({ x: 1000 + --left }));
    useFrame(({ view }) => seen.push(view.x), { after: true });
    return <button onClick={invalidate} />;
  }
  const viewer = await opened({ children: <Animation /> });
  seen.length = 0;
  left = 3;
  await pass(200);
  expect(seen).toEqual([]);
  viewer.getByRole('button').click();
  await pass(48);
  expect(seen).toEqual([1002, 1001, 1000]);
});

test('wrong props are reported once each and never throw; wrong arguments throw and change nothing', async () => {
  const viewer = await opened({
    view: { x: NaN },
    minZoom: 4,
    maxZoom: 2,
    cache: { maxBytes: 10 },
    gestures: { wheel: 'spin' },
  });
  viewer.update({});
  expect(viewer.errors.filter(({ code }) => code === 'argument').map(({ message }) => message)).toEqual([
    'view.x must be a finite number, but is NaN.',
    'maxZoom must be a number of at least 4, but is 2.',
    'cache.maxBytes must be a number of at least 1065024, but is 10.',
    'gestures.wheel must be one of zoom, pan, none, but is "spin".',
  ]);
  viewer.update({ gestures: { wheel: false } });
  expect(viewer.errors.at(-1).message).toBe('gestures.wheel must be one of zoom, pan, none, but is false.');
  expect(() => viewer.setView({ x: 5, zoom: 0 })).toThrow('view.zoom must be above 0, but is 0.');
  expect(() => viewer.fit({ x: 0, y: 0, width: '5', height: 5 })).toThrow(
    'rect.width must be a finite number, but is "5".',
  );
  expect(viewer.getView()).toEqual(MIDDLE);
});

test('it takes a div’s props, and keeps its own off the DOM', async () => {
  const { root } = await opened({
    id: 'a',
    className: 'b',
    'aria-label': 'Map',
    background: 'red',
    minZoom: 1,
    placeholder: 'checkerboard',
  });
  expect(root.getAttributeNames().toSorted()).toEqual(['aria-label', 'class', 'id', 'role', 'style', 'tabindex']);
  expect([root.getAttribute('aria-label'), root.style.background]).toEqual(['Map', 'red']);
});

test('hydration gives no warning', async () => {
  const error = vi.spyOn(console, 'error');
  const onRecoverableError = vi.fn();
  const app = (
    <StrictMode>
      <TiledCanvas source={flatSource()} onError={ignore} debug>
        <StatsOverlay />
      </TiledCanvas>
    </StrictMode>
  );
  const container = document.createElement('div');
  container.innerHTML = renderToString(app);
  const shell = container.firstChild;
  const root = await act(async () => hydrateRoot(container, app, { onRecoverableError }));
  await pass(100);
  expect(container.firstChild).toBe(shell);
  expect([...error.mock.calls, ...onRecoverableError.mock.calls]).toEqual([]);
  act(() => root.unmount());
});
