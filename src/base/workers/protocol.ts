import { asError, TiledCanvasError, type ErrorDetails, type TiledCanvasErrorCode } from '../errors.js';
import { bitmapsIn } from '../pixels.js';

/** An order with no `job` aborts the job of that id. */
export interface Order {
  id: number;
  job?: string;
  input?: unknown;
}

export interface Reply {
  id: number;
  output?: unknown;
  error?: ErrorDetails & { code: TiledCanvasErrorCode; message: string };
}

export type JobTable = Record<string, (input: never, signal: AbortSignal) => Promise<unknown>>;

/** Runs orders and gives a reply to each that is not aborted. */
export function createRunner(jobs: JobTable, reply: (reply: Reply) => void): (order: Order) => void {
  const running = new Map<number, AbortController>();
  async function run({ id, job, input }: Order) {
    const controller = new AbortController();
    const result: Reply = { id };
    running.set(id, controller);
    try {
      result.output = await jobs[job!]!(input as never, controller.signal);
    } catch (thrown) {
      // An error loses its class and fields on the way between threads, and Safari 16 cannot send one at all.
      const { code, message, url, status, retryAfterMs, cause } = asError(thrown, 'decode', 'Decoding failed');
      const causeText = cause instanceof Error ? cause.message : undefined;
      result.error = { code, message, url, status, retryAfterMs, cause: causeText };
    }
    running.delete(id);
    if (!controller.signal.aborted) reply(result);
    else for (const bitmap of bitmapsIn(result.output)) bitmap.close();
  }
  return (order) => (order.job ? void run(order) : running.get(order.id)?.abort());
}

export const toError = (error: NonNullable<Reply['error']>) => new TiledCanvasError(error.code, error.message, error);
