import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { target } from './report.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
/** How much slower than a commit this checkout may be. */
const SLACK = 1.1;

const git = (...args) => execFileSync('git', args, { cwd: ROOT, maxBuffer: Infinity });

/** Builds the kit as it was at a commit, once, with that commit's own dependencies. */
export function buildCommit(name) {
  const hash = String(git('rev-parse', '--short', `${name}^{commit}`)).trim();
  const folder = `${ROOT}.cache/bench/commits/${hash}`;
  if (!existsSync(`${folder}/dist/index.d.ts`)) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    execFileSync('tar', ['-x', '-C', folder], { input: git('archive', hash) });
    // Installing also builds.
    execFileSync('npm', ['ci', '--prefer-offline'], { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
  }
  return { hash, dist: `${folder}/dist` };
}

/** A subject that runs the kit, again for each commit. */
export const atCommits = (subject, commits) =>
  commits.map(({ hash }) => ({ ...subject, label: `${subject.label} at ${hash}`, commit: hash, twin: subject.label }));

/** Sets each commit's figures, by `names`, against this checkout's. Less is better. */
export function compareCommits(title, rows, names) {
  for (const old of rows.filter(({ commit }) => commit)) {
    const now = rows.find(({ label }) => label === old.twin);
    for (const [key, name] of Object.entries(names))
      target(`${title}, ${name} over that at ${old.commit}`, now[key] / old[key], '≤', SLACK);
  }
}
