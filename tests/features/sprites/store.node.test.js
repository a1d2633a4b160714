import fc from 'fast-check';
import { createSprites } from 'react-tiled-canvas/sprites';
import { expect, test } from 'vitest';
import { PackedAtlas } from '../../../src/features/sprites/atlas/atlas.ts';
import { createClip } from '../../../src/features/sprites/atlas/clips.ts';
import { Playhead } from '../../../src/features/sprites/field/clock.ts';
import { between, forAll } from '../../support/property.js';

const frame = () => ({
  box: { x: -4, y: -4, width: 8, height: 8 },
  size: { width: 8, height: 8 },
  pivot: { x: 0.5, y: 0.5 },
  resolution: 1,
  levels: [],
});
const clips = [createClip('dot', [frame()]), createClip('walk', [frame(), frame(), frame()], [100, 250, 50])];
const atlas = new PackedAtlas([], new Map(clips.map((clip) => [clip.name, clip])));

function run(sprites, ...seconds) {
  let now = 0;
  const playhead = new Playhead(sprites.clock);
  playhead.advance(0, true);
  return seconds.map((step) => (playhead.advance((now += step * 1000), false), sprites.get(0).frame));
}

test('ids stay with their sprites, and order is kept, through any adds, updates and removals', () => {
  const step = fc.tuple(fc.constantFrom('add', 'remove', 'update', 'positions'), fc.nat(150), fc.nat(7));
  forAll(fc.array(step, { maxLength: 16 }), (steps) => {
    const sprites = createSprites(atlas);
    const model = new Map();
    let next = 0;
    const given = [];
    for (const [kind, n, every] of steps) {
      const some = [...model.keys()].filter((id) => id % (every + 1) === 0).slice(0, n);
      for (let i = 0; kind === 'add' && i < n; i++) {
        given.push(sprites.add({ name: 'dot', x: next + 0.1 }));
        model.set(next, next++ + 0.1);
      }
      for (const id of kind === 'remove' ? some : []) model.delete(sprites.remove(id) && id);
      for (const id of kind === 'update' ? some : []) sprites.update(id, { x: model.set(id, -id - 1).get(id) });
      if (kind !== 'positions') continue;
      [...model.keys()].forEach((id, i) => model.set(id, i));
      sprites.setPositions((every % 2 ? Float32Array : Float64Array).from([...model.values()].flatMap((x) => [x, 0])));
    }
    expect(given.every((id, i) => id === i)).toBe(true);
    expect(sprites.count).toBe(model.size);
    const ids = Array.from({ length: next + 2 }, (_, id) => id - 1);
    expect(ids.map((id) => sprites.get(id)?.x.toFixed(6))).toEqual(ids.map((id) => model.get(id)?.toFixed(6)));
  });
});

test('a sprite reads back as it was given, and an update leaves the rest alone', () => {
  const sprites = createSprites(atlas);
  const sprite = {
    name: 'walk',
    x: 2 ** 32 + 0.25,
    y: -3,
    rotation: 22.5,
    scale: { x: -2, y: 3 },
    tint: 0x123456,
    opacity: 0.2,
    anchor: { x: -0.25, y: 1 },
    frame: 2,
    fps: 12,
    loop: false,
    units: 'screen',
  };
  const id = sprites.add(sprite);
  expect(sprites.get(id)).toEqual(sprite);
  sprites.update(id, { rotation: -90, tint: '#ff0000', fps: 3 });
  expect(sprites.get(id)).toEqual({ ...sprite, rotation: 270, tint: 0xff0000, fps: 3 });
  sprites.clear();
  expect([sprites.get(id), sprites.remove(id), sprites.add({ name: 'dot' })]).toEqual([undefined, false, 1]);
});

test.each([
  [{ name: 'shop' }, 'The atlas has nothing named "shop". It has "dot", "walk".'],
  [{ x: NaN }, 'x must be a finite number, but is NaN.'],
  [{ y: 1e39 }, 'y must be within'],
  [{ scale: '2' }, 'scale must be a finite number, but is "2".'],
  [{ scale: { x: 1 } }, 'scale.y must be'],
  [{ opacity: -1 }, 'opacity must be'],
  [{ tint: -1 }, 'tint must be a CSS colour'],
  [{ frame: 1.5 }, 'frame must be a whole number'],
  [{ fps: Infinity }, 'fps must be from 0 to 1000'],
  [{ loop: null }, 'loop must be one of true, false'],
  [{ anchor: { x: 20, y: 0 } }, 'anchor.x must be from -8 to 8'],
  [{ anchor: null }, 'anchor.x must be'],
  [{ units: 'px' }, 'units must be one of world, screen'],
])('%o is refused, and changes nothing', (bad, message) => {
  const sprites = createSprites(atlas);
  const before = sprites.get(sprites.add({ name: 'walk', x: 1 }));
  expect(() => sprites.update(0, { x: 5, rotation: 5, ...bad })).toThrow(message);
  expect(() => sprites.add({ name: 'dot', ...bad })).toThrow(message);
  expect([sprites.count, sprites.get(0)]).toEqual([1, before]);
});

test('bad positions, ids and atlases are named', () => {
  const sprites = createSprites(atlas);
  sprites.add({ name: 'dot', x: 7 });
  expect(() => sprites.setPositions([1, 2, 3])).toThrow('must be 2, a pair for each sprite, but is 3');
  expect(() => sprites.setPositions(Float32Array.of(1, NaN))).toThrow('positions[1] must be a finite number');
  expect(() => sprites.setPositions([1, null])).toThrow('positions[1] must be a finite number');
  expect(() => sprites.update(9, {})).toThrow('no sprite with the id 9');
  expect(() => createSprites(Promise.resolve(atlas))).toThrow('what packAtlas or loadAtlas resolves to');
  expect(sprites.get(0).x).toBe(7);
});

test('frames last their own durations, or what fps says, and one that plays once stops the clock', () => {
  const playing = (props) => {
    const sprites = createSprites(atlas);
    sprites.add({ name: 'walk', ...props });
    return sprites;
  };
  expect(run(playing({}), 0.09, 0.02, 0.23, 0.02, 0.05)).toEqual([0, 1, 1, 2, 0]);
  expect(run(playing({ frame: 1 }), 0.24, 0.02)).toEqual([1, 2]);
  expect(run(playing({ fps: 10, frame: 5 }), 0, 0.1, 0.1)).toEqual([2, 0, 1]);
  const once = playing({ loop: false });
  expect(run(once, 0.2, 0.3, 9)).toEqual([1, 2, 2]);
  expect([once.clock.playing, playing({ fps: 0 }).clock.playing, playing({}).clock.playing]).toEqual([
    false,
    false,
    true,
  ]);
});

test('the clock stops when the last sprite to end is removed or stopped', () => {
  const sprites = createSprites(atlas);
  for (const fps of [100, 0.1, 0.2]) sprites.add({ name: 'walk', fps, loop: false });
  const playingAfter = (change) => (change(), run(sprites, 1), sprites.clock.playing);
  expect(
    [() => sprites.remove(1), () => sprites.update(2, { x: 1 }), () => sprites.update(2, { fps: 0 })].map(playingAfter),
  ).toEqual([true, true, false]);
});

test('after days of playing, the clock is still small and the frame right', () => {
  const sprites = createSprites(atlas);
  sprites.add({ name: 'walk', fps: 1 });
  expect(run(sprites, 0.5, ...Array.from({ length: 300 }, () => 1000), 1).slice(-2)).toEqual([0, 1]);
  expect(sprites.store.time).toBeLessThan(600);
});

test('the index finds every sprite that reaches a box, whatever has changed since it was built', () => {
  const sprites = createSprites(atlas);
  const far = (i, salt) => ((Math.imul(i, salt) >>> 0) / 2 ** 32) ** 4 * 1e4;
  for (let i = 0; i < 3000; i++)
    sprites.add({
      name: 'dot',
      x: far(i, 0x9e3779b1),
      y: far(i, 0x85ebca6b),
      scale: i % 500 ? 1 : 200,
      units: i % 3 ? 'world' : 'screen',
    });
  const place = between(0, 3000);
  forAll(fc.nat(2999), place, place, between(0, 300), between(0.1, 9), (id, x, y, size, perPixel) => {
    sprites.update(id, { x: y, y: x });
    const found = new Set();
    sprites.index.search({ left: x, top: y, right: x + size, bottom: y + size }, perPixel, Infinity, (slot) =>
      found.add(slot),
    );
    const missed = [];
    for (let slot = 0; slot < 3000; slot++) {
      const reach = size / 2 + 4 * (slot % 500 ? 1 : 200) * (slot % 3 ? 1 : perPixel);
      const off = Math.max(
        Math.abs(sprites.store.x(slot) - x - size / 2),
        Math.abs(sprites.store.y(slot) - y - size / 2),
      );
      if (off <= reach && !found.has(slot)) missed.push(slot);
    }
    expect(missed).toEqual([]);
    expect(found.size).toBeLessThan(1500);
  });
});

test('layers in windows whose clocks differ play a field at its own rate', () => {
  const sprites = createSprites(atlas);
  sprites.add({ name: 'walk' });
  const heads = [0, 5000].map((zero) => ({ zero, playhead: new Playhead(sprites.clock) }));
  for (let ms = 0; ms <= 1000; ms += 20) for (const { zero, playhead } of heads) playhead.advance(zero + ms, !ms);
  expect(sprites.store.time).toBeCloseTo(1);
});

test('the likely slips are named', () => {
  const sprites = createSprites(atlas);
  expect(() => createSprites(Promise.resolve(atlas))).toThrow('but is a promise');
  expect(() => sprites.add([{ name: 'dot' }])).toThrow('A sprite must be an object with a name, but is an array');
  expect(() => sprites.update('0', {})).toThrow('An id must be the number that add returned, but is "0"');
});
