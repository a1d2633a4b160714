// Mixes all that can happen to a store, and holds it against a plain model that knows nothing of its workings.
import { isDeepStrictEqual } from 'node:util';
import { createShapes, loadShapes } from 'react-tiled-canvas/shapes';
import { expect, test, vi } from 'vitest';
import { seeded } from '../../../stories/support/art.ts';
import { editing } from '../../support/editing.jsx';
import { inQuPath } from '../../support/judges.js';
import { allOf } from '../../support/shapes.js';
import { chancesOf, relayBetween } from '../../support/together.js';

const RUNS = Number(process.env.MODEL_RUNS ?? 40);
const STEPS = 70;
const FORMATS = ['geojson', 'annotations', 'page'];
const BOXES = ['rect', 'ellipse'];

/** Each shape's fields by its `tag`, a property that no two shapes share and nothing changes. Ids come and go. */
const stateOf = (shapes) =>
  new Map(
    allOf(shapes).map(({ id, properties: { tag, ...properties }, ...fields }) => [
      tag,
      { ...fields, ...Object.fromEntries(Object.entries(properties).map(([name, value]) => [`.${name}`, value])) },
    ]),
  );

const differing = (a, b) => Object.keys({ ...a, ...b }).filter((name) => !isDeepStrictEqual(a[name], b[name]));
const isGeometry = (name) => name !== 'plane' && !name.startsWith('.');
const familyOf = ({ type }) => (BOXES.includes(type) ? 'box' : type);

/** Whether a change gives a geometry all its needed fields, and so a new one. */
function isReplacement(from, to) {
  const changed = differing(from, to);
  return (
    familyOf(from) !== familyOf(to) || ['type', 'x', 'y', 'width', 'height'].every((name) => changed.includes(name))
  );
}

/** The rules of undo, as the docs give them. A step is a list of states, each before and after. */
class Model {
  undo = [];
  redo = [];
  /** How many patches have changed each shape. */
  patched = new Map();

  record(before, after, to = 'undo') {
    if (isDeepStrictEqual(before, after)) return;
    this[to].push({ before, after, patched: new Map(this.patched) });
  }

  /** The state after taking a step back. */
  reversed({ before, after, patched }, now) {
    const next = new Map(now);
    for (const tag of new Set([...before.keys(), ...after.keys()])) {
      const [old, made, current] = [before.get(tag), after.get(tag), now.get(tag)];
      if (!made) next.set(tag, current ?? old);
      if (!made || !current) continue;
      const isTheirsToo = this.patched.get(tag) !== patched.get(tag) && differing(made, current).length;
      if (!old && !isTheirsToo) next.delete(tag);
      if (!old) continue;
      const since = differing(made, current);
      const keepsGeometry = isReplacement(made, current) || (isReplacement(old, made) && since.some(isGeometry));
      const back = differing(old, made).filter((name) => !since.includes(name) && !(keepsGeometry && isGeometry(name)));
      const fields = Object.entries({ ...current, ...Object.fromEntries(back.map((name) => [name, old[name]])) });
      next.set(tag, Object.fromEntries(fields.filter(([, value]) => value !== undefined)));
    }
    return next;
  }

  /** A shape that a patch brings back is not known again if another has had its id meanwhile. */
  forget(tag) {
    for (const step of [...this.undo, ...this.redo])
      for (const side of ['before', 'after']) step[side] = new Map([...step[side]].filter(([one]) => one !== tag));
  }

  can(direction, now) {
    return this[direction].some((step) => !isDeepStrictEqual(this.reversed(step, now), now));
  }

  travel(direction, now) {
    while (this.can(direction, now)) {
      const next = this.reversed(this[direction].pop(), now);
      this.record(now, next, direction === 'undo' ? 'redo' : 'undo');
      if (!isDeepStrictEqual(next, now)) return next;
    }
    return now;
  }
}

async function play(seed, counts) {
  const { pick, whole, place, geometry } = chancesOf(seeded(seed));
  let tags = 0;
  const tagged = (more) => ({ ...geometry(), properties: { tag: ++tags }, ...more });
  const start = [0, 1, 2].map((id) => tagged({ id }));
  const shapes = createShapes(start);
  const other = createShapes(start, { createId: () => `theirs-${++tags}` });
  const relay = relayBetween([shapes, other]);
  const [mine, theirs] = relay.clients;
  const model = new Model();
  let viewer = await editing(shapes);

  function change(store) {
    const shape = store.get(pick(store.ids()));
    if (!shape || !whole(5)) {
      // An id that is free again may be given to a new shape.
      const id = store === shapes && pick([0, 1, 2, 3, 4, 5].filter((one) => !shapes.get(one)));
      return store.add(tagged(id ? { id } : {}));
    }
    const { id, properties } = shape;
    const nudge = shape.points ? { points: shape.points.map(({ x, y }) => ({ x: x + 3, y })) } : { x: whole(300) };
    const changes = [
      nudge,
      geometry(),
      { plane: { z: whole(2) } },
      { properties: { ...properties, [pick(['a', 'b'])]: whole(99) } },
    ];
    return whole(5) ? store.update(id, pick(changes)) : store.remove(id);
  }
  const at = () => Object.values(place());
  const onAShape = () => {
    const { x, y, width, height } = shapes.bounds(pick(shapes.ids())) ?? { ...place(), width: 0, height: 0 };
    return [x + width / 2, y + height / 2];
  };
  async function inRealTime(work) {
    vi.useRealTimers();
    await work();
    vi.useFakeTimers();
  }
  const fileOf = (store) =>
    store.save({ format: pick(FORMATS), gzip: !whole(4), imageUrl: 'https://example.org/a.jpg' });

  const STEPS_OF_HISTORY = {
    async draw() {
      viewer.set(
        { tool: pick(['rect', 'ellipse', 'line', 'freehand']), properties: { tag: ++tags } },
        { plane: pick([undefined, { z: 0 }]) },
      );
      await viewer.stroke(at(), [at(), at(), at()]);
      viewer.set();
    },
    drag: () => viewer.stroke(onAShape(), [at()]),
    holdKey() {
      viewer.key('PageDown');
      const key = pick(['ArrowLeft', 'ArrowUp', 'Delete']);
      viewer.editor.focus();
      for (let repeat = 0; repeat < 4; repeat++) viewer.key(key, { repeat: repeat > 0 });
    },
    edit: () => viewer.editor.edit(() => change(shapes)),
    transact: () => shapes.transact(() => change(shapes)),
  };
  const OTHERS = {
    bareCall: () => change(shapes),
    import: () =>
      inRealTime(async () =>
        loadShapes(await fileOf(createShapes([tagged(), tagged()])), { into: shapes, onWarning() {} }),
      ),
    patch() {
      // The other store is up to date when it acts, and this one may be ahead of its own echoes.
      while (relay.send(mine));
      while (relay.deliver(theirs));
      if (whole(4)) other.transact(() => change(other));
      else other.history.undo();
      relay.settle();
    },
  };
  const NO_CHANGES = {
    failure() {
      expect(() => viewer.editor.edit(() => (change(shapes), change(shapes), shapes.add({})))).toThrow('type must be');
    },
    echo: () => relay.send(mine) && relay.deliver(mine),
    async remount() {
      viewer.unmount();
      viewer = await editing(shapes);
    },
    saveAndLoad: () =>
      inRealTime(async () => {
        expect(allOf(await loadShapes(await fileOf(shapes)))).toStrictEqual(allOf(shapes));
        shapes.toGeoJSON().features.forEach(inQuPath);
      }),
  };
  const TRAVELS = {
    undo: () => pick([shapes.history.undo, viewer.editor.undo, () => viewer.key('z', { ctrlKey: true })])(),
    redo: () => pick([shapes.history.redo, viewer.editor.redo])(),
  };
  const ALL = { ...STEPS_OF_HISTORY, ...OTHERS, ...NO_CHANGES, ...TRAVELS };

  const story = [];
  const lastHolders = new Map(start.map(({ id, properties }) => [id, properties.tag]));
  for (let step = 0; step < STEPS; step++) {
    const name = pick([...Object.keys(ALL), 'undo', 'undo', 'undo', 'redo', 'patch']);
    const before = stateOf(shapes);
    await ALL[name]();
    const after = stateOf(shapes);
    const about = `seed ${seed}: ${(story.push(name), story.join(' '))}`;
    const hasChanged = !isDeepStrictEqual(before, after);
    if (hasChanged || name in NO_CHANGES) counts[name] = (counts[name] ?? 0) + 1;

    if (name in STEPS_OF_HISTORY && hasChanged) void (model.record(before, after), (model.redo = []));
    if (name === 'patch')
      for (const [tag, fields] of after)
        if (!isDeepStrictEqual(before.get(tag), fields)) model.patched.set(tag, (model.patched.get(tag) ?? 0) + 1);
    for (const {
      id,
      properties: { tag },
    } of allOf(shapes)) {
      if (name === 'patch' && !before.has(tag) && lastHolders.get(id) !== tag) model.forget(tag);
      lastHolders.set(id, tag);
    }
    const expected = name in TRAVELS ? model.travel(name, before) : name in NO_CHANGES ? before : after;
    expect([after, after.size], about).toEqual([expected, shapes.count]);
    expect([shapes.history.canUndo, shapes.history.canRedo], about).toEqual(
      ['undo', 'redo'].map((one) => model.can(one, after)),
    );
  }
  relay.settle();
  expect([allOf(other), viewer.errors], `seed ${seed}`).toStrictEqual([allOf(shapes), []]);
  viewer.unmount();
  return Object.keys(ALL);
}

test('gestures, calls, imports, patches, undo, redo, remounts and files keep to the model', async () => {
  const counts = {};
  let names;
  for (let seed = 1; seed <= RUNS; seed++) names = await play(seed, counts);
  for (const name of names) expect(counts[name], name).toBeGreaterThan(RUNS / 2);
});
