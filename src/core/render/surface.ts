import { listen, windowOf } from '../../base/element.js';
import type { TiledCanvasError } from '../../base/errors.js';
import type { Platform } from '../../base/platform.js';
import type { Renderer } from '../frame/renderer.js';
import { createRenderer } from './createRenderer.js';
import { learnFromLoss, makeRoom, seats } from './seats.js';
import { releaseContext } from './webgl/webglRenderer.js';

export type RendererChoice = 'auto' | Renderer['kind'];

export interface Surface {
  choose(choice: RendererChoice): void;
  /** Changes to Canvas 2D for good, if the choice allows. Returns whether that is now the renderer. */
  fallBack(): boolean;
  /** It starts asleep, with no canvas. Asleep again, it keeps its renderer only until another canvas needs the room. */
  setAwake(awake: boolean): void;
  /** Puts it to sleep, with no canvas. */
  remove: () => void;
}

/** A ready renderer is new, and empty. An unavailable one has no `error` in bare jsdom, where none is expected. */
export type RendererState =
  | { status: 'pending' }
  | { status: 'ready'; renderer: Renderer }
  | { status: 'unavailable'; error?: TiledCanvasError };

const FIRST_HEAL_MS = 200;
const LAST_HEAL_MS = 10_000;
const ATTEMPTS_AFTER_LOSS = 4;

/** Keeps a canvas with a working renderer inside `parent`, through any loss of the context. */
export function mountSurface(
  parent: HTMLElement,
  platform: Platform,
  choice: RendererChoice,
  onState: (state: RendererState) => void,
): Surface {
  const win = windowOf(parent);
  const seat = { webgl: false, asleep: true, vacate, hasLiveContext };
  /** How long `'auto'` means Canvas 2D: until the canvas next wakes, if the page had no context to spare, or for good. */
  let fallback: 'none' | 'untilWaking' | 'forGood' = 'none';
  let canvas: HTMLCanvasElement | undefined;
  let renderer: Renderer | null = null;
  let stopListening: (() => void) | undefined;
  let timer: number | undefined;
  let losses = 0;
  let startTime = 0;

  function start() {
    win.clearTimeout(timer);
    startTime = win.performance.now();
    if (platform.isBare()) return onState({ status: 'unavailable' });
    try {
      renderer = createRenderer(canvas!, seat.webgl ? 'webgl' : 'canvas2d');
    } catch (error) {
      // Just after a GPU reset, contexts are refused for a while.
      if (losses) healLater();
      const hopeless = !losses || losses >= ATTEMPTS_AFTER_LOSS;
      if (hopeless && !(seat.webgl && fallBack())) onState({ status: 'unavailable', error: error as TiledCanvasError });
      return;
    }
    onState({ status: 'ready', renderer });
  }

  function hasLiveContext() {
    return renderer?.kind === 'webgl' && canvas?.getContext('webgl2')?.isContextLost() === false;
  }

  function lost(event: Event) {
    if (seat.webgl) learnFromLoss();
    if (seat.asleep) return vacate();
    // Asks for a WebGL context back. It may never come, so a fresh canvas is lined up too.
    if (seat.webgl) event.preventDefault();
    renderer?.dispose();
    renderer = null;
    onState({ status: 'pending' });
    if (win.performance.now() - startTime > 2 * LAST_HEAL_MS) losses = 0;
    healLater();
  }

  // Waits longer each time: on a page with too many contexts, each new one evicts another.
  function healLater() {
    win.clearTimeout(timer);
    timer = win.setTimeout(() => replaceCanvas('now'), Math.min(FIRST_HEAL_MS * 2 ** losses++, LAST_HEAL_MS));
  }

  function replaceCanvas(when: 'now' | 'soon') {
    vacate();
    if (seat.asleep) return;
    canvas = parent.ownerDocument.createElement('canvas');
    Object.assign(canvas.style, { position: 'absolute', inset: '0', width: '100%', height: '100%' });
    stopListening = listen(canvas, {
      webglcontextlost: lost,
      webglcontextrestored: start,
      contextlost: lost,
      contextrestored: start,
    });
    parent.prepend(canvas);
    // Making a context blocks for a while, so the first requests are let out ahead of it. StrictMode's trial mount makes none.
    if (when === 'now') takeSeat();
    else timer = platform.defer(win, takeSeat) ?? timer;
  }

  // Put off as well, since those that the same scroll has taken off screen may hear of it later.
  function takeSeat() {
    const hasRoom = makeRoom(win.navigator.userAgent);
    if (choice === 'auto' && fallback !== 'forGood') fallback = hasRoom ? 'none' : 'untilWaking';
    seat.webgl = choice === 'webgl' || (choice === 'auto' && fallback === 'none');
    seats.add(seat);
    start();
  }

  function vacate() {
    const [oldCanvas, oldRenderer] = [canvas, renderer];
    canvas = undefined;
    renderer = null;
    win.clearTimeout(timer);
    stopListening?.();
    seats.delete(seat);
    seat.webgl = false;
    if (!oldCanvas) return;
    oldCanvas.remove();
    // A context that was lost may be on its way back.
    oldCanvas.addEventListener('webglcontextrestored', () => releaseContext(oldCanvas.getContext('webgl2')!));
    onState({ status: 'pending' });
    oldRenderer?.dispose();
  }

  function fallBack() {
    if (choice !== 'auto') return choice === 'canvas2d';
    fallback = 'forGood';
    if (seat.webgl) {
      losses = 0;
      replaceCanvas('now');
    }
    return true;
  }

  return {
    choose(next) {
      if (next === choice) return;
      choice = next;
      fallback = 'none';
      losses = 0;
      replaceCanvas('soon');
    },
    setAwake(awake) {
      seat.asleep = !awake;
      if (!renderer || (awake && fallback === 'untilWaking')) replaceCanvas('soon');
    },
    fallBack,
    remove() {
      seat.asleep = true;
      vacate();
    },
  };
}
