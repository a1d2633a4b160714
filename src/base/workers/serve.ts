import { createRunner, type JobTable, type Message, type Order, type Reply } from './protocol.js';
import { pack, transferablesIn } from './transport.js';

/** Each message costs the page a task, so replies that are ready close together go as one. */
const GATHER_MS = 4;

/** The body of a worker: runs the page's orders. Returns a function that tells the page something unasked. */
export function serveJobs(jobs: JobTable): (notice: unknown) => void {
  const replies: Reply[] = [];
  const send = (tiledCanvas: Reply[]) =>
    postMessage({ tiledCanvas }, { transfer: tiledCanvas.flatMap(({ output }) => transferablesIn(output)) });
  const gather = (reply: Reply) => {
    if (replies.push(reply) === 1) setTimeout(() => send(replies.splice(0)), GATHER_MS);
  };
  const run = createRunner(
    async () => jobs,
    (reply) => gather({ ...reply, output: pack(reply.output) }),
  );
  addEventListener('message', ({ data }: MessageEvent<Partial<Message<Order>> | null>) => {
    if (data?.tiledCanvas?.length === 0) send([]);
    data?.tiledCanvas?.forEach(run);
  });
  send([]);
  return (output) => gather({ output });
}
