import { readFileSync } from 'node:fs';
import { createShapes, loadShapes } from 'react-tiled-canvas/shapes';
import { expect, test, vi } from 'vitest';
import * as Y from 'yjs';
import { seeded } from '../../../stories/support/art.ts';
import { bindToYjs } from '../../../stories/support/bindToYjs.ts';
import { allOf, collection, feature, polygonOf, ring, SAMPLER, square } from '../../support/shapes.js';
import { chancesOf, relayBetween } from '../../support/together.js';
import { openWithAutosave } from './recipes/autosave.ts';

const RUNS = Number(process.env.SHARING_RUNS ?? 150);
const RECT = { type: 'rect', x: 1, y: 2, width: 3, height: 4 };
const START = ['a', 'b', 'c'].map((id) => ({ ...RECT, id }));
let idCount = 0;
const createId = () => `new-${idCount++}`;
const label = (shapes, id, more) => shapes.update(id, { properties: { ...shapes.get(id).properties, ...more } });

function pair(list = START) {
  const [left, right] = [0, 1].map(() => createShapes(list, { createId }));
  return { left, right, relay: relayBetween([left, right]) };
}

test('a patch is plain JSON with only what changed, however much the store and the shape hold', () => {
  const shapes = createShapes({ type: 'point', coordinates: new Float64Array(200_000).map((_, i) => i) });
  const id = shapes.add({
    type: 'polygon',
    points: ring(0, 0, 9, 5000),
    properties: { long: 'x'.repeat(9999), old: 1 },
  });
  const patches = [];
  shapes.onPatch((patch) => patches.push(patch));
  shapes.update(id, { properties: { long: 'x'.repeat(9999), when: new Date(0) } });
  shapes.update(5, { x: 10, y: 0 });
  shapes.update(5, { x: 10 });
  shapes.remove(6);
  const head = (number) => ({ version: 1, from: patches[0].from, number });
  expect(patches).toStrictEqual([
    {
      ...head(1),
      updated: [{ id, fields: { 'properties.when': '1970-01-01T00:00:00.000Z' }, cleared: ['properties.old'] }],
    },
    { ...head(2), updated: [{ id: 5, fields: { y: 0 } }] },
    { ...head(3), removed: [6] },
  ]);
});

test('applying one is one event, no step and no patch, and applying it again does nothing', () => {
  const { left, right, relay } = pair();
  const listener = vi.fn();
  right.subscribe(listener);
  const id = left.transact(() => (left.remove('a'), left.update('b', { x: 7 }), left.add(RECT)));
  relay.settle();
  expect([listener.mock.calls, right.history.canUndo, relay.log.length]).toEqual([
    [[{ added: [id], updated: ['b'], removed: ['a'] }]],
    false,
    1,
  ]);
  right.update(id, { x: 50 });
  const now = allOf(right);
  right.apply(JSON.parse(relay.log[0]));
  expect([allOf(right), listener.mock.calls.length]).toEqual([now, 2]);
});

test('fields and properties merge one by one, and the server’s order settles a clash', () => {
  const { left, right, relay } = pair();
  left.update('a', { x: 10, height: 10, properties: { name: 'Left', class: 1 } });
  right.update('a', { type: 'ellipse', y: 20, height: 20, properties: { name: 'Right', note: 2 } });
  relay.settle();
  const properties = { name: 'Right', class: 1, note: 2 };
  for (const shapes of [left, right])
    expect(shapes.get('a')).toEqual({ id: 'a', type: 'ellipse', x: 10, y: 20, width: 3, height: 20, properties });
});

test('a store’s own patches, when they come back late, neither move a shape back nor spoil its undo', () => {
  const { left, right, relay } = pair();
  const [mine, theirs] = relay.clients;
  const seen = [];
  const id = left.transact(() => left.add({ ...RECT, properties: { when: new Date(0) } }));
  relay.send(mine);
  for (const x of [10, 20, 30]) left.transact(() => left.update(id, { x }));
  relay.deliver(theirs);
  label(right, id, { note: 'Mine' });
  relay.send(theirs);
  left.subscribe(() => seen.push(left.get(id).x));
  relay.settle();
  expect(seen).toEqual([30]);
  for (let i = 0; i < 3; i++) left.history.undo();
  expect(left.get(id)).toMatchObject({ x: 1, properties: { note: 'Mine' } });
});

test('each undoes only their own, and never takes the other’s work with it', () => {
  const { left, right, relay } = pair();
  const id = left.transact(() => left.add(RECT));
  left.transact(() => left.update('a', { x: 9 }));
  relay.settle();
  right.transact(() => label(right, id, { note: 'Traced for an hour' }));
  right.transact(() => right.remove('a'));
  relay.settle();
  expect(left.history.canUndo).toBe(false);
  for (let i = 0; i < 2; i++) right.history.undo();
  relay.settle();
  expect([left.history.undo(), left.history.undo(), left.history.undo()]).toEqual([true, true, false]);
  relay.settle();
  expect(allOf(right)).toEqual(allOf(createShapes(START)));
});

test('a store that joins late, from a file, agrees on the order, whatever the first has been through', async () => {
  for (const isSharedFirst of [false, true]) {
    const first = createShapes(SAMPLER, { createId });
    const ids = first.ids();
    if (isSharedFirst) first.onPatch(() => {});
    for (const i of [0, 3, 2]) first.transact(() => first.remove(ids[i]));
    first.add(RECT);
    const late = await loadShapes(await first.save(), { createId });
    const relay = relayBetween([first, late]);
    const top = late.add(RECT);
    while (first.history.undo());
    relay.settle();
    expect(late.ids()).toEqual(first.ids());
    expect([first.ids().slice(0, ids.length), first.ids().at(-1)]).toEqual([ids, top]);
  }
});

test('a file and the patches since give the whole store, with all that an import held', async () => {
  const shapes = createShapes(SAMPLER);
  const patches = [];
  shapes.onPatch((patch) => patches.push(JSON.stringify(patch)));
  shapes.remove(1);
  const file = await shapes.save();
  patches.length = 0;
  const more = collection(feature(polygonOf(square(0, 0, 1)), { id: 'x', own: 1 }), feature(null));
  await loadShapes({ ...more, name: 'Slide' }, { into: shapes, onSkip() {} });
  shapes.update(0, { x: 0 });
  const restored = await loadShapes(file);
  for (const patch of patches) restored.apply(JSON.parse(patch));
  expect(restored.toGeoJSON()).toStrictEqual(shapes.toGeoJSON());
});

test('stores that both count their ids are warned of, once', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const stores = [createShapes(), createShapes()];
  const relay = relayBetween(stores);
  for (const [x, shapes] of stores.entries()) for (let i = 0; i < 2; i++) shapes.add({ ...RECT, x });
  relay.settle();
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/id 0 to different shapes.* createId/)]]);
});

const good = { id: 'new', fields: { ...RECT, order: 9 } };
test.each([
  ['{"version":1}', /give text to JSON.parse first/],
  [{ removed: ['a'] }, /version is undefined, not 1/],
  [{ version: 2, removed: ['a'] }, /Update react-tiled-canvas/],
  [{ version: 1, removed: 'a' }, /removed must be an array/],
  [
    { version: 1, removed: ['a'], added: [good, { id: 'x', fields: { type: 'rect', order: 1 } }] },
    /in shape "x", x must be/,
  ],
  [{ version: 1, added: [{ id: 'x', fields: RECT }] }, /order must be a finite number/],
  [{ version: 1, added: [good], updated: [{ id: 'a', fields: { x: 'far' } }] }, /no shape can have "far" as its x/],
  [{ version: 1, updated: [{ id: 'a', fields: { colour: 1 } }] }, /there is no field "colour"/],
  [{ version: 1, updated: [{ id: 'a', fields: { plane: { z: -1 } } }] }, /plane.z must be a whole number/],
  [{ version: 1, added: [good], files: [{}] }, /damaged/],
])('a wrong patch is refused by name, and none of it is applied: %j', (patch, message) => {
  const shapes = createShapes(START);
  expect(() => shapes.apply(patch)).toThrow(message);
  expect(allOf(shapes)).toEqual(allOf(createShapes(START)));
});

test('a property named __proto__ is one like any other', () => {
  const { left, right, relay } = pair();
  left.transact(() => left.update('a', { properties: JSON.parse('{"__proto__":{"isLocked":true}}') }));
  relay.settle();
  expect([JSON.stringify(right.get('a').properties), right.get('a').properties.isLocked]).toEqual([
    '{"__proto__":{"isLocked":true}}',
    undefined,
  ]);
  expect([left.history.undo(), Object.keys(left.get('a').properties)]).toEqual([true, []]);
});

/** One thing that an app or its user does. */
function act({ pick, change }, shapes) {
  const some = () => change(shapes, ['a', 'b', 'c']);
  pick([
    some,
    () => shapes.transact(some),
    () => shapes.transact(() => (some(), some())),
    shapes.history.undo,
    shapes.history.undo,
    shapes.history.redo,
  ])();
}

test('three stores end equal, their order too, however late and however often the patches come', () => {
  for (let seed = 1; seed <= RUNS; seed++) {
    const chances = chancesOf(seeded(seed));
    const { pick, whole } = chances;
    const stores = [0, 1, 2].map(() => createShapes(START, { createId }));
    const relay = relayBetween(stores);
    for (let step = 0; step < 120; step++) {
      const client = pick(relay.clients);
      const again = () => client.heard && client.shapes.apply(JSON.parse(relay.log[whole(client.heard)]));
      pick([
        () => act(chances, client.shapes),
        () => relay.send(client),
        () => relay.deliver(client) && relay.deliver(client),
        again,
      ])();
    }
    relay.settle();
    const bystander = createShapes(START);
    for (const patch of relay.log) bystander.apply(JSON.parse(patch));
    for (const shapes of stores) expect(allOf(shapes), `seed ${seed}`).toStrictEqual(allOf(bystander));
  }
});

test.each(['stories/support/bindToYjs.ts', 'tests/features/shapes/recipes/autosave.ts'])(
  'the docs’ recipe is the one that is tested: %s',
  (path) => {
    expect(readFileSync('docs/shape-sharing.md', 'utf8')).toContain(readFileSync(path, 'utf8'));
  },
);

test('autosave sends what has piled up together, outlasts a failure, and holds the page until it is done', async () => {
  const file = await (await createShapes(START).save()).text();
  const [log, posts, page] = [[], [], new EventTarget()];
  vi.stubGlobal('addEventListener', page.addEventListener.bind(page));
  vi.stubGlobal('fetch', async (url, { method, body } = {}) => {
    if (method !== 'POST') return new Response(url.endsWith('patches') ? JSON.stringify(log) : file);
    if (posts.push(JSON.parse(body).length) === 2) throw new TypeError('Offline');
    return (log.push(...JSON.parse(body)), new Response());
  });
  const mayLeave = () => page.dispatchEvent(new Event('beforeunload', { cancelable: true }));
  const shapes = await openWithAutosave('https://example.org');
  for (let n = 0; n < 20; n++) label(shapes, shapes.add(RECT), { n });
  expect(mayLeave()).toBe(false);
  await expect.poll(mayLeave).toBe(true);
  expect([posts, allOf(await openWithAutosave('https://example.org'))]).toEqual([[1, 39, 39], allOf(shapes)]);
});

test('a shape that comes back has what someone else did to it before they heard that it was gone', () => {
  for (const first of [0, 1]) {
    const { left, right, relay } = pair();
    left.transact(() => left.remove('a'));
    label(right, 'a', { note: 'Mine' });
    relay.send(relay.clients[first]);
    relay.settle();
    left.history.undo();
    relay.settle();
    expect([left, right].map((shapes) => shapes.get('a').properties)).toEqual(Array(2).fill({ note: 'Mine' }));
  }
});

test('a saved file has ids, though the first had none, so patches find their shapes in it', async () => {
  const first = await loadShapes([0, 1].map((x) => ({ type: 'Point', coordinates: [x, 0] })));
  const late = await loadShapes(await first.save(), { createId });
  first.onPatch(late.apply);
  first.update(0, { x: 9 });
  expect([allOf(late), (await loadShapes(first.toGeoJSON(), { createId })).ids()]).toEqual([allOf(first), [0, 1]]);
});

test('a store’s own patch leaves what JSON has no words for as it is', () => {
  const shapes = createShapes();
  const properties = { tags: new Set(['a']), values: Float32Array.of(1), mean: NaN };
  shapes.onPatch(shapes.apply);
  shapes.transact(() => shapes.add({ ...RECT, properties }));
  expect([shapes.get(0).properties, shapes.history.canUndo]).toStrictEqual([properties, true]);
});

function onYjs(clientID) {
  const [shapes, doc] = [createShapes([], { createId }), Object.assign(new Y.Doc(), { clientID })];
  return { shapes, doc, stop: bindToYjs(shapes, doc) };
}
const sync = (from, to) => Y.applyUpdate(to.doc, Y.encodeStateAsUpdate(from.doc, Y.encodeStateVector(to.doc)));

test('bound to Yjs, work done offline merges, and each keeps their own undo', () => {
  const [left, right] = [1, 2].map(onYjs);
  const id = left.shapes.add(RECT);
  sync(left, right);
  left.shapes.transact(() => left.shapes.update(id, { x: 10, type: 'ellipse' }));
  right.shapes.transact(() => label(right.shapes, id, { name: 'Oak' }));
  sync(left, right);
  sync(right, left);
  expect(left.shapes.get(id)).toMatchObject({ x: 10, properties: { name: 'Oak' } });
  left.shapes.history.undo();
  sync(left, right);
  const late = createShapes();
  bindToYjs(late, right.doc)();
  expect(allOf(late)).toEqual([{ ...RECT, id, properties: { name: 'Oak' } }]);
});

test('bound to Yjs, three stores end equal with no server, in whatever order they meet', () => {
  for (let seed = 1; seed <= RUNS; seed++) {
    const chances = chancesOf(seeded(seed));
    const peers = [1, 2, 3].map(onYjs);
    for (let step = 0; step < 80; step++)
      if (chances.whole(3)) act(chances, chances.pick(peers).shapes);
      else sync(chances.pick(peers), chances.pick(peers));
    for (const [from, to] of [
      [0, 1],
      [1, 2],
      [2, 0],
      [0, 1],
    ])
      sync(peers[from], peers[to]);
    for (const { shapes } of peers) expect(allOf(shapes), `seed ${seed}`).toStrictEqual(allOf(peers[0].shapes));
  }
});
