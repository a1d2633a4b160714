import { expect, onTestFinished, test, vi } from 'vitest';
import { DecodedCache } from '../../src/base/decodedCache.ts';
import { decodedBytes, decodedMemory } from '../../src/base/decodedMemory.ts';

const MB = 1e6;
const { signal } = new AbortController();

/** Its values are their own sizes. */
function newCache(leastBytes = 0) {
  const closer = new AbortController();
  const cache = new DecodedCache((bytes) => bytes, leastBytes, closer.signal);
  const load = vi.fn(async () => MB);
  onTestFinished(() => closer.abort());
  return { load, get: (key) => cache.get(key, load, signal), close: () => closer.abort() };
}

test('all caches share one budget, and what was used longest ago goes first, whoever holds it', async () => {
  vi.spyOn(decodedMemory, 'room').mockReturnValue(3.5 * MB);
  const [a, b] = [newCache(), newCache()];
  for (const [cache, key] of [
    [a, '1'],
    [b, '1'],
    [a, '2'],
    [a, '1'],
    [b, '2'],
    [a, '1'],
    [a, '2'],
  ])
    await cache.get(key);
  expect([a.load.mock.calls.length, Math.floor(decodedBytes() / MB)]).toEqual([2, 3]);
  await b.get('1');
  expect(b.load).toHaveBeenCalledTimes(3);
  a.close();
  b.close();
  expect(decodedBytes()).toBe(0);
});

test('past the budget there is room for what one view needs, and not for that of each cache', async () => {
  vi.spyOn(decodedMemory, 'room').mockReturnValue(0);
  for (const cache of [newCache(4.5 * MB), newCache(4.5 * MB)])
    for (let key = 0; key < 9; key++) await cache.get(`${key}`);
  expect(Math.floor(decodedBytes() / MB)).toBe(4);
});
