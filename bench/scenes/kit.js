import { createElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { Overlay, TiledCanvas } from 'react-tiled-canvas';
import { MARKER } from './scene.js';

// The kit is for apps in which React is already running, so React's own first render is not its cost.
flushSync(() => createRoot(document.createElement('div')).render(createElement('div')));

function mount(element, props, children) {
  const ref = { current: null };
  flushSync(() => createRoot(element).render(createElement(TiledCanvas, { ref, ...props }, children)));
  return ref.current;
}

const viewerOf = ({ whenIdle, setView }) => ({ whenSharp: whenIdle, show: setView });

export const picture = (element, url) => viewerOf(mount(element, { source: url }));

export function markers(element, { places }, defaultView) {
  const overlays = places.map((place, i) => createElement(Overlay, { key: i, ...place, style: MARKER }, i % 1000));
  return viewerOf(mount(element, { defaultView }, overlays));
}

/** A column of viewers as wide as a phone. Returns their handles. */
export function gallery(element, url, count) {
  return Array.from({ length: count }, () =>
    mount(element.appendChild(document.createElement('div')), { source: url, style: { height: 480 } }),
  );
}
