import { act, fireEvent } from '@testing-library/react';
import { Activity, lazy, Suspense, use } from 'react';
import { createPortal } from 'react-dom';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import {
  Controls,
  MiniMap,
  Overlay,
  ScaleBar,
  StatsOverlay,
  TiledCanvas,
  TileLayer,
  useView,
} from 'react-tiled-canvas';
import { expect, onTestFinished, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { mouse } from '../../support/driver.js';
import { frames, show } from '../../support/mount.jsx';
import { pixelAt, pixelsOf } from '../../support/pixels.js';
import { BLUE, flatSource, RED } from '../../support/sources.js';

const MIDDLE = { x: 2000, y: 2000, zoom: 1, rotation: 0 };
const open = (props, options) =>
  show({ source: flatSource(), defaultView: MIDDLE, gestures: { inertia: false }, ...props }, options);
const inside = (style) => ({
  wrapper: ({ children }) => <div style={{ width: 400, height: 300, ...style }}>{children}</div>,
});
const wheelOn = (target, init) => !fireEvent.wheel(target, { deltaY: -20, ...init });

function attached(name) {
  const element = document.body.appendChild(document.createElement(name));
  onTestFinished(() => element.remove());
  return element;
}

function centreOf(element) {
  const { x, y, width, height } = element.getBoundingClientRect();
  return [x + width / 2, y + height / 2];
}

test.each([
  { transform: 'rotate(90deg)', margin: 100 },
  { rotate: '-30deg', scale: '0.8', margin: 100 },
  { transform: 'scaleX(-1)' },
  { rotate: 'x 180deg' },
  { zoom: 2 },
])('under an ancestor with %j, taps land and what is dragged follows the pointer', async (style) => {
  const onTap = vi.fn();
  const viewer = await open({ onTap, children: <Overlay x={2060} y={1950} data-testid="spot" /> }, inside(style));
  const [x, y] = centreOf(viewer.getByTestId('spot'));
  await mouse.click(x, y);
  expect(onTap.mock.calls[0][0]).toEqual({ x: expect.closeTo(2060, -0.5), y: expect.closeTo(1950, -0.5) });
  await mouse.drag([x, y], [x + 20, y], [x + 40, y + 30]);
  await viewer.whenIdle();
  expect(centreOf(viewer.getByTestId('spot'))).toEqual([expect.closeTo(x + 40, -0.5), expect.closeTo(y + 30, -0.5)]);
});

test.each([{ zoom: 2 }, { scale: '2', transformOrigin: '0 0' }])(
  'under %j it draws at full resolution',
  async (style) => {
    expect((await open({}, inside(style))).canvas().width).toBe(800);
  },
);

test('moved into another window after mounting, it drags, resizes and runs on that window’s frames', async () => {
  const viewer = await open({ size: ['100%', 200] }, { container: attached('div') });
  const win = Object.assign(attached('iframe'), { width: 500, height: 400 }).contentWindow;
  win.document.body.style.margin = '0';
  win.document.body.append(viewer.container);
  onTestFinished(() => document.body.append(viewer.container));
  await expect.poll(() => viewer.canvas().width).toBe(500);
  await mouse.drag([200, 100], [180, 100], [150, 100]);
  await viewer.whenIdle();
  const request = vi.spyOn(win, 'requestAnimationFrame');
  viewer.invalidate();
  expect([viewer.getView().x, request.mock.calls.length]).toEqual([2050, 1]);
});

test('printed narrower, it keeps its proportions, and overlays stay on their places', async () => {
  const children = [
    <Overlay key={0} x={2150} y={2050} data-testid="spot" />,
    <Overlay key={1} x={1800} y={1850} width={200} height={100} data-testid="area" />,
  ];
  const viewer = await open({ size: ['100%', 300], children }, inside({}));
  const boxOf = (element) =>
    ['x', 'y', 'width', 'height'].map((name) => Math.round(element.getBoundingClientRect()[name]));
  const boxes = () => [viewer.canvas(), viewer.getByTestId('spot'), viewer.getByTestId('area')].map(boxOf);
  const before = boxes();
  dispatchEvent(new Event('beforeprint'));
  viewer.root.parentElement.style.width = '200px';
  expect(boxes()).toEqual(before.map((box) => box.map((length) => length / 2)));
  viewer.root.parentElement.style.width = '400px';
  dispatchEvent(new Event('afterprint'));
  expect(boxes()).toEqual(before);
});

test('a pinch of the trackpad over a control or a popup zooms the view, and the plain wheel there does not', async () => {
  const viewer = await open({
    children: [
      <Controls key={0} />,
      <MiniMap key={1} />,
      <p key={2} data-no-pan>
        Popup
      </p>,
    ],
  });
  for (const target of [viewer.getByLabelText('Fit'), viewer.getByLabelText('Overview'), viewer.getByText('Popup')]) {
    const { zoom } = viewer.getView();
    expect([wheelOn(target), wheelOn(target, { ctrlKey: true })]).toEqual([false, true]);
    expect(viewer.getView().zoom).toBeCloseTo(zoom * Math.exp(0.2));
  }
  expect(viewer.root.closest('[data-no-pan]')).toBeNull();
});

test.each([
  ['a list that scrolls', { style: { overflow: 'auto', height: 60 } }, true],
  ['selectable text', { style: { userSelect: 'text' } }, false],
  ['a draggable element', { draggable: true }, true],
])('%s in an overlay keeps its drags, and unless it is text, the wheel', async (_, props, keepsWheel) => {
  const children = (
    <Overlay x={2000} y={2000}>
      <div {...props}>
        <div style={{ width: 200, height: 200 }}>Words</div>
      </div>
    </Overlay>
  );
  const viewer = await open({ children });
  const target = viewer.getByText('Words');
  for (const [type, clientX] of [
    ['pointerDown', 150],
    ['pointerMove', 190],
    ['pointerUp', 190],
  ])
    fireEvent[type](target, { clientX });
  expect(viewer.getView()).toEqual(MIDDLE);
  expect([wheelOn(target), viewer.getView().zoom > 1]).toEqual([!keepsWheel, !keepsWheel]);
});

test('with gestures off, taps leave the page its own pinch', async () => {
  const { root } = await open({ gestures: false, onTap() {} });
  for (const pointerId of [1, 2]) fireEvent.pointerDown(root, { pointerId, pointerType: 'touch' });
  const isAllowed = root.dispatchEvent(new Event('touchmove', { cancelable: true }));
  expect([getComputedStyle(root).touchAction, isAllowed]).toEqual(['auto', true]);
});

test('in its own full screen, cooperative gives way', async () => {
  const viewer = await open({ gestures: { cooperative: true }, children: <Controls buttons={['fullScreen']} /> });
  expect(wheelOn(viewer.root)).toBe(false);
  await userEvent.click(viewer.getByRole('button'));
  onTestFinished(() => document.fullscreenElement && document.exitFullscreen());
  await expect.poll(() => viewer.root.style.touchAction).toBe('none');
  expect(wheelOn(viewer.root)).toBe(true);
});

test('a cursor from a class shows, and the hand comes back without it', async () => {
  attached('style').textContent = '.aim { cursor: crosshair }';
  const viewer = await open({ className: 'aim' });
  expect(getComputedStyle(viewer.canvas()).cursor).toBe('crosshair');
  viewer.update({ className: '' });
  expect(getComputedStyle(viewer.canvas()).cursor).toBe('grab');
});

test('focus in a portal, its return, and autoFocus do not move the view', async () => {
  const children = (
    <Overlay x={100} y={100}>
      <button autoFocus>Open</button>
      {createPortal(<input />, attached('div'))}
    </Overlay>
  );
  const viewer = await open({ children });
  viewer.getByRole('textbox').focus();
  viewer.getByRole('button').focus();
  await viewer.whenIdle();
  expect(viewer.getView()).toEqual(MIDDLE);
});

test('right to left, the scale bar reads its number first; and a thin picture’s minimap can be held', async () => {
  const children = [<ScaleBar key={0} unitsPerPixel={2e-6} unit="m" />, <MiniMap key={1} />];
  const viewer = await open({ dir: 'rtl', source: flatSource({ width: 60_000, height: 1000 }), children });
  expect(getComputedStyle(viewer.getByText('200 µm')).direction).toBe('ltr');
  expect(viewer.getByLabelText('Overview').offsetHeight).toBe(24);
});

test('at rest an overlay lies on whole pixels, turns, and keeps its own transform', async () => {
  const style = { width: 21, height: 11 };
  const viewer = await open({
    children: [
      <Overlay key={0} x={2000.3} y={2000.2} style={style} />,
      <Overlay key={1} x={1900.3} y={1900.6} width={50.4} height={20} />,
      <Overlay key={2} x={2000} y={2000} width={40} height={20} rotation={90} />,
      <Overlay key={3} x={2000} y={2000} style={{ width: 20, height: 10, transform: 'scale(2)' }} />,
    ],
  });
  const boxes = [...viewer.root.querySelectorAll('div + span ~ div')].map((one) => one.getBoundingClientRect());
  expect(boxes.map(({ x, y, width, height }) => [x, y, width, height])).toEqual([
    [190, 145, 21, 11],
    [100, 51, 51, 20],
    [210, 140, 20, 40],
    [180, 140, 40, 20],
  ]);
});

test('a rectangle of 2^30 screen pixels still has its edge in its place', async () => {
  const children = <Overlay x={2010} y={-1e6} width={2 ** 30} height={2 ** 30} data-testid="vast" />;
  const viewer = await open({ children });
  expect([209, 211].map((x) => document.elementFromPoint(x, 150) === viewer.getByTestId('vast'))).toEqual([
    false,
    true,
  ]);
});

test('a child that hydrates late gets the server’s view and figures', async () => {
  const Zoom = () => (
    <>
      {useView().zoom}
      <StatsOverlay />
    </>
  );
  const app = (Child, onIdle) => (
    <TiledCanvas source={flatSource()} onIdle={onIdle} style={{ width: 400, height: 256 }}>
      <Suspense>
        <Child />
      </Suspense>
    </TiledCanvas>
  );
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const container = Object.assign(attached('div'), { innerHTML: renderToString(app(Zoom)) });
  const [idle, onRecoverableError] = [Promise.withResolvers(), vi.fn()];
  const Late = lazy(() => idle.promise.then(() => ({ default: Zoom })));
  const root = hydrateRoot(container, app(Late, idle.resolve), { onRecoverableError });
  await expect.poll(() => container.textContent).toMatch(/^0\.0625/);
  expect(onRecoverableError.mock.calls).toEqual([]);
  root.unmount();
});

const Wait = ({ until }) => until && use(until);
const NEVER = new Promise(() => {});

test.each([
  [
    'Suspense',
    (hidden, children) => (
      <Suspense>
        {children}
        <Wait until={hidden && NEVER} />
      </Suspense>
    ),
  ],
  ['Activity', (hidden, children) => <Activity mode={hidden ? 'hidden' : 'visible'}>{children}</Activity>],
])('hidden by %s, it keeps its context and tiles, and frees them if it is removed there', async (_, boundary) => {
  const source = flatSource();
  let hidden = false;
  const viewer = await open(
    { source, cache: { margin: 0 } },
    { wrapper: ({ children }) => boundary(hidden, children) },
  );
  const setHidden = async (value) => {
    hidden = value;
    await act(async () => viewer.update({}));
    await frames(5);
  };
  const before = [viewer.canvas(), source.requests.length, 1, 0];
  await setHidden(true);
  expect(viewer.root.offsetWidth).toBe(0);
  await setHidden(false);
  await viewer.whenIdle();
  expect([viewer.canvas(), source.requests.length, source.opened, source.closed]).toEqual(before);
  expect(pixelAt(pixelsOf(viewer), 9, 9)).toEqual(RED);
  await setHidden(true);
  viewer.unmount();
  await expect.poll(() => [source.closed, viewer.canvas()]).toEqual([1, null]);
});

test('a layer that Activity hides is not drawn, and comes back without opening again', async () => {
  const blue = flatSource({ colour: BLUE });
  const layer = (mode) => (
    <Activity mode={mode}>
      <TileLayer source={blue} />
    </Activity>
  );
  const viewer = await open({ children: layer('visible') });
  for (const [mode, colour] of [
    ['hidden', RED],
    ['visible', BLUE],
  ]) {
    viewer.update({ children: layer(mode) });
    await viewer.whenIdle();
    expect([pixelAt(pixelsOf(viewer), 9, 9), blue.opened]).toEqual([colour, 1]);
  }
});
