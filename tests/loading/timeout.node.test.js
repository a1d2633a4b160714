import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { FileLoader } from '../../src/loading/net/fileLoader.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const hang = (_, { signal }) => new Promise((__, reject) => signal.addEventListener('abort', reject));

async function load(fetch) {
  const page = () => 'https://example.test/';
  const loader = new FileLoader({ fetch, baseUrl: page, pageUrl: page, request() {}, sleep });
  const result = loader.file('a', new AbortController()).then(
    ({ data }) => data.size,
    (error) => error,
  );
  await vi.runAllTimersAsync();
  return result;
}

test('a request that gets nothing for 30 s is retried, and in the end is a timeout', async () => {
  expect(await load(vi.fn(async () => new Response('abc')).mockImplementationOnce(hang))).toBe(3);
  const fetch = vi.fn(hang);
  expect(await load(fetch)).toMatchObject({ code: 'timeout', url: 'https://example.test/a' });
  expect(fetch).toHaveBeenCalledTimes(4);
});

test('a slow download that keeps coming is not cut off', async () => {
  let left = 10;
  const pull = (stream) => sleep(20_000).then(() => (left-- ? stream.enqueue(new Uint8Array(1)) : stream.close()));
  const fetch = vi.fn(async () => new Response(new ReadableStream({ pull })));
  expect(await load(fetch)).toBe(10);
  expect(fetch.mock.calls.map(([, { signal }]) => signal.aborted)).toEqual([false]);
});

test('Retry-After may be a date', async () => {
  const until = Math.ceil(Date.now() / 1000) * 1000 + 20_000;
  const fetch = vi.fn(
    async () =>
      new Response(
        '',
        Date.now() < until ? { status: 503, headers: { 'Retry-After': new Date(until).toUTCString() } } : {},
      ),
  );
  expect(await load(fetch)).toBe(0);
  expect(fetch).toHaveBeenCalledTimes(2);
});

test('nor is a small one, on its second attempt', async () => {
  const fetch = async (_, { signal }) => {
    let left = 4;
    const pull = (stream) =>
      sleep(20_000).then(() =>
        signal.aborted ? stream.error() : left-- ? stream.enqueue(new Uint8Array(1)) : stream.close(),
      );
    return new Response(new ReadableStream({ pull }), { headers: { 'Content-Length': 4 } });
  };
  expect(await load(fetch)).toBe(4);
});
