import { play } from '../lib/play.js';
import { highAt, MS, viewAt } from './scene.js';

const VIEWERS = {
  kit: () => import('./kit.js'),
  openlayers: () => import('./openlayers.js'),
  viv: () => import('./viv.js'),
};

let viewer;

window.bench = {
  /** Returns the milliseconds until the first view is sharp and on screen. */
  async open(name, url) {
    const library = await VIEWERS[name]();
    const start = performance.now();
    viewer = await library.open(document.querySelector('#viewer'), url, viewAt(0));
    await viewer.whenSharp();
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    return performance.now() - start;
  },
  async run(move) {
    if (move === 'drag') return play(0, MS, (ms) => viewer.setHigh(highAt(ms)));
    viewer.begin?.();
    const frames = await play(0, MS, (ms) => viewer.show(viewAt(ms)));
    viewer.end?.();
    return frames;
  },
  whenSharp: () => viewer.whenSharp().then(() => {}),
  poolBytes: () => viewer.poolBytes?.() ?? NaN,
};
