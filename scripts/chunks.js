import { fileURLToPath } from 'node:url';

const SRC = fileURLToPath(new URL('../src/', import.meta.url)).replaceAll('\\', '/');

function importedBy(path, context) {
  const found = new Set([SRC + path]);
  for (const id of found) for (const imported of context.getModuleInfo(id)?.importedIds ?? []) found.add(imported);
  return found;
}

/**
 * Which file of `dist` a module goes in. A file for each lets an app's bundler leave out, or load later, exactly what it
 * can. But what every canvas needs is kept together, since esbuild would cut it into a dozen chunks that compress badly.
 */
export function fileFor(id, context) {
  if (id.startsWith('\0') && id.includes('pdfium'))
    return `features/pdf/pdfium-${id.endsWith('?gzip') ? 'wasm' : 'loader'}`;
  const isEntry = !id.includes('/', SRC.length);
  if (!id.startsWith(SRC) || isEntry) return null;
  const path = id.slice(SRC.length);
  // In two files, since an app's own worker needs the base, and must not have to load React.
  if (importedBy('core/react/TiledCanvas.tsx', context).has(id))
    return path.startsWith('core/') ? 'core/canvas' : 'base/canvas';
  return path.replace(/\.tsx?/, '').replace('?', '-');
}
