import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const { name, exports } = JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8'));

/** The package's entry points: what an app imports, and the name of its file in `src` and in `dist`. */
export const ENTRIES = Object.keys(exports)
  .filter((path) => !path.endsWith('.json'))
  .map((path) => ({ specifier: name + path.slice(1), file: path.slice(2) || 'index' }));

/** Aliases for Vite that let code in this checkout import the package by name. */
export const aliasesTo = (pathOf) =>
  ENTRIES.map(({ specifier, file }) => ({ find: new RegExp(`^${specifier}$`), replacement: pathOf(file) }));

export const SOURCE_ALIASES = aliasesTo((file) => `${ROOT}src/${file}.ts`);
