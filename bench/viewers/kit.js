import { createElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { TiledCanvas } from 'react-tiled-canvas';

// The kit is for apps in which React is already running, so React's own first render is not its cost.
flushSync(() => createRoot(document.createElement('div')).render(createElement('div')));

export function open(element, { url, view, cache }) {
  const ref = { current: null };
  flushSync(() =>
    createRoot(element).render(createElement(TiledCanvas, { ref, source: url, defaultView: view, cache })),
  );
  const canvas = ref.current;
  return { sharp: canvas.whenIdle(), show: canvas.setView, stats: canvas.getStats, whenIdle: canvas.whenIdle };
}
