import { play } from '../lib/play.js';
import { CORNERS, FIRST_VIEW, LAST_VIEW, MOVES, outlines } from './scene.js';

const LIBRARIES = {
  kit: () => import('./kit.js'),
  openlayers: () => import('./openlayers.js'),
  deck: () => import('./deck.js'),
  annotorious: () => import('./annotorious.js'),
};
const PICKS = 20_000;
const EDITS = 20;

let library;
let viewer;

/** Returns the milliseconds until the view that `start` leads to is sharp and on screen. */
async function untilSharp(start) {
  const before = performance.now();
  await start();
  await viewer.whenSharp();
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  return performance.now() - before;
}

const placeInView = (i) => ({ x: 2 * FIRST_VIEW.x * ((i * 0.618034) % 1), y: 2 * FIRST_VIEW.y * ((i * 0.414214) % 1) });

window.bench = {
  async load(name) {
    library = await LIBRARIES[name]();
  },
  open(how, count) {
    const starts = () => Uint32Array.from({ length: count }, (_, i) => i * CORNERS);
    const input = how === 'arrays' ? { coordinates: outlines(count), starts: starts() } : `/data/${count}.geojson`;
    return untilSharp(async () => (viewer = await library[how](document.querySelector('#viewer'), input)));
  },
  run(name) {
    const { ms, at } = MOVES[name];
    viewer.begin?.();
    return play(0, ms, (now) => viewer.show(at(now / ms)));
  },
  settle: () => untilSharp(() => viewer.end?.()),
  showFirst: () => untilSharp(() => viewer.show(FIRST_VIEW)),
  showLast: () => untilSharp(() => viewer.show(LAST_VIEW)),
  showAll: () => untilSharp(() => viewer.fit()),
  /** Microseconds for each. */
  pick() {
    const start = performance.now();
    let hits = 0;
    for (let i = 0; i < PICKS; i++) hits += viewer.pick(placeInView(i)) !== null;
    if (hits < PICKS / 5) throw new Error(`Only ${hits} picks found a shape.`);
    return ((performance.now() - start) * 1000) / PICKS;
  },
  /** Milliseconds from each change to a shape until it is painted. */
  async edit() {
    const start = performance.now();
    for (let i = 0; i < EDITS; i++) {
      const [id] = viewer.shapes.search({ ...placeInView(i + 1), width: 24, height: 24 });
      viewer.shapes.update(id, { points: viewer.shapes.get(id).points.map(({ x, y }) => ({ x: x + 2, y })) });
      await viewer.whenSharp();
    }
    return (performance.now() - start) / EDITS;
  },
};
