import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ENTRIES } from '../../scripts/entries.js';
import { describeEntries } from './declarations.js';

const entries = ENTRIES.map(({ file }) => file);

test('the public surface is as pinned in surface.txt, which may only ever be added to', async () => {
  await expect(describeEntries(entries)).toMatchFileSnapshot('surface.txt');
});

test.each(entries)('every value that %s exports is in the docs', async (entry) => {
  const docs = readdirSync('docs').flatMap((name) =>
    name.endsWith('.md') ? readFileSync(`docs/${name}`, 'utf8') : [],
  );
  const names = Object.keys(await import(`../../src/${entry}.ts`));
  expect(names.length).toBeGreaterThan(0);
  expect(names.filter((name) => !docs.some((text) => text.includes(name)))).toEqual([]);
});
