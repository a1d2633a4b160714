import { Signal } from '../../../base/signal.js';
import { growTo, noBox, type Box } from '../../../geometry/rect.js';
import { touches } from '../geometry/hit.js';
import { decode, type Numbers } from '../geometry/record.js';
import { refusePast, SHAPE_LIMITS } from '../limits.js';
import type { Entry, FileExtras, Geometry, Row, ShapeId, ShapePlane, ShapeProperties } from '../types.js';
import { Ids } from './ids.js';
import { StackOrder } from './order.js';
import { Quadtree } from './quadtree.js';
import { Records } from './records.js';

/** Leaves a list short for as long as there is nothing to put in it. */
function setAt<T>(list: (T | undefined)[], slot: number, value: T | undefined): void {
  if (value !== undefined || slot < list.length) list[slot] = value;
}

/** Shapes in typed arrays, each in a numbered slot. It takes what it is given on trust: `Store` checks that. */
export class Table {
  readonly records = new Records();
  readonly index = new Quadtree(this.records);
  readonly ids: Ids;
  readonly order: StackOrder;
  /** The shape in a slot is about to be changed or removed. */
  readonly changing = new Signal<number>();
  /** A slot has changed. `before` is where its shape was. */
  readonly touched = new Signal<{ slot: number; id: ShapeId; before: Box | undefined }>();
  count = 0;
  /** The properties of the shapes that came in arrays: an array for each name. */
  columns: [name: string, values: ArrayLike<unknown>][] = [];
  private readonly properties: (ShapeProperties | undefined)[] = [];
  private readonly planes: (ShapePlane | undefined)[] = [];
  private readonly kept: (FileExtras | undefined)[] = [];
  private readonly freeSlots: number[] = [];

  constructor(createId?: () => ShapeId) {
    this.ids = new Ids((slot) => !!this.records.kinds[slot], createId);
    this.order = new StackOrder(this.ids);
  }

  geometryOf(slot: number): Geometry {
    return decode(this.records.pageOf(slot), this.records.starts[slot]!);
  }

  /** The table's own, so an app may only be given a copy. */
  propertiesOf(slot: number): ShapeProperties {
    const own = this.properties[slot];
    if (own) return own;
    const made: ShapeProperties = {};
    for (const [name, values] of this.columns) made[name] = values[slot];
    return made;
  }

  planeOf(slot: number): ShapePlane | undefined {
    return this.planes[slot];
  }

  keptOf(slot: number): FileExtras | undefined {
    return this.kept[slot];
  }

  rowAt(slot: number): Row {
    return Object.assign(this.allButGeometry(slot), { record: this.records.copyOf(slot) });
  }

  entryAt(slot: number): Entry {
    return Object.assign(this.allButGeometry(slot), { geometry: this.geometryOf(slot) });
  }

  rowOf(id: ShapeId): Row | undefined {
    const slot = this.ids.slotOf(id);
    return slot === undefined ? undefined : this.rowAt(slot);
  }

  entryOf(id: ShapeId): Entry | undefined {
    const slot = this.ids.slotOf(id);
    return slot === undefined ? undefined : this.entryAt(slot);
  }

  idsInOrder(slots: ArrayLike<number>): ShapeId[] {
    return this.order.sorted(slots).map((slot) => this.ids.idOf(slot));
  }

  liveSlots(): Uint32Array {
    const { kinds } = this.records;
    const slots = new Uint32Array(this.count);
    for (let slot = 0, found = 0; found < slots.length; slot++) if (kinds[slot]) slots[found++] = slot;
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

  /** For filling a new table, which nothing watches yet. Give the slot an id, and rebuild the index after the last. */
  append(record: Numbers, order: number): number {
    refusePast(SHAPE_LIMITS.shapes, this.count + 1, 'shapes');
    this.records.checkRoomFor(record);
    const slot = this.freeSlots.pop() ?? this.count;
    this.count++;
    this.records.set(slot, record);
    this.order.set(slot, order);
    return slot;
  }

  describe(slot: number, { properties, plane, kept }: Partial<Pick<Row, 'properties' | 'plane' | 'kept'>>): void {
    setAt(this.properties, slot, properties);
    setAt(this.planes, slot, plane);
    setAt(this.kept, slot, kept);
  }

  /** Adds the row, or puts it in place of the one with its id. */
  put(row: Row): void {
    const { id, order, record } = row;
    let slot = this.ids.slotOf(id);
    const before = slot === undefined ? undefined : this.records.boundsOf(slot);
    if (slot === undefined) {
      slot = this.append(record, order);
      this.ids.set(slot, id);
    } else {
      this.records.checkRoomFor(record, slot);
      this.changing.emit(slot);
      this.index.remove(slot);
      this.records.set(slot, record);
      this.order.set(slot, order);
    }
    this.describe(slot, row);
    this.index.insert(slot);
    this.touched.emit({ slot, id, before });
  }

  remove(id: ShapeId): void {
    const slot = this.ids.slotOf(id);
    if (slot === undefined) return;
    this.changing.emit(slot);
    const before = this.records.boundsOf(slot);
    this.index.remove(slot);
    this.records.clear(slot);
    this.ids.delete(slot);
    this.describe(slot, {});
    this.freeSlots.push(slot);
    this.count--;
    this.touched.emit({ slot, id, before });
  }

  private allButGeometry(slot: number): Omit<Row, 'record'> {
    return {
      id: this.ids.idOf(slot),
      order: this.order.numbers[slot]!,
      properties: this.propertiesOf(slot),
      plane: this.planes[slot],
      kept: this.kept[slot],
    };
  }
}
