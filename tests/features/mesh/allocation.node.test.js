import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';
import { rasterize } from 'react-tiled-canvas/mesh';
import { expect, test } from 'vitest';
import { createBall } from '../../../stories/support/ball.ts';
import { render } from '../../support/meshes.js';

// Unoptimised code boxes its numbers. Swapping code in mid-loop races with the compiler's thread, and can leave the start of
// a function unoptimised for good; without it, every run ends up with the same code.
setFlagsFromString('--no-use-osr');

const young = () => getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space').space_used_size;
const ball = createBall(20_000);
/** About 7,000 triangles face the camera, and the smallest thing that can be allocated is 16 bytes. */
const FEW_BYTES = 7000 * 8;

test.each([
  ['textured', ball],
  ['plain', { positions: ball.positions, indices: ball.indices }],
])('once optimised, a %s frame allocates nothing for each triangle or pixel', (_, mesh) => {
  const target = render(mesh, {}, 300, 300);
  // A collection can make one frame look free, but not ten in a row.
  let lean = 0;
  for (let rotation = 0; rotation < 500 && lean < 10; rotation++) {
    const before = young();
    rasterize(mesh, { rotation }, target);
    const bytes = young() - before;
    lean = bytes >= 0 && bytes < FEW_BYTES ? lean + 1 : 0;
  }
  expect(lean).toBe(10);
});
