import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';

const SUFFIX = '?script';
const BYTES = /\?(base64|gzip)$/;
const PDFIUM = '@embedpdf/pdfium';

const { resolve } = createRequire(import.meta.url);

/** Makes `import text from 'a-package/file?base64'` give that file's bytes. With `?gzip` they are compressed first. */
const inlineBytes = {
  name: 'inline-bytes',
  enforce: 'pre',
  resolveId: (id) => (BYTES.test(id) ? `\0${id.replace('\0', '')}` : null),
  load(id) {
    if (!BYTES.test(id)) return null;
    const bytes = readFileSync(resolve(id.slice(1).replace(BYTES, '')));
    return `export default '${(id.endsWith('?gzip') ? gzipSync(bytes, { level: 9 }) : bytes).toString('base64')}';`;
  },
};

/** PDFium's loader is handed its WebAssembly, so it must not name a file for a bundler to find, nor a CDN. */
const pdfiumLoader = {
  name: 'pdfium-loader',
  enforce: 'pre',
  resolveId: (id) => (id === PDFIUM ? '\0pdfium' : null),
  load(id) {
    if (id !== '\0pdfium') return null;
    const file = resolve(PDFIUM).replace('index.cjs', 'index.browser.js');
    const code = readFileSync(file, 'utf8')
      .replace("new URL('pdfium.wasm', import.meta.url).href", "''")
      .replaceAll('import.meta.url', "''")
      .replace(/'https:\/\/cdn[^']*'/, "''")
      .replace(/\/\/# sourceMappingURL.*/, '');
    return { code, meta: { inlinedModules: [file] } };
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
        plugins: [inlineBytes, pdfiumLoader, withoutZarritaCodecs],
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
  return [inlineBytes, pdfiumLoader, scripts];
}
