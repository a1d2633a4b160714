import { defineConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };
import { ENTRIES } from './scripts/entries.js';
import { inlineScript } from './scripts/inlineScript.js';
import { shipNotices } from './scripts/notices.js';

export default defineConfig({
  plugins: [inlineScript(), shipNotices()],
  build: {
    target: 'es2022',
    minify: false,
    lib: { entry: Object.fromEntries(ENTRIES.map(({ file }) => [file, `src/${file}.ts`])), formats: ['es'] },
    rolldownOptions: {
      external: [/^react($|\/)/, ...Object.keys(manifest.dependencies)],
      output: {
        // A file for each module lets an app's bundler leave out, or load later, exactly what it can.
        preserveModules: true,
        preserveModulesRoot: 'src',
        entryFileNames: '[name].js',
        // Bundling drops the directive from modules, so it is put back on the entries.
        banner: (chunk) => (chunk.isEntry && !['worker', 'testing'].includes(chunk.name) ? "'use client';" : ''),
      },
    },
  },
});
