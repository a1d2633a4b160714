import { listen, windowOf } from '../input/element.js';
import { mountSurface } from '../render/surface.js';
import { borrowDecoder } from '../sources/decode/decoder.js';
import { pageLoader } from '../sources/net/pageLoader.js';
import type { Engine } from './engine.js';
import { watchSize } from './watchSize.js';
import { warnOfZeroHeight } from './zeroHeight.js';

/** Connects an engine to the page, in the element's own window. Returns what undoes all of it, after which it can run again. */
export function mountEngine(engine: Engine, root: HTMLElement, surface: HTMLElement): () => void {
  const win = windowOf(root);
  const { scene, compositor, loop } = engine;
  const { client: decoder, release } = borrowDecoder();
  const size = watchSize(surface, (css, target) => engine.resize(css, target));
  engine.page = { element: root, clock: win, checkSize: size.check };
  engine.waiters.open(win);
  loop.start(win);
  scene.setHost({
    frame: compositor.frame,
    store: compositor.store,
    loader: pageLoader(win, decoder, () => engine.options.request),
    get placeholder() {
      return engine.settings?.placeholder ?? null;
    },
    changed: () => engine.sceneChanged(),
    redraw: () => engine.redraw(),
    report: engine.errors.report,
  });
  engine.sceneChanged();

  // React moves a layer's marker without running any of its effects.
  const reorders = new win.MutationObserver((records) => {
    if (scene.size < 2 || !records.some(addsElement)) return;
    scene.unsort();
    engine.invalidate();
  });
  reorders.observe(root, { childList: true, subtree: true });

  const online = () => {
    compositor.store.retryFailed();
    scene.retry();
    engine.redraw();
  };
  const stops = [
    size.stop,
    warnOfZeroHeight(root),
    listen(win, { online }),
    listen(win.document, { visibilitychange: () => loop.interrupt() }),
    mountSurface(surface, {
      onRenderer: (renderer) => engine.setRenderer(renderer, null),
      onFailure: (error) => engine.setRenderer(null, error),
    }),
  ];

  return () => {
    loop.stop();
    engine.mover.stop();
    engine.waiters.close();
    reorders.disconnect();
    scene.setHost(null);
    compositor.setRenderer(null);
    engine.page = null;
    for (const stop of stops) stop();
    release();
  };
}

const addsElement = ({ addedNodes }: MutationRecord) =>
  [...addedNodes].some((node) => node.nodeType === node.ELEMENT_NODE);
