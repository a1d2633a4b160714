import { STRETCH, type Steps } from '../../../base/turns.js';
import { rectOf } from '../../../geometry/rect.js';
import { decode } from '../geometry/record.js';
import { compareIds } from '../store/order.js';
import type { Table } from '../store/table.js';
import type { Entry, FileExtras, FileRest, Row, ShapeId } from '../types.js';
import { sameValue } from '../values.js';

/** All that there is to save of a store. */
export interface Contents {
  table: Table;
  files: readonly FileRest[];
  /** No other store has the same. */
  storeUuid: () => string;
}

/** A merge sort, since the built-in one takes no breaks. */
function* sort(list: Uint32Array, compare: (a: number, b: number) => number): Steps {
  if (list.length <= STRETCH) {
    list.sort(compare);
    return yield;
  }
  const half = list.length >> 1;
  yield* sort(list.subarray(0, half), compare);
  yield* sort(list.subarray(half), compare);
  if (compare(list[half - 1]!, list[half]!) < 0) return;
  const first = list.slice(0, half);
  for (let i = 0, j = half, at = 0; i < half; at++) {
    if (at % STRETCH === 0) yield;
    list[at] = j === list.length || compare(first[i]!, list[j]!) < 0 ? first[i++]! : list[j++]!;
  }
}

/** A store as it was at one moment, though it goes on changing. It copies only the shapes that do. */
export class Snapshot {
  readonly files: FileRest[];
  readonly isShared: boolean;
  readonly orders: Float64Array;
  /** Call it when done. */
  readonly close: () => void;
  private readonly slots: Uint32Array;
  private readonly changed = new Map<number, Row>();
  private readonly table: Table;

  constructor({ table, files }: Contents) {
    this.table = table;
    this.slots = table.liveSlots();
    this.orders = table.order.numbers.slice();
    this.isShared = table.order.isShared;
    const bounds = table.count && files.some(({ members }) => 'bbox' in members) ? rectOf(table.bounds()) : undefined;
    this.files = files.map((file) => {
      const { bbox, ...members } = file.members;
      const isOutdated = bbox !== undefined && !sameValue(file.bounds, bounds);
      return { ...file, members: isOutdated ? members : file.members, unread: file.unread.map((one) => ({ ...one })) };
    });
    this.close = table.changing.subscribe(
      (slot) => this.changed.has(slot) || this.changed.set(slot, table.rowAt(slot)),
    );
  }

  get count(): number {
    return this.slots.length;
  }

  *slotsInOrder(): Steps<Uint32Array> {
    yield* sort(this.slots, (a, b) => this.orders[a]! - this.orders[b]! || compareIds(this.idOf(a), this.idOf(b)));
    return this.slots;
  }

  idOf(slot: number): ShapeId {
    return this.changed.get(slot)?.id ?? this.table.ids.idOf(slot);
  }

  keptOf(slot: number): FileExtras | undefined {
    return this.changed.has(slot) ? this.changed.get(slot)!.kept : this.table.keptOf(slot);
  }

  entryAt(slot: number): Entry {
    const row = this.changed.get(slot);
    return row ? { ...row, geometry: decode(row.record, 0) } : this.table.entryAt(slot);
  }
}
