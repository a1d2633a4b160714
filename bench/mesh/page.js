import { createElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { TiledCanvas } from 'react-tiled-canvas';
import { loadObj, MeshLayer, rasterize } from 'react-tiled-canvas/mesh';
import { boundsOf } from '../../src/features/mesh/camera.ts';
import { createBall } from '../../stories/support/ball.ts';
import { scanBoxes } from './baseline.js';

const SIZE = { width: 1920, height: 1080 };
const FRAMES = 24;

const newTarget = () => ({
  ...SIZE,
  data: new Uint8ClampedArray(SIZE.width * SIZE.height * 4),
  depth: new Float32Array(SIZE.width * SIZE.height),
});

/** A number of triangles for the ball, or a URL. `#skin` puts the ball's texture on it. */
async function meshOf(model) {
  if (typeof model === 'number') return createBall(model);
  const mesh = await loadObj(model);
  return model.endsWith('#skin') ? { ...mesh, materials: createBall().materials } : mesh;
}

/** Framed as a ball of the model's height would be. */
function framingOf({ positions }) {
  const { centre } = boundsOf(positions);
  return { centre, radius: positions.reduce((most, y, i) => (i % 3 === 1 ? Math.max(most, y - centre[1]) : most), 0) };
}

function drawerOf(name, mesh) {
  const bounds = framingOf(mesh);
  const position = bounds.centre.with(2, bounds.centre[2] + bounds.radius / Math.sin(Math.PI / 12));
  return name === 'ours'
    ? (rotation, target) => rasterize(mesh, { rotation, position }, target)
    : (rotation, target) => scanBoxes(mesh, bounds, rotation, target);
}

window.bench = {
  /** Milliseconds a frame, over one whole turn after another to warm up. */
  async time(name, model) {
    const mesh = await meshOf(model);
    const [draw, target] = [drawerOf(name, mesh), newTarget()];
    const turn = () => {
      const start = performance.now();
      for (let frame = 0; frame < FRAMES; frame++) draw((frame * 360) / FRAMES, target);
      return (performance.now() - start) / FRAMES;
    };
    turn();
    return { ms: turn(), triangles: mesh.indices.length / 3 };
  },

  /** The mean difference of the two rasterisers' pictures, in levels of 255. */
  async difference(model) {
    const mesh = await meshOf(model);
    const [a, b] = [newTarget(), newTarget()];
    drawerOf('ours', mesh)(40, a);
    drawerOf('baseline', mesh)(40, b);
    return a.data.reduce((sum, value, i) => sum + Math.abs(value - b.data[i]), 0) / a.data.length;
  },

  /** Turns a `<MeshLayer>` by a step whenever the last is on screen. Gives those pictures a second. */
  async spin(model) {
    const source = await meshOf(model);
    const root = createRoot(document.querySelector('#viewer'));
    const ref = { current: null };
    let rotation = 0;
    const spinFor = async (ms) => {
      const [start, from] = [performance.now(), rotation];
      while (performance.now() - start < ms) {
        const layer = createElement(MeshLayer, { source, ...SIZE, rotation: ++rotation });
        flushSync(() => root.render(createElement(TiledCanvas, { ref }, layer)));
        await ref.current.whenIdle();
      }
      return ((rotation - from) * 1000) / (performance.now() - start);
    };
    await spinFor(2000);
    return spinFor(4000);
  },
};
