import { expect, test } from 'vitest';
import { frames, sleep } from '../../support/mount.jsx';
import { fill, mountPaint, placeOf, showPaint } from '../../support/painting.jsx';
import { coloursOf, pixelAt, pixelsOf } from '../../support/pixels.js';
import { BLUE, GREEN, RED } from '../../support/sources.js';

const css = ([red, green, blue]) => `rgb(${red} ${green} ${blue})`;
const shown = (viewer) => coloursOf(pixelsOf(viewer)).filter((colour) => colour.endsWith(',255'));

/** A paint in `state.colour`, which waits in `state.held` while that is a list. */
function painter() {
  const state = { colour: RED, held: null };
  state.paint = (context, info) => {
    const draw = (
      (colour) => () =>
        fill(context, info, css(colour))
    )(state.colour);
    return state.held ? new Promise((resolve) => state.held.push(resolve)).then(draw) : draw();
  };
  return state;
}

async function repainted(viewer, change) {
  viewer.paints.length = 0;
  change();
  await viewer.whenIdle();
  return viewer.paints.map(placeOf).toSorted();
}

test('invalidate(rect) repaints only the tiles that it touches', async () => {
  const state = painter();
  const viewer = await showPaint(state);
  state.colour = BLUE;
  expect(await repainted(viewer, () => viewer.layer.invalidate({ x: 300, y: 200, width: 20, height: 100 }))).toEqual([
    '1/0',
    '1/1',
  ]);
  expect([100, 300, 600].map((x) => pixelAt(pixelsOf(viewer), x, 100))).toEqual([RED, BLUE, RED]);
  expect(await repainted(viewer, () => viewer.layer.invalidate({ x: 9000, y: 0, width: 5, height: 5 }))).toEqual([]);
  expect(viewer.getStats().tiles.cached).toBe(8);
});

test('a new paint alone repaints nothing, and a new version everything', async () => {
  const viewer = await showPaint({ ...painter(), version: [1] });
  const paint = (context, info) => fill(context, info, 'blue');
  expect(
    await repainted(viewer, () => viewer.updateLayer({ paint, version: [1], opacity: 0.99, x: 0, gamma: 2 })),
  ).toEqual([]);
  expect((await repainted(viewer, () => viewer.updateLayer({ paint, version: [2] }))).length).toBe(8);
  expect(shown(viewer)).toEqual([BLUE.join()]);
});

test('other cached levels, and tiles out of view, are repainted when they are next needed', async () => {
  const state = painter();
  const viewer = await showPaint(state);
  await repainted(viewer, () => viewer.setView({ x: 256, y: 128, zoom: 2 }));
  state.colour = BLUE;
  const dirty = () => [10, 900].forEach((x) => viewer.layer.invalidate({ x, y: 10, width: 5, height: 5 }));
  expect(await repainted(viewer, dirty)).toEqual(['0/0']);
  expect(await repainted(viewer, () => viewer.setView({ x: 512, y: 256, zoom: 1 }))).toEqual(
    expect.arrayContaining(['0/0', '3/0']),
  );
  expect(viewer.paints.length).toBe(2);
  expect([100, 300, 900].map((x) => pixelAt(pixelsOf(viewer), x, 100))).toEqual([BLUE, RED, BLUE]);
});

test('old pixels stay until all their visible replacements are ready, however many there are', async () => {
  const state = painter();
  const viewer = await showPaint(state, { size: [2560, 1536], defaultView: { x: 1280, y: 768, zoom: 1 } });
  const rows = () =>
    new Set(
      [0, 1, 2, 3, 4, 5].flatMap((y) => [50, 1300, 2500].map((x) => pixelAt(pixelsOf(viewer), x, y * 256 + 9).join())),
    );
  Object.assign(state, { colour: BLUE, held: [] });
  viewer.layer.invalidate();
  await expect.poll(() => state.held.length).toBe(48);
  for (const release of state.held.splice(1)) release();
  await expect.poll(() => state.held.length).toBe(13);
  for (const release of state.held.splice(1)) release();
  await frames(4);
  expect(rows()).toEqual(new Set([RED.join()]));
  state.held[0]();
  await frames(2);
  expect(rows()).toEqual(new Set([BLUE.join()]));
});

test('a zoom while an update is under way shows no blank and no mixture', async () => {
  const state = painter();
  const viewer = await showPaint(state);
  Object.assign(state, { colour: BLUE, held: [] });
  viewer.layer.invalidate();
  viewer.setView({ zoom: 1.25 });
  await frames(6);
  for (const release of state.held.splice(0, state.held.length - 1)) release();
  await frames(4);
  expect([pixelAt(pixelsOf(viewer), 100, 100), pixelAt(pixelsOf(viewer), 500, 200)]).toEqual([RED, RED]);
  for (const release of state.held) release();
  state.held = null;
  await viewer.whenIdle();
  expect(shown(viewer)).toEqual([BLUE.join()]);
});

test.each([true, false])('a late result never overwrites a newer one (first paint: %s)', async (first) => {
  const state = painter();
  const viewer = first ? mountPaint(Object.assign(state, { held: [] })) : await showPaint(state);
  Object.assign(state, { colour: GREEN, held: state.held ?? [] });
  viewer.layer.invalidate();
  await expect.poll(() => state.held.length).toBe(8);
  const [late, signals] = [state.held, viewer.paints.slice(-8).map(({ signal }) => signal)];
  Object.assign(state, { colour: BLUE, held: null });
  viewer.layer.invalidate();
  await viewer.whenIdle();
  for (const release of late) release();
  await frames(4);
  expect([shown(viewer), signals.every(({ aborted }) => aborted)]).toEqual([[BLUE.join()], true]);
});

test('constant invalidation of a slow paint shows progress, in whole pictures, and ends on the last', async () => {
  const slow = (red) => async (context, info) => {
    await sleep(60 + Math.random() * 40);
    fill(context, info, css([red, 0, 0]));
  };
  const viewer = mountPaint({ paint: slow(0), version: 0 }, { size: [512, 256] });
  const seen = new Set();
  for (let version = 1; version <= 70; version++) {
    viewer.updateLayer({ paint: slow(version), version });
    await frames();
    const colours = shown(viewer);
    expect(seen.size <= 1 || colours.length === 1).toBe(true);
    if (colours.length === 1) seen.add(colours[0]);
  }
  expect(seen.size).toBeGreaterThanOrEqual(4);
  await viewer.whenIdle();
  expect(shown(viewer)).toEqual(['70,0,0,255']);
});

test('a solid tile can gain content, and lose it again', async () => {
  let dot = false;
  const viewer = await showPaint({ paint: (context) => dot && context.fillRect(10, 10, 1, 1) });
  for (dot of [true, false]) {
    await repainted(viewer, () => viewer.layer.invalidate({ x: 10, y: 10, width: 1, height: 1 }));
    expect([pixelAt(pixelsOf(viewer), 10, 10)[3], viewer.getStats().tiles.solid]).toEqual(dot ? [255, 7] : [0, 8]);
  }
});

test.each([
  ['throws', () => JSON.parse('!')],
  ['rejects', async () => JSON.parse('!')],
])('a paint that %s is reported once, drops the old pixels, does not loop, and can recover', async (_, broken) => {
  const viewer = await showPaint(painter());
  expect((await repainted(viewer, () => viewer.updateLayer({ paint: broken, version: 1 }))).length).toBe(8);
  const { frames: count } = viewer.getStats();
  await sleep(400);
  expect([viewer.paints.length, viewer.getStats().frames, shown(viewer)]).toEqual([8, count, []]);
  await repainted(viewer, () => viewer.setView({ x: 1024 }));
  expect(viewer.errors).toMatchObject([{ code: 'paint', cause: expect.any(SyntaxError) }]);

  await repainted(viewer, () =>
    viewer.updateLayer({ paint: (context, info) => fill(context, info, 'blue'), version: 2 }),
  );
  expect([100, 1000].map((x) => pixelAt(pixelsOf(viewer), x, 100))).toEqual([BLUE, BLUE]);
});

test('a layer that is zoomed and invalidated while hidden comes back', async () => {
  const state = painter();
  const viewer = await showPaint(state);
  await repainted(viewer, () => viewer.updateLayer({ visible: false }));
  state.colour = BLUE;
  await repainted(viewer, () => (viewer.setView({ zoom: 1.7 }), viewer.layer.invalidate()));
  Object.assign(state, { held: [] });
  viewer.updateLayer({ visible: true });
  await expect
    .poll(() => (state.held.splice(0, 3).forEach((release) => release()), shown(viewer)))
    .toEqual([BLUE.join()]);
  state.held.splice(0).forEach((release) => release());
  state.held = null;
  await viewer.whenIdle();
  expect(viewer.getStats().tiles.loading).toBe(0);
});

test('the margin is painted again after an invalidation', async () => {
  const viewer = await showPaint(painter(), { cache: { margin: 256 } });
  await expect.poll(() => viewer.getStats().tiles.cached).toBe(24);
  await repainted(viewer, () => viewer.layer.invalidate());
  await expect.poll(() => viewer.paints.length).toBe(24);
});

test('a version with a cycle in it is just a new version', async () => {
  const cyclic = () => ((node) => Object.assign(node, { a: node, b: node }))({});
  const viewer = await showPaint({ ...painter(), version: cyclic() });
  expect((await repainted(viewer, () => viewer.updateLayer({ version: cyclic() }))).length).toBe(8);
});

test('animating a layer’s scale scales its tiles, and paints at the end', async () => {
  const viewer = await showPaint(painter());
  viewer.paints.length = 0;
  for (let step = 1; step <= 8; step++) {
    viewer.updateLayer({ scale: 1 + step / 32 });
    await frames();
  }
  await viewer.whenIdle();
  expect([...new Set(viewer.paints.map(({ scale }) => scale))]).toEqual([1.25]);
});
