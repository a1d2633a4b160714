import { listen, windowOf } from '../../base/element.js';
import type { LayerHost } from '../scene/layer.js';
import { borrowDecoder } from '../loading/decode/decoder.js';
import { Loader } from '../loading/net/loader.js';
import { networkOf } from '../loading/net/network.js';
import { mountSurface } from '../render/surface.js';
import type { Engine, Page } from './engine.js';
import { clockOf } from './frameLoop.js';
import { engines } from './registry.js';
import { watchWindow } from './watchWindow.js';
import { warnOfZeroHeight } from './zeroHeight.js';

/** Connects an engine to the page, in the element's own window. Returns what undoes all of it, after which it can run again. */
export function mountEngine(engine: Engine, root: HTMLElement, surface: HTMLElement): () => void {
  const win = windowOf(root);
  const { scene, compositor, loop, presence, unprompted } = engine;
  const clock = clockOf(root, unprompted);
  const { client: decoder, release } = borrowDecoder();
  const size = watchWindow(engine, root, surface);
  const network = { ...networkOf(win), request: () => engine.options.request };
  const loader = new Loader(network, decoder, {
    size: () => compositor.target,
    showsUnreadable: () => page.surface?.fallBack() ?? false,
  });
  const page: Page = (engine.page = { element: root, clock, loader, checkSize: size.check });
  engines.set(root, engine);
  engine.waiters.open(clock);
  engine.mover.open();
  const host: LayerHost = {
    frame: compositor.frame,
    store: compositor.store,
    loader,
    unprompted,
    get placeholder() {
      return engine.settings?.placeholder ?? null;
    },
    changed: () => engine.sceneChanged(),
    redraw: () => engine.redraw(),
    replan: () => engine.replan(),
    invalidate: engine.invalidate,
    repainted: () => engine.revision++,
    report: engine.errors.report,
  };
  let attached = false;
  /** Layers open nothing until the canvas is first awake. */
  const followPresence = () => {
    const { awake } = presence;
    if (!awake) {
      loop.stop();
      compositor.stopLoading();
    } else {
      loop.start(clock);
      if (!attached) {
        attached = true;
        scene.setHost(host);
        engine.sceneChanged();
      }
    }
    page.surface!.setAwake(awake);
    engine.memory.setAwake(awake, clock);
  };

  // React moves a layer's marker without running any of its effects.
  const reorders = new win.MutationObserver((records) => {
    if (!records.some(addsElement) || scene.layers.length < 2) return;
    scene.unsort();
    engine.revision++;
    engine.invalidate();
  });
  reorders.observe(root, { childList: true, subtree: true });

  const online = () => {
    compositor.store.retryFailed();
    scene.retry();
    engine.revision++;
    engine.redraw();
  };
  page.surface = mountSurface(surface, engine.settings?.renderer ?? 'auto', (state) => engine.setRenderer(state));
  const stops = [
    presence.changed.subscribe(followPresence),
    size.stop,
    warnOfZeroHeight(root),
    listen(win, { online }),
    // Focusing something at the edge scrolls even a box with hidden overflow.
    listen(root, { scroll: () => root.scrollTo(0, 0) }),
    page.surface.remove,
  ];
  followPresence();

  return () => {
    loop.stop();
    engine.mover.close();
    engine.waiters.close();
    reorders.disconnect();
    scene.setHost(null);
    compositor.setRenderer(null);
    engine.page = null;
    for (const stop of stops) stop();
    engine.memory.leave();
    release();
  };
}

const addsElement = ({ addedNodes }: MutationRecord) =>
  [...addedNodes].some((node) => node.nodeType === node.ELEMENT_NODE);
