import { atCommits, compareCommits } from '../lib/commits.js';
import { OUTPUT, sleep, startHarness } from '../lib/harness.js';
import { difference, interleave, printTable, target } from '../lib/report.js';

const SUBJECTS = [
  { label: 'react-tiled-canvas', name: 'ours' },
  { label: 'PixiJS sprites', name: 'pixiSprites' },
  { label: 'PixiJS particles', name: 'pixiParticles' },
  { label: 'Canvas 2D', name: 'canvas2d' },
  { label: 'A draw call a sprite', name: 'callEach' },
];

const fileOf = ({ name, commit }) => `${OUTPUT}/sprites-${commit ?? name}.png`;

async function moving({ withPage }, { runs, only, commits }) {
  const subjects = [...SUBJECTS.filter(({ label }, i) => !i || only.test(label)), ...atCommits(SUBJECTS[0], commits)];
  const rows = await interleave(subjects, runs, (subject) =>
    withPage(async ({ page, call, timeFrames }) => {
      await call('open', subject.name);
      await page.screenshot({ path: fileOf(subject) });
      await call('run', 3000);
      const { cpu, fps } = await timeFrames(8000);
      return { cpu, frame: 1000 / fps };
    }, subject),
  );
  printTable(
    ['100,000 moving sprites', 'CPU ms a frame', 'whole frame, ms'],
    rows.map(({ label, cpu, frame }) => [label, cpu.toFixed(2), frame.toFixed(0)]),
  );
  for (const other of subjects.slice(1)) {
    const off = await difference(fileOf(subjects[0]), fileOf(other));
    if (off > 2)
      throw new Error(`${other.label} drew another picture (off by ${off.toFixed(1)}): see ${fileOf(other)}`);
  }
  compareCommits('sprites', rows, { cpu: 'CPU a frame' });
  if (rows.length < SUBJECTS.length + commits.length) return;
  const [ours, sprites, particles, canvas, baseline] = rows;
  target("CPU a frame over that of PixiJS's particles", ours.cpu / particles.cpu, '≤', 0.5, 0.7);
  target("Canvas 2D's CPU a frame over ours", canvas.cpu / ours.cpu, '≥', 15);
  target("whole frame over that of PixiJS's sprites", ours.frame / sprites.frame, '≤', 0.6);
  target("whole frame over the baseline's", ours.frame / baseline.frame, '≤', 0.4);
}

async function still({ withPage }, { runs }) {
  const rows = await interleave([{ few: false }, { few: true }], runs, ({ few }) =>
    withPage(async ({ call, cdp, timeFrames, heapBytes }) => {
      const held = async () => {
        await heapBytes();
        await sleep(300);
        return (await heapBytes()) + (await cdp.send('Runtime.getHeapUsage')).backingStorageSize;
      };
      await call('prepareStill');
      const before = await held();
      const count = await call('addStill', few);
      const { cpu, fps } = await timeFrames(3000);
      return { count, cpu, frame: 1000 / fps, bytes: ((await held()) - before) / count };
    }),
  );
  console.log();
  printTable(
    ['still sprites, zoomed in', 'CPU ms a frame', 'whole frame, ms'],
    rows.map(({ count, cpu, frame }) => [count.toLocaleString('en'), cpu.toFixed(2), frame.toFixed(1)]),
  );
  const [million, few] = rows;
  target('bytes for each of a million, with its index', million.bytes, '≤', 64);
  target('CPU a frame for the million, over that for the few in view', million.cpu / few.cpu, '≤', 1.25);
  target('whole frame for the million, over that for the few', million.frame / few.frame, '≤', 1.25);
}

async function packing({ withPage }) {
  const rows = await withPage(({ call }) => call('comparePackers'));
  const cells = ({ fill, ms }) => [`${(fill * 100).toFixed(1)}%`, ms.toFixed(1)];
  console.log();
  printTable(
    ['packing', 'fill', 'ms', 'maxrects-packer: fill', 'ms'],
    rows.map(({ label, ours, theirs }) => [label, ...cells(ours), ...cells(theirs)]),
  );
  target(
    "fill over maxrects-packer's, at its worst",
    Math.min(...rows.map(({ ours, theirs }) => ours.fill / theirs.fill)),
    '≥',
    1,
  );
}

export async function run(options) {
  const harness = await startHarness({ name: 'sprites', gpu: options.gpu, commits: options.commits });
  try {
    for (const [name, part] of Object.entries({ moving, still, packing }))
      if (options.parts.test(name)) await part(harness, options);
  } finally {
    await harness.close();
  }
}
