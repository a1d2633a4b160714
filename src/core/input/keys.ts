import { listen, windowOf } from '../../base/element.js';
import type { PanStep } from '../../geometry/view.js';
import type { Scrolling } from './scrolling.js';
import { gestureRoots, pathWithin } from './target.js';

export interface KeyHandlers {
  options(): { keyboard: unknown; rotate: boolean };
  /** Given where the keys scroll as in a page. */
  scrolling(): Scrolling | undefined;
  /** Whether it came from a tool's own element, where it counts as pressed on the canvas. */
  isFromHandles(event: KeyboardEvent): boolean;
  /** Returns whether a tool took it. */
  offerToTools(event: KeyboardEvent): boolean;
  onStep(step: Partial<PanStep>, isInstant: boolean): void;
  onFit(): void;
}

const PAN_PIXELS = 80;
const STEPS: Record<string, Partial<PanStep>> = {
  ArrowLeft: { dx: PAN_PIXELS },
  ArrowRight: { dx: -PAN_PIXELS },
  ArrowUp: { dy: PAN_PIXELS },
  ArrowDown: { dy: -PAN_PIXELS },
  '+': { scale: 2 },
  '=': { scale: 2 },
  '-': { scale: 0.5 },
  _: { scale: 0.5 },
  r: { rotation: 15 },
  R: { rotation: -15 },
};

/** A click leaves focus on a button, which has no use for any key but these. */
function isSpareOnButton(event: KeyboardEvent, root: HTMLElement): boolean {
  const path = pathWithin(event, root);
  const isInOtherCanvas = path.some((element) => gestureRoots.has(element));
  return !!path[0]?.matches('button, [role=button]') && !isInOtherCanvas && !['Enter', ' ', 'Tab'].includes(event.key);
}

/** Offers the canvas's keys to its tools, and turns the rest into steps. Returns what stops it. */
export function watchKeys(root: HTMLElement, handlers: KeyHandlers): () => void {
  let stopWaiting: (() => void) | undefined;

  function takeKey(event: KeyboardEvent) {
    const { keyboard, rotate } = handlers.options();
    const scrolling = handlers.scrolling();
    const step: Partial<PanStep> | undefined = scrolling?.forKey(event) ?? STEPS[event.key];
    const { dx = 0, dy = 0 } = step ?? {};
    // So that Escape on the canvas, if a tool takes it, leaves a dialog around it open.
    if (handlers.offerToTools(event)) event.stopPropagation();
    else if (!keyboard || event.ctrlKey || event.metaKey || event.altKey) return;
    // At the end, the page around has the key.
    else if ((dx || dy) && scrolling?.hasRoom({ dx, dy }) === false) return;
    else if (step && (rotate || !step.rotation)) handlers.onStep(step, /Home|End/.test(event.key));
    else if (event.key === '0' || event.key === 'Home') handlers.onFit();
    else return;
    event.preventDefault();
  }

  function keydown(event: KeyboardEvent) {
    stopWaiting?.();
    if (event.target === root || handlers.isFromHandles(event)) return takeKey(event);
    if (!isSpareOnButton(event, root)) return;
    // The button's own handlers have the first say, and React runs those further up.
    stopWaiting = listen(windowOf(root), {
      keydown: (late: KeyboardEvent) => late === event && !event.defaultPrevented && takeKey(event),
    });
  }

  const stop = listen(root, { keydown });
  return () => (stop(), stopWaiting?.());
}
