import { existsSync } from 'node:fs';
import { atCommits, buildCommit, compareCommits } from '../lib/commits.js';
import { startHarness } from '../lib/harness.js';
import { interleave, printTable, target } from '../lib/report.js';

/** The release that a turning layer is measured against. */
const YARDSTICK = '433371e';

export async function run({ runs, gpu, commits: others }) {
  const yardstick = buildCommit(YARDSTICK);
  const commits = [yardstick, ...others.filter(({ hash }) => hash !== yardstick.hash)];
  const corpus = process.env.CORPUS_DIR;
  const models = [
    { label: 'Ball', model: 5000 },
    { label: 'Finer ball', model: 50_000 },
    ...(corpus && existsSync(`${corpus}/obj/spot.obj`)
      ? [
          { label: 'spot.obj, with the ball’s texture', model: '/data/obj/spot.obj#skin' },
          { label: 'spot.obj, untextured', model: '/data/obj/spot.obj' },
        ]
      : []),
  ];
  const { withPage, close } = await startHarness({ name: 'mesh', data: corpus, gpu, commits });
  try {
    const subjects = [...models, ...atCommits(models[0], commits)];
    const rows = await interleave(subjects, runs, ({ label, model, commit }) =>
      withPage(
        async ({ page, call }) => {
          await page.setViewport({ width: 1920, height: 1080 });
          const off = await call('difference', model);
          if (off > 0.5) throw new Error(`The two rasterisers drew ${label} differently (off by ${off.toFixed(2)}).`);
          const { ms, triangles } = await call('time', 'ours', model);
          return {
            ms,
            triangles,
            baseline: (await call('time', 'baseline', model)).ms,
            fps: await call('spin', model),
          };
        },
        { commit },
      ),
    );
    printTable(
      ['1920×1080', 'triangles', 'ms, one thread', 'baseline, ms', 'times as fast', 'pictures/s in a layer'],
      rows.map(({ label, triangles, ms, baseline, fps }) => [
        label,
        triangles,
        ms.toFixed(1),
        baseline.toFixed(1),
        (baseline / ms).toFixed(2),
        fps.toFixed(1),
      ]),
    );
    const [ball, finer] = rows;
    const wasAskedFor = ({ commit }) => !commit || others.some(({ hash }) => hash === commit);
    compareCommits(
      'ball',
      rows.filter(wasAskedFor).map((row) => ({ ...row, pictureMs: 1000 / row.fps })),
      { ms: 'time on one thread', pictureMs: 'time for a picture in a layer' },
    );
    target(
      `the turning ball, pictures a second over those at ${YARDSTICK}`,
      ball.fps / rows[models.length].fps,
      '≥',
      2,
      1.35,
    );
    target("the ball, the baseline's time over ours", ball.baseline / ball.ms, '≥', 4, 3.2);
    target('time for ten times the triangles, over that for the ball', finer.ms / ball.ms, '≤', 10);
  } finally {
    await close();
  }
}
