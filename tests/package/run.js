// Installs the package into Vite apps outside the checkout, and pans a picture in each, in dev and built.
// The packed one takes `dist` as it was last built. The git install builds what is committed.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright';
import { launchOptions } from '../../scripts/browsers/chromium.js';
import { NOTICES } from '../../scripts/notices.js';
import { startServer } from '../support/server/server.js';
import { pagesIn, RELEASED, writeExamples } from './examples.js';
import { RUNNERS, tryRunner } from './runners.js';
import { expectHotReload, expectNoLaterCode, expectToOutliveAnOutage, expectToPan, expectToRead } from './visit.js';

// Every install here, those inside a git install too, asks the registry only for what it lacks.
Object.assign(process.env, { npm_config_prefer_offline: 'true', npm_config_audit: 'false', npm_config_fund: 'false' });

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, stdio: ['ignore', 'ignore', 'inherit'] });
const temporary = mkdtempSync(join(tmpdir(), 'tiled-canvas-apps-'));
const files = await startServer();
const browser = await chromium.launch(await launchOptions());
// A tab costs far less than a window does.
const context = await browser.newContext({ viewport: { width: 600, height: 400 } });
let passed = 0;
setTimeout(() => assert.fail('The package checks are stuck.'), 20 * 60_000).unref();

function pass(what) {
  console.log(`ok ${what} (at ${Math.round(process.uptime())} s)`);
  passed++;
}

const showing = (url, source) => `${url}?source=${files.origin}/files/${source}`;

/** The works that are known to be inside the workers' scripts. The build finds any others. */
function expectNotices(root) {
  const notices = readFileSync(join(root, 'node_modules/react-tiled-canvas/dist', NOTICES), 'utf8');
  for (const holder of [
    'EOX',
    'notmasteryet',
    'Esri',
    'Puzrin',
    'Gailly',
    'McCurdy',
    'Collet',
    'Louvain',
    'Alted',
    'Manz',
  ])
    assert.match(notices, new RegExp(`(Copyright|\\(C\\)).*${holder}`));
  for (const work of ['PDFium', 'FreeType', 'OpenJPEG', 'libjpeg']) assert.ok(notices.includes(work), work);
  assert.match(notices, /TERMS AND CONDITIONS FOR USE, REPRODUCTION, AND DISTRIBUTION/);
}

async function tryApp(name, spec, react) {
  const root = join(temporary, name);
  cpSync('tests/package/app', root, { recursive: true });
  writeFileSync(join(root, 'package.json'), '{ "type": "module" }');
  const reactPackages = ['react', 'react-dom', '@types/react', '@types/react-dom'].map((one) => `${one}@${react}`);
  run(root, 'npm', 'install', spec, 'vite@8', '@vitejs/plugin-react@6', 'yjs@13', ...reactPackages);
  assert.match(
    readFileSync(join(root, 'node_modules/react-tiled-canvas/dist/index.js'), 'utf8'),
    /^["']use client["']/,
  );
  expectNotices(root);
  run(
    root,
    'node',
    '--input-type=module',
    '-e',
    "for (const entry of ['', '/tiff', '/zarr', '/pmtiles', '/sprites', '/shapes', '/pages', '/pdf', '/mesh', '/worker', '/testing']) await import('react-tiled-canvas' + entry)",
  );
  execFileSync(
    resolve('node_modules/.bin/tsc'),
    '--noEmit --strict --jsx react-jsx --skipLibCheck false --target es2022 --module nodenext main.tsx'
      .split(' ')
      .concat(writeExamples(root, ['README.md', ...pagesIn('docs'), ...RELEASED], 'tsx', '.tsx')),
    { cwd: root, stdio: 'inherit' },
  );

  const installed = (one) => import(pathToFileURL(createRequire(join(root, 'main.tsx')).resolve(one)).href);
  const [vite, { default: fastRefresh }] = await Promise.all(['vite', '@vitejs/plugin-react'].map(installed));
  const config = { root, configFile: false, logLevel: 'error', server: { host: '127.0.0.1' } };
  for (const mode of ['development', 'production']) {
    const built = mode === 'production';
    process.env.NODE_ENV = mode;
    if (built) await vite.build(config);
    const server = built
      ? await vite.preview(config)
      : await (await vite.createServer({ ...config, plugins: [fastRefresh()] })).listen();
    const url = (source) => showing(server.resolvedUrls.local[0], source);
    for (const source of ['dzi/p.dzi', 'plain/odd.png', 'tiff/lzw.tif', 'zarr/picture.zarr', 'pmtiles/map.pmtiles'])
      await expectToPan(context, url(source), built);
    await expectToRead(context, url('pdf/colours.pdf'));
    if (built) {
      await expectNoLaterCode(context, url('dzi/p.dzi&2d'));
      await expectToOutliveAnOutage(
        context,
        url('zoomify/p/ImageProperties.xml'),
        /otherDescriptors/,
        'IIIF and Zoomify',
      );
    } else await expectHotReload(context, url('dzi/p.dzi'), join(root, 'Viewer.tsx'));
    // Vite may wait for ever on its own unfinished requests.
    await Promise.race([server.close(), sleep(10_000)]);
    pass(`from ${name}, React ${react}, ${mode}`);
  }
  delete process.env.NODE_ENV;
}

async function tryNext(spec) {
  const root = join(temporary, 'next');
  cpSync('tests/package/next', root, { recursive: true });
  writeFileSync(join(root, 'package.json'), '{}');
  run(root, 'npm', 'install', spec, 'next@16', 'react@19', 'react-dom@19');
  const [next, env] = [join(root, 'node_modules/next/dist/bin/next'), { ...process.env, NEXT_TELEMETRY_DISABLED: '1' }];
  execFileSync('node', [next, 'build'], { cwd: root, env, stdio: ['ignore', 'ignore', 'inherit'] });
  const server = spawn('node', [next, 'start', '-H', '127.0.0.1', '-p', '0'], { cwd: root, env });
  try {
    const url = await new Promise((resolve, reject) => {
      server.stdout.on(
        'data',
        (text) => /http:\/\/127\S+:\d+/.test(text) && resolve(/http:\/\/127\S+:\d+/.exec(text)[0]),
      );
      server.on('exit', () => reject(new Error('Next.js did not start.')));
    });
    assert.match(await (await fetch(url)).text(), /height:400px/);
    await expectToPan(context, showing(url, 'dzi/p.dzi'));
    await expectToRead(context, showing(`${url}/read`, 'pdf/colours.pdf'));
  } finally {
    server.kill();
  }
  pass('in a Next.js App Router build');
}

try {
  run('.', 'npm', 'pack', '--silent', '--ignore-scripts', '--pack-destination', temporary);
  const packed = join(temporary, readdirSync(temporary)[0]);
  execFileSync('npx', ['publint', 'run', packed, '--strict'], { stdio: 'inherit' });
  execFileSync('npx', ['attw', packed, '--quiet'], { stdio: 'inherit' });
  await tryApp('npm-pack', packed, 18);
  for (const [name, runner] of Object.entries(RUNNERS)) {
    await tryRunner(join(temporary, name.replace(' ', '-')), packed, runner);
    pass(`the docs' tests in ${name}, React ${runner.react}`);
  }
  await tryNext(packed);
  await tryApp('git', `git+${pathToFileURL('.').href}`, 19);
  console.log(`package: ${passed} passed, 0 failed`);
} finally {
  await browser.close();
  await files.close();
  rmSync(temporary, { recursive: true });
}
process.exit();
