import { listen, windowOf } from '../../base/element.js';
import type { Engine } from './engine.js';
import { watchSize, type SizeWatch } from './watchSize.js';

/** Holds the canvas's proportions on paper, where the page is laid out afresh and no frame can run. Returns the undoing. */
function holdProportions({ style, offsetWidth, offsetHeight }: HTMLElement): () => void {
  const { aspectRatio, height, maxWidth, alignSelf } = style;
  if (!offsetHeight) return () => {};
  Object.assign(style, {
    aspectRatio: `${offsetWidth} / ${offsetHeight}`,
    height: 'auto',
    maxWidth: `min(100%, ${offsetWidth}px)`,
    alignSelf: 'start',
  });
  return () => Object.assign(style, { aspectRatio, height, maxWidth, alignSelf });
}

/** Follows the canvas's size, visibility and printing, in whichever window it is: a docking layout may move it to another. */
export function watchWindow(engine: Engine, root: HTMLElement, surface: HTMLElement): SizeWatch {
  const { presence, loop, unprompted } = engine;
  let watched = root.ownerDocument;
  let release: (() => void) | undefined;

  function beforeprint() {
    release ??= holdProportions(root);
    engine.printing.emit(true);
  }

  function afterprint() {
    release?.();
    release = undefined;
    engine.printing.emit(false);
  }

  function start(): SizeWatch {
    // What is drawn stays as it is while the page is being printed.
    const size = watchSize(surface, (css, target) => release || engine.resize(css, target), unprompted);
    const stops = [
      size.stop,
      presence.watch(root, (work) => unprompted(() => (work(), followMove()))),
      listen(windowOf(root), { beforeprint, afterprint, pagehide: checkSoon }),
      listen(watched, { visibilitychange: () => loop.interrupt() }),
    ];
    return { check: size.check, stop: () => stops.forEach((stop) => stop()) };
  }

  function followMove() {
    if (root.ownerDocument === watched) return;
    watched = root.ownerDocument;
    current.stop();
    current = start();
    loop.restart();
  }

  function check() {
    followMove();
    current.check();
  }

  /** A window that closes may hand its content back, and reports nothing more. */
  function checkSoon() {
    engine.page?.clock.setTimeout(() => engine.page && check(), 100);
  }

  let current = start();
  const stopListening = listen(root, { pointerenter: check });
  return { check, stop: () => (stopListening(), current.stop()) };
}
