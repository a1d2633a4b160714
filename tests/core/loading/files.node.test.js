import { expect, test, vi } from 'vitest';
import { FileSet } from '../../../src/core/loading/files.ts';

test.each([
  ['C:\\art\\a.png', 'https://example.com/cow/a.png'],
  ['/Users/art/a.png', 'https://example.com/cow/a.png'],
  ['/home/art/a.png', 'https://example.com/cow/a.png'],
  ['file:///C:/art/a.png', 'https://example.com/cow/a.png'],
  ['//maps/a.png', 'https://example.com/cow/maps/a.png'],
  ['//../maps/a.png', 'https://example.com/maps/a.png'],
  ['/maps/a.png', 'https://example.com/maps/a.png'],
  ['//cdn.example.com/a.png', 'https://cdn.example.com/a.png'],
])('a file that names %s means %s', async (path, expected) => {
  const fetch = vi.fn(async (url) => ({ url, data: new Blob() }));
  await new FileSet({}, { fetch }).beside({ url: 'https://example.com/cow/a.mtl', data: new Blob() }, path);
  expect(fetch.mock.calls.map(([url]) => url)).toEqual([expected]);
});
