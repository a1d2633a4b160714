import { messageOf, throwIfAborted } from '../errors.js';
import { bitmapsIn } from '../pixels.js';
import { createRunner, toError, type JobTable, type Order, type Reply } from './protocol.js';
import { unpack } from './transport.js';

interface Waiting {
  order: Order;
  handedOver: ArrayBuffer[];
  settle(reply: Reply): void;
}

/** Bitmaps that were made for the canvas alone, which it may use without copying and then close. */
export const ownBitmaps = new WeakSet<ImageBitmap>();

/** Sends jobs to a worker made from `script`, or runs them here if the page allows no such worker. */
export class JobClient<Jobs extends JobTable> {
  private worker: Worker | undefined;
  private runHere: ((order: Order) => void) | undefined;
  private readonly waiting = new Map<number, Waiting>();
  private readonly outbox: Order[] = [];
  private lastId = 0;
  private started = false;
  private hasAnswered = false;

  /** Starting a worker blocks for a while, so the first requests are let out ahead of it. */
  private readonly timer = setTimeout(() => this.start());

  constructor(
    private readonly script: string,
    private readonly createJobs: () => Jobs,
  ) {}

  private start(): void {
    if (this.started) return;
    this.started = true;
    try {
      const url = URL.createObjectURL(new Blob([this.script], { type: 'text/javascript' }));
      try {
        this.worker = new Worker(url, { name: 'react-tiled-canvas' });
      } finally {
        URL.revokeObjectURL(url);
      }
      this.worker.addEventListener('message', ({ data }: MessageEvent<Reply[]>) => data.forEach(this.receivePacked));
      // A content security policy refuses a worker by throwing or by this event, depending on the browser.
      this.worker.addEventListener('error', () => this.doWithoutWorker());
    } catch {
      this.doWithoutWorker();
    }
  }

  newId(): number {
    return ++this.lastId;
  }

  /** `owned` are buffers in the input that the caller has no more use for. They are handed over with no copy. */
  run<Job extends keyof Jobs & string>(
    job: Job,
    input: Parameters<Jobs[Job]>[0],
    signal: AbortSignal,
    owned: ArrayBuffer[] = [],
  ) {
    return new Promise<Awaited<ReturnType<Jobs[Job]>>>((resolve, reject) => {
      throwIfAborted(signal);
      // A start that fails runs all that waits, which must not yet include this.
      this.start();
      const order = { id: this.newId(), job, input };
      const abort = () => {
        this.waiting.delete(order.id);
        this.send({ id: order.id });
        reject(signal.reason);
      };
      const settle = ({ output, error }: Reply) => {
        signal.removeEventListener('abort', abort);
        if (error) reject(toError(error));
        else resolve(output as never);
      };
      signal.addEventListener('abort', abort);
      // Until a worker has answered, it may yet be refused, and the order be needed here.
      const handedOver = this.hasAnswered ? owned : [];
      this.waiting.set(order.id, { order, settle, handedOver });
      this.send(order);
    });
  }

  /** Runs a job whose outcome is of no interest. */
  tell<Job extends keyof Jobs & string>(job: Job, input: Parameters<Jobs[Job]>[0]): void {
    this.send({ id: this.newId(), job, input });
  }

  dispose(): void {
    this.started = true;
    clearTimeout(this.timer);
    this.worker?.terminate();
    this.worker = undefined;
  }

  private send(order: Order): void {
    this.start();
    if (this.runHere) this.runHere(order);
    else if (this.outbox.push(order) === 1) queueMicrotask(this.flush);
  }

  private readonly flush = (): void => {
    const orders = this.outbox.splice(0);
    try {
      this.worker?.postMessage(
        orders,
        orders.flatMap(({ id }) => this.waiting.get(id)?.handedOver ?? []),
      );
    } catch {
      for (const order of orders) this.postAlone(order);
    }
  };

  /** An order that cannot be copied to the worker fails, and takes no others with it. */
  private postAlone(order: Order): void {
    try {
      this.worker?.postMessage([order]);
    } catch (cause) {
      const message = `A request could not be handed to the worker: ${messageOf(cause)}`;
      this.receive({ id: order.id, error: { code: 'argument', message, cause } });
    }
  }

  private readonly receivePacked = (reply: Reply): void => {
    const { id } = reply;
    this.hasAnswered = true;
    const unpacking = unpack(reply.output);
    if (!unpacking) return this.receive(reply);
    unpacking.then(
      (output) => this.receive({ id, output }),
      (cause: unknown) =>
        this.receive({ id, error: { code: 'decode', message: `A tile was lost: ${messageOf(cause)}`, cause } }),
    );
  };

  private readonly receive = (reply: Reply): void => {
    const waiting = this.waiting.get(reply.id);
    this.waiting.delete(reply.id);
    for (const bitmap of bitmapsIn(reply.output)) {
      if (waiting) ownBitmaps.add(bitmap);
      else bitmap.close();
    }
    waiting?.settle(reply);
  };

  private doWithoutWorker(): void {
    this.dispose();
    this.runHere ??= createRunner(this.createJobs(), this.receive);
    for (const { order, handedOver } of this.waiting.values()) {
      if (handedOver.length) this.receive({ id: order.id, error: { code: 'network', message: 'A worker stopped.' } });
      else this.runHere(order);
    }
  }
}

/** Makes a function that lends out one client, and so one worker, which ends when the last borrower releases it. */
export function shareClient<Jobs extends JobTable>(script: string, createJobs: () => Jobs) {
  let shared: JobClient<Jobs> | undefined;
  let users = 0;
  return (): { client: JobClient<Jobs>; release: () => void } => {
    const client = (shared ??= new JobClient(script, createJobs));
    users++;
    const release = () => {
      if (--users) return;
      client.dispose();
      shared = undefined;
    };
    return { client, release };
  };
}
