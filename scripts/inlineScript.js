import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'vite';

const SUFFIX = '?script';
const BASE64 = '?base64';

/** Makes `import text from 'a-package/file?base64'` give that file's bytes. */
const inlineBytes = {
  name: 'inline-bytes',
  enforce: 'pre',
  resolveId: (id) => (id.endsWith(BASE64) ? `\0${id.replace('\0', '')}` : null),
  load(id) {
    if (!id.endsWith(BASE64)) return null;
    const file = createRequire(import.meta.url).resolve(id.slice(1, -BASE64.length));
    return `export default '${readFileSync(file, 'base64')}';`;
  },
};

/** zarrita imports each of its large codecs on demand, and one script would hold them all. A worker imports the one it needs. */
const withoutZarritaCodecs = {
  name: 'without-zarrita-codecs',
  enforce: 'pre',
  resolveId: (id, importer) => (id.startsWith('numcodecs/') && importer?.includes('/zarrita/') ? '\0no-codec' : null),
  load: (id) => (id === '\0no-codec' ? 'export default undefined;' : null),
};

/**
 * Makes `import text from './worker.ts?script'` give that module, bundled, as a string. A worker started from it
 * needs no file of its own and no bundler setting, and is the same in tests, Storybook and the package.
 */
export function inlineScript() {
  const scripts = {
    name: 'inline-script',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(SUFFIX)) return null;
      const [{ output }] = await build({
        configFile: false,
        logLevel: 'error',
        publicDir: false,
        plugins: [inlineBytes, withoutZarritaCodecs],
        build: {
          write: false,
          target: 'es2022',
          lib: { entry: id.slice(0, -SUFFIX.length), formats: ['iife'], name: 'script' },
          rolldownOptions: { output: { minify: true } },
        },
      });
      const [{ code, moduleIds }] = output;
      for (const file of moduleIds) if (!file.startsWith('\0')) this.addWatchFile(file);
      return { code: `export default ${JSON.stringify(code)};`, meta: { inlinedModules: moduleIds } };
    },
  };
  return [inlineBytes, scripts];
}
