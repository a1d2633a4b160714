import { dirname, relative, resolve, sep } from 'node:path';

/** The folders of `src`, from the top. Each imports only from the lines beneath its own. */
export const LAYOUT = [
  ['testing'],
  ['features'],
  ['core/react'],
  ['core/engine'],
  ['core/scene'],
  ['core/contract'],
  ['core/input'],
  ['core/tiles'],
  ['core/sources'],
  ['core/loading', 'core/render', 'core/camera'],
  ['core/frame'],
  ['base'],
  ['geometry'],
];

/** A feature's one way into the core. It gathers from all of the core, so nothing there may import it. */
const DOOR = 'core/contract/index';

/** Where some libraries may be imported. */
const LIBRARIES = {
  'twgl.js': { homes: /\/webgl\//, text: 'a folder named webgl' },
  react: { homes: /^(core\/react|features|testing)\//, text: 'core/react, a feature or testing' },
};

const SRC = resolve(import.meta.dirname, '../src');
const pathOf = (file) =>
  relative(SRC, file)
    .replaceAll(sep, '/')
    .replace(/\.\w+(\?\w+)?$/, '');
const folderOf = (path) => path.split('/', /^(core|features)\/.*\//.test(path) ? 2 : 1).join('/');
const isFeature = (folder) => folder.startsWith('features/');
const lineOf = (folder) => LAYOUT.findIndex((line) => line.includes(isFeature(folder) ? 'features' : folder));

/** Why `file` may not import `specifier`, if it may not. */
export function problemWith(file, specifier) {
  const path = pathOf(file);
  // The entry points, at the top of `src`, may import anything.
  if (!path.includes('/') || path.startsWith('..')) return undefined;
  const from = folderOf(path);
  if (lineOf(from) < 0) return `src/${from} has no place in the layout. Add it to scripts/lintImports.js.`;
  if (!specifier.startsWith('.')) {
    const library = LIBRARIES[specifier.split('/')[0]];
    return library && !library.homes.test(path) ? `${specifier} may be imported only in ${library.text}.` : undefined;
  }
  const target = pathOf(resolve(dirname(file), specifier));
  const to = folderOf(target);
  if (isFeature(from) && to.startsWith('core/'))
    return target === DOOR ? undefined : `A feature may use the core only through src/${DOOR}.ts.`;
  if (isFeature(from) && isFeature(to) && to !== from)
    return target === `${to}/index` ? undefined : `A feature may use another only through src/${to}/index.ts.`;
  if (target === DOOR) return `Only features may import src/${DOOR}.ts.`;
  if (to === from || lineOf(to) > lineOf(path === DOOR ? 'features' : from)) return undefined;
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
