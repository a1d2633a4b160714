import { createRef } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { StatsOverlay, TiledCanvas } from 'react-tiled-canvas';

// Vitest rewrites dynamic imports to go through this.
const RUNNER = '__vitest_browser_runner__';
window[RUNNER] = parent[RUNNER];

const violations = [];
document.addEventListener('securitypolicyviolation', (event) => violations.push(event.violatedDirective));

/** Runs in a frame with a content security policy. Gives a row of pixels from each source. */
window.showEach = async (sources) => {
  const root = createRoot(document.body.appendChild(document.createElement('div')));
  const ref = createRef();
  const pixels = [];
  for (const source of sources) {
    const canvas = (
      <TiledCanvas ref={ref} source={source} defaultView={{ zoom: 1 }} style={{ height: 200 }}>
        <StatsOverlay />
      </TiledCanvas>
    );
    flushSync(() => root.render(canvas));
    await ref.current.whenIdle();
    // Still within the frame that drew, so the drawing buffer is whole.
    const context = new OffscreenCanvas(64, 1).getContext('2d');
    context.drawImage(document.querySelector('canvas'), 0, 0);
    pixels.push(context.getImageData(0, 0, 64, 1).data);
  }
  root.unmount();
  return { violations, pixels: pixels.map((data) => [...data]) };
};
