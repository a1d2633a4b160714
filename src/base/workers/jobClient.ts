import { listen } from '../element.js';
import { ignore, messageOf, throwIfAborted, TiledCanvasError } from '../errors.js';
import { bitmapsIn, ownBitmaps } from '../pixels.js';
import {
  createRunner,
  type InputOf,
  type JobTable,
  type Message,
  type Order,
  type OutputOf,
  type Reply,
} from './protocol.js';
import { unpack } from './transport.js';

export interface JobOptions {
  signal: AbortSignal;
  /** Buffers in the input that the caller has no more use for. They are handed over with no copy. */
  handOver?: ArrayBuffer[];
  /** How many times a worker has been taken for dead over this. It may only have been busy, so each gives it longer. */
  timeouts?: number;
}

export interface ClientEvents {
  /** It has failed to start, thrown, or gone silent. Unless the client is closed in answer, it goes on. */
  onTrouble(trouble: 'error' | 'silence', message?: string): void;
  /** A message has come, with whatever the worker had to say unasked. */
  onHeard?(notices: unknown[]): void;
}

interface Waiting extends JobOptions {
  settle: (reply: Reply | Error) => void;
}

/** How many seconds a worker that has jobs may go without a word. A worker that ends sends no event. */
export const PATIENCE = { starting: 20, usual: 10, timesLonger: 6 };

// Not per client: a worker that the app owns outlives a mount, and may still answer an earlier one's orders.
let lastId = 0;

/** The page's end of one worker that runs `serveJobs`. Given the jobs themselves, it runs them on the page. */
export class JobClient<Jobs extends JobTable> {
  hasAnswered = false;
  private readonly waiting = new Map<number, Waiting>();
  private readonly outbox: Order[] = [];
  private readonly worker: Worker | undefined;
  private readonly runHere: ((order: Order) => void) | undefined;
  private readonly stopListening: () => void = ignore;
  private holdsOrders = false;
  private watchdog: ReturnType<typeof setInterval> | undefined;
  /** Counted by a timer and not by the clock, so that a computer's sleep is no silence. */
  private silentSeconds = 0;

  /** `startsLate` is for a worker that may not listen at once, as after a top-level `await`. */
  constructor(
    runner: { worker: Worker; startsLate?: boolean } | { jobs: () => Promise<Jobs> },
    private readonly events: ClientEvents,
  ) {
    if ('jobs' in runner) {
      this.runHere = createRunner(runner.jobs, this.receive);
      return;
    }
    this.worker = runner.worker;
    this.stopListening = listen(runner.worker, {
      message: ({ data }: MessageEvent<Partial<Message<Reply>> | null>) =>
        data?.tiledCanvas && this.hear(data.tiledCanvas),
      error: ({ message }: ErrorEvent) => events.onTrouble('error', message),
    });
    this.holdsOrders = !!runner.startsLate;
    if (this.holdsOrders) this.post([]);
  }

  get load(): number {
    return this.waiting.size;
  }

  run<Job extends keyof Jobs & string>(job: Job, input: InputOf<Jobs, Job>, options: JobOptions) {
    return new Promise<OutputOf<Jobs, Job>>((resolve, reject) => {
      const { signal } = options;
      throwIfAborted(signal);
      const id = ++lastId;
      const abort = () => {
        this.waiting.delete(id);
        this.send({ id });
        reject(signal.reason);
      };
      const settle = (reply: Reply | Error) => {
        signal.removeEventListener('abort', abort);
        if (reply instanceof Error) reject(reply);
        else if (reply.error) reject(new TiledCanvasError(reply.error.code, reply.error.message, reply.error));
        else resolve(reply.output as never);
      };
      signal.addEventListener('abort', abort);
      this.waiting.set(id, { ...options, settle });
      if (this.worker) this.watchdog ??= setInterval(() => this.checkOnWorker(), 1000);
      this.send({ id, job, input });
    });
  }

  /** Runs a job whose outcome is of no interest. The input is copied now, and this throws if it cannot be. */
  tell<Job extends keyof Jobs & string>(job: Job, input: InputOf<Jobs, Job>, isUrgent = false): void {
    const order = { id: ++lastId, job, input, isUrgent };
    if (this.runHere) return this.runHere(order);
    if (this.holdsOrders) return void this.outbox.push(structuredClone(order));
    this.flush();
    this.post([order]);
  }

  failAll(error: Error): void {
    const failed = [...this.waiting];
    this.waiting.clear();
    for (const [id, { settle }] of failed) {
      this.send({ id });
      settle(error);
    }
  }

  /** It leaves the worker running. */
  close(error: Error): void {
    this.failAll(error);
    this.stopListening();
    clearInterval(this.watchdog);
  }

  private send(order: Order): void {
    if (this.runHere) this.runHere(order);
    else if (this.outbox.push(order) === 1) queueMicrotask(() => this.flush());
  }

  private post(tiledCanvas: Order[]): void {
    // Until a worker has answered it may yet be refused, and the buffers be needed here.
    const buffers = this.hasAnswered ? tiledCanvas.flatMap(({ id }) => this.waiting.get(id)?.handOver ?? []) : [];
    this.worker!.postMessage({ tiledCanvas }, buffers);
  }

  private flush(orders = this.holdsOrders ? [] : this.outbox.splice(0)): void {
    try {
      if (orders.length) this.post(orders);
    } catch (cause) {
      // An order that cannot be copied to the worker fails, and takes no others with it.
      if (orders.length > 1) return orders.forEach((order) => this.flush([order]));
      const message = `A request could not be handed to the worker: ${messageOf(cause)}`;
      this.receive({ id: orders[0]!.id, error: { code: 'argument', message, cause } });
    }
  }

  private checkOnWorker(): void {
    if (!this.waiting.size) {
      clearInterval(this.watchdog);
      this.watchdog = undefined;
      this.silentSeconds = 0;
      return;
    }
    const timeouts = Math.max(...[...this.waiting.values()].map((job) => job.timeouts ?? 0));
    const patience = this.hasAnswered ? PATIENCE.usual * PATIENCE.timesLonger ** timeouts : PATIENCE.starting;
    if (++this.silentSeconds > patience) this.events.onTrouble('silence');
    else if (this.silentSeconds > 1) this.post([]);
  }

  private hear(replies: Reply[]): void {
    const wasHolding = this.holdsOrders;
    this.hasAnswered = true;
    this.holdsOrders = false;
    this.silentSeconds = 0;
    if (wasHolding) this.flush();
    for (const { id, output, error } of replies) {
      const lose = (cause: unknown) =>
        this.receive({ id, error: { code: 'decode', message: `A tile was lost: ${messageOf(cause)}`, cause } });
      const unpacking = unpack(output);
      if (unpacking) unpacking.then((bitmaps) => this.receive({ id, output: bitmaps }), lose);
      else this.receive({ id, output, error });
    }
    this.events.onHeard?.(replies.filter(({ id }) => !id).map(({ output }) => output));
  }

  private readonly receive = (reply: Reply): void => {
    const waiting = this.waiting.get(reply.id!);
    this.waiting.delete(reply.id!);
    for (const bitmap of bitmapsIn(reply.output)) {
      if (waiting) ownBitmaps.add(bitmap);
      else bitmap.close();
    }
    waiting?.settle(reply);
  };
}
