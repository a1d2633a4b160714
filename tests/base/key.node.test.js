import { expect, test } from 'vitest';
import { sameKey } from '../../src/base/key.ts';

test('arrays are compared by their contents, and only up to the first difference', () => {
  const unread = Object.defineProperty([1], 1, { enumerable: true, get: () => expect.unreachable() });
  expect([sameKey([1, [2]], [1, [2]]), sameKey([1], [1, 2]), sameKey([0, 2], unread)]).toEqual([true, false, false]);
});
