import { atCommits, compareCommits } from '../lib/commits.js';
import { OUTPUT, sleep, startHarness } from '../lib/harness.js';
import { difference, interleave, printTable, target } from '../lib/report.js';
import { makeFiles } from './files.js';

const SUBJECTS = [
  { label: 'react-tiled-canvas', library: 'kit', file: 'bands.tif' },
  { label: 'OpenLayers', library: 'openlayers', file: 'bands.tif' },
  { label: 'react-tiled-canvas, ten times the pixels', library: 'kit', file: 'ten-times.tif' },
  { label: 'react-tiled-canvas, as OME-TIFF', library: 'kit', file: 'one.ome.tif' },
  { label: 'react-tiled-canvas, with 1,000 planes', library: 'kit', file: 'thousand.ome.tif' },
  { label: 'Viv, as OME-TIFF', library: 'viv', file: 'one.ome.tif' },
];
/** In levels of 255. A shift of one pixel makes more than this. */
const MOST_DIFFERENCE = 0.5;

async function measure({ page, cdp, call, timeFrames }, { label, library, file }, pictures) {
  const openMs = await call('open', library, `/data/${file}`);
  await sleep(1000);
  const pan = await timeFrames('pan');
  await call('whenSharp');
  await sleep(1500);
  const drag = await timeFrames('drag');
  await sleep(1500);
  pictures.set(label, await page.screenshot({ path: `${OUTPUT}/channels-${label.replace(/\W+/g, '-')}.png` }));
  for (let i = 0; i < 2; i++) await cdp.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await cdp.send('Runtime.getHeapUsage');
  const [heap, pool] = [usedSize + backingStorageSize, (await call('poolBytes')) ?? NaN].map(
    (bytes) => bytes / 2 ** 20,
  );
  return { openMs, pan: pan.cpu, panFps: pan.fps, drag: drag.cpu, dragFps: drag.fps, heap, pool };
}

export async function run({ gpu, runs, only, commits }) {
  const { withPage, close } = await startHarness({ name: 'channels', data: await makeFiles(), gpu, commits });
  try {
    const pictures = new Map();
    const chosen = SUBJECTS.filter(({ label }) => only.test(label));
    const subjects = [...chosen, ...atCommits(chosen[0], commits)];
    const rows = await interleave(subjects, runs, (subject) =>
      withPage((tools) => measure(tools, subject, pictures), subject),
    );
    const columns = { openMs: 0, pan: 2, panFps: 1, drag: 2, dragFps: 1, pool: 1, heap: 1 };
    printTable(
      [
        'Four 16-bit channels',
        'first sharp view, ms',
        'pan, CPU ms',
        'frames/s',
        'range drag, CPU ms',
        'frames/s',
        'pool, MiB',
        'heap and arrays, MiB',
      ],
      rows.map((row) => [
        row.label,
        ...Object.entries(columns).map(([key, digits]) => (row[key] ? row[key].toFixed(digits) : '')),
      ]),
    );
    for (const [label, picture] of pictures) {
      const off = await difference(picture, pictures.get(subjects[0].label));
      if (!(off < MOST_DIFFERENCE))
        throw new Error(`${label} ended on another picture (off by ${off.toFixed(2)}): see ${OUTPUT}`);
    }
    compareCommits('channels', rows, {
      openMs: 'first sharp view',
      pan: 'CPU a frame in a pan',
      drag: 'CPU a frame in a range drag',
    });
    if (chosen.length < SUBJECTS.length) return;

    const [ours, openLayers, larger, ome, deeper] = rows;
    target("channels, CPU a frame over OpenLayers'", ours.pan / openLayers.pan, '≤', 0.3);
    target("channels, first sharp view over OpenLayers'", ours.openMs / openLayers.openMs, '≤', 1);
    target('channels, CPU a frame for a range drag over that for a pan', ours.drag / ours.pan, '≤', 1, 1.3);
    for (const [what, more, less] of [
      ['ten times the pixels', larger, ours],
      ['1,000 planes', deeper, ome],
    ]) {
      target(`${what}, first sharp view over that for the plain file`, more.openMs / less.openMs, '≤', 1.25, 1.45);
      target(
        `${what}, memory over that for the plain file`,
        (more.heap + more.pool) / (less.heap + less.pool),
        '≤',
        1.25,
      );
    }
    console.log();
  } finally {
    await close();
  }
}
