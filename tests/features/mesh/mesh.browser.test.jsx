import { StrictMode } from 'react';
import { useFrame } from 'react-tiled-canvas';
import { MeshLayer } from 'react-tiled-canvas/mesh';
import { expect, test, vi } from 'vitest';
import { createBall } from '../../../stories/support/ball.ts';
import { drawnByWebgl } from '../../support/glMesh.js';
import { CUBE_OBJ, FLOOR, render } from '../../support/meshes.js';
import { frames, mount, show } from '../../support/mount.jsx';
import { coloursOf, difference, expectSame, pixelAt, pixelsOf, shrunk } from '../../support/pixels.js';
import { file, site } from '../../support/site.js';
import { blobPixels } from '../../support/sprites.jsx';

const ball = createBall(1000);
const plainBall = { ...ball, materials: FLOOR.materials };
const SIZE = { width: 700, height: 520 };
const layer = (props) => <MeshLayer source={ball} {...SIZE} {...props} />;
const shown = (props, canvas, options) => show({ size: [700, 520], children: layer(props), ...canvas }, options);

test.each([
  [
    'a turned ball',
    plainBall,
    [0, 0, 0],
    { rotation: [25, 70, -15], position: [0.5, 1, 4], target: [0, 0, 0], fov: 30, near: 1 },
  ],
  [
    'a ball cut open by the near plane',
    plainBall,
    [0, 0, 0],
    { position: [0, 0.3, 1.6], target: [0, 0, 0], fov: 90, near: 0.8, cull: false },
  ],
  [
    'a floor that runs behind the camera',
    FLOOR,
    [0, -0.5, 0],
    { rotation: [0, 30, 0], position: [0, 1.5, 1], target: [0, 0, -1], fov: 70, near: 0.1 },
  ],
])(
  '%s matches WebGL: within 4 levels at all but 0.2%% of the pixels, and 0.4 on average',
  (_, mesh, centre, camera) => {
    const [ours, theirs] = [render(mesh, camera, 400, 300), drawnByWebgl(mesh, camera, centre, 400, 300)];
    const off = new Set();
    ours.data.forEach((value, i) => Math.abs(value - theirs.data[i]) > 4 && off.add(i >> 2));
    expect(coloursOf(theirs).length).toBeGreaterThan(5000);
    expect(off.size / (400 * 300)).toBeLessThan(0.002);
    expect(difference(ours, theirs).mean).toBeLessThan(0.4);
  },
);

test('the layer’s tiles are the picture that rasterize makes whole: on screen, zoomed in and exported', async () => {
  const camera = { rotation: [20, 30, 0] };
  const viewer = await shown(camera, {}, { wrapper: StrictMode });
  expectSame(pixelsOf(viewer), render(ball, camera, 700, 520));
  expectSame(await blobPixels(await viewer.toBlob({ width: 1400 })), render(ball, camera, 1400, 1040));
  viewer.setView({ x: 100, y: 200, zoom: 4096 });
  await viewer.whenIdle();
  const part = { x: 100 * 4096 - 350, y: 200 * 4096 - 260, fullWidth: 700 * 4096, fullHeight: 520 * 4096 };
  expectSame(pixelsOf(viewer), render(ball, camera, 700, 520, part));
  expect(viewer.errors).toEqual([]);
});

test('antialias takes four samples a pixel', async () => {
  const viewer = await shown({ source: CUBE_OBJ, antialias: true, rotation: [20, 30, 0] });
  expect(new Set(coloursOf(pixelsOf(viewer)).map((colour) => colour.split(',')[3]))).toEqual(
    new Set(['0', '64', '128', '191', '255']),
  );
  viewer.update({ children: layer({ antialias: true }) });
  await viewer.whenIdle();
  expect(pixelAt(pixelsOf(viewer), 300, 200)).toEqual(pixelAt(shrunk(render(ball, {}, 1400, 1040), 2), 300, 200));
});

test('tiles render in workers, empty ones take no slot, and an equal re-render paints nothing', async () => {
  const onPage = vi.spyOn(window, 'createImageBitmap');
  const ended = vi.spyOn(Worker.prototype, 'terminate');
  const props = () => ({ source: { ...ball }, width: 1280, height: 256, rotation: [1, 2, 3] });
  const viewer = await shown(props(), { size: [1280, 256] });
  expect(viewer.getStats().tiles).toMatchObject({ cached: 1, solid: 4 });
  const sent = vi.spyOn(Worker.prototype, 'postMessage');
  viewer.update({ children: layer(props()) });
  await viewer.whenIdle();
  expect([onPage.mock.calls, sent.mock.calls]).toEqual([[], []]);
  viewer.update({ children: null });
  expect(ended).toHaveBeenCalledTimes(Math.min(navigator.hardwareConcurrency, 4));
});

test.each([
  ['at rest', () => ({})],
  ['in a pan', (step) => ({ x: 2000 + step * 23 })],
  ['in a zoom', (step) => ({ zoom: 1.04 ** (20 - Math.abs(step - 20)) })],
])('while the model turns, all visible tiles change together, %s', async (_, viewAt) => {
  // A flat wall that fills the view has one shade for each rotation.
  const wall = { positions: [-9, -9, 0, 9, -9, 0, 0, 9, 0] };
  const shades = [];
  const Watch = () =>
    useFrame(() => viewer && shades.push(coloursOf(pixelsOf(viewer)).filter((colour) => colour.endsWith(',255'))), {
      after: true,
    });
  const children = (rotation) => [
    <MeshLayer
      key="m"
      source={wall}
      width={6000}
      height={1000}
      position={[0, 0, 1]}
      light={[1, 0, 1]}
      rotation={rotation}
    />,
    <Watch key="w" />,
  ];
  let viewer = null;
  viewer = await show({
    size: [700, 520],
    defaultView: { x: 2000, y: 500, zoom: 1 },
    cache: { margin: 0 },
    children: children(-30),
  });
  for (let step = 0; step < 40; step++) {
    viewer.update({ children: children(step - 30) });
    viewer.setView(viewAt(step));
    await frames();
  }
  await viewer.whenIdle();
  expect(shades.filter((list) => list.length !== 1).join(' ')).toBe('');
  expect(new Set(shades.flat()).size).toBeGreaterThan(4);
});

test('a new mesh in each frame never blanks the layer or restarts a worker, and any zoom ends', async () => {
  const viewer = await shown({ antialias: true, width: 300, height: 200 }, { size: [300, 200] });
  const ended = vi.spyOn(Worker.prototype, 'terminate');
  for (let step = 1; step <= 10; step++) {
    const source = { ...ball, materials: [{ color: [step / 10, 0, 0] }] };
    viewer.update({ children: layer({ source, antialias: true, width: 300, height: 200, ambient: 1 }) });
    await frames();
    expect(pixelAt(pixelsOf(viewer), 150, 100)[3]).toBe(255);
  }
  for (const zoom of [1e14, 1e9]) {
    viewer.setView({ x: 160, y: 110, zoom });
    await viewer.whenIdle();
  }
  expect([coloursOf(pixelsOf(viewer)), ended.mock.calls, viewer.errors]).toEqual([['255,0,0,255'], [], []]);
});

test('an OBJ loads from a URL with its material and texture, through the request prop', async () => {
  const [request, onLoad] = [vi.fn(() => ({})), vi.fn()];
  const viewer = await shown({ source: file('obj/a.obj'), ambient: 1, onLoad }, { request });
  expect(request.mock.calls.flat()).toEqual(
    ['a.obj', 'parts/a.mtl', 'parts/maps/green.png'].map((path) => file(`obj/${path}`)),
  );
  expect(pixelAt(pixelsOf(viewer), 350, 260)).toEqual([0, 128, 0, 255]);
  expect(onLoad.mock.calls).toMatchObject([[{ triangleCount: 2, warnings: [] }]]);
});

test('a missing material is a warning, and a faulty file or camera an error', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const viewer = await shown({ source: (await site([{ match: 'mtl', status: 404 }])).url('obj/a.obj'), fov: 0 });
  expect(warn.mock.calls[0][0]).toContain('a.mtl');
  expect(pixelAt(pixelsOf(viewer), 350, 260)[3]).toBe(255);
  viewer.update({ children: layer({ source: new File(['v 1 2 x'], 'bad.obj') }) });
  await viewer.whenIdle();
  expect(viewer.errors.map(({ message }) => message)).toEqual([
    'fov must be above 0, but is 0.',
    'bad.obj has a fault at line 1: "x" is not a number.',
  ]);
  expect((await viewer.findByRole('alert')).textContent).toContain('line 1');
  expect(coloursOf(pixelsOf(viewer))).toEqual(['0,0,0,0']);
});

test('where workers are forbidden, it renders on the page', async () => {
  vi.stubGlobal('Worker', undefined);
  const viewer = mount({ size: [700, 520], children: layer() });
  await viewer.whenIdle();
  expectSame(pixelsOf(viewer), render(ball, {}, 700, 520));
});
