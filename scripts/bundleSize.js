// What `import { TiledCanvas, StatsOverlay }` adds to an app, gzipped, without React. Fails if that is over the limit.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';

const LIMIT = 73_000;
const ENTRY = 'virtual:app';
const index = fileURLToPath(new URL('../dist/index.js', import.meta.url));
const code = `import { TiledCanvas, StatsOverlay } from ${JSON.stringify(index)}; console.log(TiledCanvas, StatsOverlay);`;

const { output } = await build({
  configFile: false,
  logLevel: 'error',
  plugins: [{ name: 'app', resolveId: (id) => (id === ENTRY ? id : null), load: (id) => (id === ENTRY ? code : null) }],
  build: { write: false, rolldownOptions: { input: ENTRY, external: [/^react($|\/)/] } },
});

const atOnce = new Set(output.filter(({ isEntry }) => isEntry));
for (const { imports } of atOnce) for (const chunk of output) if (imports.includes(chunk.fileName)) atOnce.add(chunk);
const sizeOf = (chunk) => gzipSync(chunk.code).length;
const total = [...atOnce].reduce((sum, chunk) => sum + sizeOf(chunk), 0);
const later = output.filter((chunk) => !atOnce.has(chunk));

console.log(`With the page: ${total} bytes gzipped in ${atOnce.size} file(s), of at most ${LIMIT}.`);
console.log(`On demand: ${later.map((chunk) => `${chunk.name} ${sizeOf(chunk)}`).join(', ')}.`);
if (total > LIMIT) process.exitCode = 1;
