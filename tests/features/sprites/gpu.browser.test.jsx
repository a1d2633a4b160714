import { createSprites, DrawLayer, packAtlas, SpriteLayer } from 'react-tiled-canvas/sprites';
import { expect, test, vi } from 'vitest';
import { BLOCKING, countUploads, GL, loseContext, spyOnGl } from '../../support/gl.js';
import { frames, show, sleep } from '../../support/mount.jsx';
import { coloursOf, expectSame, pixelAt, pixelsOf } from '../../support/pixels.js';
import { file } from '../../support/site.js';
import { BLUE, flatImage, RED } from '../../support/sources.js';
import { showSprites, STAGE } from '../../support/sprites.jsx';

const atlas = await packAtlas(
  {
    red: flatImage(40, 40, RED),
    blue: { image: flatImage(40, 40, BLUE), wrap: true },
    both: [RED, BLUE].map((colour) => flatImage(4, 4, colour)),
  },
  { pageSize: 64 },
);
const grid = (length, props) =>
  Array.from({ length }, (_, i) => ({ name: 'both', x: (i % 300) * 10, y: Math.floor(i / 300) * 10, ...props }));

test('a frame uploads only what changed', async () => {
  const viewer = await showSprites(
    atlas,
    grid(9000, { fps: 30 }),
    {},
    { defaultView: { x: 1500, y: 150, zoom: 0.05 } },
  );
  const uploaded = countUploads();
  const calls = spyOnGl();
  const after = async (change) => (change(), await frames(3), uploaded());
  expect(await after(() => viewer.setView({ x: 1600 }))).toBe(0);
  expect(await after(() => viewer.sprites.update(5000, { x: 3 }))).toBe(16 * 8);
  expect(await after(() => viewer.sprites.update(5000, { tint: 'red' }))).toBe(16 * 16);
  expect(await after(() => viewer.sprites.remove(17))).toBe(16 * 16);
  expect(await after(() => viewer.sprites.setPositions(new Float32Array(8999 * 2)))).toBe(9000 * 8);
  expect([calls(BLOCKING), calls(/^(create|texStorage)/)]).toEqual([[], []]);
  expect(calls(/^draw/).length).toBe(calls(/^clear$/).length);
});

test('zoomed in on a still field, it draws the few in view, a pan sends just their numbers, and a rest takes no frames', async () => {
  const draws = vi.spyOn(GL, 'drawElements');
  const viewer = await showSprites(atlas, grid(90_000), {}, { defaultView: { x: 1500, y: 1500, zoom: 1 } });
  const uploaded = countUploads();
  for (let step = 0; step < 20; step++) {
    viewer.setView({ x: 1500 + step * 10 });
    await frames();
  }
  await viewer.whenIdle();
  const most = Math.max(...draws.mock.calls.map(([, count]) => count / 6));
  expect(most).toBeGreaterThan(200);
  expect(most).toBeLessThan(600);
  expect(uploaded()).toBeLessThanOrEqual(4 * most * 4);
  const before = viewer.getStats().frames;
  await sleep(200);
  expect(viewer.getStats().frames).toBe(before);
});

test('a command list breaks only for a blend mode that is used, or a full buffer, at 12 bytes a vertex', async () => {
  const callsOf = async (draw) => {
    const viewer = await show({ ...STAGE, children: <DrawLayer atlas={atlas} draw={draw} /> });
    return [viewer.getStats().drawCalls, viewer];
  };
  const [mixed] = await callsOf((pen) => {
    for (let i = 0; i < 50; i++) {
      pen.translate(1, 1);
      pen.sprite(i % 2 ? 'red' : 'blue', 0, 0, { scale: i * 9 });
      pen.blend('add');
      pen.rect(-900, 0, 1, 1, 'red');
      pen.blend('normal');
      pen.tile('blue', { x: 0, y: 0, width: 90, height: 9 });
      pen.line(0, 0, 9, 9, 'red');
      pen.fan([0, 0, 9, 0, 9, 9], 'red');
    }
  });
  const [blended] = await callsOf((pen) =>
    ['add', 'add', 'normal', 'normal', 'add'].forEach((mode) => (pen.blend(mode), pen.rect(0, 0, 9, 9, 'red'))),
  );
  const [many, viewer] = await callsOf((pen) => {
    for (let i = 0; i < 20_000; i++)
      pen.sprite('both', (i % 200) + 0.5, Math.floor(i / 200) + 0.5, { scale: 0.25, frame: +(i > 18_000) });
  });
  expect([mixed, blended, many]).toEqual([1, 3, 2]);
  expect([pixelAt(pixelsOf(viewer), 9, 85), pixelAt(pixelsOf(viewer), 199, 99)]).toEqual([RED, BLUE]);
  const uploaded = countUploads();
  viewer.invalidate();
  await viewer.whenIdle();
  expect(uploaded()).toBe(20_000 * (4 * 12 + 6 * 2));
});

function both(sprites) {
  return [
    <SpriteLayer key="s" sprites={sprites} />,
    <DrawLayer key="d" atlas={atlas} draw={(pen) => pen.sprite('red', 150, 50)} />,
  ];
}

test.each([true, false])(
  'both layers come back after a lost context (restored by the browser: %s)',
  async (restored) => {
    const sprites = createSprites(atlas);
    sprites.add({ name: 'blue', x: 50, y: 50 });
    const viewer = await show({ ...STAGE, source: file('dzi/p.dzi'), debug: true, children: both(sprites) });
    const before = pixelsOf(viewer);
    expect([pixelAt(before, 50, 50), pixelAt(before, 150, 50)]).toEqual([BLUE, RED]);
    const extension = await loseContext(viewer);
    if (restored) extension.restoreContext();
    await viewer.whenIdle();
    expectSame(pixelsOf(viewer), before);
    viewer.update({ renderer: 'canvas2d' });
    await viewer.whenIdle();
    expectSame(pixelsOf(viewer), before);
    expect(viewer.errors).toEqual([]);
  },
);

test('a layer that mounts just as the context is lost is no error', async () => {
  const sprites = createSprites(atlas);
  sprites.add({ name: 'blue', x: 50, y: 50 });
  const viewer = await show(STAGE);
  const extension = viewer.canvas().getContext('webgl2').getExtension('WEBGL_lose_context');
  requestAnimationFrame(() => extension.loseContext());
  viewer.update({ children: both(sprites) });
  await expect.poll(() => pixelAt(pixelsOf(viewer), 50, 50)).toEqual(BLUE);
  expect(viewer.errors).toEqual([]);
});

test('layers share an atlas’s pages, and free all that they made when they go', async () => {
  const sprites = createSprites(atlas);
  sprites.add({ name: 'blue', x: 50, y: 50 });
  const viewer = await show(STAGE);
  const calls = spyOnGl();
  viewer.update({ children: both(sprites) });
  await viewer.whenIdle();
  expect(calls(/^texStorage3D/)).toHaveLength(1);
  viewer.update({ children: null });
  await viewer.whenIdle();
  for (const kind of ['Texture', 'Buffer', 'VertexArray', 'Program']) {
    const deleted = new Set(GL[`delete${kind}`].mock.calls.flat());
    expect(GL[`create${kind}`].mock.results.filter(({ value }) => !deleted.has(value))).toEqual([]);
  }
  expect(coloursOf(pixelsOf(viewer))).toEqual(['0,0,0,0']);
});
