import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { Scrollbars, TiledCanvas } from 'react-tiled-canvas';
import { Pages } from 'react-tiled-canvas/pages';
import { pdfPages } from 'react-tiled-canvas/pdf';

export async function open(element, url) {
  const canvas = await new Promise((ref) => {
    const children = [createElement(Pages, { source: pdfPages(url) }), createElement(Scrollbars)];
    createRoot(element).render(createElement(TiledCanvas, { ref, onError: reportError }, ...children));
  });
  await canvas.whenIdle();
  const first = canvas.getView();
  return {
    zoomTo: (times) => canvas.setView({ zoom: first.zoom * times }),
    scrollTo: (pixels) => canvas.setView({ y: first.y + pixels / first.zoom }),
    whenSharp: canvas.whenIdle,
  };
}
