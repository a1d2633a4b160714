import { ignore, TiledCanvasError } from '../../../base/errors.js';
import { Signal } from '../../../base/signal.js';
import type { Contents } from '../files/snapshot.js';
import { gestureOf, type Gesture } from '../history/gesture.js';
import { History, type Direction } from '../history/history.js';
import type { Step } from '../history/step.js';
import { checkedPatch, type ShapesPatch } from '../sharing/patch.js';
import { Sharing } from '../sharing/sharing.js';
import type { ShapesChange } from '../types.js';
import { randomUuid } from '../uuid.js';
import type { Table } from './table.js';
import { Transactions, type Commit } from './transactions.js';

/** Who is making a step. */
export interface Author {
  gesture?: Gesture | undefined;
  /** Hears of it in place of those who listen to `stepped`. An editor tells only its own app of its own steps. */
  onStep?: ((change: ShapesChange) => void) | undefined;
}

const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | null)?.then === 'function';

const cannotWait = () =>
  new TiledCanvasError('argument', 'transact cannot wait for a promise. Await first, and then make the changes in it.');

/** The ways that a store changes, and what each means for its history and its patches. */
export class Changes {
  readonly transactions: Transactions;
  readonly history: History;
  /** A step has been made, undone or redone, and not by an editor. */
  readonly stepped = new Signal<ShapesChange>();
  private readonly sharing: Sharing;
  /** The edit whose function is running, and those that are waiting for a promise. */
  private starting: Author | undefined;
  private readonly waiting: Author[] = [];
  private uuid: string | undefined;

  constructor(private readonly table: Table) {
    this.transactions = new Transactions(table);
    this.history = new History(table);
    this.sharing = new Sharing(table, this.transactions, this.name);
  }

  /** No other store has the same. */
  private readonly name = (): string => (this.uuid ??= randomUuid());

  get contents(): Contents {
    return { table: this.table, files: this.transactions.files, storeUuid: this.name };
  }

  /** Whose a bare call is just now. If it could be that of several edits, it is a step of its own, which none can take back by failing. */
  get author(): Author | null {
    const [only = null, another] = this.waiting;
    return this.starting ?? (another ? { onStep: another.onStep } : only);
  }

  /** A change with no author is no step. */
  make(work: (writer: Transactions) => void, author = this.author): void {
    this.transactions.run(
      () => work(this.transactions),
      (commit) => {
        this.history.tracks.follow(commit, 'app');
        this.sharing.send(commit);
        if (author) this.tellOfStep(this.history.record(commit, author.gesture), author);
      },
    );
  }

  transact<Result>(work: () => Result): Result {
    // Refused before it starts, since what follows its first `await` could not be stopped.
    if (Reflect.get(work, Symbol.toStringTag) === 'AsyncFunction') throw cannotWait();
    let result!: Result;
    const change = () => {
      if (isPromise((result = work()))) throw cannotWait();
    };
    this.make(change, { gesture: gestureOf() });
    return result;
  }

  /** As `transact`, but if the work gives a promise, the step goes on until that settles. */
  edit(work: () => unknown, onStep: Author['onStep']): Promise<void> | undefined {
    const author: Author = { gesture: gestureOf(), onStep };
    let result: unknown;
    const start = () => {
      const outer = this.starting;
      this.starting = author;
      try {
        if (isPromise((result = work()))) author.gesture = { source: result };
      } finally {
        this.starting = outer;
      }
    };
    this.make(start, author);
    return isPromise(result) ? this.finish(result, author) : undefined;
  }

  /** Returns what it has changed, if there was a step to take. */
  travel(direction: Direction, author: Author = {}): ShapesChange | undefined {
    this.transactions.refuseInside(direction);
    for (let step; (step = this.history.next(direction));) {
      this.history.dropAfter(step, direction);
      const change = this.takeBack(step, direction, author);
      if (change) return change;
    }
    return undefined;
  }

  onPatch(listener: (patch: ShapesPatch) => void): () => void {
    this.startSharing();
    return this.sharing.patched.subscribe(listener);
  }

  apply(given: ShapesPatch): void {
    this.transactions.refuseInside('apply');
    const patch = checkedPatch(given);
    if (this.sharing.hasApplied(patch)) return;
    this.startSharing();
    this.transactions.run(
      () => this.sharing.apply(patch, (id, fields) => this.history.tracks.onMissed(id, fields)),
      (commit) => this.history.tracks.follow(commit, 'patch'),
    );
  }

  private async finish(promise: PromiseLike<unknown>, author: Author): Promise<void> {
    const { waiting } = this;
    waiting.push(author);
    const settled = Promise.resolve(promise).finally(() => waiting.splice(waiting.indexOf(author), 1));
    await settled.then(ignore, (thrown: unknown) => {
      for (const step of this.history.stepsOf(promise)) this.takeBack(step, 'undo', author);
      throw thrown;
    });
  }

  private takeBack(step: Step, direction: Direction, author: Author): ShapesChange | undefined {
    const { history, transactions } = this;
    let done: Commit | undefined;
    transactions.run(
      () => history.takeBack(step, transactions),
      (commit) => {
        history.tracks.follow((done = commit), 'history');
        history.turnAround(step, direction, commit);
        this.sharing.send(commit);
        this.tellOfStep(commit.change, author);
      },
    );
    if (!done) history.turnAround(step, direction, undefined);
    return done?.change;
  }

  private tellOfStep(change: ShapesChange | undefined, { onStep }: Author): void {
    if (change) this.transactions.tell(() => (onStep ? onStep(change) : this.stepped.emit(change)));
  }

  /** Stores with the same shapes must give them the same numbers in the order, whatever each has been through. */
  private startSharing(): void {
    const { table } = this;
    if (!table.order.isShared && table.order.hasGaps(table.count)) {
      const newOrderOf = table.order.closeGaps(table.liveSlots());
      this.history.renumber(newOrderOf);
      for (const entry of this.transactions.files.flatMap(({ unread }) => unread))
        entry.order = newOrderOf(entry.order);
    }
    table.order.isShared = true;
  }
}
