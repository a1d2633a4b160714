import sharp from 'sharp';
import { atCommits, compareCommits } from '../lib/commits.js';
import { OUTPUT, sleep, startHarness } from '../lib/harness.js';
import { difference, interleave, printTable, target } from '../lib/report.js';
import { makeFiles } from './files.js';

const SUBJECTS = [
  { label: 'react-tiled-canvas', library: 'kit', how: 'geojson', count: 100_000 },
  { label: 'A PaintLayer over flatbush', library: 'kit', how: 'paintLayer', count: 100_000 },
  { label: 'OpenLayers', library: 'openlayers', how: 'vector', count: 100_000 },
  { label: 'OpenLayers, VectorImage', library: 'openlayers', how: 'vectorImage', count: 100_000 },
  { label: 'react-tiled-canvas, from arrays', library: 'kit', how: 'arrays', count: 100_000 },
  { label: 'react-tiled-canvas, from arrays', library: 'kit', how: 'arrays', count: 1_000_000 },
  { label: 'react-tiled-canvas', library: 'kit', how: 'geojson', count: 10_000 },
  { label: 'deck.gl', library: 'deck', how: 'deck', count: 10_000 },
  // It draws fewer corners than it is given.
  { label: 'Annotorious', library: 'annotorious', how: 'annotorious', count: 10_000, mostDifference: 4 },
];
/** In levels of 255, at a quarter of the size, so that antialiasing does not count. A shift of a pixel makes more. */
const MOST_DIFFERENCE = 2.5;

const nameOf = ({ label, count }) => `${label}, ${count.toLocaleString('en')}`;

/** The JS heap and the arrays, of the page and of each worker. */
async function bytesOf(page, cdp) {
  let bytes = 0;
  for (const session of [cdp, ...page.workers().map(({ client }) => client)]) {
    for (let i = 0; i < 2; i++) await session.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
    bytes += usedSize + backingStorageSize;
  }
  return bytes;
}

async function measure({ page, cdp, call, timeFrames }, subject, pictures) {
  const { library, how, count } = subject;
  await call('load', library);
  const bytesBefore = await bytesOf(page, cdp);
  const row = { openMs: await call('open', how, count) };
  for (const move of ['pan', 'zoom']) {
    await sleep(1000);
    const { cpu, fps } = await timeFrames(move);
    Object.assign(row, { [move]: cpu, [`${move}Fps`]: fps, [`${move}Sharp`]: await call('settle') });
  }
  await call('showLast');
  await sleep(1000);
  const shot = await page.screenshot({ path: `${OUTPUT}/shapes-${nameOf(subject).replace(/\W+/g, '-')}.png` });
  pictures.set(
    nameOf(subject),
    await sharp(shot)
      .flip(library === 'openlayers')
      .resize(320)
      .toBuffer(),
  );
  if (how === 'arrays') {
    await call('showFirst');
    await sleep(2000);
    Object.assign(row, { pick: await call('pick'), edit: await call('edit'), allMs: await call('showAll') });
  }
  return { ...row, bytes: ((await bytesOf(page, cdp)) - bytesBefore) / count };
}

function print(rows, title, columns) {
  const cell = (row, [, key, digits]) => row[key].toFixed(digits);
  printTable(
    [title, ...columns.map(([head]) => head)],
    rows.map((row) => [nameOf(row), ...columns.map((column) => cell(row, column))]),
  );
}

export async function run({ gpu, runs, only, commits }) {
  const chosen = SUBJECTS.filter((subject) => only.test(nameOf(subject)));
  const subjects = [...chosen, ...atCommits(chosen[0], commits)];
  const data = makeFiles(subjects.filter(({ how }) => how !== 'arrays').map(({ count }) => count));
  const { withPage, close } = await startHarness({ name: 'shapes', data, gpu, commits });
  try {
    const pictures = new Map();
    const rows = await interleave(subjects, runs, (subject) =>
      withPage((tools) => measure(tools, subject, pictures), subject),
    );
    const ofMove = (move) => [
      [`${move}, CPU ms`, move, 2],
      ['frames/s', `${move}Fps`, 1],
      ['sharp after, ms', `${move}Sharp`, 0],
    ];
    print(rows, 'Outlines', [
      ['to load, ms', 'openMs', 0],
      ...ofMove('pan'),
      ...ofMove('zoom'),
      ['bytes each', 'bytes', 0],
    ]);
    const fromArrays = rows.filter(({ how }) => how === 'arrays');
    if (fromArrays.length)
      print(fromArrays, 'Outlines', [
        ['a pick, µs', 'pick', 1],
        ['an edit, ms', 'edit', 1],
        ['to show all, ms', 'allMs', 0],
      ]);
    for (const { mostDifference = MOST_DIFFERENCE, ...subject } of subjects) {
      const name = nameOf(subject);
      const off = await difference(pictures.get(name), pictures.get(nameOf(subjects[0])));
      if (!(off < mostDifference))
        throw new Error(`${name} ended on another picture (off by ${off.toFixed(2)}): see ${OUTPUT}`);
    }
    compareCommits('shapes', rows, {
      openMs: 'time to load',
      pan: 'CPU a frame in a pan',
      zoom: 'CPU a frame in a zoom',
    });
    if (chosen.length < SUBJECTS.length) return;

    const [ours, byHand, openLayers, , few, million] = rows;
    target("shapes, time to load over OpenLayers'", ours.openMs / openLayers.openMs, '≤', 0.4);
    for (const move of ['pan', 'zoom']) {
      target(`shapes, ${move}: frames/s over OpenLayers'`, ours[`${move}Fps`] / openLayers[`${move}Fps`], '≥', 20);
      target(`shapes, ${move}: CPU a frame over the PaintLayer's`, ours[move] / byHand[move], '≤', 0.75);
    }
    target('a million shapes, time to load over that for 100,000', million.openMs / few.openMs, '≤', 12);
    target('a million shapes, bytes each', million.bytes, '≤', 700);
    // These ratios swing widely from run to run. A cost that grew with the count would be near 10.
    for (const key of ['pan', 'zoom', 'pick', 'edit'])
      target(`a million shapes, ${key} over that for 100,000`, million[key] / few[key], '≤', 1.3, 2);
    console.log();
  } finally {
    await close();
  }
}
