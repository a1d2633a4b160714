import { listen } from '../../base/element.js';
import type { PanStep } from '../../geometry/view.js';

export interface KeyHandlers {
  options(): { keyboard: boolean; rotate: boolean };
  onStep(step: Partial<PanStep>): void;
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

/** Turns keys pressed on the element itself into steps. Returns what stops it. */
export function watchKeys(element: HTMLElement, handlers: KeyHandlers): () => void {
  function keydown(event: KeyboardEvent) {
    const { keyboard, rotate } = handlers.options();
    if (!keyboard || event.target !== element || event.ctrlKey || event.metaKey || event.altKey) return;
    const step = STEPS[event.key];
    if (event.key === '0' || event.key === 'Home') handlers.onFit();
    else if (step && (rotate || !step.rotation)) handlers.onStep(step);
    else return;
    event.preventDefault();
  }
  return listen(element, { keydown });
}
