import { defineConfig } from 'vite';
import { readComponentDocs } from '../scripts/componentDocs.js';
import { SOURCE_ALIASES } from '../scripts/entries.js';
import { inlineScript } from '../scripts/inlineScript.js';

export default defineConfig({
  plugins: [inlineScript()],
  // Stories import the package by name, so that they can be pasted.
  resolve: { alias: SOURCE_ALIASES },
  define: { COMPONENT_DOCS: JSON.stringify(readComponentDocs()) },
  worker: { format: 'es' },
});
