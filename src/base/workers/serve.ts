import { createRunner, type JobTable, type Order, type Reply } from './protocol.js';
import { pack, transferablesIn } from './transport.js';

/** Each message costs the page a task, so replies that are ready close together go as one. */
const GATHER_MS = 4;

/** The body of a worker: runs the page's orders. */
export function serveJobs(jobs: JobTable): void {
  let replies: Reply[] = [];
  const send = () => {
    postMessage(replies, { transfer: replies.flatMap(({ output }) => transferablesIn(output)) });
    replies = [];
  };
  const run = createRunner(
    jobs,
    (reply) => replies.push({ ...reply, output: pack(reply.output) }) === 1 && setTimeout(send, GATHER_MS),
  );
  addEventListener('message', ({ data }: MessageEvent<Order[]>) => data.forEach(run));
}
