import type { ShapeId, Shapes } from 'react-tiled-canvas/shapes';
import * as Y from 'yjs';

/** Keeps a store, which starts empty, and a Yjs document in step. Returns what stops that. */
export function bindToYjs(shapes: Shapes, doc: Y.Doc) {
  // A map of fields for each shape. The keys are JSON, so that the id 1 is not the id '1'.
  const all = doc.getMap<Y.Map<unknown>>('shapes');
  const keyOf = (id: ShapeId) => JSON.stringify(id);

  function pull(keys: string[]) {
    const added = keys
      .filter((key) => all.has(key))
      .map((key) => ({ id: JSON.parse(key), fields: all.get(key)!.toJSON() }));
    const removed = keys.filter((key) => !all.has(key)).map((key) => JSON.parse(key));
    shapes.apply({ version: 1, added, removed });
  }
  const onUpdate: Parameters<typeof all.observeDeep>[0] = (events, { origin }) => {
    if (origin !== shapes) pull(events.flatMap(({ path, keys }) => (path.length ? String(path[0]) : [...keys.keys()])));
  };
  pull([...all.keys()]);
  all.observeDeep(onUpdate);

  const stop = shapes.onPatch(({ added = [], updated = [], removed = [] }) =>
    doc.transact(() => {
      for (const id of removed) all.delete(keyOf(id));
      for (const { id, fields } of added) all.set(keyOf(id), new Y.Map(Object.entries(fields)));
      for (const { id, fields, cleared = [] } of updated) {
        const old = all.get(keyOf(id));
        // A new type with corners gets a new map, so that it never gets corners that were meant for the old type.
        const own = old && /point|line|polygon/.test(String(fields.type)) ? all.set(keyOf(id), old.clone()) : old;
        for (const name of cleared) own?.delete(name);
        for (const [name, value] of Object.entries(fields)) own?.set(name, value);
      }
    }, shapes),
  );
  return () => {
    stop();
    all.unobserveDeep(onUpdate);
  };
}
