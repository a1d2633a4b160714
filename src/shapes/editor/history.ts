import { sameKey } from '../../base/key.js';
import { sameGeometry } from '../geometry/record.js';
import type { Table } from '../store/table.js';
import type { Entry, Geometry, ShapeId, ShapeProperties, ShapesChange } from '../types.js';

/** One finished edit, or what takes it back. */
export interface Edit {
  add?: readonly Entry[];
  /** Only the geometry, so that undoing a move keeps the properties that the app has set since. */
  reshape?: readonly { id: ShapeId; geometry: Geometry }[];
  /** The other way about, for a change that the app has had recorded. */
  relabel?: readonly { id: ShapeId; properties: ShapeProperties }[];
  remove?: readonly ShapeId[];
}

const MOST_STEPS = 200;

const idsOf = (list: readonly { id: ShapeId }[]) => list.map(({ id }) => id);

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
    if (change) this.onNewStep();
    return change;
  }

  /** Makes one step of whatever `work` does to the table. `onStep` hears of it, even if `work` then throws. */
  record(work: () => void, onStep: (change: ShapesChange) => void): void {
    const { table } = this;
    const before = new Map<ShapeId, Entry | undefined>();
    const stop = table.changing.subscribe((id) => before.has(id) || before.set(id, table.entryOf(id)));
    try {
      work();
    } finally {
      stop();
      const change = this.addStepFrom(before);
      if (change) onStep(change);
    }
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

  private onNewStep(): void {
    this.redos = [];
    if (this.undos.length > MOST_STEPS) this.undos.shift();
  }

  private addStepFrom(before: Map<ShapeId, Entry | undefined>): ShapesChange | undefined {
    const pairs = [...before].map(([id, old]) => ({ id, old, now: this.table.entryOf(id) }));
    const oldWhere = (test: (old: Entry, now: Entry | undefined) => unknown) =>
      pairs.flatMap(({ old, now }) => (old && test(old, now) ? old : []));
    const remove = pairs.filter(({ old, now }) => !old && now).map(({ id }) => id);
    const add = oldWhere((_, now) => !now);
    const reshape = oldWhere((old, now) => now && !sameGeometry(old.geometry, now.geometry));
    const relabel = oldWhere((old, now) => now && !sameKey(old.properties, now.properties));
    const updated = [...new Set(idsOf([...reshape, ...relabel]))];
    if (!remove.length && !add.length && !updated.length) return undefined;
    this.undos.push({ add, reshape, relabel, remove });
    this.onNewStep();
    return { added: remove, updated, removed: idsOf(add) };
  }

  private apply(
    { add = [], reshape = [], relabel = [], remove = [] }: Edit,
    opposites: Edit[],
  ): ShapesChange | undefined {
    const { table } = this;
    const entriesOf = (ids: readonly ShapeId[]) => ids.flatMap((id) => table.entryOf(id) ?? []);
    const added = add.filter(({ id }) => table.ids.slotOf(id) === undefined);
    const opposite = {
      add: entriesOf(remove),
      reshape: entriesOf(idsOf(reshape)),
      relabel: entriesOf(idsOf(relabel)),
      remove: idsOf(added),
    };
    const updated = new Map([...opposite.reshape, ...opposite.relabel].map((entry) => [entry.id, { ...entry }]));
    for (const { id, geometry } of reshape) if (updated.has(id)) updated.get(id)!.geometry = geometry;
    for (const { id, properties } of relabel) if (updated.has(id)) updated.get(id)!.properties = properties;
    if (!added.length && !opposite.add.length && !updated.size) return undefined;
    opposites.push(opposite);
    return table.apply([...added, ...updated.values()], remove);
  }
}
