import { Signal } from '../../../base/signal.js';
import { changedFields, fieldsOf, sameRow, withFields, type FlatFields } from '../store/fields.js';
import type { Table } from '../store/table.js';
import type { Commit, Transactions } from '../store/transactions.js';
import type { Row, ShapeId } from '../types.js';
import { jsonCopyOf } from '../values.js';
import { PATCH_VERSION, type CheckedPatch, type ShapesPatch } from './patch.js';

/** What this store has sent about one shape, and not yet had back. The numbers are those of its patches. */
interface Unechoed {
  /** The last that added or removed the shape. */
  whole: number;
  updates: { number: number; fields: FlatFields }[];
}

const blankRow = (id: ShapeId): Row => ({ id, order: 0, record: [], properties: {} });

/**
 * Turns commits into patches, and patches into changes. Every field ends with the value of the last patch that set it,
 * so stores agree once they have applied the same patches in the same order.
 *
 * That takes a store's own patches too, when they come back. By then it may have moved on, as under a held key. So
 * what it has sent since is laid over such a patch again, and nothing jumps back.
 */
export class Sharing {
  readonly patched = new Signal<ShapesPatch>();
  private sent = 0;
  private readonly applied = new Map<string, Set<number>>();
  private readonly unechoed = new Map<ShapeId, Unechoed>();
  private hasWarned = false;

  /** `name` gives the `from` of this store's patches. */
  constructor(
    private readonly table: Table,
    private readonly transactions: Transactions,
    private readonly name: () => string,
  ) {}

  /** Has listeners told of a commit, if it changed anything. */
  send({ change, before, files }: Commit): void {
    if (!this.patched.size) return;
    const { table } = this;
    const added = change.added.map((id) => ({ id, fields: fieldsOf(table.rowOf(id)!) }));
    const updated = change.updated
      .map((id) => ({ id, fields: changedFields(before.get(id)!, table.rowOf(id)!) }))
      .filter(({ fields }) => Object.keys(fields).length);
    const lists = {
      added,
      updated: updated.map(withClearedListed),
      removed: change.removed,
      files: files.added,
      removedFiles: files.removed.map(({ id }) => id),
    };
    const filled = Object.entries(lists).filter(([, list]) => list.length);
    if (!filled.length) return;

    const number = ++this.sent;
    for (const id of [...change.added, ...change.removed]) this.unechoed.set(id, { whole: number, updates: [] });
    for (const { id, fields } of updated) {
      const { whole = 0, updates = [] } = this.unechoed.get(id) ?? {};
      const stillCount = updates.filter((old) => Object.keys(old.fields).some((name) => !(name in fields)));
      this.unechoed.set(id, { whole, updates: [...stillCount, { number, fields }] });
    }
    const patch: ShapesPatch = { version: PATCH_VERSION, from: this.name(), number };
    for (const [name, list] of filled) Object.assign(patch, { [name]: list.map(jsonCopyOf) });
    this.transactions.tell(() => this.patched.emit(patch));
  }

  hasApplied({ from, number }: CheckedPatch): boolean {
    return from !== undefined && !!this.applied.get(from)?.has(number);
  }

  /** Inside a transaction. `onMissed` hears of someone else's changes to a shape that is not here. */
  apply(patch: CheckedPatch, onMissed: (id: ShapeId, fields: FlatFields) => void): void {
    const { table, transactions } = this;
    const { from, number, added, updated, removed } = patch;
    const isEcho = from === this.name();
    const write = (id: ShapeId, row: Row | undefined) => {
      const later = isEcho ? this.unechoed.get(id) : undefined;
      if (later && later.whole > number) return;
      if (!row) return transactions.remove(id);
      for (const update of later?.updates ?? []) if (update.number > number) row = withFields(row, update.fields);
      const now = table.rowOf(id);
      if (!now || !sameRow(now, row)) transactions.put(row);
    };
    if (from !== undefined && !isEcho) this.warnOfClashes(added);
    for (const id of removed) write(id, undefined);
    for (const { id, fields } of added) write(id, withFields(blankRow(id), fields));
    for (const { id, fields } of updated)
      if (table.ids.has(id)) write(id, withFields(table.rowOf(id)!, fields));
      else if (!isEcho) onMissed(id, fields);
    for (const id of isEcho ? [] : patch.removedFiles) transactions.removeFile(id);
    for (const file of isEcho ? [] : patch.files) transactions.putFile(file);

    if (from !== undefined) this.applied.set(from, (this.applied.get(from) ?? new Set()).add(number));
    if (isEcho) for (const id of [...removed, ...[...added, ...updated].map((one) => one.id)]) this.onEcho(id, number);
  }

  private onEcho(id: ShapeId, number: number): void {
    const own = this.unechoed.get(id);
    if (!own) return;
    if (own.whole === number) own.whole = 0;
    own.updates = own.updates.filter((update) => update.number !== number);
    if (!own.whole && !own.updates.length) this.unechoed.delete(id);
  }

  private warnOfClashes(added: CheckedPatch['added']): void {
    const { table } = this;
    if (this.hasWarned || table.ids.createId) return;
    const clashes = ({ id, fields }: (typeof added)[number]) =>
      typeof id === 'number' &&
      !!this.unechoed.get(id)?.whole &&
      table.ids.has(id) &&
      !sameRow(table.rowOf(id)!, withFields(blankRow(id), fields));
    const clash = added.find(clashes);
    this.hasWarned = !!clash;
    if (clash)
      console.warn(
        `Two stores gave the id ${clash.id} to different shapes, so one of those is lost. Give each store a createId.`,
      );
  }
}

function withClearedListed({ id, fields }: { id: ShapeId; fields: FlatFields }) {
  const cleared = Object.keys(fields).filter((name) => fields[name] === undefined);
  return cleared.length ? { id, fields, cleared } : { id, fields };
}
