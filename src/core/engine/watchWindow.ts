import { listen, windowOf } from '../../base/element.js';
import type { Platform } from '../../base/platform.js';
import type { Size } from '../../geometry/rect.js';
import type { DeviceSize } from '../frame/frame.js';
import { FrameLoop } from './frameLoop.js';
import { watchSize, type SizeWatch } from './watchSize.js';

export interface WindowHost {
  readonly platform: Platform;
  readonly loop: FrameLoop;
  readonly inAct: (work: () => void) => void;
  onResize(css: Size, target: DeviceSize): void;
  onScreenChange(isOnScreen: boolean): void;
  onPrint(isPrinting: boolean): void;
}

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
export function watchWindow(root: HTMLElement, picture: HTMLElement, host: WindowHost): SizeWatch {
  const { platform, loop, inAct } = host;
  const home = windowOf(root);
  let timer: number | undefined;
  let watched = root.ownerDocument;
  let release: (() => void) | undefined;

  function beforeprint() {
    release ??= holdProportions(root);
    host.onPrint(true);
  }

  function afterprint() {
    release?.();
    release = undefined;
    host.onPrint(false);
  }

  function start(): SizeWatch {
    // What is drawn stays as it is while the page is being printed.
    const size = watchSize(picture, platform, (css, target) => release || host.onResize(css, target), inAct);
    const see = (isOnScreen: boolean) => host.onScreenChange(isOnScreen);
    const stops = [
      size.stop,
      platform.watchOnScreen(root, see, (isOnScreen) => inAct(() => (see(isOnScreen), followMove()))),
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
    timer = home.setTimeout(() => inAct(check), 100);
  }

  let current = start();
  const stopListening = listen(root, { pointerenter: check });
  return { check, stop: () => (home.clearTimeout(timer), stopListening(), current.stop()) };
}
