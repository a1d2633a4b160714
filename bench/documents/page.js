import { createElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { play } from '../lib/play.js';

// All are taken to be in an app in which React is already running. Loading their own code counts.
flushSync(() => createRoot(document.createElement('div')).render(createElement('div')));
const LIBRARIES = {
  kit: () => import('./kit.js'),
  pdfJs: () => import('./pdfJs.js'),
  reactPdf: () => import('./reactPdf.js'),
  embedPdf: () => import('./embedPdf.js'),
};
const ZOOM = { steps: 6, factor: 1.25, everyMs: 250 };
const SCROLL = { ms: 5000, screensASecond: 2 };
let viewer;

window.bench = {
  /** Returns when it began, in milliseconds since the epoch. */
  async open(library, url) {
    const start = Date.now();
    viewer = await (await LIBRARIES[library]()).open(document.querySelector('#viewer'), url);
    return start;
  },
  /** As clicks on a button would. Returns the time of the last. */
  async zoom() {
    for (let step = 1; step <= ZOOM.steps; step++) {
      await new Promise((resolve) => setTimeout(resolve, ZOOM.everyMs));
      viewer.zoomTo(ZOOM.factor ** step);
    }
    const end = Date.now();
    await viewer.whenSharp();
    return end;
  },
  run: () => play(0, SCROLL.ms, (ms) => viewer.scrollTo(Math.round((ms / 1000) * SCROLL.screensASecond * innerHeight))),
};
