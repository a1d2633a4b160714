import { Signal } from '../../../base/signal.js';
import { SHAPE_LIMITS } from '../limits.js';
import { sameContent, sameRow, withFields } from '../store/fields.js';
import type { Table } from '../store/table.js';
import type { Commit, FileChange, Transactions } from '../store/transactions.js';
import type { Row, ShapeId, ShapesChange } from '../types.js';
import { typingBetween, type Gesture } from './gesture.js';
import { bytesOfChange, sameOrBothNone, takenBack, withoutSameGeometry, type Change, type Step } from './step.js';
import { Tracks } from './tracks.js';

export type Direction = 'undo' | 'redo';

/** What taking back one change comes to. */
type Reversal = { remove: ShapeId } | { put: Row } | { restore: Row };

/** What the history asks of each mounted editor. */
export interface HistoryEditor {
  canEdit: (slot: number) => boolean;
  /** Ends any drag. Returns whether it has taken the undo for itself, as it does in the middle of a polygon. */
  beforeTravel: (direction: Direction) => boolean;
}

/** As in QuPath. */
export const isUnlocked = (table: Table, slot: number): boolean => table.propertiesOf(slot).isLocked !== true;

/** The steps that can be undone and redone. It only keeps them and works out their effect: `Store` makes the changes. */
export class History {
  readonly tracks: Tracks;
  /** What can be undone may have changed, though no shape has. */
  readonly changed = new Signal();
  private readonly steps: Record<Direction, Step[]> = { undo: [], redo: [] };
  private readonly editors = new Set<HistoryEditor>();
  private bytes = 0;
  /** The newest step, for as long as its gesture may add to it. */
  private open: { step: Step; source: unknown; time: number; last: Map<ShapeId, Change> } | undefined;
  private readonly sources = new WeakMap<Step, unknown>();

  constructor(private readonly table: Table) {
    this.tracks = new Tracks(table);
  }

  /** While there are editors, they say which shapes are locked. Returns what takes this one off. */
  addEditor(editor: HistoryEditor): () => void {
    this.editors.add(editor);
    this.changed.emit();
    return () => (this.editors.delete(editor), this.changed.emit());
  }

  isTakenByEditor(direction: Direction): boolean {
    return [...this.editors].some(({ beforeTravel }) => beforeTravel(direction));
  }

  /** The step that would be taken back next. Those that can no longer do anything are passed over. */
  next(direction: Direction): Step | undefined {
    return this.steps[direction].findLast(({ changes }) => changes.some((change) => this.reversalOf(change)));
  }

  /** The steps that one gesture has made, from the newest. */
  stepsOf(source: unknown): Step[] {
    return this.steps.undo.filter((step) => this.sources.get(step) === source).toReversed();
  }

  /** Inside a transaction. */
  takeBack({ changes, files }: Step, writer: Transactions): void {
    for (const { id } of files.added) writer.removeFile(id);
    for (const file of files.removed) writer.putFile(file);
    for (const change of changes.toReversed()) {
      const reversal = this.reversalOf(change);
      if (!reversal) continue;
      if ('remove' in reversal) writer.remove(reversal.remove);
      else if ('put' in reversal) writer.put(reversal.put);
      else writer.put({ ...reversal.restore, id: this.tracks.revive(change.track) });
    }
  }

  /** After `takeBack`: what that did becomes a step in the other direction. */
  turnAround(step: Step, direction: Direction, commit: Commit | undefined): void {
    const from = this.steps[direction];
    const opposite = commit ? this.stepOf(this.changesIn(commit), commit.files) : undefined;
    if (opposite?.changes.length) this.steps[direction === 'undo' ? 'redo' : 'undo'].push(opposite);
    this.drop(from.splice(from.indexOf(step), 1));
    this.open = undefined;
    this.trim(opposite);
  }

  /** Forgets the steps that `next` has passed over to reach this one. */
  dropAfter(step: Step, direction: Direction): void {
    const steps = this.steps[direction];
    this.drop(steps.splice(steps.indexOf(step) + 1));
  }

  /** Makes a step of a commit, or adds it to its gesture's. Returns the shapes that really differ, if any do. */
  record(commit: Commit, given: Gesture | undefined): ShapesChange | undefined {
    const changes = this.changesIn(commit);
    const [first, second] = changes;
    if (!first) return undefined;
    const idsWhere = (test: (change: Change) => unknown) => changes.filter(test).map(({ track }) => track.id);
    const differing = {
      added: idsWhere(({ before }) => !before),
      updated: idsWhere(({ before, after }) => before && after),
      removed: idsWhere(({ after }) => !after),
    };
    const gesture = given ?? (!second && first.before && first.after && typingBetween(first.before, first.after));
    this.drop(this.steps.redo.splice(0));
    if (gesture && this.continues(gesture, changes)) this.extend(changes, commit.files);
    else this.start(changes, commit.files, gesture ? gesture.source : undefined);
    this.trim(this.steps.undo.at(-1));
    return differing;
  }

  clear(): void {
    this.drop([...this.steps.undo.splice(0), ...this.steps.redo.splice(0)]);
    this.open = undefined;
    this.changed.emit();
  }

  /** The store has numbered its order afresh. */
  renumber(newOrderOf: (order: number) => number): void {
    for (const change of [...this.steps.undo, ...this.steps.redo].flatMap(({ changes }) => changes))
      for (const side of ['before', 'after'] as const)
        change[side] &&= { ...change[side], order: newOrderOf(change[side].order) };
  }

  private reversalOf({ track, before, after, wasLocked, patches }: Change): Reversal | undefined {
    const now = this.table.rowOf(track.id);
    const isInStore = this.tracks.isInStore(track);
    if (!after && (isInStore || (now && sameContent(now, before!)))) return undefined;
    if (!after) return { restore: track.missed.reduce(withFields, before!) };
    if (!now || !isInStore || (!wasLocked && this.isLocked(track.id))) return undefined;
    // Removing a shape would take with it what someone else has done to it.
    if (!before) return track.patches > patches && !sameRow(now, after) ? undefined : { remove: track.id };
    const put = takenBack(now, before, after);
    return put && { put };
  }

  private isLocked(id: ShapeId): boolean {
    const { table, editors } = this;
    const slot = table.ids.slotOf(id)!;
    return !(editors.size ? [...editors].some(({ canEdit }) => canEdit(slot)) : isUnlocked(table, slot));
  }

  private changesIn(commit: Commit): Change[] {
    return [...commit.before].flatMap(([id, before]) => {
      const after = this.table.rowOf(id);
      if (sameOrBothNone(before, after)) return [];
      const track = this.tracks.use(id);
      const wasLocked = !!after && this.isLocked(id);
      return { track, ...withoutSameGeometry(before, after), wasLocked, patches: track.patches };
    });
  }

  private stepOf(changes: Change[], files: FileChange): Step {
    const bytes = changes.reduce((sum, change) => sum + bytesOfChange(change), 0);
    this.bytes += bytes;
    return { changes, files: { added: [...files.added], removed: files.removed }, bytes };
  }

  private start(changes: Change[], files: FileChange, source: unknown): void {
    const step = this.stepOf(changes, files);
    this.steps.undo.push(step);
    this.open = undefined;
    if (source === undefined) return;
    this.sources.set(step, source);
    this.open = { step, source, time: Date.now(), last: new Map(changes.map((one) => [one.track.id, one])) };
  }

  private continues({ source, isFresh, keepsToShapes, longestPauseMs = Infinity }: Gesture, changes: Change[]) {
    const { open } = this;
    if (!open || isFresh || open.source !== source || Date.now() - open.time > longestPauseMs) return false;
    return !keepsToShapes || changes.every(({ track }) => open.last.has(track.id));
  }

  /** A change that goes on from where the last one to its shape ended takes that one's place. */
  private extend(changes: Change[], files: FileChange): void {
    const open = this.open!;
    const { step, last } = open;
    step.files.added.push(...files.added);
    const bytesBefore = step.bytes;
    const replaced = new Set<Change>();
    for (const change of changes) {
      const old = last.get(change.track.id);
      if (old?.track === change.track && sameOrBothNone(old.after, change.before)) {
        replaced.add(old);
        change.before = old.before;
        if (sameOrBothNone(change.before, change.after)) replaced.add(change);
      }
      step.changes.push(change);
      step.bytes += bytesOfChange(change);
      if (replaced.has(change)) last.delete(change.track.id);
      else last.set(change.track.id, change);
    }
    for (const change of replaced) {
      step.bytes -= bytesOfChange(change);
      this.tracks.release(change.track);
    }
    if (replaced.size) step.changes = step.changes.filter((change) => !replaced.has(change));
    this.bytes += step.bytes - bytesBefore;
    open.time = Date.now();
  }

  /** The steps furthest from the present go first. The newest stays, however large. */
  private trim(newest: Step | undefined): void {
    for (const steps of [this.steps.undo, this.steps.redo])
      while (this.bytes > SHAPE_LIMITS.historyBytes && steps.length && steps[0] !== newest) this.drop([steps.shift()!]);
  }

  private drop(steps: Step[]): void {
    for (const { changes, bytes } of steps) {
      this.bytes -= bytes;
      for (const { track } of changes) this.tracks.release(track);
    }
  }
}
