import { render } from '@testing-library/react';
import { Activity, createRef, memo, StrictMode, Suspense, use, useEffect } from 'react';
import { dziSource, StatsOverlay, TiledCanvas, TileLayer, useTiledCanvas } from 'react-tiled-canvas';
import { expect, onTestFinished, test, vi } from 'vitest';
import { keepDrawingBuffers } from '../../support/browserSetup.js';
import { frames, mount, show, sleep } from '../../support/mount.jsx';
import { coloursOf, pixelAt, pixelsOf } from '../../support/pixels.js';
import { file, site } from '../../support/site.js';
import { BLUE, flatSource, GREEN, RED } from '../../support/sources.js';

const zoomed = { defaultView: { zoom: 1 } };
const expectAll = (viewer, colour) => expect(coloursOf(pixelsOf(viewer))).toEqual([colour.join()]);

function attached(tag) {
  const element = document.body.appendChild(document.createElement(tag));
  onTestFinished(() => element.remove());
  return element;
}

test('under StrictMode it opens once, and a child’s whenIdle is not early', async () => {
  const source = flatSource();
  const drawn = [];
  function Child() {
    const canvas = useTiledCanvas();
    useEffect(() => void canvas.whenIdle().then(() => drawn.push(canvas.getStats().tiles.drawn)), [canvas]);
  }
  const viewer = await show({ source, ...zoomed, children: <Child /> }, { reactStrictMode: true, wrapper: StrictMode });
  expectAll(viewer, RED);
  expect([source.opened, viewer.root.querySelectorAll('canvas').length]).toEqual([1, 1]);
  expect(drawn).toEqual([4, 4]);
});

test.each(['Activity', 'Suspense'])('hidden and shown by %s, it comes back with its view', async (kind) => {
  const source = flatSource();
  const ref = createRef();
  const never = new Promise(() => {});
  const Wait = () => use(never);
  const canvas = (
    <TiledCanvas ref={ref} source={source} style={{ width: 400, height: 300 }}>
      <TileLayer source={flatSource()} x={-4096} />
    </TiledCanvas>
  );
  const app = (hidden) =>
    kind === 'Activity' ? (
      <Activity mode={hidden ? 'hidden' : 'visible'}>{canvas}</Activity>
    ) : (
      <Suspense>
        {canvas}
        {hidden && <Wait />}
      </Suspense>
    );
  const { container, rerender } = render(app(false));
  const handle = ref.current;
  await handle.whenIdle();
  handle.setView({ x: 700, y: 900, zoom: 2 });
  vi.spyOn(console, 'error').mockImplementation(() => {});

  rerender(app(true));
  await expect.poll(() => container.firstChild.offsetWidth).toBe(0);
  rerender(app(false));
  await expect.poll(() => container.firstChild.offsetWidth).toBe(400);
  await handle.whenIdle();
  expect(handle.getView()).toEqual({ x: 700, y: 900, zoom: 2, rotation: 0 });
  expectAll({ canvas: () => container.querySelector('canvas') }, RED);
});

test('mounted while hidden, it loads no tiles, fits when it has a size, and then keeps its view', async () => {
  const source = flatSource({ width: 1000 });
  const viewer = await show({ source, style: { display: 'none' } });
  expect(source.requests).toEqual([]);
  viewer.update({ style: {} });
  await viewer.whenIdle();
  expect(viewer.getView()).toMatchObject({ x: 500, zoom: 0.3 });
  expect(pixelAt(pixelsOf(viewer), 200, 150)).toEqual(RED);

  viewer.setView({ x: 300, zoom: 2 });
  for (const style of [{ display: 'none' }, {}]) {
    viewer.update({ style });
    await viewer.whenIdle();
    expect(viewer.getView()).toMatchObject({ x: 300, zoom: 2 });
  }
  expectAll(viewer, RED);
});

test('a resize refits until the view has been moved', async () => {
  const viewer = await show({ source: flatSource({ width: 1000 }) });
  viewer.update({ size: [600, 500] });
  await viewer.whenIdle();
  expect(viewer.getView().zoom).toBe(0.5);
  viewer.setView({ zoom: 0.7 });
  viewer.update({ size: [200, 200] });
  await viewer.whenIdle();
  expect(viewer.getView().zoom).toBe(0.7);
});

test('zero height warns once, and being hidden does not', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  mount({ style: { display: 'none' } });
  mount({ size: [400, 0] }, { wrapper: StrictMode }).update({});
  await sleep(900);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('0 pixels high')]]);
});

test('when the source changes under way, nothing of the old one is drawn later', async () => {
  const old = flatSource({ hold: ({ level }) => level > 0 });
  const next = flatSource({ colour: GREEN, hold: () => true });
  const viewer = mount({ source: old, ...zoomed });
  await expect.poll(() => coloursOf(pixelsOf(viewer))).toEqual([RED.join()]);
  viewer.update({ source: next });
  old.release();
  await frames(6);
  expectAll(viewer, [0, 0, 0, 0]);
  next.release();
  await viewer.whenIdle();
  expectAll(viewer, GREEN);
  expect(old.closed).toBe(1);
});

test('a source that opens after it was dropped is closed', async () => {
  const inner = flatSource();
  const viewer = mount({ source: { key: 'slow', open: () => sleep(50).then(() => inner.open()) } });
  await frames();
  viewer.unmount();
  await expect.poll(() => inner.closed).toBe(1);
});

test('inline sources, objects and callbacks reload nothing and ask for no frame', async () => {
  const server = await site();
  const props = () => ({
    source: dziSource(server.url('dzi/p.dzi')),
    cache: { margin: 0 },
    gestures: {},
    request: () => ({}),
    bounds: { x: 0, y: 0, width: 900, height: 700 },
  });
  const viewer = await show(props());
  const before = [(await server.requests()).length, viewer.getStats().frames];
  viewer.update(props());
  await sleep(100);
  expect([(await server.requests()).length, viewer.getStats().frames]).toEqual(before);
});

test('layers stack in JSX order, also when they are moved without rendering', async () => {
  const Layer = memo(({ source }) => <TileLayer source={source} />);
  const [red, green, blue] = [RED, GREEN, BLUE].map((colour) => <Layer key={colour} source={flatSource({ colour })} />);
  const viewer = await show({ ...zoomed, children: [red, green] });
  for (const [children, colour] of [
    [[red, green], GREEN],
    [[blue, red, green], GREEN],
    [[green, red, blue], BLUE],
  ]) {
    viewer.update({ children });
    await viewer.whenIdle();
    expectAll(viewer, colour);
  }
});

test('at rest nothing asks for a frame, even while prefetching under a StatsOverlay', async () => {
  const onIdle = vi.fn();
  const source = flatSource();
  await show({ source, ...zoomed, onIdle, children: <StatsOverlay /> });
  const { length } = source.requests;
  const request = vi.spyOn(window, 'requestAnimationFrame');
  await sleep(1000);
  expect(source.requests.length).toBeGreaterThan(length);
  expect(request).not.toHaveBeenCalled();
  expect(onIdle).toHaveBeenCalledOnce();
});

test('whenIdle waits for the last visible tile, resolves on unmount, and does without animation frames', async () => {
  const source = flatSource({ hold: ({ column, row }) => column === 8 && row === 8 });
  const viewer = mount({ source, ...zoomed });
  const idle = vi.fn();
  void viewer.whenIdle().then(idle);
  await sleep(500);
  expect(idle).not.toHaveBeenCalled();
  viewer.unmount();
  await viewer.whenIdle();
  expect(idle).toHaveBeenCalled();

  // As in a hidden tab.
  vi.spyOn(window, 'requestAnimationFrame').mockReturnValue(1e9);
  expectAll(await show({ source: flatSource(), ...zoomed }), RED);
});

test('unmounting leaves no worker, request, listener or timer', async () => {
  const server = await site([{ match: '_files/11/', fault: 'hang' }]);
  const terminate = vi.spyOn(Worker.prototype, 'terminate');
  const [added, removed] = ['addEventListener', 'removeEventListener'].map((name) => vi.spyOn(window, name));
  const viewer = mount({ source: server.url('dzi/p.dzi'), ...zoomed, children: <StatsOverlay /> });
  await expect.poll(async () => (await server.requests('/11/')).length).toBeGreaterThan(3);
  viewer.unmount();
  const [timers, animation] = [vi.spyOn(window, 'setTimeout'), vi.spyOn(window, 'requestAnimationFrame')];
  await sleep(400);
  expect([timers.mock.calls.length, animation.mock.calls.length]).toEqual([1, 0]);
  expect(terminate).toHaveBeenCalledOnce();
  expect(removed.mock.calls.map(([, listener]) => listener)).toEqual(
    expect.arrayContaining(added.mock.calls.map(([, listener]) => listener)),
  );
  await expect.poll(async () => (await server.requests('/11/')).every(({ aborted }) => aborted)).toBe(true);
  expect(viewer.getStats()).toMatchObject({ bytes: 0, tiles: { cached: 0, loading: 0 } });
});

function popOut() {
  const win = window.open('', '', 'width=500,height=400');
  onTestFinished(() => win.close());
  return win;
}

test.each([
  ['an iframe', () => Object.assign(attached('iframe'), { width: 500, height: 400 }).contentWindow],
  ['a pop-out', popOut],
])('in %s it uses that window’s document, frames and pointers', async (_, open) => {
  const win = open();
  keepDrawingBuffers(win);
  const request = vi.spyOn(window, 'requestAnimationFrame');
  const container = win.document.body.appendChild(win.document.createElement('div'));
  const viewer = await show(
    { source: file('dzi/p.dzi'), defaultView: { x: 500, zoom: 1 }, gestures: { inertia: false } },
    { container },
  );
  expect(viewer.canvas()).toBeInstanceOf(win.HTMLCanvasElement);
  expect(pixelAt(pixelsOf(viewer), 0, 0)[3]).toBe(255);
  for (const [type, clientX] of [
    ['down', 100],
    ['move', 60],
    ['up', 60],
  ]) {
    viewer.root.dispatchEvent(new win.PointerEvent(`pointer${type}`, { clientX, bubbles: true }));
  }
  expect(viewer.getView().x).toBe(540);
  expect(request).not.toHaveBeenCalled();
  viewer.unmount();
});

test('in a shadow root it draws and takes keys', async () => {
  const container = attached('div').attachShadow({ mode: 'open' }).appendChild(document.createElement('div'));
  const viewer = await show({ source: flatSource(), ...zoomed }, { container });
  viewer.root.dispatchEvent(new KeyboardEvent('keydown', { key: '+', composed: true, bubbles: true }));
  await viewer.whenIdle();
  expect(viewer.getView().zoom).toBeCloseTo(2);
  expectAll(viewer, RED);
});

test('it works under a policy that forbids blob workers and inline styles', async () => {
  const frame = Object.assign(attached('iframe'), { width: 500, height: 400 });
  const policy = "worker-src 'none'; style-src 'none'; script-src 'self'";
  const script = new URL('../../support/strictPage.jsx', import.meta.url).pathname;
  frame.srcdoc = `<meta http-equiv="Content-Security-Policy" content="${policy}"><body><script type="module" src="${script}"></script>`;
  await expect.poll(() => frame.contentWindow.showEach).toBeDefined();
  const { violations, pixels } = await frame.contentWindow.showEach([file('dzi/p.dzi'), file('plain/odd.png')]);
  expect(new Set(violations)).toEqual(new Set(['worker-src']));
  expect(pixels[0]).toEqual(pixels[1]);
  expect(pixels[0][3]).toBe(255);
});
