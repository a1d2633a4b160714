import { dirname, relative, resolve, sep } from 'node:path';

/** The folders of `src`, from the top. Each imports only from the lines beneath its own. */
export const LAYOUT = [
  ['testing'],
  ['react'],
  ['engine'],
  ['mesh', 'shapes'],
  ['paint', 'sprites', 'channels'],
  ['layers'],
  ['tiles'],
  ['sources'],
  ['loading', 'render', 'camera'],
  ['frame', 'input'],
  ['base'],
  ['geometry'],
];

/** Libraries that only some folders may import, at any depth in `src`. */
const LIBRARIES = { 'twgl.js': ['webgl'], react: ['react', 'testing'] };

const SRC = resolve(import.meta.dirname, '../src');
const foldersOf = (file) => relative(SRC, dirname(file)).split(sep);
const lineOf = (folder) => LAYOUT.findIndex((line) => line.includes(folder));

/** Why `file` may not import `specifier`, if it may not. */
export function problemWith(file, specifier) {
  const folders = foldersOf(file);
  const [from] = folders;
  // The entry points, at the top of `src`, may import anything.
  if (from === '' || from === '..') return undefined;
  if (lineOf(from) < 0) return `src/${from} has no place in the layout. Add it to scripts/lintImports.js.`;
  if (!specifier.startsWith('.')) {
    const homes = LIBRARIES[specifier.split('/')[0]];
    if (!homes || homes.some((home) => folders.includes(home))) return undefined;
    return `${specifier} may be imported only in a folder named ${homes.join(' or ')}.`;
  }
  const [to] = foldersOf(resolve(dirname(file), specifier));
  if (to === from || lineOf(to) > lineOf(from)) return undefined;
  return `src/${from} may not import from src/${to}: imports run down the layout in docs/architecture.md.`;
}

const oneWay = {
  create(context) {
    const check = ({ source }) => {
      const message = typeof source?.value === 'string' && problemWith(context.filename, source.value);
      if (message) context.report({ node: source, message });
    };
    const kinds = [
      'ImportDeclaration',
      'ImportExpression',
      'TSImportType',
      'ExportNamedDeclaration',
      'ExportAllDeclaration',
    ];
    return Object.fromEntries(kinds.map((kind) => [kind, check]));
  },
};

/** A plug-in for oxlint. */
export default { meta: { name: 'layout' }, rules: { 'one-way': oneWay } };
