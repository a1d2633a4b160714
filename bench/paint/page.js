import { createElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { PaintLayer, TiledCanvas } from 'react-tiled-canvas';
import { createDiagram, PAPER } from '../../stories/support/diagram.ts';
import { DOCUMENT, paintDocument } from '../../stories/support/document.ts';
import * as baselines from '../../stories/support/strategies.ts';
import { play } from '../lib/play.js';
import { konva } from './konva.js';
import { centreAt, GRID, PAN_MS, ZOOM } from './scene.js';

const element = document.querySelector('#viewer');
Object.assign(element.style, { position: 'relative', overflow: 'hidden', background: PAPER });

function tiles(layerProps, defaultView) {
  const ref = { current: null };
  const layer = createElement(PaintLayer, layerProps);
  flushSync(() => createRoot(element).render(createElement(TiledCanvas, { ref, defaultView }, layer)));
  const canvas = ref.current;
  return {
    show: canvas.setView,
    whenIdle: canvas.whenIdle,
    get bytes() {
      return canvas.getStats().bytes;
    },
  };
}

const worker = () =>
  new Worker(new URL('../../stories/support/diagram.worker.ts', import.meta.url), { type: 'module' });
let backing;
let path = centreAt;

window.bench = {
  async open(name, times = 1) {
    const grid = { ...GRID, columns: GRID.columns * times };
    const diagram = createDiagram(grid.columns, grid.rows);
    const size = { width: diagram.width, height: diagram.height };
    const view = { ...centreAt(0), zoom: ZOOM };
    if (name === 'tiles') backing = tiles({ ...size, paint: diagram.paint }, view);
    else if (name === 'worker') backing = tiles({ ...size, worker, data: grid }, view);
    else backing = { ...baselines, konva }[name](element, diagram, ZOOM);
    backing.show(centreAt(0));
    await backing.whenIdle?.();
  },
  /** With `speckled`, each tile gets one faint pixel, so that none is solid. */
  async openDocument(speckled) {
    const paint = (context, info) => {
      paintDocument(context, info);
      if (speckled) Object.assign(context, { fillStyle: '#fefefe' }).fillRect(info.rect.x, info.rect.y, 1, 1);
    };
    path = (ms) => ({ y: 360 + ms * 1.6 });
    backing = tiles({ ...DOCUMENT, paint }, { ...path(0), zoom: 1 });
    await backing.whenIdle();
  },
  run: () => play(0, PAN_MS, (ms) => backing.show(path(ms))),
  async finish() {
    await backing.whenIdle?.();
    return backing.bytes;
  },
};
