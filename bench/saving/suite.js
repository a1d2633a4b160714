import { OUTPUT, sleep, startHarness } from '../lib/harness.js';
import { interleave, printTable, target } from '../lib/report.js';

const SUBJECTS = [
  { label: 'GeoJSON', format: 'geojson', count: 100_000 },
  { label: 'GeoJSON', format: 'geojson', count: 1_000_000 },
  { label: 'GeoJSON with UUIDs, gzipped', format: 'geojson', hasUuids: true, gzip: true, count: 1_000_000 },
  { label: 'A page of annotations', format: 'page', count: 1_000_000 },
  { label: 'JSON.stringify and JSON.parse', how: 'whole', count: 100_000 },
];

const nameOf = ({ label, count }) => `${label}, ${count.toLocaleString('en')}`;

async function measure({ cdp, call }, subject) {
  const inUse = async () => {
    const { usedSize, backingStorageSize } = await cdp.send('Runtime.getHeapUsage');
    return usedSize + backingStorageSize;
  };
  async function held() {
    for (let i = 0; i < 2; i++) await cdp.send('HeapProfiler.collectGarbage');
    return inUse();
  }
  /** Garbage counts, until the browser collects it. */
  async function withPeak(name) {
    const watched = { peak: 0, isDone: false };
    const done = call(name, subject).finally(() => (watched.isDone = true));
    for (; !watched.isDone; await sleep(50)) watched.peak = Math.max(watched.peak, await inUse());
    return { ...(await done), peak: Math.max(watched.peak, await inUse()) - empty };
  }

  const empty = await held();
  await call('create', subject);
  const made = (await held()) - empty;
  const save = await withPeak('save');
  const fileBytes = await call('fileBytes');
  await call('drop');
  await held();
  const load = await withPeak('load');
  const loaded = (await held()) - empty;
  if (!(await call('isWhole'))) throw new Error(`${nameOf(subject)} did not come back whole.`);
  return {
    saveMs: save.ms,
    saveTask: save.longest,
    savePeak: save.peak / made,
    loadMs: load.ms,
    loadTask: load.longest,
    loadPeak: load.peak / loaded,
    file: fileBytes / 2 ** 20,
    made: made / 2 ** 20,
    loaded: loaded / 2 ** 20,
    patch: await call('patch'),
  };
}

export async function run({ gpu, runs, only }) {
  const subjects = SUBJECTS.filter((subject) => only.test(nameOf(subject)));
  const { withPage, close } = await startHarness({ name: 'saving', data: OUTPUT, gpu });
  try {
    const rows = await interleave(subjects, runs, (subject) => withPage((tools) => measure(tools, subject)));
    const cell = (row, way) =>
      `${row[`${way}Ms`].toFixed(0)}; ${row[`${way}Task`].toFixed(0)}; ${row[`${way}Peak`].toFixed(2)}`;
    printTable(
      ['Outlines', 'save: ms; longest task; peak', 'load', 'MiB: store; file; loaded', 'a patch, µs'],
      rows.map((row) => [
        nameOf(row),
        cell(row, 'save'),
        cell(row, 'load'),
        [row.made, row.file, row.loaded].map((mebibytes) => mebibytes.toFixed(0)).join('; '),
        row.patch.toFixed(0),
      ]),
    );
    if (rows.length < SUBJECTS.length) return;

    const [few, million] = rows;
    for (const way of ['save', 'load']) {
      for (const row of rows.filter(({ count }) => count === million.count)) {
        target(`${nameOf(row)}, ${way}: longest task in ms`, row[`${way}Task`], '≤', 100);
        target(`${nameOf(row)}, ${way}: peak over the store's memory`, row[`${way}Peak`], '≤', 3);
      }
      target(
        `a million outlines, time to ${way} over that for 100,000`,
        million[`${way}Ms`] / few[`${way}Ms`],
        '≤',
        12,
      );
    }
    target('a patch among a million outlines over one among 100,000', million.patch / few.patch, '≤', 2);
    console.log();
  } finally {
    await close();
  }
}
