import { STRETCH, type Steps } from '../../../base/turns.js';
import { numberAfter } from '../store/ids.js';
import { isId, isObject, type Entry, type FileRest, type ShapeId } from '../types.js';
import { writableCopyOf } from '../values.js';
import { Family } from './geojson/family.js';
import type { Parsed } from './json/parseJson.js';
import { idOf, noteOf, type Placing } from './note.js';
import type { Snapshot } from './snapshot.js';

/** One entry of a file, and how many shapes have been dealt with once it is written. */
export interface Item extends Parsed {
  done: number;
}

export interface Format {
  name: FileRest['format'];
  write(entry: Entry, placing: Placing): Record<string, unknown>;
}

/**
 * Whether loading would give some shape another id than it has, if each were written with just the id that it came
 * with. Loading numbers those that have none, or one that is taken, from the highest number that any has.
 */
function* needsIds(snapshot: Snapshot, slots: Uint32Array, format: Format['name'], unread: unknown[]): Steps<boolean> {
  const statedIdOf = (slot: number) => {
    const item = snapshot.keptOf(slot)?.[format === 'geojson' ? 'feature' : 'annotation'];
    return item ? item.id : snapshot.idOf(slot);
  };
  const numbered: number[] = [];
  const repeated = new Set<unknown>();
  let next = unread.filter(isObject).reduce((most, item) => numberAfter(most, idOf(item, noteOf(item))), 0);
  for (let i = slots.length - 1; i >= 0; i--) {
    const [id, stated] = [snapshot.idOf(slots[i]!), statedIdOf(slots[i]!)];
    if (i % STRETCH === 0) yield;
    if (id === stated) {
      next = numberAfter(next, id);
      repeated.delete(id);
      continue;
    }
    if (typeof id !== 'number' || id !== (numbered.at(-1) ?? id + 1) - 1) return true;
    numbered.push(id);
    if (isId(stated)) repeated.add(stated);
    // So many different ids cannot all be repeats of earlier ones, in any file that people make.
    if (repeated.size > STRETCH) return true;
  }
  return repeated.size > 0 || (numbered.at(-1) ?? next) !== next;
}

/** Every shape, and in their old places the entries of this format that could not be read. It gives `undefined` where a break may be taken. */
export function* itemsOf(
  snapshot: Snapshot,
  format: Format,
  alwaysWritesIds = snapshot.isShared,
): Generator<Item | undefined | void, void, void> {
  const unread = snapshot.files
    .filter((file) => file.format === format.name)
    .flatMap(({ unread: own, longIntegers }) => own.map((one) => ({ ...one, longIntegers })))
    .sort((a, b) => a.order - b.order);
  const slots = yield* snapshot.slotsInOrder();
  const values = unread.map(({ value }) => value);
  const writesIds = alwaysWritesIds || (yield* needsIds(snapshot, slots, format.name, values));
  let family: Family | undefined;
  let [lastOrder, nextUnread] = [-1, 0];

  function* flush(upToOrder: number, done: number) {
    if (family) yield { value: family.head, longIntegers: family.longIntegers, done };
    family = undefined;
    for (; nextUnread < unread.length && unread[nextUnread]!.order < upToOrder; nextUnread++) {
      const { value, longIntegers } = unread[nextUnread]!;
      yield { value: writableCopyOf(value), longIntegers, done };
    }
  }

  for (const [done, slot] of slots.entries()) {
    const order = snapshot.orders[slot]!;
    const { geometry, ...rest } = snapshot.entryAt(slot);
    const entry = { ...rest, geometry, properties: writableCopyOf(rest.properties), kept: writableCopyOf(rest.kept) };
    const parent: ShapeId | undefined = entry.kept?.parent;
    const isNested = format.name === 'geojson' && !!family?.takesChildOf(parent);
    const statesOrder = snapshot.isShared && order !== lastOrder + 1;
    const item = format.write(entry, {
      writesIds,
      order: statesOrder ? order : undefined,
      parent: isNested ? undefined : parent,
    });
    lastOrder = order;
    if (isNested) family!.addChild(entry, item);
    else {
      yield* flush(order, done);
      family = new Family(entry, item);
    }
  }
  yield* flush(Infinity, slots.length);
}
