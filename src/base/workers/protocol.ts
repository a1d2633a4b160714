import { asError, type ErrorDetails, type TiledCanvasErrorCode } from '../errors.js';
import { bitmapsIn } from '../pixels.js';
import { createTurns } from '../turns.js';

/**
 * What goes between the page and a worker. Its key tells it from any that the app sends through the same worker.
 * With no orders it asks whether the worker is there, and with no replies it says so.
 */
export interface Message<Item extends Order | Reply> {
  tiledCanvas: Item[];
}

/** An order with no `job` aborts the job of that id. */
export interface Order {
  id: number;
  job?: string;
  input?: unknown;
  /** It does not wait behind earlier orders. */
  isUrgent?: boolean;
}

/** One with no `id` answers no order: it is something that the worker has to say. */
export interface Reply {
  id?: number;
  output?: unknown;
  error?: ErrorDetails & { code: TiledCanvasErrorCode; message: string };
}

export type JobTable = Record<string, (input: never, signal: AbortSignal) => Promise<unknown>>;
export type InputOf<Jobs extends JobTable, Job extends keyof Jobs> = Parameters<Jobs[Job]>[0];
export type OutputOf<Jobs extends JobTable, Job extends keyof Jobs> = Awaited<ReturnType<Jobs[Job]>>;

/** Starts orders in the order that they came, and gives a reply to each that is not aborted. */
export function createRunner(jobs: () => Promise<JobTable>, reply: (reply: Reply) => void): (order: Order) => void {
  const running = new Map<number, AbortController>();
  const turn = createTurns();
  let table: Promise<JobTable> | undefined;

  async function run({ id, job, input, isUrgent }: Order) {
    const controller = new AbortController();
    const { signal } = controller;
    const result: Reply = { id };
    running.set(id, controller);
    // Lets in aborts, ahead of the jobs that they are about, and the page's question whether anyone is here.
    if (!isUrgent) await turn();
    try {
      // Code that could not be loaded is asked for again.
      const all = await (table ??= jobs().catch((error: unknown) => ((table = undefined), Promise.reject(error))));
      if (!signal.aborted) result.output = await all[job!]!(input as never, signal);
    } catch (thrown) {
      // An error loses its class and fields on the way between threads, and Safari 16 cannot send one at all.
      const { code, message, url, status, retryAfterMs, cause } = asError(thrown, 'decode', 'Decoding failed');
      const causeText = cause instanceof Error ? cause.message : undefined;
      result.error = { code, message, url, status, retryAfterMs, cause: causeText };
    }
    running.delete(id);
    if (!signal.aborted) reply(result);
    else for (const bitmap of bitmapsIn(result.output)) bitmap.close();
  }

  return (order) => (order.job ? void run(order) : running.get(order.id)?.abort());
}
