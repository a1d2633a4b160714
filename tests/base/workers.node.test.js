import { setMaxListeners } from 'node:events';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { mostOnPage } from '../../src/base/workers/pool.ts';
import { Workers } from '../../src/base/workers/workers.ts';

const { signal } = new AbortController();
setMaxListeners(0, signal);
let started;

/** A worker that the test answers for. It says that it is there until it is made silent. */
class FakeWorker extends EventTarget {
  orders = [];
  handedOver = [];
  isSilent = false;
  isEnded = false;

  constructor() {
    super();
    started.push(this);
  }

  postMessage({ tiledCanvas: orders }, buffers) {
    if (!orders.length && !this.isSilent) this.say([]);
    if (orders.some(({ job }) => job)) this.handedOver.push(buffers.length);
    this.orders.push(...orders.filter(({ job }) => job));
  }

  say(tiledCanvas) {
    this.dispatchEvent(new MessageEvent('message', { data: { tiledCanvas } }));
  }

  /** Answers each order with its input. */
  answer() {
    this.say(this.orders.splice(0).map(({ id, input }) => ({ id, output: input })));
  }

  terminate() {
    this.isEnded = true;
  }
}

const living = () => started.filter(({ isEnded }) => !isEnded);
const kindOf = (jobs = {}) => ({ name: 'tests', script: '', createJobs: () => jobs });
const pass = (ms = 0) => vi.advanceTimersByTimeAsync(ms);

function newWorkers() {
  const workers = new Workers();
  onTestFinished(() => workers.release());
  return workers;
}

beforeEach(() => {
  started = [];
  vi.stubGlobal('Worker', FakeWorker);
  vi.stubGlobal('navigator', { hardwareConcurrency: 2 });
  vi.useFakeTimers({ toFake: ['setTimeout', 'setInterval', 'clearInterval'] });
});
afterEach(() => vi.useRealTimers());

test('where no worker can be made, each job runs here, once', async () => {
  vi.stubGlobal('Worker', undefined);
  const double = vi.fn((number) => Promise.resolve(number * 2));
  const [workers, kind] = [newWorkers(), kindOf({ double })];
  expect(await Promise.all([1, 2].map((number) => workers.run(kind, 'double', number, { signal })))).toEqual([2, 4]);
  expect(double).toHaveBeenCalledTimes(2);
});

test('bytes are not handed to a worker that may yet be refused, so that the page can do the job', async () => {
  const bytes = new Uint8Array(3);
  const kind = kindOf({ count: async ({ length }) => length });
  const counted = newWorkers().run(kind, 'count', bytes, { signal, handOver: () => [bytes.buffer] });
  await pass();
  started[0].dispatchEvent(new Event('error'));
  expect([await counted, started[0].handedOver, living()]).toEqual([3, [0], []]);
});

test.each([
  ['throws', (worker) => worker.dispatchEvent(new Event('error'))],
  ['goes silent', (worker) => ((worker.isSilent = true), pass(11_000))],
])(
  'a worker that %s is replaced, and its job is done again with what it held and what it was handed',
  async (_, stop) => {
    const [workers, kind] = [newWorkers(), kindOf()];
    const needs = { take: ['take', 'model'], drop: ['drop', 'model'] };
    const read = vi.fn(async () => new Uint8Array(4));
    const done = workers.run(kind, 'job', read, { signal, needs, handOver: ({ buffer }) => [buffer] });
    await pass();
    started[0].answer();
    await pass();
    expect(started[0].handedOver).toEqual([0, 1]);
    await stop(started[0]);
    await pass();
    expect([living(), started[1].orders.map(({ job }) => job)]).toEqual([[started[1]], ['take']]);
    for (let i = 0; i < 2; i++) await pass(started[1].answer());
    expect([await done, read.mock.calls.length]).toEqual([new Uint8Array(4), 2]);
  },
);

test('a worker that only takes long is left alone, and a job that stops two workers fails', async () => {
  const failed = newWorkers()
    .run(kindOf(), 'job', 1, { signal })
    .catch((error) => error);
  await pass(120_000);
  expect(started).toHaveLength(1);
  started[0].isSilent = true;
  await pass(15_000);
  // It may have been a long job, so the second is given longer.
  started[1].isSilent = true;
  await pass(50_000);
  expect(living()).toEqual([started[1]]);
  await pass(15_000);
  expect(await failed).toMatchObject({ code: 'timeout', message: 'The worker for tests stopped answering.' });
});

test('a kind takes a worker for each core, and they end with its last user', async () => {
  const [first, second, kind] = [new Workers(), new Workers(), kindOf()];
  const jobs = [1, 2, 3, 4].map((n) => (n % 2 ? first : second).run(kind, 'job', n, { signal }));
  await pass();
  expect(started.map(({ orders }) => orders.length)).toEqual([2, 2]);
  for (const worker of started) worker.answer();
  expect(await Promise.all(jobs)).toEqual([1, 2, 3, 4]);
  first.release();
  expect(living()).toHaveLength(2);
  second.release();
  expect(living()).toEqual([]);
});

test('more kinds than the page has room for take turns, and all their jobs are done', async () => {
  const workers = newWorkers();
  const kinds = Array.from({ length: 9 }, () => kindOf());
  const outputs = [];
  for (const [i, kind] of kinds.entries())
    for (const n of [0, 1, 2])
      void workers.run(kind, 'job', 3 * i + n, { signal }).then((output) => outputs.push(output));
  const counts = [];
  for (let round = 0; round < 30; round++) {
    await pass();
    counts.push(living().length);
    living()[round % living().length].answer();
  }
  for (let round = 0; round < 10; round++) await pass(living().forEach((worker) => worker.answer()));
  expect(Math.max(...counts)).toBe(mostOnPage());
  expect(outputs.toSorted((a, b) => a - b)).toEqual(Array.from({ length: 27 }, (_, n) => n));
});
