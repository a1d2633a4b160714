import { loadObj } from 'react-tiled-canvas/mesh';
import { expect, test } from 'vitest';
import { render } from '../support/meshes.js';
import { file } from '../support/site.js';

const load = (name) => loadObj(file(`corpus/obj/${name}.obj`));
const coverOf = ({ depth }) => depth.filter(Number.isFinite).length / depth.length;

test.each([
  ['box', 12],
  ['cube_usemtl', 12],
  ['concave_polygon', 64],
  ['cube_with_vertexcolors', 12],
  ['multiple_spaces', 1],
  ['testmixed', 12],
  ['box_without_lineending', 12],
  ['spider', 1368],
  ['cornell_box', 36],
  ['spot', 5856],
])('%s.obj has %d triangles, and draws', async (name, count) => {
  const mesh = await load(name);
  expect(mesh.triangleCount).toBe(count);
  expect(coverOf(render(mesh, { rotation: [20, -60, 0], cull: false }, 100, 100))).toBeGreaterThan(0.04);
});

test('the spider finds its textures by paths with backslashes', async () => {
  const { materials, warnings } = await load('spider');
  expect([warnings, new Set(materials.map(({ texture }) => texture.data)).size]).toEqual([[], 4]);
});

test('the concave ring keeps its hole', async () => {
  const picture = render(await load('concave_polygon'), { rotation: -90 }, 101, 101);
  expect([picture.depth[50 * 101 + 50], coverOf(picture) > 0.1]).toEqual([Infinity, true]);
});
