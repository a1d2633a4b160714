import { Signal } from '../../base/signal.js';
import { growTo, noBox, type Box } from '../../geometry/rect.js';
import { touches } from '../geometry/hit.js';
import { decode, encode, type Numbers } from '../geometry/record.js';
import { refusePast, SHAPE_LIMITS } from '../limits.js';
import type { Entry, Geometry, Kept, ShapeId, ShapeProperties, ShapesChange } from '../types.js';
import { grown } from './grow.js';
import { Ids } from './ids.js';
import { Quadtree } from './quadtree.js';
import { Records } from './records.js';

/** More than there can be, so that an order and a slot fit in one double. */
const SLOTS = 2 ** 24;

/** Shapes in typed arrays, each in a numbered slot. It takes what it is given on trust: `Store` checks that. */
export class Table {
  readonly records = new Records();
  readonly index = new Quadtree(this.records);
  readonly ids = new Ids((slot) => !!this.records.kinds[slot]);
  /** A slot has changed. `before` is where its shape was. */
  readonly touched = new Signal<{ slot: number; id: ShapeId; before: Box | undefined }>();
  /** A shape is about to be added, changed or removed. */
  readonly changing = new Signal<ShapeId>();
  readonly changed = new Signal<ShapesChange>();
  count = 0;
  /** Since it was first filled. */
  hasChanged = false;
  /** The properties of the shapes that came in arrays: an array for each name. */
  columns: [name: string, values: ArrayLike<unknown>][] = [];
  private readonly properties = new Map<number, ShapeProperties>();
  private readonly kept = new Map<number, Kept>();
  private orders = new Uint32Array(0);
  private nextOrder = 0;
  private readonly untold: ShapesChange[] = [];
  private readonly freeSlots: number[] = [];

  geometryOf(slot: number): Geometry {
    return decode(this.records.pageOf(slot), this.records.starts[slot]!);
  }

  propertiesOf(slot: number): ShapeProperties {
    const own = this.properties.get(slot);
    if (own) return own;
    const made: ShapeProperties = {};
    for (const [name, values] of this.columns) made[name] = values[slot];
    return made;
  }

  orderOf(slot: number): number {
    return this.orders[slot]!;
  }

  entryOf(id: ShapeId): Entry | undefined {
    const slot = this.ids.slotOf(id);
    if (slot === undefined) return undefined;
    const [geometry, properties] = [this.geometryOf(slot), this.propertiesOf(slot)];
    return { id, order: this.orderOf(slot), geometry, properties, kept: this.kept.get(slot) };
  }

  /** Sorts slots into the order that they are drawn in. */
  inOrder(slots: readonly number[]): Float64Array {
    const keys = new Float64Array(slots.length);
    for (let i = 0; i < keys.length; i++) keys[i] = this.orders[slots[i]!]! * SLOTS + slots[i]!;
    keys.sort();
    for (let i = 0; i < keys.length; i++) keys[i]! -= Math.floor(keys[i]! / SLOTS) * SLOTS;
    return keys;
  }

  idsInOrder(slots: readonly number[]): ShapeId[] {
    return Array.from(this.inOrder(slots), (slot) => this.ids.idOf(slot));
  }

  liveSlots(): number[] {
    const slots: number[] = [];
    this.records.kinds.forEach((kind, slot) => kind && slots.push(slot));
    return slots;
  }

  slotsTouching(box: Box): number[] {
    const { records } = this;
    const slots: number[] = [];
    const shape = (slot: number) => {
      const { left, top, right, bottom } = records.boundsOf(slot);
      const isInside = left >= box.left && right <= box.right && top >= box.top && bottom <= box.bottom;
      if (isInside || touches(records.pageOf(slot), records.starts[slot]!, box)) slots.push(slot);
    };
    this.index.search(box, { shape });
    return slots;
  }

  bounds(): Box {
    const { kinds, bounds } = this.records;
    const all = noBox();
    for (let at = 0; at < 4 * kinds.length; at += 2) if (kinds[at >> 2]) growTo(all, bounds[at]!, bounds[at + 1]!);
    return all;
  }

  /** Returns the first of so many places in the order. */
  takeOrder(count = 1): number {
    return (this.nextOrder += count) - count;
  }

  /** For filling a new table, which nothing watches yet. Call `index.rebuild` after the last. */
  append(id: ShapeId, record: Numbers, order: number, properties?: ShapeProperties, kept?: Kept): number {
    refusePast(SHAPE_LIMITS.shapes, this.count + 1, 'shapes');
    this.records.checkRoomFor(record);
    const slot = this.freeSlots.pop() ?? this.count;
    this.count++;
    this.records.set(slot, record);
    this.ids.set(slot, id);
    this.orders = grown(this.orders, this.records.kinds.length);
    this.orders[slot] = order;
    if (properties) this.properties.set(slot, properties);
    if (kept) this.kept.set(slot, kept);
    return slot;
  }

  /** Adds or replaces these entries and removes those ids, as one change. */
  apply(entries: readonly Entry[], removed: readonly ShapeId[] = []): ShapesChange {
    const change: ShapesChange = { added: [], updated: [], removed: removed.filter((id) => this.remove(id)) };
    for (const entry of entries) change[this.put(entry)].push(entry.id);
    if (!entries.length && !change.removed.length) return change;
    this.hasChanged = true;
    this.tell(change);
    return change;
  }

  /** A listener may make a change of its own, which all are to hear of after the one in hand. */
  private tell(change: ShapesChange): void {
    const { untold } = this;
    if (untold.push(change) > 1) return;
    for (const next of untold) this.changed.emit(next);
    untold.length = 0;
  }

  private put({ id, order, geometry, properties, kept }: Entry): 'added' | 'updated' {
    const record = encode(geometry);
    this.changing.emit(id);
    let slot = this.ids.slotOf(id);
    const before = slot === undefined ? undefined : this.records.boundsOf(slot);
    if (slot === undefined) {
      slot = this.append(id, record, order, properties, kept);
    } else {
      this.records.checkRoomFor(record);
      this.index.remove(slot);
      this.records.set(slot, record);
      this.properties.set(slot, properties);
    }
    this.index.insert(slot);
    this.touched.emit({ slot, id, before });
    return before ? 'updated' : 'added';
  }

  private remove(id: ShapeId): boolean {
    const slot = this.ids.slotOf(id);
    if (slot === undefined) return false;
    this.changing.emit(id);
    const before = this.records.boundsOf(slot);
    this.index.remove(slot);
    this.records.clear(slot);
    for (const column of [this.ids, this.properties, this.kept]) column.delete(slot);
    this.freeSlots.push(slot);
    this.count--;
    this.touched.emit({ slot, id, before });
    return true;
  }
}
