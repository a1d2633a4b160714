import fc from 'fast-check';
import { createRef } from 'react';
import { MiniMap } from 'react-tiled-canvas';
import { createShapes, ShapeLayer } from 'react-tiled-canvas/shapes';
import { expect, test, vi } from 'vitest';
import { mouse, screenshot, setPixelRatio } from '../../support/driver.js';
import { frames, show } from '../../support/mount.jsx';
import { difference, expectSame, painted, pixelAt, pixelsOf } from '../../support/pixels.js';
import { between, forAll } from '../../support/property.js';
import { anyGeometry, pathsOf, points, ring, SAMPLER, square, watchTiles } from '../../support/shapes.js';
import { flatSource } from '../../support/sources.js';

const SIZE = [700, 500];
const VIEW = { x: 350, y: 250, zoom: 1 };
const STYLE = { stroke: '#080', strokeWidth: 3, fill: '#ff000080' };
const CLEAR = [0, 0, 0, 0];
const RED = [255, 0, 0, 255];
const SOLID = { stroke: null, fill: 'red' };

async function showShapes(from, layerProps, canvasProps) {
  const shapes = createShapes(from);
  const ref = createRef();
  const layer = (more) => <ShapeLayer ref={ref} shapes={shapes} style={STYLE} {...layerProps} {...more} />;
  const viewer = await show({ size: SIZE, defaultView: VIEW, cache: { margin: 0 }, children: layer(), ...canvasProps });
  const restyle = (style) => (viewer.update({ children: layer({ style }) }), viewer.whenIdle());
  return {
    ...viewer,
    shapes,
    restyle,
    pick: (x, y) => ref.current.pick({ x, y }),
    at: (x, y) => pixelAt(pixelsOf(viewer), x, y),
  };
}

/** The same shapes on one plain canvas, with no tiles. */
const reference = (list, { x, y, zoom }, ratio = 1) =>
  painted(SIZE[0] * ratio, SIZE[1] * ratio, (context) => {
    const scale = zoom * ratio;
    context.setTransform(scale, 0, 0, scale, (SIZE[0] / 2 - x * zoom) * ratio, (SIZE[1] / 2 - y * zoom) * ratio);
    Object.assign(context, { strokeStyle: STYLE.stroke, fillStyle: STYLE.fill, lineWidth: 3 / zoom });
    context.lineJoin = context.lineCap = 'round';
    for (const shape of list)
      for (const path of pathsOf(shape, Path2D, 3 / zoom)) {
        if (shape.type !== 'line') context.fill(path, 'evenodd');
        context.stroke(path);
      }
  });

/** Rasterisers differ a little over an edge that is clipped or curved. A seam or a shift would differ in full. */
function expectAlike(picture, expected) {
  const { max, mean } = difference(picture, expected);
  expect(max).toBeLessThan(100);
  expect(mean).toBeLessThan(0.15);
}

test.each([
  [1, 1],
  [0.5, 1],
  [4, 1],
  [1, 2],
])(
  'every kind looks as it does on one canvas, with strokes of one width, at zoom %s and ratio %s',
  async (zoom, ratio) => {
    await setPixelRatio(ratio);
    const view = { x: 460, y: 330, zoom };
    const viewer = await showShapes(SAMPLER, {}, { defaultView: view });
    expectAlike(pixelsOf(viewer), reference(SAMPLER, view, ratio));
    expect(viewer.errors).toEqual([]);
  },
);

test('a translucent shape across many tiles has no seam', async () => {
  const viewer = await showShapes(
    [{ type: 'ellipse', x: -2000, y: -2000, width: 5000, height: 5000 }],
    {},
    { defaultView: { ...VIEW, zoom: 1.37 } },
  );
  expectSame(
    pixelsOf(viewer),
    painted(...SIZE, (context) => Object.assign(context, { fillStyle: STYLE.fill }).fillRect(0, 0, ...SIZE)),
    1,
  );
});

test.each([
  { type: 'polygon', points: points(0, 0, 2e6, 2e6, 0, 2e6) },
  { type: 'ellipse', x: -1e6, y: 1e6, width: 2e6, height: 2e6, rotation: 7 },
])('the edge of a vast $type is in its place, far in', async (shape) => {
  const [x, y] = shape.type === 'polygon' ? [1e6, 1e6] : [1e6 * Math.SQRT1_2, 2e6 - 1e6 * Math.SQRT1_2];
  const viewer = await showShapes([shape], {}, { defaultView: { x, y, zoom: 4096 } });
  const halfPlane = { type: 'polygon', points: points(-900, -900, 900, 900, -900, 900) };
  const { mean } = difference(pixelsOf(viewer), reference([halfPlane], { x: 0, y: 0, zoom: 1 }));
  expect(mean).toBeLessThan(0.2);
});

test('a style function gets each shape, hides with null, and QuPath’s colours are the default', async () => {
  const box = (x, properties) => ({ type: 'rect', x, y: 10, width: 20, height: 20, properties });
  const list = [
    box(10, { classification: { color: [1, 2, 3] } }),
    box(50, { classification: { colorRGB: -3670016 } }),
    box(90, {}),
    box(130, { isHidden: true }),
  ];
  const style = ({ properties, x, type }) =>
    properties.isHidden ? null : { strokeWidth: 8, fill: x === 90 && type === 'rect' ? 'red' : null };
  const viewer = await showShapes(list, { style });
  expect([10, 50, 90, 130].map((x) => viewer.at(x, 20))).toEqual([
    [1, 2, 3, 255],
    [200, 0, 0, 255],
    [28, 127, 242, 255],
    CLEAR,
  ]);
  expect([viewer.at(60, 20), viewer.at(100, 20), viewer.pick(100, 20), viewer.pick(140, 20)]).toEqual([
    CLEAR,
    RED,
    2,
    null,
  ]);
});

test('a nucleus is stroked and not cut out', async () => {
  const viewer = await showShapes([
    { type: 'polygon', points: square(0, 0, 99), nucleus: { points: square(30, 30, 30) } },
  ]);
  expect([viewer.at(30, 45), viewer.at(45, 45), viewer.pick(45, 45)]).toEqual([[0, 136, 0, 255], viewer.at(10, 10), 0]);
});

test('a label is text, whole across a tile’s edge, and cut short if it is long', async () => {
  const inkOf = async (x, label) => {
    const viewer = await showShapes([{ type: 'point', x, y: 100 }], {
      style: () => ({ label, radius: 0, stroke: null }),
    });
    const { data } = pixelsOf(viewer);
    viewer.unmount();
    const columns = new Set();
    for (let i = 3; i < data.length; i += 4) if (data[i]) columns.add(((i >> 2) % SIZE[0]) - x);
    return [Math.min(...columns), Math.max(...columns)];
  };
  const whole = await inkOf(120, '<b>Tumour</b> cell');
  expect(whole[1] - whole[0]).toBeGreaterThan(70);
  expect(await inkOf(226, '<b>Tumour</b> cell')).toEqual(whole);
  expect(Math.max(...(await inkOf(190, 'W'.repeat(500))).map(Math.abs))).toBeLessThanOrEqual(80);
});

/** `across` × `across` squares of half the pitch, as typed arrays. */
const grid = (across, pitch) => ({
  type: 'rect',
  coordinates: Float64Array.from({ length: 4 * across ** 2 }, (_, i) =>
    i % 4 > 1 ? pitch / 2 : pitch * (i % 4 ? Math.floor(i / 4 / across) : (i >> 2) % across),
  ),
});

test('far out, shapes show as density: in their colours, stronger where they cover more, and a lone one too', async () => {
  const style = ({ id, type }) =>
    type === 'polygon' || id % 512 < 256 ? { stroke: 'red' } : id % 2 ? { stroke: 'blue' } : null;
  const viewer = await showShapes(grid(512, 0.5), { style });
  viewer.shapes.add({ type: 'polygon', points: square(500.5, 400.5, 1e-3) });
  await viewer.whenIdle();
  const [dense, sparse, lone] = [viewer.at(60, 60), viewer.at(200, 60), viewer.at(500, 400)];
  expect([dense, sparse, lone].map((pixel) => pixel.slice(0, 3).map((byte) => (byte > 252 ? 255 : byte)))).toEqual([
    [255, 0, 0],
    [0, 0, 255],
    [255, 0, 0],
  ]);
  expect(dense[3]).toBeGreaterThan(sparse[3] + 20);
  expect([sparse[3] > lone[3], lone[3] > 70, viewer.at(300, 60)]).toEqual([true, true, CLEAR]);
});

test.each(['rect', 'point'])('far out, a tile costs no more for sixteen times the %ss', async (type) => {
  const costs = [];
  for (const across of [256, 1024]) {
    const tiles = watchTiles();
    const { coordinates } = grid(across, 48 / across);
    const viewer = await showShapes({
      type,
      coordinates: type === 'rect' ? coordinates : coordinates.filter((_, i) => i % 4 < 2),
    });
    expect(viewer.at(20, 20)[3]).toBeGreaterThan(100);
    costs.push(Math.max(...tiles.map(({ numbers }) => numbers)));
    viewer.unmount();
  }
  expect(costs[1]).toBe(costs[0]);
});

test('after changes in a crowd, the picture is that of a fresh store', async () => {
  const viewer = await showShapes(grid(256, 0.5));
  for (let id = 0; id < 256 * 64; id++) if (id % 256 > 40) viewer.shapes.remove(id);
  await viewer.whenIdle();
  const fresh = await showShapes(viewer.shapes.ids().map((id) => viewer.shapes.get(id)));
  await viewer.whenIdle();
  expect(viewer.at(80, 10)).toEqual(CLEAR);
  expectSame(pixelsOf(viewer), pixelsOf(fresh), 1);
});

test('a change repaints only its own tiles, in workers', async () => {
  const tiles = watchTiles();
  const viewer = await showShapes(grid(20, 40), { style: SOLID });
  const repainted = async (change) => {
    tiles.length = 0;
    await change();
    await viewer.whenIdle();
    return [...new Set(tiles.map(({ place }) => place))].toSorted((a, b) => a.localeCompare(b));
  };
  await repainted(() => frames(30));
  expect(await repainted(() => viewer.shapes.update(21, { x: 620 }))).toEqual(['0/0', '2/0']);
  expect([viewer.at(50, 50), viewer.at(630, 50)]).toEqual([CLEAR, RED]);
  expect(await repainted(() => viewer.shapes.add({ type: 'rect', x: 310, y: 310, width: 5, height: 5 }))).toEqual([
    '1/1',
  ]);
  expect(await repainted(() => viewer.shapes.remove(42))).toEqual(['0/0']);

  await repainted(() => viewer.restyle(() => ({ ...SOLID })));
  expect(await repainted(() => viewer.restyle(() => ({ ...SOLID })))).toEqual([]);
  expect(await repainted(() => viewer.restyle(({ id }) => (id === 8 ? null : SOLID)))).toEqual(['1/0']);
  expect(viewer.at(330, 10)).toEqual(CLEAR);
});

test('hovering and clicking tell of the smallest shape, show its hover style, and repaint no tile', async () => {
  const tiles = watchTiles();
  const [onHover, onClick] = [vi.fn(), vi.fn()];
  const list = [
    { type: 'rect', x: 100, y: 100, width: 40, height: 40, id: 'cell' },
    { type: 'rect', x: 50, y: 50, width: 300, height: 300, id: 'region' },
  ];
  const viewer = await showShapes(
    list,
    { style: {}, onHover, onClick, hoverStyle: { fill: 'red' } },
    { gestures: false },
  );
  await frames(30);
  tiles.length = 0;
  await mouse.click(200, 200);
  await mouse.click(120, 120);
  await viewer.whenIdle();
  const picture = await screenshot(...SIZE);
  expect([pixelAt(picture, 120, 120), pixelAt(picture, 200, 200)[1] > 0]).toEqual([RED, true]);
  await mouse.click(500, 400);
  await viewer.whenIdle();
  expect(onHover.mock.calls.flat().slice(-3)).toEqual(['region', 'cell', null]);
  expect([onClick.mock.calls.map(([id]) => id), tiles, viewer.root.querySelectorAll('canvas').length]).toEqual([
    ['region', 'cell'],
    [],
    1,
  ]);
});

test('picking agrees with the canvas’s own test for any shape and point', async () => {
  const viewer = await showShapes(
    [],
    { style: { strokeWidth: 2, radius: 5 } },
    { defaultView: { ...VIEW, zoom: 0.25 } },
  );
  const context = new OffscreenCanvas(1, 1).getContext('2d');
  context.lineJoin = context.lineCap = 'round';
  let hits = 0;
  forAll(anyGeometry(), fc.array(fc.tuple(between(0, 500), between(0, 500)), { minLength: 20 }), (shape, probes) => {
    const id = viewer.shapes.add(shape);
    // Half the stroke and the tolerance are 5 pixels, or 20 units. A dot's radius is as much again.
    const paths = pathsOf(shape, Path2D, 40);
    const inStroke = (width, x, y) => (
      (context.lineWidth = width),
      paths.some((path) => context.isPointInStroke(path, x, y))
    );
    for (const [x, y] of probes) {
      const isLine = shape.type === 'line';
      const isUnsure = isLine ? inStroke(42, x, y) !== inStroke(38, x, y) : inStroke(1, x, y);
      const isHit = isLine ? inStroke(40, x, y) : paths.some((path) => context.isPointInPath(path, x, y, 'evenodd'));
      const isFlat =
        !isLine && shape.type !== 'point' && !(viewer.shapes.bounds(id).width * viewer.shapes.bounds(id).height);
      const picked = viewer.pick(x, y);
      expect(isUnsure || isFlat || picked === (isHit ? id : null)).toBe(true);
      hits += picked === id;
    }
    viewer.shapes.remove(id);
  });
  expect(hits).toBeGreaterThan(300);
});

test('a layer’s place, turn and clip hold for its picture and its picking', async () => {
  const clip = { x: 0, y: 0, width: 700, height: 180 };
  const viewer = await showShapes([{ type: 'rect', x: 10, y: 0, width: 40, height: 10 }], {
    style: SOLID,
    x: 300,
    y: 100,
    scale: 2,
    rotation: 90,
    clip,
  });
  const places = [
    [290, 130],
    [290, 190],
    [330, 110],
  ];
  expect(places.map((place) => [viewer.at(...place), viewer.pick(...place)])).toEqual([
    [RED, 0],
    [CLEAR, null],
    [CLEAR, null],
  ]);
});

test('it shows in an export and in the minimap', async () => {
  const shapes = createShapes(SAMPLER);
  const viewer = await show({
    size: SIZE,
    defaultView: { x: 0, y: 0, zoom: 8 },
    children: [
      <ShapeLayer key="a" shapes={shapes} style={STYLE} />,
      <MiniMap key="b" rect={{ x: 0, y: 0, width: 700, height: 500 }} size={140} />,
    ],
  });
  const bitmap = await createImageBitmap(await viewer.toBlob({ rect: { x: 0, y: 0, width: 700, height: 500 } }));
  expectAlike(
    painted(...SIZE, (context) => context.drawImage(bitmap, 0, 0)),
    reference(SAMPLER, VIEW),
  );
  const map = viewer.root.querySelector('[aria-label=Overview] canvas');
  const alphaAt = (x, y) => pixelAt(pixelsOf({ canvas: () => map }), x / 5, y / 5)[3];
  await expect.poll(() => [alphaAt(260, 255), alphaAt(650, 100)]).toEqual([128, 0]);
  shapes.add({ type: 'polygon', points: ring(650, 100, 40) });
  await expect.poll(() => alphaAt(650, 100)).toBe(128);
});

test('it leaves a picture’s limits as they are, and alone it can be fitted', async () => {
  const far = [{ type: 'rect', x: 5000, y: 5000, width: 70, height: 50 }];
  const viewer = await showShapes(far, {}, { source: flatSource({ width: 1000 }) });
  viewer.setView({ x: 5000, zoom: 1000 });
  expect(viewer.getView()).toMatchObject({ x: 1000 - 350 / 8, zoom: 8 });
  const alone = await showShapes(far);
  alone.fit();
  expect(alone.getView()).toEqual({ x: 5035, y: 5025, zoom: 10, rotation: 0 });
});

test('where workers are forbidden, the page paints the same picture', async () => {
  vi.stubGlobal('Worker', function Forbidden() {
    throw new DOMException('Refused', 'SecurityError');
  });
  const viewer = await showShapes(SAMPLER);
  expectAlike(pixelsOf(viewer), reference(SAMPLER, VIEW));
  expect(viewer.errors).toEqual([]);
});

test('strokes keep their width when the screen’s density changes', async () => {
  const viewer = await showShapes(SAMPLER, {}, { defaultView: { x: 350, y: 250, zoom: 2 } });
  viewer.setView({ zoom: 1 });
  await setPixelRatio(2);
  await viewer.whenIdle();
  expectAlike(pixelsOf(viewer), reference(SAMPLER, VIEW, 2));
});

test.each([
  [{ stroke: 'greeen' }, /stroke must be a CSS colour, but is "greeen"/],
  [{ strokeWidth: 99 }, /strokeWidth must be a number from 0 to 32/],
  ['red', /style must be an object/],
])('a wrong style is reported once, and changes nothing: %j', async (style, message) => {
  const viewer = await showShapes(SAMPLER);
  await viewer.restyle(style);
  expectAlike(pixelsOf(viewer), reference(SAMPLER, VIEW));
  await viewer.restyle(() => style);
  expect(viewer.errors.map((error) => error.message)).toEqual([expect.stringMatching(message)]);
  expect(viewer.at(200, 250)[3]).toBeGreaterThan(0);
});

test('a style function that throws is reported, and so are shapes that are no store', async () => {
  const viewer = await showShapes(SAMPLER, { style: ({ properties }) => properties.a.b });
  viewer.update({ children: <ShapeLayer shapes={SAMPLER} /> });
  expect(viewer.errors.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^A style function failed/),
    'shapes must be what createShapes or loadShapes gives, but is an array.',
  ]);
});

test.each([1, 40])('a large point shows from under %d small ones in the same spot', async (count) => {
  const list = Array(count + 1).fill({ type: 'point', x: 100, y: 100 });
  const viewer = await showShapes(list, { style: ({ id }) => ({ ...SOLID, radius: id ? 2 : 30 }) });
  expect(viewer.at(120, 100)).toEqual(RED);
});

test('a label lies inside an outline that bends around its own middle', async () => {
  const bend = points(100, 100, 400, 100, 400, 130, 160, 130, 160, 270, 400, 270, 400, 300, 100, 300);
  const viewer = await showShapes([{ type: 'polygon', points: bend }], { style: { stroke: null, label: 'MMM' } });
  expect([viewer.at(130, 200)[3] > 100, viewer.at(250, 200)]).toEqual([true, CLEAR]);
});

test.each(['rect', 'point'])('a pick far out looks at few of a quarter of a million %ss', async (type) => {
  const { coordinates } = grid(512, 0.1);
  const shapes = createShapes({
    type,
    coordinates: type === 'rect' ? coordinates : coordinates.filter((_, i) => i % 4 < 2),
  });
  const [ref, style] = [createRef(), vi.fn(() => ({}))];
  await show({
    defaultView: { x: 9000, y: 0, zoom: 1 },
    children: <ShapeLayer ref={ref} shapes={shapes} style={style} />,
  });
  expect(ref.current.pick({ x: 20.01, y: 0.01 })).toBe(200);
  expect(style.mock.calls.length).toBeLessThan(15_000);
});

test('it paints one plane, near and far, and follows a shape into another', async () => {
  const planes = [undefined, { z: 0 }, { z: 1 }];
  const shapes = createShapes(
    planes.map((plane, i) => ({ type: 'rect', x: 200 * i, y: 0, width: 100, height: 100, plane })),
  );
  // A crowd, which is summed up when it is far.
  for (let i = 0; i < 400; i++)
    shapes.add({
      type: 'rect',
      x: 600 + (i % 20) / 2,
      y: 40 + Math.floor(i / 20),
      width: 0.5,
      height: 1,
      plane: { z: 1 },
    });
  const layer = (plane) => <ShapeLayer shapes={shapes} style={SOLID} plane={plane} />;
  const viewer = await show({ size: SIZE, defaultView: VIEW, children: layer() });
  async function shownIn(plane) {
    viewer.update({ children: layer(plane) });
    await viewer.whenIdle();
    return [50, 250, 450, 605].map((x) => pixelAt(pixelsOf(viewer), x, 50)[3] > 0);
  }
  expect(await shownIn(undefined)).toEqual([true, true, true, true]);
  expect(await shownIn({ z: 0 })).toEqual([true, true, false, false]);
  expect(await shownIn({ z: 1 })).toEqual([true, false, true, true]);
  shapes.update(1, { plane: { z: 1 } });
  shapes.update(2, { plane: { z: 0 } });
  expect(await shownIn({ z: 1 })).toEqual([true, true, false, true]);
});

test('a transaction that throws leaves the picture as it was', async () => {
  const viewer = await showShapes(SAMPLER);
  const [before, { shapes }] = [pixelsOf(viewer), viewer];
  const failing = () => (shapes.remove(2), shapes.update(3, { x: 0 }), shapes.add(SAMPLER[6]), shapes.add({}));
  expect(() => shapes.transact(failing)).toThrow('type must be');
  await viewer.whenIdle();
  expectSame(pixelsOf(viewer), before);
});
