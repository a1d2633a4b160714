import { PATHS, SIZE } from '../lib/paths.js';
import { play } from '../lib/play.js';

const VIEWERS = {
  bare: () => import('./bare.js'),
  kit: () => import('./kit.js'),
  openseadragon: () => import('./openseadragon.js'),
  openlayers: () => import('./openlayers.js'),
  leaflet: () => import('./leaflet.js'),
};

let library;
let viewer;

window.bench = {
  async load(name) {
    library = await VIEWERS[name]();
  },
  /** Returns the milliseconds until the first view is sharp and on screen. */
  async open({ path, name, format, ...options }) {
    const start = performance.now();
    viewer = await library.open(document.querySelector('#viewer'), {
      url: `/data/${name}.dzi`,
      tileUrl: (level, x, y) => `/data/${name}_files/${level}/${x}_${y}.${format}`,
      size: SIZE,
      view: PATHS[path].at(0),
      ...options,
    });
    await viewer.sharp;
    // A viewer knows when it has drawn, not when that is shown. The browser runs at most two frames ahead of the screen.
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    return performance.now() - start;
  },
  run(path, from = 0, to = PATHS[path].ms) {
    viewer.begin?.();
    return play(from, to, (ms) => viewer.show(PATHS[path].at(ms)));
  },
  /** Plays a path, and returns the milliseconds from its end until the view is sharp. */
  async timeToSharpen(path) {
    await window.bench.run(path);
    const start = performance.now();
    await viewer.whenIdle();
    return performance.now() - start;
  },
  end: () => void viewer.end?.(),
  stats: () => viewer.stats(),
};
