import { defineConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };
import { fileFor } from './scripts/chunks.js';
import { ENTRIES } from './scripts/entries.js';
import { inlineScript } from './scripts/inlineScript.js';
import { shipNotices } from './scripts/notices.js';

const REACT = /^react($|\/)/;

/** For apps. */
const MODULES = {
  outDir: 'dist',
  publicDir: false as const,
  format: 'es' as const,
  external: [REACT, ...Object.keys(manifest.dependencies).map((name) => new RegExp(`^${name}($|/)`))],
  output: {
    chunkFileNames: '[name].js',
    codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: fileFor, debugName: 'files' }] },
  },
};

/** For Jest, which cannot load ES modules. Dependencies that need them are bundled. */
const COMMON_JS = {
  outDir: 'dist/cjs',
  // Holds the package.json that marks these files as CommonJS.
  publicDir: 'scripts/commonjs',
  format: 'cjs' as const,
  external: [REACT, 'twgl.js', 'pmtiles'],
  output: { chunkFileNames: 'shared/[name].js', dynamicImportInCjs: false },
};

export default defineConfig(({ mode }) => {
  const { outDir, publicDir, format, external, output } = mode === 'commonjs' ? COMMON_JS : MODULES;
  return {
    publicDir,
    plugins: [inlineScript(), shipNotices()],
    // OpenJPEG's wrapper reads this under Node, where an ES module has none.
    define: { __dirname: '""' },
    build: {
      outDir,
      target: 'es2022',
      minify: false,
      reportCompressedSize: false,
      lib: { entry: Object.fromEntries(ENTRIES.map(({ file }) => [file, `src/${file}.ts`])), formats: [format] },
      rolldownOptions: {
        external,
        preserveEntrySignatures: 'allow-extension' as const,
        output: {
          ...output,
          // npm leaves any folder named node_modules out of a package.
          entryFileNames: ({ name }) => `${name.replace('node_modules', 'bundled')}.js`,
          // Bundling drops the directive from modules, so it is put back on the entries.
          banner: (chunk) => (chunk.isEntry && !['worker', 'testing'].includes(chunk.name) ? "'use client';" : ''),
        },
      },
    },
  };
});
