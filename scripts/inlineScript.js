import { build } from 'vite';

const SUFFIX = '?script';

/**
 * Makes `import text from './worker.ts?script'` give that module, bundled, as a string. A worker started from it
 * needs no file of its own and no bundler setting, and is the same in tests, Storybook and the package.
 */
export function inlineScript() {
  return {
    name: 'inline-script',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(SUFFIX)) return null;
      const [{ output }] = await build({
        configFile: false,
        logLevel: 'error',
        publicDir: false,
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
}
