import { afterEach, expect, test, vi } from 'vitest';
import { JobClient } from '../../src/loading/jobs/jobClient.ts';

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
