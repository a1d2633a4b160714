import { createElement, useImperativeHandle, useState } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { TiledCanvas, TileLayer } from 'react-tiled-canvas';
import { tiffSource } from 'react-tiled-canvas/tiff';
import { CHANNELS } from './scene.js';

// The kit is for apps in which React is already running, so React's own first render is not its cost.
flushSync(() => createRoot(document.createElement('div')).render(createElement('div')));

function Layer({ url, setter }) {
  const [high, setHigh] = useState(CHANNELS[0].range[1]);
  useImperativeHandle(setter, () => setHigh, []);
  const channels = CHANNELS.map(({ rgb, range }, index) => ({
    index,
    color: `rgb(${rgb.join()})`,
    range: index ? range : [range[0], high],
  }));
  return createElement(TileLayer, { source: tiffSource(url), channels });
}

export function open(element, url, view) {
  const [ref, setter] = [{ current: null }, { current: null }];
  const canvas = createElement(
    TiledCanvas,
    { ref, defaultView: { ...view, zoom: 1 } },
    createElement(Layer, { url, setter }),
  );
  flushSync(() => createRoot(element).render(canvas));
  return {
    whenSharp: ref.current.whenIdle,
    show: ref.current.setView,
    // As React renders for a slider's input event.
    setHigh: (high) => flushSync(() => setter.current(high)),
    poolBytes: () => ref.current.getStats().bytes,
  };
}
