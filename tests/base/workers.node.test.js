import { afterEach, expect, test, vi } from 'vitest';
import { JobClient } from '../../src/base/workers/jobClient.ts';

afterEach(() => vi.unstubAllGlobals());

test('where no worker can be made, each job runs here, once', async () => {
  vi.stubGlobal('Worker', undefined);
  const double = vi.fn((number) => Promise.resolve(number * 2));
  const client = new JobClient('', () => ({ double }));
  const { signal } = new AbortController();
  expect(await Promise.all([1, 2].map((number) => client.run('double', number, signal)))).toEqual([2, 4]);
  expect(double).toHaveBeenCalledTimes(2);
  client.dispose();
});

test('bytes are handed over only to a worker that has answered, and their job fails if it then stops', async () => {
  const [worker, handedOver] = [new EventTarget(), []];
  worker.postMessage = (_, buffers) => handedOver.push(buffers.length);
  worker.terminate = () => {};
  vi.stubGlobal('Worker', function Worker() {
    return worker;
  });
  const client = new JobClient('', () => ({ count: async ({ length }) => length }));
  const count = (bytes) => client.run('count', bytes, new AbortController().signal, [bytes.buffer]);
  const early = count(new Uint8Array(3));
  await Promise.resolve();
  worker.dispatchEvent(new MessageEvent('message', { data: [{ id: -1 }] }));
  const late = count(new Uint8Array(4));
  await Promise.resolve();
  worker.dispatchEvent(new Event('error'));
  await expect(late).rejects.toThrow('A worker stopped.');
  expect([await early, handedOver]).toEqual([3, [0, 1]]);
});
