import { getHeapSpaceStatistics } from 'node:v8';
import { expect, test } from 'vitest';
import { DrawList } from '../../../src/core/frame/drawList.ts';
import { Frame } from '../../../src/core/frame/frame.ts';
import { PLAIN_LOOK } from '../../../src/core/frame/look.ts';
import { BackingStore } from '../../../src/core/tiles/backingStore.ts';
import { LayerView } from '../../../src/core/tiles/layerView.ts';
import { layOut } from '../../../src/core/tiles/pyramidLevels.ts';
import { PyramidTiles } from '../../../src/core/tiles/pyramidTiles.ts';

const young = () => getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space').space_used_size;

/** The bytes that one frame of a small pan allocates once it is warm, and the quads that it draws. */
async function steadyFrame(width, height) {
  const frame = new Frame();
  const list = new DrawList();
  const store = new BackingStore(frame, {
    now: () => 0,
    onArrival() {},
    onError: (error) => expect.fail(error.message),
  });
  store.pool.setStore({ addSlots: () => true, hasFirstSlots: () => true, removeAllSlots() {}, upload() {} });
  const pyramid = { width: 1e5, height: 1e5, getTile() {} };
  const provider = { load: async () => ({ width: 256, height: 256, close() {} }) };
  const { levels, extent } = layOut(pyramid, provider);
  const sets = [new PyramidTiles(levels, new LayerView(frame, extent), store.plan)];
  const target = { width, height, pixelRatio: 1 };
  let count = 0;
  const run = () => {
    frame.advance(++count * 16, { x: 5e4 + (count % 2) / 3, y: 5e4, zoom: 0.9, rotation: 0 }, target);
    sets[0].place(PLAIN_LOOK);
    store.prepare(sets, false);
    store.pump();
    list.reset(frame);
    store.plan.drawCount++;
    sets[0].draw(list, PLAIN_LOOK, null);
  };
  for (let i = 0; i < 100; i++) await new Promise((resolve) => setImmediate(resolve, run()));

  // The least over many runs: a collection, or code that is not optimised yet, only spoils some.
  let bytes = Infinity;
  for (let round = 0; round < 200; round++) {
    const before = young();
    for (let i = 0; i < 50; i++) run();
    const grown = (young() - before) / 50;
    if (grown > 0) bytes = Math.min(bytes, grown);
  }
  return { bytes, quads: list.quadCount };
}

test('a steady frame allocates nothing per tile', async () => {
  const [large, small] = [await steadyFrame(3840, 2160), await steadyFrame(200, 200)];
  expect(large.quads - small.quads).toBeGreaterThan(150);
  // The smallest thing that can be allocated is 16 bytes.
  expect((large.bytes - small.bytes) / (large.quads - small.quads)).toBeLessThan(4);
});
