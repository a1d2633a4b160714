import { expect, test, vi } from 'vitest';
import { setPixelRatio } from '../../support/driver.js';
import { frames, RENDERER, sleep } from '../../support/mount.jsx';
import { fill, mountPaint, onPlainCanvas, placeOf, showPaint } from '../../support/painting.jsx';
import { coloursOf, difference, expectSame, pixelAt, pixelsOf } from '../../support/pixels.js';
import { BLUE, RED } from '../../support/sources.js';

const CLEAR = [0, 0, 0, 0];
const red = (context, info) => fill(context, info, 'red');

/** Text, boxes and hairlines, all across tile edges. */
function page(context, { scale }) {
  context.fillStyle = '#fff';
  context.fillRect(-2000, -2000, 4000, 4000);
  context.font = '13px sans-serif';
  for (let i = -20; i < 40; i++) {
    context.fillStyle = `hsl(${i * 40} 80% 30%)`;
    context.fillText('Sphinx of black quartz, judge my vow. '.repeat(5), -300 + i, i * 17);
    context.fillRect(i * 37.3, -500, 1 / scale, 1500);
    context.fillRect(-500, i * 51.7, 1500, 0.4);
  }
}

test.each([
  [1, 1],
  [0.73, 1],
  [2.6, 1],
  [1.3, 2],
])('at rest at zoom %d and ratio %d, it matches a plain canvas across tile edges', async (zoom, ratio) => {
  await setPixelRatio(ratio);
  const viewer = await showPaint({ paint: page }, { size: [600, 400] });
  viewer.setView({ x: 100.3, y: 90.1, zoom });
  await viewer.whenIdle();
  const { max, mean } = difference(
    pixelsOf(viewer),
    onPlainCanvas(600 * ratio, 400 * ratio, { x: 100.3, y: 90.1, zoom: zoom * ratio }, page),
  );
  // A glyph within rounding of a quarter pixel may go either way.
  expect(mean).toBeLessThan(0.02);
  expect(zoom === 1 ? max : 0).toBeLessThanOrEqual(1);
});

test('a bounded layer is fitted, clipped to its size, and can be zoomed without limit', async () => {
  const paint = (context) => ((context.fillStyle = 'red'), context.fillRect(-1e4, -1e4, 2e4, 2e4));
  const viewer = await showPaint({ paint, width: 1000, height: 2048 }, { defaultView: undefined });
  expect(viewer.getView()).toMatchObject({ x: 500, y: 1024, zoom: 0.25 });
  expect([386, 387, 636, 637].map((x) => pixelAt(pixelsOf(viewer), x, 100))).toEqual([CLEAR, RED, RED, CLEAR]);
  viewer.setView({ zoom: 1e30 });
  await viewer.whenIdle();
  expect(viewer.getView().zoom).toBeGreaterThan(1e15);
});

test('a layer that grows keeps its tiles, but for those along the old edge', async () => {
  const viewer = await showPaint({ paint: red, width: 600, height: 512 }, { bounds: null });
  viewer.paints.length = 0;
  viewer.updateLayer({ width: 1000 });
  await viewer.whenIdle();
  expect(viewer.paints.map(placeOf).toSorted()).toEqual(['2/0', '2/1', '3/0', '3/1']);
  expect(pixelAt(pixelsOf(viewer), 700, 100)).toEqual(RED);
});

test('a pan paints each tile once, in an endless plane', async () => {
  const viewer = await showPaint({ paint: red });
  for (const x of [...Array.from({ length: 40 }, (_, i) => 500 - i * 20), 512]) {
    viewer.setView({ x });
    await frames();
  }
  await viewer.whenIdle();
  const places = viewer.paints.filter(({ scale }) => scale === 1).map(placeOf);
  expect(places).toContain('-3/0');
  expect(new Set(places).size).toBe(places.length);
});

test('while zooming, cached tiles are scaled; at rest, they are painted at the exact scale', async () => {
  const viewer = await showPaint({ paint: red });
  viewer.paints.length = 0;
  for (let step = 1; step <= 20; step++) {
    viewer.setView({ zoom: 1 + step * 0.025 });
    await frames();
    expect(pixelAt(pixelsOf(viewer), 400, 200)).toEqual(RED);
  }
  expect(viewer.paints).toEqual([]);
  await viewer.whenIdle();
  expect([...new Set(viewer.paints.map(({ scale }) => scale))]).toEqual([1.5]);
});

test('in a fast fling, a pass of low resolution comes first', async () => {
  const viewer = await showPaint({
    paint: (context, info) => (info.scale < 1 ? fill(context, info, 'blue') : new Promise(() => {})),
    visible: false,
  });
  viewer.updateLayer({ visible: true });
  const start = await new Promise(requestAnimationFrame);
  for (let i = 0; i < 15; i++) viewer.setView({ x: 512 + 5 * ((await new Promise(requestAnimationFrame)) - start) });
  expect(coloursOf(pixelsOf(viewer))).toContain(BLUE.join());
  expect(new Set(viewer.paints.map(({ scale }) => scale))).toEqual(new Set([1, 0.25]));
});

test('painting keeps to a budget a frame, visible tiles first and from the middle', async () => {
  // Each paint takes 6 ms of the clock.
  let spent = 0;
  const now = performance.now.bind(performance);
  vi.spyOn(performance, 'now').mockImplementation(() => now() + spent);
  const frameOf = [];
  const viewer = mountPaint(
    { paint: (context, info) => ((spent += 6), frameOf.push(viewer.getStats().frames), red(context, info)) },
    { cache: { margin: 200 } },
  );
  await viewer.whenIdle();
  expect(frameOf.every((frame, i) => frame !== frameOf[i + 2])).toBe(true);
  await expect.poll(() => viewer.paints.length).toBe(24);
  const places = viewer.paints.map(placeOf);
  expect([places.slice(0, 4).toSorted(), places.slice(4, 8).toSorted()]).toEqual([
    ['1/0', '1/1', '2/0', '2/1'],
    ['0/0', '0/1', '3/0', '3/1'],
  ]);
});

test('an async paint has a canvas to itself, and is aborted when its tile leaves the view', async () => {
  const paint = async (context, info) => {
    await sleep(info.rect.x < 5000 ? 60_000 : Math.random() * 30);
    fill(context, info, info.rect.x % 512 ? 'blue' : 'red');
  };
  const viewer = mountPaint({ paint });
  await expect.poll(() => viewer.paints.length).toBe(8);
  viewer.setView({ x: 10_240 + 512 });
  await viewer.whenIdle();
  expect(viewer.paints.slice(0, 8).every(({ signal }) => signal.aborted)).toBe(true);
  expect([100, 300, 600, 900].map((x) => pixelAt(pixelsOf(viewer), x, 100))).toEqual([RED, BLUE, RED, BLUE]);
});

test('solid and empty tiles take no slot, and need no read-back from the GPU', async () => {
  const readPixels = vi.spyOn(WebGL2RenderingContext.prototype, 'readPixels');
  const paint = (context) => {
    context.fillStyle = 'rgb(0 0 255 / 50.2%)';
    context.fillRect(0, 0, 512, 512);
    context.fillRect(1023, 511, 1, 1);
  };
  const viewer = await showPaint({ paint });
  expect(viewer.getStats().tiles).toMatchObject({ solid: 7, cached: 1 });
  expectSame(pixelsOf(viewer), onPlainCanvas(1024, 512, viewer.getView(), paint), 1);
  expect(readPixels).not.toHaveBeenCalled();

  const solid = await showPaint({ paint: (context) => context.fillRect(0, 0, 2000, 2000) }, { debug: true });
  expect([solid.getStats().bytes, coloursOf(pixelsOf(solid)), solid.errors]).toEqual([0, ['0,0,0,255'], []]);
});

test('memory does not depend on the content’s size, and a small budget gives a coarser picture', async () => {
  const bytes = [];
  for (const width of [1e5, 1e6]) bytes.push((await showPaint({ paint: red, width, height: width })).getStats().bytes);
  expect(bytes[1]).toBe(bytes[0]);
  const viewer = await showPaint({ paint: red }, { cache: { maxBytes: 2.2e6 } });
  expect([viewer.paints[0].scale, pixelAt(pixelsOf(viewer), 1000, 500)]).toEqual([0.5, RED]);
  expect(viewer.getStats().bytes).toBeLessThanOrEqual(2.2e6);
});

test('state that one tile leaves on the context never reaches the next', async () => {
  const seen = new Set();
  const paint = (context, info) => {
    seen.add(JSON.stringify([context.globalAlpha, context.font, context.getLineDash(), context.isPointInPath(5, 5)]));
    context.restore();
    red(context, info);
    Object.assign(context, { globalAlpha: 0.1, font: '50px serif' });
    context.setLineDash([2]);
    context.rect(info.rect.x, info.rect.y, 10, 10);
    context.clip();
    context.save();
    context.rotate(1);
  };
  const viewer = await showPaint({ paint });
  expect([...seen]).toEqual([JSON.stringify([1, '10px sans-serif', [], false])]);
  expect(coloursOf(pixelsOf(viewer))).toEqual([CLEAR.join(), RED.join()]);
  expect([...Array(4).keys()].map((i) => pixelAt(pixelsOf(viewer), i * 256 + 200, 400))).toEqual([RED, RED, RED, RED]);
});

test('far from the origin, drawing relative to the tile is exact', async () => {
  const edge = 1e9 + 0.125;
  const paint = (context, { rect, scale }) => {
    context.setTransform(scale, 0, 0, scale, 0, 0);
    context.fillStyle = 'red';
    context.fillRect(edge - rect.x, 0, 1e3, 1e3);
  };
  const viewer = await showPaint({ paint }, { defaultView: { x: 1e9, y: 1e9, zoom: 64 } });
  expect([519, 520].map((x) => pixelAt(pixelsOf(viewer), x, 100))).toEqual([CLEAR, RED]);
});

test.skipIf(RENDERER === 'canvas2d')('painted tiles come back after a lost context', async () => {
  const viewer = await showPaint({ paint: page });
  const before = pixelsOf(viewer);
  viewer.canvas().getContext('webgl2').getExtension('WEBGL_lose_context').loseContext();
  await sleep(50);
  await viewer.whenIdle();
  expectSame(pixelsOf(viewer), before);
});

test.each([90, 180, 30])('an endless layer that is turned by %d degrees sets no bounds', async (rotation) => {
  const viewer = await showPaint({ paint: (context) => context.fillRect(0, 0, 9, 9), rotation });
  expect(viewer.getView()).toEqual({ x: 512, y: 256, zoom: 1, rotation: 0 });
});
