import Flatbush from 'flatbush';
import { createElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { PaintLayer, TiledCanvas } from 'react-tiled-canvas';
import { createShapes, loadShapes, ShapeLayer } from 'react-tiled-canvas/shapes';
import { FIRST_VIEW, STYLE } from './scene.js';

// The kit is for apps in which React is already running, so React's own first render is not its cost.
flushSync(() => createRoot(document.createElement('div')).render(createElement('div')));

function mount(element, layer) {
  const ref = { current: null };
  flushSync(() => createRoot(element).render(createElement(TiledCanvas, { ref, defaultView: FIRST_VIEW }, layer)));
  return { whenSharp: ref.current.whenIdle, show: ref.current.setView, fit: ref.current.fit };
}

function showShapes(element, shapes) {
  const ref = { current: null };
  return {
    ...mount(element, createElement(ShapeLayer, { ref, shapes, style: STYLE })),
    shapes,
    pick: ref.current.pick,
  };
}

export const geojson = async (element, url) => showShapes(element, await loadShapes(url));
export const arrays = (element, given) => showShapes(element, createShapes({ type: 'polygon', ...given }));

/** What an app would write with no shapes entry: an index, and a paint on the page. */
export async function paintLayer(element, url) {
  const rings = (await (await fetch(url)).json()).features.map(({ geometry }) => geometry.coordinates[0]);
  const index = new Flatbush(rings.length);
  for (const ring of rings) {
    const [xs, ys] = [ring.map(([x]) => x), ring.map(([, y]) => y)];
    index.add(Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys));
  }
  index.finish();
  function paint(context, { rect: { x, y, width, height }, scale }) {
    const lineWidth = STYLE.strokeWidth / scale;
    Object.assign(context, { strokeStyle: STYLE.stroke, fillStyle: STYLE.fill, lineWidth, lineJoin: 'round' });
    for (const i of index.search(x - lineWidth, y - lineWidth, x + width + lineWidth, y + height + lineWidth)) {
      context.beginPath();
      for (const corner of rings[i]) context.lineTo(corner[0], corner[1]);
      context.fill();
      context.stroke();
    }
  }
  return mount(element, createElement(PaintLayer, { paint }));
}
