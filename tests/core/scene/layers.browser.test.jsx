import { PaintLayer, TileLayer } from 'react-tiled-canvas';
import { expect, test } from 'vitest';
import { frames, mount, RENDERER, show } from '../../support/mount.jsx';
import { fill } from '../../support/painting.jsx';
import { patternPixel, patternPixels } from '../../support/pattern.js';
import { coloursOf, crop, expectSame, painted, pixelAt, pixelsOf } from '../../support/pixels.js';
import { file, site } from '../../support/site.js';
import { BLUE, flatSource, GREEN, RED } from '../../support/sources.js';

const imageOf = (pixel) => new ImageData(patternPixels(200, 200, pixel), 200);
const sourceOf = (image) => flatSource({ width: 200, getTile: () => image });
const solid = imageOf(patternPixel);
const fading = imageOf((x, y) => [200, x, 40, Math.min(y * 2, 255)]);
const [solidBitmap, fadingBitmap] = await Promise.all([solid, fading].map((image) => createImageBitmap(image)));
const small = { size: [200, 200], bounds: null, defaultView: { x: 100, y: 100, zoom: 1 } };
const close = { defaultView: { x: 2048, y: 2048, zoom: 1 } };

test.each([
  ['normal', 'source-over'],
  ['multiply', 'multiply'],
  ['screen', 'screen'],
  ['add', 'lighter'],
])('blend %s is a 2D canvas’s %s, also over transparency', async (blend, operation) => {
  const children = [
    <TileLayer key={0} source={sourceOf(fading)} x={50} />,
    <TileLayer key={1} source={sourceOf(solid)} blend={blend} opacity={0.7} />,
  ];
  const expected = painted(200, 200, (context) => {
    context.drawImage(fadingBitmap, 50, 0);
    Object.assign(context, { globalCompositeOperation: operation, globalAlpha: 0.7 }).drawImage(solidBitmap, 0, 0);
  });
  expectSame(pixelsOf(await show({ ...small, children })), expected, 3);
});

// WebKit's 2D canvas has no filter to compare with.
test.runIf('filter' in OffscreenCanvasRenderingContext2D.prototype).each([
  [{ brightness: 1.6 }, 'brightness(1.6)'],
  [{ contrast: 0.4 }, 'contrast(0.4)'],
  [{ saturation: 0 }, 'saturate(0)'],
  [{ invert: true, opacity: 0.5 }, 'invert(1) opacity(0.5)'],
  [{ brightness: 1.3, contrast: 1.2, saturation: 2 }, 'brightness(1.3) contrast(1.2) saturate(2)'],
])('%j is the CSS filter %s', async (props, filter) => {
  const viewer = await show({ ...small, children: <TileLayer source={sourceOf(fading)} {...props} /> });
  expectSame(
    pixelsOf(viewer),
    painted(200, 200, (context) => Object.assign(context, { filter }).drawImage(fadingBitmap, 0, 0)),
    4,
  );
});

test('gamma is a power, of solid painted tiles too', async () => {
  const paint = (context) => Object.assign(context, { fillStyle: 'rgb(64 0 255)' }).fillRect(-999, -999, 2000, 2000);
  expect(coloursOf(pixelsOf(await show({ children: <PaintLayer paint={paint} gamma={2} /> })))).toEqual([
    '128,0,255,255',
  ]);
});

test('a layer has a position and a scale, and can be pixelated', async () => {
  const viewer = await show({
    ...small,
    children: <TileLayer source={sourceOf(solid)} x={-40} y={-80} scale={4} sampling="pixelated" />,
  });
  expectSame(pixelsOf(viewer), crop(solid, 10, 20, 50, 50, 4));
});

test('painted and tile layers stack in JSX order, and changing one repaints no other', async () => {
  const counts = { lime: 0, blue: 0 };
  const layer = (colour, props) => (
    <PaintLayer key={colour} paint={(context, info) => (counts[colour]++, fill(context, info, colour))} {...props} />
  );
  const source = flatSource();
  const red = <TileLayer key="red" source={source} />;
  const viewer = await show({ ...close, cache: { margin: 0 }, children: [layer('lime'), red, layer('blue')] });
  const expectAfter = async (children, colour) => {
    viewer.update({ children });
    await viewer.whenIdle();
    expect(pixelAt(pixelsOf(viewer), 100, 100)).toEqual(colour);
  };
  await expectAfter([layer('blue'), layer('lime'), red], RED);
  await expectAfter([red, layer('blue', { x: 10 }), layer('lime', { visible: false })], BLUE);
  await expectAfter([red, layer('blue', { version: 1 }), layer('lime')], GREEN);
  expect([counts, source.requests.length]).toEqual([{ lime: 4, blue: 8 }, 5]);
});

test('tiles that an opaque layer hides are neither loaded nor drawn, until it lets them show', async () => {
  const under = flatSource();
  const over = flatSource({ width: 2048, height: 4096, colour: BLUE, opaque: true });
  const viewer = await show({ ...close, source: under, children: <TileLayer source={over} /> });
  const columns = () => new Set(under.requests.filter(({ scale }) => scale === 1).map(({ column }) => column));
  expect([columns(), viewer.getStats().tiles.drawn]).toEqual([new Set([8]), 4]);
  expect([100, 300].map((x) => pixelAt(pixelsOf(viewer), x, 100))).toEqual([BLUE, RED]);

  viewer.update({ children: <TileLayer source={over} opacity={0.5} /> });
  await viewer.whenIdle();
  expect(pixelAt(pixelsOf(viewer), 100, 100)).toEqual([
    expect.closeTo(127.5, -0.1),
    0,
    expect.closeTo(127.5, -0.1),
    255,
  ]);
});

test('a JPEG is known to be opaque, and what is wholly under it loads nothing, though that opens first', async () => {
  const server = await site();
  const viewer = await show({
    source: server.url('dzi/p.dzi'),
    defaultView: { zoom: 1 },
    children: <TileLayer source={file('plain/odd.jpg')} />,
  });
  const before = (await server.requests('png')).length;
  viewer.setView({ x: 0 });
  await viewer.whenIdle();
  expect((await server.requests('png')).length).toBe(before);
  const under = flatSource({ width: 200 });
  const late = { key: 'late', open: async () => (await frames(), flatSource({ opaque: true }).open()) };
  await show({ source: under, children: <TileLayer source={late} /> });
  expect(under.requests).toEqual([]);
});

test('what lies beneath stays until an opaque layer’s tiles come, and shows through its holes', async () => {
  const viewer = await show({ ...close, source: flatSource() });
  const over = flatSource({
    hold: () => true,
    colour: ({ column, scale }) => (scale === 1 && column === 7 ? BLUE : null),
  });
  viewer.update({ children: <TileLayer source={over} opaque /> });
  await frames(5);
  expect(coloursOf(pixelsOf(viewer))).toEqual([RED.join()]);
  await expect.poll(() => (over.release(), coloursOf(pixelsOf(viewer)))).toEqual([BLUE.join(), RED.join()]);
});

test('layers share one budget', async () => {
  const children = [RED, GREEN, BLUE].map((colour) => (
    <TileLayer key={colour} source={flatSource({ colour })} opacity={0.5} />
  ));
  const viewer = await show({ ...close, size: [800, 600], cache: { maxBytes: 8e6 }, children });
  expect(viewer.getStats().bytes).toBeLessThanOrEqual(8e6);
  expect(coloursOf(pixelsOf(viewer)).length).toBe(1);
});

test('a collage of 200 pyramids loads only those in view, and takes one draw call', async () => {
  const sources = Array.from({ length: 200 }, (_, i) =>
    flatSource({ width: 600, colour: [i, 0, 0, 255], opaque: true }),
  );
  const children = sources.map((source, i) => (
    <TileLayer key={i} source={source} x={(i % 20) * 700} y={Math.floor(i / 20) * 700} />
  ));
  const viewer = mount({ defaultView: { x: 1350, y: 1350, zoom: 0.3 }, cache: { margin: 0 }, children });
  await viewer.whenIdle();
  expect(sources.flatMap(({ requests }, i) => (requests.length ? [i] : []))).toEqual([21, 22, 41, 42]);
  viewer.fit();
  await viewer.whenIdle();
  expect([coloursOf(pixelsOf(viewer)).length, viewer.getStats().drawCalls]).toEqual([
    201,
    RENDERER === 'canvas2d' ? 200 : 1,
  ]);
});

test('a wrong layer prop is reported and ignored', async () => {
  const viewer = await show({ ...close, children: <TileLayer source={flatSource()} blend="burn" gamma={0} /> });
  expect(viewer.errors.map(({ message }) => message)).toEqual([
    'blend must be one of normal, multiply, screen, add, but is "burn".',
    'gamma must be above 0, but is 0.',
  ]);
  expect(coloursOf(pixelsOf(viewer))).toEqual([RED.join()]);
});
