import { build } from 'vite';

const SUFFIX = '?script';
const LICENSES = 'WORKER-LICENSES.md';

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
          license: { fileName: LICENSES },
          target: 'es2022',
          lib: { entry: id.slice(0, -SUFFIX.length), formats: ['iife'], name: 'script' },
          rolldownOptions: { output: { minify: true } },
        },
      });
      for (const file of output[0].moduleIds) if (!file.startsWith('\0')) this.addWatchFile(file);
      // Libraries that end up inside the string ship with us, so their licences must too.
      const licenses = output.find(({ fileName }) => fileName === LICENSES);
      if (this.environment.mode === 'build' && licenses.source.includes('\n## '))
        this.emitFile({ type: 'asset', fileName: LICENSES, source: licenses.source });
      return `export default ${JSON.stringify(output[0].code)};`;
    },
  };
}
