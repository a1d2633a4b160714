import fc from 'fast-check';
import { rasterize } from 'react-tiled-canvas/mesh';
import { expect, test } from 'vitest';
import { boundsOf, lensOf } from '../../../src/features/mesh/camera.ts';
import { MeshTiles } from '../../../src/features/mesh/layer/tiles.ts';
import { Bins } from '../../../src/features/mesh/raster/bins.ts';
import { ProjectedMesh } from '../../../src/features/mesh/raster/scene.ts';
import { crop } from '../../../src/features/sprites/atlas/images.ts';
import { createBall } from '../../../stories/support/ball.ts';
import { FLOOR, render } from '../../support/meshes.js';
import { between, forAll } from '../../support/property.js';

const ball = createBall(400);
const same = (a, b) => Buffer.compare(...[a, b].map(({ buffer }) => Buffer.from(buffer))) === 0;
const at = ({ data, width }, x, y) => [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)];
const covered = ({ data }) => data.filter((_, i) => i % 4 === 3).map((alpha) => alpha / 255);
const count = (picture) => covered(picture).reduce((a, b) => a + b, 0);

/** The plane z = 0 shows from −1 to 1, unshaded. */
const FLAT = { position: [0, 0, 1], target: [0, 0, 0], fov: 90, ambient: 1 };
const quad = (z, more) => ({
  positions: [-1, -1, z, 1, -1, z, 1, 1, z, -1, 1, z],
  indices: [0, 1, 2, 0, 2, 3],
  ...more,
});

const cameras = fc.record({
  rotation: fc.tuple(between(0, 360), between(0, 360), between(0, 360)),
  position: fc.tuple(between(-2, 2), between(-2, 2), between(0.1, 3)),
  fov: between(5, 150),
  near: between(0.01, 1),
  cull: fc.boolean(),
  shading: fc.constantFrom('lit', 'depth'),
});
const meshes = fc.constantFrom(ball, { positions: ball.positions, indices: ball.indices }, FLOOR);

test('a tile equals that part of the whole picture, in colour and depth', () => {
  forAll(meshes, cameras, fc.nat(60), fc.nat(40), (mesh, camera, x, y) => {
    const whole = render(mesh, camera, 97, 71);
    const tile = render(mesh, camera, 37, 31, { x, y, fullWidth: 97, fullHeight: 71 });
    const depths = { ...whole, data: new Uint8Array(whole.depth.buffer) };
    expect(same(tile.data, crop(whole, tile).data)).toBe(true);
    expect(same(tile.depth, crop(depths, tile).data)).toBe(true);
  });
});

test('binned tiles put together equal the whole picture', () => {
  const renderers = new Map();
  forAll(meshes, cameras, (mesh, camera) => {
    const tiles = renderers.get(mesh) ?? renderers.set(mesh, new MeshTiles(mesh)).get(mesh);
    const whole = render(mesh, camera, 96, 64);
    const shot = { width: 48, height: 32, lens: lensOf(camera, boundsOf(mesh.positions)) };
    for (let i = 0; i < 24; i++) {
      const order = { column: i % 6, row: Math.floor(i / 6), width: 16, height: 16, scale: 2 };
      const part = crop(whole, { ...order, x: order.column * 16, y: order.row * 16 });
      const tile = tiles.render(shot, order, 16);
      expect(tile ? same(tile.data, part.data) && count(part) > 0 : count(part) === 0).toBe(true);
    }
  });
});

test('a tile is handed little more than its own triangles', () => {
  const fine = createBall(50_000);
  const scene = new ProjectedMesh(fine).look(lensOf({}, boundsOf(fine.positions)));
  const bins = new Bins(scene);
  bins.sort({ width: 1, height: 1 });
  const within = (left, top) =>
    bins.within({ x: left, y: top, width: 0.05, height: 0.05 }, { width: 1, height: 1 }).length;
  expect(scene.count).toBeGreaterThan(15_000);
  expect([within(0.5, 0.5) > 10, within(0.5, 0.5) < 150, within(0, 0)]).toEqual([true, true, 0]);
});

test('triangles that share edges cover each pixel exactly once, even with corners on pixel centres', () => {
  const nudge = fc.oneof(fc.constantFrom(-0.5, 0.5, 0, 1), between(-1.2, 1.2));
  forAll(fc.array(nudge, { minLength: 50, maxLength: 50 }), fc.boolean(), (nudges, tilted) => {
    const point = (i) =>
      [0, 1].map((axis) => ((axis ? Math.floor(i / 5) : i % 5) * 6 + nudges[i * 2 + axis] - 12) / 8).concat(0);
    // Tilted, the near plane cuts through them.
    const camera = tilted ? { ...FLAT, position: [0, -0.6, 0.5], near: 0.6 } : FLAT;
    const positions = Array.from({ length: 25 }, (_, i) => point(i)).flat();
    const triangles = Array.from({ length: 16 }, (_, n) => n + (n >> 2)).flatMap((i) => [
      [i, i + 1, i + 6],
      [i, i + 6, i + 5],
    ]);
    const times = new Uint8Array(256);
    for (const indices of triangles)
      covered(render({ positions, indices }, camera, 16, 16)).forEach((hit, i) => (times[i] += hit));
    expect(Math.max(...times)).toBe(1);
    expect((tilted ? times.subarray(96, 160).filter((_, i) => i % 16 > 3 && i % 16 < 12) : times).includes(0)).toBe(
      false,
    );
  });
});

test('a texture is interpolated in perspective, on a floor that runs behind the camera', () => {
  const ramp = {
    width: 256,
    height: 1,
    data: Uint8ClampedArray.from({ length: 1024 }, (_, i) => (i % 4 ? 255 : i / 4)),
  };
  const floor = {
    positions: [-9, 0, 2, 9, 0, 2, 9, 0, -6, -9, 0, -6],
    indices: [0, 1, 2, 0, 2, 3],
    uvs: [0, 0, 0, 1, 1, 1, 1, 0],
    materials: [{ texture: ramp }],
  };
  const picture = render(floor, { position: [0, 1, 0], target: [0, 1, -1], fov: 90, ambient: 1 }, 100, 100);
  for (const y of [60, 70, 85, 99]) {
    const distance = 50 / (y + 0.5 - 50);
    expect(picture.depth[y * 100 + 50]).toBeCloseTo(distance, 5);
    expect(Math.abs(at(picture, 50, y)[0] - ((distance + 2) * 32 - 0.5))).toBeLessThan(1);
  }
  expect([at(picture, 50, 57), picture.depth[0]]).toEqual([[0, 0, 0, 0], Infinity]);
});

test.each([
  [1e4, undefined],
  [1e3, 0.001],
])('a floor of ±%d that is cut by the near plane (%s) has its one colour all over', (side, near) => {
  const floor = {
    positions: [-side, 0, -side, -side, 0, side, side, 0, side, side, 0, -side],
    indices: [0, 1, 2, 0, 2, 3],
    materials: [{ color: [1, 0, 1] }],
  };
  const colours = new Set();
  for (let turn = 0; turn < 6.3; turn += 0.05) {
    const target = [5 * Math.cos(turn), 1, 5 * Math.sin(turn)];
    const picture = { width: 160, height: 90, data: new Uint8ClampedArray(160 * 90 * 4) };
    rasterize(floor, { position: [0, 1.7, 0], target, up: [0.1, 1, 0], fov: 60, ambient: 1, near }, picture);
    for (const word of new Uint32Array(picture.data.buffer)) colours.add(word);
  }
  expect(colours).toEqual(new Set([0, 0xffff00ff]));
});

test('the nearest wins in any order, and each run has its material', () => {
  const [back, front] = [quad(0).positions, quad(0).positions.map((value, i) => (i % 3 === 2 ? 0.1 : value / 2))];
  const indices = [0, 1, 2, 0, 2, 3, 4, 5, 6, 4, 6, 7];
  const draw = (first, second, colors) =>
    render(
      { positions: [...first, ...second], indices, materials: colors.map((color, i) => ({ color, start: i * 2 })) },
      FLAT,
      8,
      8,
    );
  const picture = draw(back, front, [
    [1, 0, 0],
    [0, 0, 1],
  ]);
  expect([at(picture, 0, 0), at(picture, 4, 4)]).toEqual([
    [255, 0, 0, 255],
    [0, 0, 255, 255],
  ]);
  expect(
    draw(front, back, [
      [0, 0, 1],
      [1, 0, 0],
    ]),
  ).toEqual(picture);
});

test('light falls off by the cosine, and a back face is culled or lit as a front', () => {
  const lit = (rotation, more) =>
    at(render(quad(0), { rotation, light: [0, 0, 1], ambient: 0.2, ...more }, 9, 9), 4, 4)[0];
  expect([lit(0), lit(60), lit({ x: 60 }), lit(180), lit(120, { cull: false })]).toEqual([204, 122, 122, 0, 122]);
  expect([lit(60, { light: [1, 0, 0] }), lit([-60, 0, 0], { light: [0, 1, 0] })]).toEqual([182, 182]);
});

test('culling leaves a closed model’s outline as it is, and the default camera frames it', () => {
  forAll(cameras, ({ rotation }) => {
    const [culled, whole] = [true, false].map((cull) => render(ball, { rotation, cull }, 60, 40));
    expect(same(covered(culled), covered(whole))).toBe(true);
    expect(count(culled) / (Math.PI * 400)).toBeCloseTo(0.98, 1);
  });
});

test('a texture repeats from its bottom left, is tinted, has holes where it is clear, and is averaged when small', () => {
  const texture = {
    width: 2,
    height: 2,
    data: Uint8ClampedArray.of(255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255, 255, 255, 0),
  };
  const mesh = quad(0, { uvs: [-1, -1, 1, -1, 1, 1, -1, 1], materials: [{ texture, color: [1, 1, 0.4] }] });
  const picture = render(mesh, FLAT, 4, 4);
  expect([at(picture, 0, 0), at(picture, 3, 2), at(picture, 2, 3), at(picture, 1, 1)]).toEqual([
    [255, 0, 0, 255],
    [0, 255, 0, 255],
    [0, 0, 102, 255],
    [0, 0, 0, 0],
  ]);
  expect(at(render({ ...mesh, uvs: mesh.uvs.map((value) => value * 50) }, FLAT, 4, 4), 1, 1)).toEqual([
    85, 85, 34, 255,
  ]);
});

test('a hole has no dark fringe, and the default near plane keeps the ground underfoot', () => {
  const texture = { width: 2, height: 1, data: Uint8Array.of(255, 255, 255, 255, 0, 0, 0, 0) };
  const { data } = render(quad(0, { uvs: [0, 0, 1, 0, 1, 1, 0, 1], materials: [{ texture }] }), FLAT, 40, 40);
  expect(new Set(data)).toEqual(new Set([0, 255]));
  const ground = { positions: [-1e4, 0, 1e4, 1e4, 0, 1e4, 0, 0, -1e4] };
  expect(count(render(ground, { position: [0, 1.7, 0], target: [0, 1.7, -1], fov: 60 }, 20, 20))).toBe(200);
});

test('an edge is still one sharp line in a picture 2⁴⁰ pixels wide', () => {
  const full = 2 ** 40;
  const tile = render({ positions: [-1, -1, 0, 1, -1, 0, 1, 1, 0] }, FLAT, 8, 8, {
    x: full / 2,
    y: full / 2 - 8,
    fullWidth: full + 0.5,
    fullHeight: full,
  });
  expect(
    Array.from({ length: 8 }, (_, y) =>
      covered(tile)
        .subarray(y * 8, y * 8 + 8)
        .indexOf(1),
    ),
  ).toEqual([-1, 7, 6, 5, 4, 3, 2, 1]);
});

test.each([
  [null, {}, {}, 'A mesh must be an object with positions'],
  [quad(NaN), {}, {}, 'positions[2] must be a finite number, but is NaN.'],
  [quad(0, { indices: [0, 1, 4] }), {}, {}, 'indices[2] must be a whole number from 0 to 3, but is 4.'],
  [quad(0, { uvs: [0] }), {}, {}, 'The length of uvs must be 8'],
  [quad(0, { materials: [{ start: 1 }, { start: 0 }] }), {}, {}, 'materials[1].start must be'],
  [
    quad(0, { uvs: new Float32Array(8), materials: [{ texture: { width: 2, height: 2 } }] }),
    {},
    {},
    'materials[0].texture must be',
  ],
  [
    quad(0, { uvs: new Float32Array(8), materials: [{ texture: { width: 1, height: 1, data: new Float32Array(4) } }] }),
    {},
    {},
    'texture.data must be bytes, but is "Float32Array"',
  ],
  [quad(0), { rotation: '30' }, {}, 'rotation must be a number, [x, y, z] or'],
  [quad(0, { materials: { color: [1, 1, 1] } }), {}, {}, 'materials must be an array of objects'],
  [quad(0), {}, { x: 1e16 }, 'target.x must be a whole number from'],
  [quad(0), { fov: 180 }, {}, 'fov must be under 180'],
  [quad(0), { rotation: [0, 1] }, {}, 'rotation.z must be a finite number'],
  [quad(0), { position: [0, 0, 0] }, {}, 'position and target must differ'],
  [quad(0), {}, { width: 3 }, 'The length of target.data must be 12'],
  [quad(0), {}, { depth: [0] }, 'target.depth must be a Float32Array of 1'],
  [quad(0), {}, { x: 0.5 }, 'target.x must be a whole number'],
])('fault %# is named, and the target is left alone', (mesh, camera, target, message) => {
  const data = Uint8Array.of(1, 2, 3, 4);
  expect(() => rasterize(mesh, camera, { width: 1, height: 1, data, ...target })).toThrow(message);
  expect([...data]).toEqual([1, 2, 3, 4]);
});
