import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseAst } from 'vite';

/** A source file's text, its own declarations by name, where its other names come from, and what it passes on. */
export function readModule(path) {
  const text = readFileSync(path, 'utf8');
  const [own, elsewhere, exported] = [new Map(), new Map(), []];
  for (const statement of parseAst(text, { lang: path.endsWith('x') ? 'tsx' : 'ts' }).body) {
    const from = statement.source?.value.startsWith('.') && join(dirname(path), statement.source.value);
    const file = from && ['.ts', '.tsx'].map((end) => from.replace(/\.js$/, end)).find(existsSync);
    for (const one of (file && statement.specifiers) || []) {
      elsewhere.set((one.exported ?? one.local).name, [file, (one.imported ?? one.local).name]);
      if (one.exported) exported.push(one.exported.name);
    }
    const node =
      statement.declaration?.declarations?.[0] ?? statement.declaration ?? statement.declarations?.[0] ?? statement;
    if (node.id?.name) own.set(node.id.name, [...(own.get(node.id.name) ?? []), node]);
  }
  return { text, own, elsewhere, exported };
}
