import { listen, windowOf } from '../../base/element.js';
import type { RequestHook } from '../../base/files/types.js';
import { Workers } from '../../base/workers/workers.js';
import type { Size } from '../../geometry/rect.js';
import { DECODER } from '../loading/decode/decoder.js';
import { Loader } from '../loading/net/loader.js';
import { networkOf } from '../loading/net/network.js';
import { mountSurface, type RendererChoice, type RendererState, type Surface } from '../render/surface.js';
import { Layer } from '../scene/layer.js';
import { clockOf, type Clock } from './frameLoop.js';
import { watchForMistakes } from './warnings.js';
import { watchWindow, type WindowHost } from './watchWindow.js';

/** What a mounted engine has of the page. */
export interface Page {
  readonly root: HTMLElement;
  readonly clock: Clock;
  readonly loader: Loader;
  readonly surface: Surface;
  /** Looks now, ahead of the observer, which reports only after a frame's callbacks. */
  checkSize(): void;
  checkForMistakes(): void;
  /** Undoes all of it. */
  leave(): void;
}

export interface PageHost extends WindowHost {
  readonly renderer: RendererChoice;
  request(): RequestHook | undefined;
  target(): Size;
  layers(): Layer[];
  onRenderer(state: RendererState): void;
  /** React has moved a layer's marker, which runs none of its effects. */
  onReorder(): void;
  onOnline(): void;
}

const addsElement = ({ addedNodes }: MutationRecord) =>
  [...addedNodes].some((node) => node.nodeType === node.ELEMENT_NODE);

/** Connects to the page, in the element's own window. `picture` is where the renderer's canvas goes. */
export function mountPage(root: HTMLElement, picture: HTMLElement, host: PageHost): Page {
  const win = windowOf(root);
  const { platform } = host;
  const workers = new Workers();
  workers.use(DECODER);
  // Starting a worker blocks for a while, so the first requests are let out ahead of it.
  const warming = setTimeout(() => workers.warmUp(DECODER));
  const size = watchWindow(root, picture, host);
  const surface = mountSurface(picture, platform, host.renderer, (state) => host.onRenderer(state));
  const loader = new Loader({ ...networkOf(win), request: () => host.request() }, workers, {
    size: () => host.target(),
    isBare: () => platform.isBare(),
    showsUnreadable: () => surface.fallBack(),
  });
  const reorders = new win.MutationObserver((records) => records.some(addsElement) && host.onReorder());
  reorders.observe(root, { childList: true, subtree: true });
  const mistakes = watchForMistakes(root, () => host.layers());
  mistakes?.check();
  const stops = [
    () => reorders.disconnect(),
    size.stop,
    () => mistakes?.stop(),
    listen(win, { online: () => host.onOnline() }),
    // Focusing something at the edge scrolls even a box with hidden overflow.
    listen(root, { scroll: () => root.scrollTo(0, 0) }),
    surface.remove,
    () => (clearTimeout(warming), workers.release()),
  ];
  return {
    root,
    clock: clockOf(root, host.inAct),
    loader,
    surface,
    checkSize: size.check,
    checkForMistakes: () => mistakes?.check(),
    leave: () => stops.forEach((stop) => stop()),
  };
}
