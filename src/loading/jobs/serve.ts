import { bitmapsIn, type Pixels } from '../../base/pixels.js';
import { createRunner, type JobTable, type Order, type Reply } from './protocol.js';

/** Each message costs the page a task, so replies that are ready close together go as one. */
const GATHER_MS = 4;

function transferablesIn(output: unknown): Transferable[] {
  const { data } = (output ?? {}) as Partial<Pixels>;
  return data instanceof Uint8ClampedArray ? [data.buffer] : bitmapsIn(output);
}

/** The body of a worker: runs the page's orders. */
export function serveJobs(jobs: JobTable): void {
  let replies: Reply[] = [];
  const send = () => {
    postMessage(replies, { transfer: replies.flatMap(({ output }) => transferablesIn(output)) });
    replies = [];
  };
  const run = createRunner(jobs, (reply) => replies.push(reply) === 1 && setTimeout(send, GATHER_MS));
  addEventListener('message', ({ data }: MessageEvent<Order[]>) => data.forEach(run));
}
