import { mkdirSync } from 'node:fs';
import { atCommits, compareCommits } from '../lib/commits.js';
import { OUTPUT, sleep, startHarness } from '../lib/harness.js';
import { PATHS, VIEWPORT } from '../lib/paths.js';
import { interleave, printTable, target } from '../lib/report.js';
import { measure, SETTLE_MS } from './measure.js';
import { enlarging, makePyramid } from './pyramid.js';

const VIEWERS = [
  { label: 'react-tiled-canvas', library: 'kit' },
  { label: 'OpenSeadragon, WebGL', library: 'openseadragon', mode: 'webgl' },
  // It draws each tile a pixel too large, to hide seams.
  { label: 'OpenSeadragon, Canvas', library: 'openseadragon', mode: 'canvas', stretchesTiles: true },
  { label: 'OpenLayers, WebGL', library: 'openlayers', mode: 'webgl' },
  { label: 'OpenLayers, Canvas', library: 'openlayers', mode: 'canvas' },
  { label: 'Leaflet', library: 'leaflet' },
];
const BARE = { label: 'One bare draw (the limit)', library: 'bare' };
const ULTRA_HD = { width: 3840, height: 2160 };
const RATIO_2 = { ...VIEWPORT, deviceScaleFactor: 2 };
const MIB = 2 ** 20;

function measureMemory({ withPage, log }, pyramid) {
  const maxBytes = 32 * MIB;
  return withPage(async ({ call, heapBytes }) => {
    await call('load', 'kit');
    await call('open', { ...pyramid, path: 'long', cache: { maxBytes } });
    const heaps = [];
    let bytes = 0;
    for (let ms = 0; ms < PATHS.long.ms; ms += 10_000) {
      await call('run', 'long', ms, ms + 10_000);
      await sleep(SETTLE_MS);
      bytes = Math.max(bytes, (await call('stats')).bytes);
      heaps.push((await heapBytes()) / MIB);
    }
    console.log(
      `A 60 s pan over ${log.length} tiles. JS heap every 10 s, MiB: ${heaps.map((heap) => heap.toFixed(2)).join(', ')}\n`,
    );
    // The first stretches fill the pool and let the compiler optimise.
    return { share: bytes / maxBytes, growth: heaps.at(-1) / heaps[2] };
  });
}

/** What the CPU a frame over the best peer's is held to, while its target is out of reach. */
const CPU_REACHED = { pan: 0.7, zoom: 0.7, 'pan at pixel ratio 2': 0.95, 'zoom at pixel ratio 2': 1.45 };

function printCpuTarget([ours, ...peers], title) {
  const best = Math.min(...peers.map(({ cpu }) => cpu));
  target(`${title}, CPU a frame over the best peer's`, ours.cpu / best, '≤', 0.45, CPU_REACHED[title]);
}

function printTargets([ours, ...peers], path) {
  const best = (key, pick, among = peers) => pick(...among.map((peer) => peer[key]));
  printCpuTarget([ours, ...peers], path);
  if (path !== 'pan') return;
  for (const peer of peers) {
    target(
      `first sharp view over that of ${peer.label}`,
      ours.firstMs / peer.firstMs,
      '≤',
      1,
      peer.label === 'Leaflet' ? 1.2 : 1,
    );
  }
  target(
    "pan, frames/s over the best WebGL peer's",
    ours.fps /
      best(
        'fps',
        Math.max,
        peers.filter(({ mode }) => mode === 'webgl'),
      ),
    '≥',
    2,
  );
  target("pan, frames/s over the best peer's", ours.fps / best('fps', Math.max), '≥', 1);
  target('pan, late share in %', ours.late, '≤', 0.5);
  target("pan, tiles fetched over Leaflet's", ours.tiles / peers.at(-1).tiles, '≤', 1.6);
}

/** Prints a table. The last viewer is the limit, and is left out of what is returned. */
async function compare(title, viewers, runs, measureOne) {
  const rows = await interleave(viewers, runs, measureOne);
  printTable(
    [title, 'CPU ms a frame', 'frames/s', 'late', 'tiles fetched', 'first sharp view, ms'],
    rows.map(({ label, cpu, fps, late, tiles = '', firstMs }) => [
      label,
      cpu.toFixed(2),
      fps.toFixed(1),
      late === undefined ? '' : `${late.toFixed(1)}%`,
      tiles,
      firstMs.toFixed(0),
    ]),
  );
  const [first, limit] = [rows[0], rows.pop()];
  console.log(
    `${first.label} over the limit: CPU ${(first.cpu / limit.cpu).toFixed(2)}, frames/s ${(first.fps / limit.fps).toFixed(2)}`,
  );
  return rows;
}

async function compareSizes(harness, pyramid, runs) {
  const sizes = [
    { label: '268 megapixels', library: 'kit' },
    { label: '26.8 gigapixels', library: 'kit', enlarged: true },
  ];
  const rows = await interleave(sizes, runs, (viewer) => measure(harness, pyramid, viewer, 'pan'));
  printTable(
    ['pan', 'CPU ms a frame', 'frames/s', 'pool, MiB', 'JS heap, MiB'],
    rows.map(({ label, cpu, fps, pool, heap }) => [
      label,
      cpu.toFixed(2),
      fps.toFixed(1),
      (pool / MIB).toFixed(1),
      (heap / MIB).toFixed(2),
    ]),
  );
  const [small, large] = rows;
  // The pool grows when its tiles need the room, so it may end a step apart.
  for (const [key, bound] of Object.entries({ cpu: 1.1, pool: 1, heap: 1.1 }))
    target(
      `${key} for 100 times the pixels, over that for the pyramid`,
      large[key] / small[key],
      '≤',
      bound,
      key === 'pool' ? 1.15 : bound,
    );
  console.log();
}

export async function run({ picture, runs, gpu, only, parts, commits }) {
  mkdirSync(OUTPUT, { recursive: true });
  const pyramid = await makePyramid(picture);
  const harness = await startHarness({
    name: 'viewers',
    data: pyramid.folder,
    rewrite: enlarging(pyramid),
    gpu,
    commits,
  });
  const viewers = VIEWERS.filter(({ label }, i) => !i || only.test(label));
  try {
    for (const path of ['pan', 'zoom'].filter((part) => parts.test(part))) {
      const rows = await compare(path, [...viewers, ...atCommits(VIEWERS[0], commits), BARE], runs, (viewer) =>
        measure(harness, pyramid, viewer, path),
      );
      if (viewers.length === VIEWERS.length) printTargets(rows.slice(0, VIEWERS.length), path);
      compareCommits(path, rows, { cpu: 'CPU a frame', firstMs: 'first sharp view' });
      console.log();
    }
    for (const path of parts.test('ratio') ? ['pan', 'zoom'] : []) {
      // The WebGL peers are never the cheapest.
      const some = viewers.filter(({ mode }) => mode !== 'webgl');
      const title = `${path} at pixel ratio 2`;
      const rows = await compare(title, [...some, BARE], runs, (viewer) =>
        measure(harness, pyramid, viewer, path, RATIO_2),
      );
      if (viewers.length === VIEWERS.length) printCpuTarget(rows, title);
      console.log();
    }
    if (parts.test('4k')) {
      const some = viewers.filter(({ library, mode }) => mode !== 'webgl' && library !== 'openseadragon');
      await compare('pan at 3840×2160', [...some, BARE], runs, (viewer) =>
        measure(harness, pyramid, viewer, 'pan', ULTRA_HD),
      );
      console.log();
    }
    if (parts.test('scale')) await compareSizes(harness, pyramid, runs);
    if (parts.test('memory')) {
      const { share, growth } = await measureMemory(harness, pyramid);
      target('tile memory over the budget', share, '≤', 1);
      target('JS heap at 60 s over that at 30 s', growth, '≤', 1.02);
    }
  } finally {
    await harness.close();
  }
}
