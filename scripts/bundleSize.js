// What a plain canvas adds to an app, beside its peers: minified and gzipped, without React, under Vite and esbuild.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import * as esbuild from 'esbuild';
import * as vite from 'vite';

/** Ours over OpenLayers on WebGL: the aim, and what is held until that is reached. See docs/performance.md. */
const AIM = 0.95;
const BOUNDS = { Vite: 1, esbuild: 1.07 };

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const PEERS = here('../bench');
const OURS = 'react-tiled-canvas';
const WITHOUT_TWGL = 'The same, but for twgl.js';
const REACT = ['react', 'react/jsx-runtime'];
const YARDSTICK = 'OpenLayers on WebGL';

const using = (imports) => {
  const lines = Object.entries(imports).map(([from, names]) => `import ${names} from ${JSON.stringify(from)};`);
  return `${lines.join('\n')}\nconsole.log(${Object.values(imports).join().replace(/[{}]/g, '')});`;
};
const openLayers = (layer) =>
  using({
    'ol/Map.js': 'Map',
    'ol/View.js': 'View',
    [`ol/layer/${layer}.js`]: 'Layer',
    'ol/source/Zoomify.js': 'Source',
  });

const PLAIN_CANVAS = using({ [here('../dist/index.js')]: '{ TiledCanvas }' });

/** The least that shows a pyramid of tiles and lets it be moved. No style sheet is counted. */
const APPS = {
  [OURS]: PLAIN_CANVAS,
  [WITHOUT_TWGL]: PLAIN_CANVAS,
  [YARDSTICK]: openLayers('WebGLTile'),
  OpenLayers: openLayers('Tile'),
  OpenSeadragon: using({ openseadragon: 'OpenSeadragon' }),
  Leaflet: using({ leaflet: 'L' }),
  PixiJS: using({ 'pixi.js': '{ Application, Assets, Sprite }' }),
};

/** Each gives its chunks as `{ name, code, isEntry, imports }`, where `imports` are those that load with it. */
const BUNDLERS = {
  async Vite(code, external) {
    const input = `${PEERS}/app.js`;
    const { output } = await vite.build({
      configFile: false,
      logLevel: 'error',
      plugins: [
        { name: 'app', resolveId: (id) => (id === input ? id : null), load: (id) => (id === input ? code : null) },
      ],
      build: { write: false, rolldownOptions: { input, external } },
    });
    return output
      .filter(({ type }) => type === 'chunk')
      .map((chunk) => ({ name: chunk.fileName, code: chunk.code, isEntry: chunk.isEntry, imports: chunk.imports }));
  },
  esbuild: (code, external) => withEsbuild(code, external, true),
  'esbuild, in one file': (code, external) => withEsbuild(code, external, false),
};

async function withEsbuild(contents, external, splitting) {
  const { outputFiles, metafile } = await esbuild.build({
    stdin: { contents, resolveDir: PEERS },
    bundle: true,
    minify: true,
    format: 'esm',
    splitting,
    external,
    outdir: 'out',
    write: false,
    metafile: true,
    logLevel: 'error',
  });
  return Object.entries(metafile.outputs).map(([name, { entryPoint, imports }]) => ({
    name,
    code: outputFiles.find(({ path }) => path.replaceAll('\\', '/').endsWith(name)).text,
    isEntry: entryPoint === '<stdin>',
    imports: imports.filter(({ kind }) => kind === 'import-statement').map(({ path }) => path),
  }));
}

const bytesOf = ({ code }) => gzipSync(code).length;

function measure(chunks) {
  const atOnce = new Set(chunks.filter(({ isEntry }) => isEntry));
  for (const { imports } of atOnce) for (const chunk of chunks) if (imports.includes(chunk.name)) atOnce.add(chunk);
  return {
    bytes: [...atOnce].reduce((sum, chunk) => sum + bytesOf(chunk), 0),
    later: chunks.filter((chunk) => !atOnce.has(chunk)),
  };
}

if (!existsSync(`${PEERS}/node_modules/ol`))
  execFileSync('npm', ['ci', '--prefer-offline', '--no-audit', '--prefix', PEERS], { stdio: 'inherit' });

const found = {};
for (const [app, code] of Object.entries(APPS))
  for (const [bundler, bundle] of Object.entries(BUNDLERS))
    (found[app] ??= {})[bundler] = measure(await bundle(code, app === WITHOUT_TWGL ? [...REACT, 'twgl.js'] : REACT));

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
const ratios = mapValues(found[OURS], ({ bytes }, bundler) => bytes / found[YARDSTICK][bundler].bytes);
console.log('KB that load with the page:');
console.table({
  ...mapValues(found, (sizes) => mapValues(sizes, ({ bytes }) => Number((bytes / 1000).toFixed(1)))),
  [`Ours over ${YARDSTICK}`]: mapValues(ratios, (ratio) => Number(ratio.toFixed(3))),
});
const later = found[OURS].Vite.later.map(
  (chunk) => `${chunk.name.replace(/.*\/|-.{8}\.js$/g, '')} ${(bytesOf(chunk) / 1000).toFixed(1)}`,
);
console.log(`Ours on demand, under Vite: ${later.join(', ')}.`);

for (const [bundler, bound] of Object.entries(BOUNDS)) {
  console.log(`Under ${bundler}, the aim of ${AIM} is ${ratios[bundler] < AIM ? 'met' : 'not met'}.`);
  if (ratios[bundler] < bound) continue;
  console.error(`Under ${bundler}, we are not below ${bound} of ${YARDSTICK}.`);
  process.exitCode = 1;
}
