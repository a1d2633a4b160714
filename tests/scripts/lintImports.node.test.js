import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { LAYOUT } from '../../scripts/lintImports.js';

/** The files that the project's own lint settings find fault with. */
function refused(files) {
  const root = mkdtempSync(join(tmpdir(), 'layout-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const file of ['.oxlintrc.json', 'scripts/lintImports.js']) cpSync(file, join(root, file));
  writeFileSync(join(root, 'package.json'), '{ "type": "module" }');
  for (const [file, code] of Object.entries(files)) {
    mkdirSync(dirname(join(root, 'src', file)), { recursive: true });
    writeFileSync(join(root, 'src', file), code);
  }
  const { stdout } = spawnSync(resolve('node_modules/.bin/oxlint'), ['-f', 'json', 'src'], { cwd: root });
  const faults = JSON.parse(stdout).diagnostics.filter(({ code }) => /one-way|no-cycle/.test(code));
  return faults.map(({ filename }) => filename.slice('src/'.length)).toSorted();
}

test('the linter refuses every import that does not run down the layout', () => {
  const bad = {
    'base/type.ts': "export type { A } from '../core/engine/a.js';",
    'core/camera/sideways.ts': "import '../render/a.js';",
    'core/engine/door.ts': "import '../contract/index.js';",
    'core/engine/feature.ts': "import '../../features/shapes/index.js';",
    'core/engine/react.ts': "import 'react/jsx-runtime';",
    'core/frame/loopA.ts': "import type { B } from './loopB.js'; export type A = B[];",
    'core/frame/loopB.ts': "import type { A } from './loopA.js'; export type B = { a: A };",
    'core/loose.ts': "import '../base/a.js';",
    'core/sources/entry.ts': "import '../../index.js';",
    'core/sources/later.ts': "void import('../tiles/a.js');",
    'core/tiles/deep/up.ts': "import '../../scene/a.js';",
    'core/tiles/twgl.ts': "import 'twgl.js';",
    'elsewhere/a.ts': "import '../base/a.js';",
    'features/mesh/behind.ts': "import type { A } from '../../core/contract/layers.js';",
    'features/mesh/core.ts': "import '../../core/tiles/a.js';",
    'features/mesh/other.ts': "import '../shapes/store/a.js';",
    'features/mesh/testing.ts': "import '../../testing/a.js';",
  };
  const good = {
    'index.ts': "import './core/react/a.js';",
    'core/contract/index.ts': "import '../react/a.js'; import './layers.js';",
    'features/sprites/webgl/a.ts':
      "import 'twgl.js'; import '../b.js'; import '../../../core/contract/index.js'; import '../../mesh/index.js';",
  };
  expect(refused({ ...bad, ...good })).toEqual(Object.keys(bad));
});

test('the docs draw that layout, and it has every folder', () => {
  const drawn = /^```layout\n(.*?)^```/ms.exec(readFileSync('docs/architecture.md', 'utf8'))[1];
  const lines = drawn.split('\n').map((line) => line.match(/[\w/]+(?=\/ )/g));
  expect(lines.filter(Boolean).filter(([first]) => !first.startsWith('features/'))).toEqual(LAYOUT);
  const inside = (folder) => readdirSync(join('src', folder)).filter((name) => !name.includes('.'));
  const folders = inside('').flatMap((name) => (name === 'core' ? inside(name).map((one) => `core/${one}`) : name));
  expect(folders.toSorted()).toEqual(LAYOUT.flat().toSorted());
  expect(inside('features').filter((name) => !drawn.includes(`features/${name}/ `))).toEqual([]);
});
