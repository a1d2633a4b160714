import { mkdirSync } from 'node:fs';
import { OUTPUT, sleep, startHarness } from '../lib/harness.js';
import { PATHS } from '../lib/paths.js';
import { difference, interleave, printTable, target } from '../lib/report.js';
import { makePyramid, referenceAt, tilesAt } from './pyramid.js';

const VIEWERS = [
  { label: 'react-tiled-canvas', library: 'kit' },
  { label: 'OpenSeadragon, WebGL', library: 'openseadragon', mode: 'webgl' },
  // It draws each tile a pixel too large, to hide seams.
  { label: 'OpenSeadragon, Canvas', library: 'openseadragon', mode: 'canvas', stretchesTiles: true },
  { label: 'OpenLayers, WebGL', library: 'openlayers', mode: 'webgl' },
  { label: 'OpenLayers, Canvas', library: 'openlayers', mode: 'canvas' },
  { label: 'Leaflet', library: 'leaflet' },
];
const SETTLE_MS = 700;
const MIB = 2 ** 20;

/** The share of the viewport, over time, whose sharp tile had not left the server. */
function lateShare(frames, path, log) {
  const sent = new Map();
  for (const entry of log.toReversed())
    if (entry.sent < Infinity) sent.set(/(\d+\/\d+_\d+)\./.exec(entry.path)?.[1], entry.sent);
  const lateAt = ({ ms, epoch }) =>
    tilesAt(PATHS[path].at(ms)).reduce((sum, tile) => sum + (sent.get(tile.path) <= epoch ? 0 : tile.share), 0);
  return frames.slice(1).reduce((sum, frame, i) => sum + lateAt(frame) * (frame.ms - frames[i].ms), 0) / PATHS[path].ms;
}

/** Compares with sharp's picture. The yardstick is how much that differs from itself moved by one pixel. */
async function checkPicture(page, pyramid, { label, stretchesTiles }, path) {
  const view = PATHS[path].at(PATHS[path].ms);
  const reference = await referenceAt(pyramid, view);
  const shifted = { ...view, x: view.x + 1 / view.zoom, y: view.y + 1 / view.zoom };
  const tolerance = (await difference(reference, await referenceAt(pyramid, shifted))) * (stretchesTiles ? 1 : 0.25);
  const file = `${OUTPUT}/${path}-${label.replace(/\W+/g, '-')}.png`;
  let off = Infinity;
  for (let attempt = 0; attempt < 30 && off > tolerance; attempt++) {
    await sleep(200);
    off = await difference(await page.screenshot({ path: file }), reference);
  }
  if (off > tolerance)
    throw new Error(`${label} drew another picture after the ${path} (off by ${off.toFixed(1)}): see ${file}`);
}

function measure({ withPage, log }, pyramid, viewer, path) {
  return withPage(async ({ page, call, timeFrames }) => {
    await call('load', viewer.library);
    const firstMs = await call('open', { ...pyramid, mode: viewer.mode, path });
    await sleep(SETTLE_MS);
    const { frames, cpu, fps } = await timeFrames(path);
    const result = { firstMs, cpu, fps, late: 100 * lateShare(frames, path, log), tiles: log.length - 1 };
    await call('end');
    await checkPicture(page, pyramid, viewer, path);
    return result;
  });
}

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

function printTargets([ours, ...peers], path) {
  const best = (key, pick, among = peers) => pick(...among.map((peer) => peer[key]));
  target(`${path}, CPU a frame over the best peer's`, ours.cpu / best('cpu', Math.min), '≤', 0.6);
  if (path !== 'pan') return;
  for (const peer of peers.filter(({ library }) => library !== 'leaflet')) {
    target(`first sharp view over that of ${peer.label}`, ours.firstMs / peer.firstMs, '≤', 1);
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

export async function run({ picture, runs, gpu, only, parts }) {
  mkdirSync(OUTPUT, { recursive: true });
  const pyramid = await makePyramid(picture);
  const harness = await startHarness({ name: 'viewers', data: pyramid.folder, gpu });
  const viewers = VIEWERS.filter(({ label }) => only.test(label));
  try {
    for (const path of ['pan', 'zoom'].filter((part) => parts.test(part))) {
      const rows = await interleave(viewers, runs, (viewer) => measure(harness, pyramid, viewer, path));
      printTable(
        [path, 'CPU ms a frame', 'frames/s', 'late', 'tiles fetched', 'first sharp view, ms'],
        rows.map((r) => [
          r.label,
          r.cpu.toFixed(2),
          r.fps.toFixed(1),
          `${r.late.toFixed(1)}%`,
          r.tiles,
          r.firstMs.toFixed(0),
        ]),
      );
      if (viewers.length === VIEWERS.length) printTargets(rows, path);
      console.log();
    }
    if (parts.test('memory')) {
      const { share, growth } = await measureMemory(harness, pyramid);
      target('tile memory over the budget', share, '≤', 1);
      target('JS heap at 60 s over that at 30 s', growth, '≤', 1.02);
    }
  } finally {
    await harness.close();
  }
}
