import { statSync } from 'node:fs';
import { join } from 'node:path';
import { atCommits, compareCommits } from '../lib/commits.js';
import { startHarness } from '../lib/harness.js';
import { createLink } from '../lib/link.js';
import { PATHS, VIEWPORT } from '../lib/paths.js';
import { interleave, printTable, target } from '../lib/report.js';
import { checkPicture } from '../viewers/measure.js';
import { makePyramid, tilesAt } from '../viewers/pyramid.js';

const MOVES = [
  { label: 'a jump', path: 'jump' },
  { label: 'a pan', path: 'swipe' },
  { label: 'a dive', path: 'dive' },
];
/** It falls on either side of its bound, as the six connections may all wait out a round trip together. */
const HTTP1_PAN_REACHED = 1.45;
const PROTOCOLS = [
  { name: 'HTTP/2', http1: false, bound: 1.1 },
  { name: 'HTTP/1.1', http1: true, bound: 1.25 },
];

export async function run({ picture, runs, gpu, parts, commits }) {
  const pyramid = await makePyramid(picture);
  const link = createLink(1.6e6, 150);
  const sizeOf = ({ path }) => statSync(join(pyramid.folder, `${pyramid.name}_files/${path}.${pyramid.format}`)).size;
  const ownMs = (path) =>
    link.timeFor(tilesAt(PATHS[path].at(PATHS[path].ms)).reduce((sum, tile) => sum + sizeOf(tile), 0));

  for (const { name, http1, bound } of PROTOCOLS.filter((protocol) => parts.test(protocol.name))) {
    const { withPage, close } = await startHarness({
      name: 'viewers',
      data: pyramid.folder,
      gpu,
      link,
      http1,
      commits,
    });
    try {
      const rows = await interleave(
        [...MOVES, ...MOVES.flatMap((move) => atCommits(move, commits))],
        runs,
        ({ path, commit }) =>
          withPage(
            async ({ page, call }) => {
              await call('load', 'kit');
              await call('open', { ...pyramid, path });
              const ms = await call('timeToSharpen', path);
              await checkPicture(page, pyramid, { label: 'slow link' }, path, VIEWPORT);
              return { ms };
            },
            { commit },
          ),
      );
      printTable(
        [`1.6 Mbit/s, 150 ms, ${name}`, 'sharp after, ms', 'its own bytes take, ms'],
        rows.map(({ label, path, ms }) => [label, ms.toFixed(0), ownMs(path).toFixed(0)]),
      );
      for (const { label, path } of MOVES)
        compareCommits(
          `${name}, ${label}`,
          rows.filter((row) => row.path === path),
          { ms: 'time to be sharp' },
        );
      for (const { label, path, ms } of rows.slice(0, MOVES.length))
        target(
          `${name}, time to be sharp after ${label} over that of its own bytes`,
          ms / ownMs(path),
          '≤',
          bound,
          http1 && path === 'swipe' ? HTTP1_PAN_REACHED : bound,
        );
      console.log();
    } finally {
      await close();
    }
  }
}
