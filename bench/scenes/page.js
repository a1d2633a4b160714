import { play } from '../lib/play.js';
import * as kit from './kit.js';
import * as peer from './peers.js';
import { MOVE_MS, scatter, SIZE, viewAt } from './scene.js';

const LIBRARIES = { kit, peer };
const element = document.querySelector('#viewer');
let viewer;
let size = SIZE;

/** The browser runs at most two frames ahead of the screen. */
async function timeUntilShown(start) {
  await viewer.whenSharp();
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  return performance.now() - start;
}

window.bench = {
  /** Returns the milliseconds until the fitted picture is sharp and on screen. */
  openPicture(library, url) {
    const start = performance.now();
    viewer = LIBRARIES[library].picture(element, url);
    return timeUntilShown(start);
  },
  openMarkers(library, count) {
    const markers = scatter(count);
    size = markers.size;
    const start = performance.now();
    viewer = LIBRARIES[library].markers(element, markers, viewAt(0, size));
    return timeUntilShown(start);
  },
  goToStart() {
    viewer.show(viewAt(0, size));
    return timeUntilShown(performance.now());
  },
  run: (from = 0, to = MOVE_MS) => play(from, to, (ms) => viewer.show(viewAt(ms, size))),
  async timeToSharpen() {
    const start = performance.now();
    await viewer.whenSharp();
    return performance.now() - start;
  },

  /** Scrolls past a column of viewers, resting at each. Returns the bytes that their pools then hold. */
  async scrollPast(url, count) {
    document.body.style.overflow = element.style.height = 'auto';
    const canvases = kit.gallery(element, url, count);
    for (const [i, canvas] of canvases.entries()) {
      scrollTo(0, i * 480);
      await canvas.whenIdle();
      await new Promise((resolve) => setTimeout(resolve, 500));
    }
    await new Promise((resolve) => setTimeout(resolve, 1500));
    return canvases.reduce((sum, canvas) => sum + canvas.getStats().bytes, 0);
  },
};
