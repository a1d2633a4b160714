import { idFor } from '../files/annotations.js';
import { refusePast, SHAPE_LIMITS } from '../limits.js';
import type { Entry, Json, Kept, ShapeId } from '../types.js';
import type { Store } from './store.js';

function renamed({ feature, annotation, size }: Kept, id: ShapeId): Kept {
  const named = (item: Json | undefined, name: unknown) => (item?.id === undefined ? item : { ...item, id: name });
  return { feature: named(feature, id), annotation: named(annotation, idFor(id)), size };
}

/** Adds all that one store has read from a file to another, as one change. A shape whose id is taken gets a new one. */
export function merge(from: Store, into: Store): void {
  const { table } = into;
  refusePast(SHAPE_LIMITS.shapes, from.count + into.count, 'shapes');
  const firstOrder = table.takeOrder(from.table.takeOrder());
  const ids = from.ids();
  for (const id of ids) table.ids.reserve(id);
  const entries = ids.map((own): Entry => {
    const { kept = {}, ...entry } = from.table.entryOf(own)!;
    const id = table.ids.slotOf(own) === undefined ? own : table.ids.fresh();
    table.ids.reserve(id);
    return { ...entry, id, order: firstOrder + entry.order, kept: id === own ? kept : renamed(kept, id) };
  });
  for (const { format, members, unread } of from.fileRests)
    into.fileRests.push({ format, members, unread: unread.map((one) => ({ ...one, order: firstOrder + one.order })) });
  table.apply(entries);
}
