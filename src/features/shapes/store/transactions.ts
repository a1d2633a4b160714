import { callApp, TiledCanvasError } from '../../../base/errors.js';
import { Signal } from '../../../base/signal.js';
import type { FileRest, Row, ShapeId, ShapesChange } from '../types.js';
import type { Table } from './table.js';

/** The files that have been brought in, and those taken out again. */
export interface FileChange {
  added: FileRest[];
  removed: FileRest[];
}

/** What one transaction has done. */
export interface Commit {
  change: ShapesChange;
  /** Each shape that it touched, as that was before. `undefined` is for one that is new. */
  before: ReadonlyMap<ShapeId, Row | undefined>;
  files: FileChange;
}

interface Journal {
  before: Map<ShapeId, Row | undefined>;
  files: readonly FileRest[];
}

/** The two are one list after nearly every change. */
const onlyIn = (files: readonly FileRest[], others: readonly FileRest[]) =>
  files === others ? [] : files.filter((file) => !others.includes(file));

/** The one way that a table is changed once it has been filled: all of a piece of work, or none of it. */
export class Transactions {
  files: readonly FileRest[] = [];
  readonly changed = new Signal<ShapesChange>();
  /** One for each transaction that is under way, from the outermost. */
  private readonly journals: Journal[] = [];
  private readonly untold: (() => void)[] = [];
  private isTelling = false;

  constructor(private readonly table: Table) {}

  /** For what cannot be a part of another change. */
  refuseInside(what: string): void {
    if (this.journals.length) throw new TiledCanvasError('argument', `${what} cannot be called inside a transaction.`);
  }

  /**
   * Runs work that calls `put` and `remove`. `onCommit` is called before any listener hears of it, unless nothing has
   * changed, or it is only a part of an outer transaction.
   */
  run(work: () => void, onCommit: (commit: Commit) => void): void {
    const journal: Journal = { before: new Map(), files: this.files };
    this.journals.push(journal);
    try {
      work();
    } catch (thrown) {
      this.rollBack(journal);
      throw thrown;
    } finally {
      this.journals.pop();
    }
    const outer = this.journals.at(-1)?.before;
    if (!outer) return this.commit(journal, onCommit);
    for (const [id, row] of journal.before) if (!outer.has(id)) outer.set(id, row);
  }

  put(row: Row): void {
    this.remember(row.id);
    this.table.put(row);
  }

  remove(id: ShapeId): void {
    this.remember(id);
    this.table.remove(id);
  }

  putFile(file: FileRest): void {
    if (!file.id || !this.files.some(({ id }) => id === file.id)) this.files = [...this.files, file];
  }

  removeFile(id: FileRest['id']): void {
    this.files = this.files.filter((file) => file.id !== id);
  }

  /** The row with this id, as it was before the transactions that are under way. */
  original(id: ShapeId): Row | undefined {
    return this.journals.find(({ before }) => before.has(id))?.before.get(id);
  }

  /** For `onCommit`: has listeners told in their turn. One may make a change, which all are to hear of after this one. */
  tell(call: () => void): void {
    this.untold.push(call);
  }

  private remember(id: ShapeId): void {
    const { before } = this.journals.at(-1)!;
    if (!before.has(id)) before.set(id, this.table.rowOf(id));
  }

  private rollBack({ before, files }: Journal): void {
    // All go first, so that there is room for what comes back.
    for (const id of before.keys()) this.table.remove(id);
    for (const row of before.values()) if (row) this.table.put(row);
    this.files = files;
  }

  private commit({ before, files: oldFiles }: Journal, onCommit: (commit: Commit) => void): void {
    const change: ShapesChange = { added: [], updated: [], removed: [] };
    for (const [id, row] of before) {
      if (this.table.ids.has(id)) change[row ? 'updated' : 'added'].push(id);
      else if (row) change.removed.push(id);
    }
    const files = { added: onlyIn(this.files, oldFiles), removed: onlyIn(oldFiles, this.files) };
    const touchesShapes = change.added.length + change.updated.length + change.removed.length > 0;
    if (touchesShapes) this.tell(() => this.changed.emit(change));
    if (touchesShapes || this.files !== oldFiles) onCommit({ change, before, files });

    if (this.isTelling) return;
    this.isTelling = true;
    for (const call of this.untold) callApp(call);
    this.untold.length = 0;
    this.isTelling = false;
  }
}
