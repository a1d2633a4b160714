import { asError, TiledCanvasError } from '../errors.js';
import { listen, windowOf } from '../input/element.js';
import type { Renderer } from './renderer.js';
import { createWebglRenderer } from './webgl/webglRenderer.js';

export interface SurfaceEvents {
  /** There is a new, empty renderer, or for now none. */
  onRenderer(renderer: Renderer | null): void;
  /** No renderer can be had. */
  onFailure(error: TiledCanvasError): void;
}

const FIRST_HEAL_MS = 200;
const LAST_HEAL_MS = 10_000;
const ATTEMPTS_BEFORE_TELLING = 4;

/** Keeps a canvas with a working renderer inside `parent`, through any loss of the context. Returns what removes it. */
export function mountSurface(parent: HTMLElement, events: SurfaceEvents): () => void {
  const win = windowOf(parent);
  let canvas: HTMLCanvasElement | undefined;
  let renderer: Renderer | null = null;
  let stopListening: (() => void) | undefined;
  let timer: number | undefined;
  let losses = 0;
  let startTime = 0;

  function start() {
    win.clearTimeout(timer);
    startTime = win.performance.now();
    try {
      renderer = 'WebGL2RenderingContext' in win ? createWebglRenderer(canvas!) : null;
      if (!renderer)
        throw new TiledCanvasError(
          'renderer',
          'WebGL 2 is not available: it is missing or turned off in this browser.',
        );
    } catch (thrown) {
      // Just after a GPU reset, contexts are refused for a while.
      if (losses) healLater();
      if (!losses || losses === ATTEMPTS_BEFORE_TELLING)
        events.onFailure(asError(thrown, 'renderer', 'WebGL 2 could not start'));
      return;
    }
    events.onRenderer(renderer);
  }

  function lost(event: Event) {
    // Tells the browser that we want this context back. It may never come, so a fresh canvas is lined up too.
    event.preventDefault();
    renderer = null;
    events.onRenderer(null);
    if (win.performance.now() - startTime > 2 * LAST_HEAL_MS) losses = 0;
    healLater();
  }

  // Waits longer each time: on a page with too many contexts, each new one evicts another.
  function healLater() {
    win.clearTimeout(timer);
    timer = win.setTimeout(replaceCanvas, Math.min(FIRST_HEAL_MS * 2 ** losses++, LAST_HEAL_MS));
  }

  function replaceCanvas() {
    removeCanvas();
    canvas = parent.ownerDocument.createElement('canvas');
    Object.assign(canvas.style, { position: 'absolute', inset: '0', width: '100%', height: '100%' });
    stopListening = listen(canvas, { webglcontextlost: lost, webglcontextrestored: start });
    parent.prepend(canvas);
    // Making a context blocks for a while, so the first requests are let out ahead of it. StrictMode's trial mount makes none.
    timer = win.setTimeout(start);
  }

  function removeCanvas() {
    win.clearTimeout(timer);
    stopListening?.();
    renderer?.dispose();
    renderer = null;
    canvas?.remove();
  }

  replaceCanvas();
  return removeCanvas;
}
