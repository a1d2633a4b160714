import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { noticesFor } from '../../scripts/notices.js';

/** Writes a package, and returns its module. */
function moduleOf(files) {
  const root = mkdtempSync(join(tmpdir(), 'notices-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const folder = join(root, 'node_modules/@scope/work');
  mkdirSync(folder, { recursive: true });
  const manifest = JSON.stringify({ name: '@scope/work', version: '1.2.3', license: 'MIT' });
  for (const [name, text] of Object.entries({ 'package.json': manifest, 'index.js': '', ...files }))
    writeFileSync(join(folder, name), text);
  return join(folder, 'index.js');
}

test('a bundled work with no notice fails the build', () => {
  expect(() => noticesFor([moduleOf({})])).toThrow('@scope/work is bundled, but has no licence file');
});

test('a licence file ships, and so does a header that puts one file under another licence, with that text', () => {
  const header = '/* Copyright 2011 Example. Licensed under the Apache License, Version 2.0 */';
  const plain = noticesFor([moduleOf({ LICENSE: 'Its own terms.' })]);
  const mixed = noticesFor([moduleOf({ LICENSE: 'Its own terms.', 'index.js': `import 'a';\n${header}` })]);
  const wanted = ['Its own terms.', header, 'TERMS AND CONDITIONS FOR USE'];
  expect([plain, mixed].map((text) => wanted.map((part) => text.includes(part)))).toEqual([
    [true, false, false],
    [true, true, true],
  ]);
});
