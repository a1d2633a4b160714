import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { FileLoader } from '../../../src/core/loading/net/fileLoader.ts';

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

/** A browser's six connections to a slow host. What does not fit waits in its queue. */
function slowHost() {
  const freeAt = Array.from({ length: 6 }, () => 0);
  return vi.fn(async (_, { signal }) => {
    const line = freeAt.indexOf(Math.min(...freeAt));
    freeAt[line] = Math.max(freeAt[line], Date.now()) + 5000;
    await Promise.race([sleep(freeAt[line] - Date.now()), hang(_, { signal })]);
    return new Response('abc');
  });
}

function loadMany(fetch, origin) {
  const page = () => `${origin}/`;
  const loader = new FileLoader({ fetch, baseUrl: page, pageUrl: page, request() {}, sleep });
  return Promise.all(Array.from({ length: 48 }, (_, i) => loader.file(`${i}`, new AbortController())));
}

test.each(['http://slow.test', 'https://slow.test'])('time in the browser’s queue is no stall (%s)', async (origin) => {
  const fetch = slowHost();
  const files = loadMany(fetch, origin);
  await vi.runAllTimersAsync();
  expect([(await files).length, fetch.mock.calls.length]).toEqual([48, 48]);
});

test('over HTTP/1.1, the app’s own request to a slow host waits for one answer at most', async () => {
  const fetch = slowHost();
  const files = loadMany(fetch, 'http://shared.test');
  await vi.advanceTimersByTimeAsync(6000);
  const start = Date.now();
  const own = fetch('own', new AbortController()).then(() => Date.now() - start);
  await vi.runAllTimersAsync();
  expect([await own, (await files).length]).toEqual([9000, 48]);
});

test('it loads in Node after the program’s own request to that host, whose timing names no protocol', async () => {
  vi.spyOn(performance, 'getEntriesByType').mockReturnValue([{ name: 'https://timed.test/own' }]);
  expect(await loadMany(async () => new Response('abc'), 'https://timed.test')).toHaveLength(48);
});

test('a login in the page’s URL is left to the browser', async () => {
  const page = () => 'https://ann:hush@example.test/';
  const fetch = vi.fn(async () => new Response('abc'));
  await new FileLoader({ fetch, baseUrl: page, pageUrl: page, request() {}, sleep }).file('a', new AbortController());
  expect(fetch.mock.calls.map(([url, { headers }]) => [url, headers])).toEqual([['https://example.test/a', undefined]]);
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
