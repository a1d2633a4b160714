import type { Table } from '../store/table.js';
import type { Entry, Geometry, ShapeId, ShapesChange } from '../types.js';

/** One finished edit, or what takes it back. */
export interface Edit {
  add?: readonly Entry[];
  /** Only the geometry, so that undoing a move keeps the properties that the app has set since. */
  reshape?: readonly { id: ShapeId; geometry: Geometry }[];
  remove?: readonly ShapeId[];
}

const MOST_STEPS = 200;

/** Applies edits to a table, and takes them back. A shape that the app has removed meanwhile is passed over. */
export class History {
  private readonly undos: Edit[] = [];
  private redos: Edit[] = [];

  constructor(private readonly table: Table) {}

  get canUndo(): boolean {
    return this.undos.length > 0;
  }

  get canRedo(): boolean {
    return this.redos.length > 0;
  }

  /** Each of these gives nothing if it has changed nothing. */
  do(edit: Edit): ShapesChange | undefined {
    const change = this.apply(edit, this.undos);
    if (change) this.redos = [];
    if (this.undos.length > MOST_STEPS) this.undos.shift();
    return change;
  }

  undo(): ShapesChange | undefined {
    return this.step(this.undos, this.redos);
  }

  redo(): ShapesChange | undefined {
    return this.step(this.redos, this.undos);
  }

  private step(from: Edit[], to: Edit[]): ShapesChange | undefined {
    let change: ShapesChange | undefined;
    while (!change && from.length) change = this.apply(from.pop()!, to);
    return change;
  }

  private apply({ add = [], reshape = [], remove = [] }: Edit, opposites: Edit[]): ShapesChange | undefined {
    const { table } = this;
    const added = add.filter(({ id }) => table.ids.slotOf(id) === undefined);
    const removed = remove.flatMap((id) => table.entryOf(id) ?? []);
    const reshaped = reshape.flatMap(({ id, geometry }) => {
      const entry = table.entryOf(id);
      return entry ? [{ before: entry, after: { ...entry, geometry } }] : [];
    });
    if (!added.length && !removed.length && !reshaped.length) return undefined;
    opposites.push({ add: removed, reshape: reshaped.map(({ before }) => before), remove: added.map(({ id }) => id) });
    return table.apply([...added, ...reshaped.map(({ after }) => after)], remove);
  }
}
