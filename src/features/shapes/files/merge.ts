import { refusePast, SHAPE_LIMITS } from '../limits.js';
import type { Author } from '../store/changes.js';
import type { Store } from '../store/store.js';
import type { Table } from '../store/table.js';
import type { FileExtras, FileRest, ShapeId } from '../types.js';
import { randomUuid } from '../uuid.js';
import { withoutUndefined } from '../values.js';
import type { EntryReader } from './entryReader.js';
import { isKindOfObject } from './geojson/quPath.js';

function renamed({ feature, annotation, ...others }: FileExtras, id: ShapeId): FileExtras {
  return withoutUndefined({
    ...others,
    feature: feature && { ...feature, id },
    annotation: annotation && { ...annotation, id: `urn:uuid:${randomUuid()}` },
  });
}

/**
 * Adds the shapes that have been read from a file to a store, as one change. Returns how many had to take a new id,
 * because the store had theirs already.
 */
export function merge(
  from: Table,
  { nameless, parents }: EntryReader,
  file: FileRest,
  into: Store,
  author: Author | null,
): number {
  const { table } = into;
  refusePast(SHAPE_LIMITS.shapes, from.count + table.count, 'shapes');
  table.records.checkRoomForAll(from.records);
  // A table that has only been filled has its slots in order.
  const slots = from.liveSlots();
  const needsId = new Set(nameless);
  for (const slot of slots) if (!needsId.has(slot)) table.ids.reserve(from.ids.idOf(slot));
  const ids: ShapeId[] = [];
  let renamedCount = 0;

  into.changes.make((writer) => {
    const firstOrder = table.order.take(slots.length + 1) + 1;
    for (const slot of slots) {
      const row = from.rowAt(slot);
      const isTaken = !needsId.has(slot) && table.ids.has(row.id);
      const id = needsId.has(slot) || isTaken ? table.ids.fresh() : row.id;
      let { kept } = row;
      if (isTaken && isKindOfObject(row.id)) kept = { ...kept, feature: { ...kept?.feature, id: row.id } };
      else if (isTaken) [kept, renamedCount] = [kept && renamed(kept, id), renamedCount + 1];
      const parent =
        parents.get(slot) ?? (kept?.parent === undefined ? undefined : (from.ids.slotOf(kept.parent) ?? -1));
      if (parent !== undefined) kept = withoutUndefined({ ...kept, parent: ids[parent] });
      writer.put({ ...row, id, kept, order: firstOrder + slot });
      ids.push(id);
    }
    let shapesBefore = 0;
    const unread = file.unread.map(({ order, value }) => {
      while (shapesBefore < slots.length && from.order.numbers[shapesBefore]! < order) shapesBefore++;
      return { order: firstOrder + shapesBefore - 0.5, value };
    });
    if (unread.length || Object.keys(file.members).some((name) => name !== 'type'))
      writer.putFile({ ...file, unread, id: randomUuid() });
  }, author);
  return renamedCount;
}
