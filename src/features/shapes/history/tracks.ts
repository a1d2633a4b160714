import type { FlatFields } from '../store/fields.js';
import type { Table } from '../store/table.js';
import type { Commit } from '../store/transactions.js';
import type { ShapeId } from '../types.js';

/** Stands for one shape in the history. An id cannot, since another shape may get it once this one is gone. */
export interface ShapeTrack {
  id: ShapeId;
  /** Its place in the order when it was last removed. */
  lastOrder?: number;
  /** How many patches have changed it. */
  patches: number;
  /** What others have done to it while it was gone here. They had not heard yet, and it comes back with that. */
  missed: FlatFields[];
  /** How many of the history's changes are about it. */
  uses: number;
}

/** Follows the shapes that the history is about, through whatever else happens to the store. */
export class Tracks {
  private readonly byId = new Map<ShapeId, ShapeTrack>();

  constructor(private readonly table: Table) {}

  /** Pair each call with `release`. */
  use(id: ShapeId): ShapeTrack {
    const track = this.byId.get(id) ?? { id, patches: 0, missed: [], uses: 0 };
    track.uses++;
    this.byId.set(id, track);
    return track;
  }

  release(track: ShapeTrack): void {
    if (!--track.uses && this.byId.get(track.id) === track) this.byId.delete(track.id);
  }

  isInStore(track: ShapeTrack): boolean {
    return this.byId.get(track.id) === track && this.table.ids.has(track.id);
  }

  /** For a shape that is about to come back. Returns its id, which is a new one if another shape has taken the old. */
  revive(track: ShapeTrack): ShapeId {
    if (this.table.ids.has(track.id)) track.id = this.table.ids.fresh();
    this.byId.set(track.id, track);
    return track.id;
  }

  onMissed(id: ShapeId, fields: FlatFields): void {
    this.byId.get(id)?.missed.push(fields);
  }

  follow({ change, before }: Commit, source: 'patch' | 'history' | 'app'): void {
    const { byId, table } = this;
    if (!byId.size) return;
    for (const id of change.removed)
      if (byId.has(id)) Object.assign(byId.get(id)!, { lastOrder: before.get(id)!.order, missed: [] });
    if (source === 'history') return;
    // Someone else's undo puts the same shape back in its old place. Any other is a stranger with the same id.
    const isBack = (id: ShapeId) =>
      source === 'patch' && byId.get(id)!.lastOrder === table.order.numbers[table.ids.slotOf(id)!];
    for (const id of change.added) if (byId.has(id) && !isBack(id)) byId.delete(id);
    if (source === 'patch')
      for (const id of [...change.added, ...change.updated]) if (byId.has(id)) byId.get(id)!.patches++;
  }
}
