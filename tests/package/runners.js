// Runs the docs' test examples as a user would, in projects of their own with nothing set but the environment.
import assert from 'node:assert/strict';
import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FIXTURES, pattern } from '../support/server/fixtures.js';
import { examplesIn, RELEASED, writeExamples } from './examples.js';

const babel = {
  presets: [
    ['@babel/preset-env', { targets: { node: 'current' } }],
    ['@babel/preset-react', { runtime: 'automatic' }],
  ],
};
const jest = (version, react) => ({
  manifest: { babel, jest: { testEnvironment: 'jsdom' } },
  packages: [`jest@${version}`, `jest-environment-jsdom@${version}`, '@babel/preset-env@7', '@babel/preset-react@7'],
  command: ['jest', '--ci=false'],
  react,
});

export const RUNNERS = {
  'Jest 29': jest(29, '18.2'),
  'Jest 30': jest(30, '19'),
  vitest: {
    manifest: { type: 'module' },
    packages: ['vitest@4', 'jsdom@26'],
    command: ['vitest', 'run', '--environment', 'jsdom'],
    react: '19',
  },
};

const writePainting = (root, picture) =>
  picture.png().tile({ size: 254, overlap: 1 }).toFile(join(root, 'public/painting.dz'));

async function writeProject(root, { manifest, command }) {
  for (const name of ['dzi', 'zoomify', 'plain', 'tiff', 'zarr', 'pmtiles', 'sheets', 'obj', 'pdf']) {
    mkdirSync(join(root, 'public', name), { recursive: true });
    await FIXTURES[name](join(root, 'public', name));
  }
  await writePainting(root, pattern(1101, 703));
  writeFileSync(join(root, 'package.json'), JSON.stringify(manifest));
  cpSync(join(root, 'public/pdf/words.pdf'), join(root, 'public/paper.pdf'));
  cpSync('tests/package/runners', root, { recursive: true });
  cpSync('tests/support/pattern.js', join(root, 'pattern.js'));
  const examples = writeExamples(root, ['docs/testing.md', 'docs/shapes.md', ...RELEASED], 'jsx', '.test.jsx');
  if (command[0] !== 'jest') return;
  for (const file of [...examples, 'everything.test.jsx'].map((name) => join(root, name)))
    writeFileSync(file, readFileSync(file, 'utf8').replace(/^import .* from 'vitest';\n/m, ''));
}

export async function tryRunner(root, spec, runner) {
  await writeProject(root, runner);
  const env = {
    ...process.env,
    CI: '',
    NO_COLOR: '1',
    npm_config_loglevel: 'error',
  };
  const options = { cwd: root, env, stdio: ['ignore', 'ignore', 'inherit'] };
  execFileSync(
    'npm',
    ['install', spec, `react@${runner.react}`, `react-dom@${runner.react}`, ...runner.packages],
    options,
  );
  for (const command of examplesIn('docs/testing.md', 'sh')) execSync(command, options);

  function test(...args) {
    const { status, stdout, stderr } = spawnSync('npx', [...runner.command, ...args], {
      cwd: root,
      env,
      encoding: 'utf8',
    });
    return { status, output: stdout + stderr };
  }
  const first = test();
  assert.ok(first.status === 0 && !/stderr \||console\.(error|warn)/.test(first.output), first.output);

  // The picture is kept, and another one fails with a picture of the difference.
  const files = readdirSync(root).filter(
    (name) => name.endsWith('.test.jsx') && readFileSync(join(root, name), 'utf8').includes('the painting'),
  );
  const again = test(...files, '-t', 'the painting');
  assert.equal(again.status, 0, again.output);
  await writePainting(root, pattern(1101, 703).flop());
  const changed = test(...files, '-t', 'the painting');
  assert.notEqual(changed.status, 0, changed.output);
  assert.match(readdirSync(join(root, '__image_snapshots__/__diff_output__')).join(), /-diff\.png$/);
}
