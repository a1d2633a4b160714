import type { Point } from '../geometry/rect.js';

export const windowOf = (node: Element) => node.ownerDocument.defaultView ?? window;

/** Adds listeners, which may cancel their events, and returns what removes them. */
export function listen(
  target: EventTarget,
  listeners: Record<string, (event: never) => void>,
  capture = false,
): () => void {
  const entries = Object.entries(listeners) as [string, EventListener][];
  for (const [type, listener] of entries) target.addEventListener(type, listener, { capture, passive: false });
  return () => {
    for (const [type, listener] of entries) target.removeEventListener(type, listener, { capture });
  };
}

/** Where an event is, in the element's own CSS pixels from inside its border, whatever its ancestors scale it by. */
export function localPoint(element: HTMLElement, event: { clientX: number; clientY: number }): Point {
  const box = element.getBoundingClientRect();
  // Layout sizes are rounded, so a difference of less than a pixel is no scaling.
  const scale = (shown: number, laidOut: number) =>
    shown && laidOut && Math.abs(shown - laidOut) >= 1 ? laidOut / shown : 1;
  return {
    x: ((event.clientX || 0) - box.left) * scale(box.width, element.offsetWidth) - element.clientLeft,
    y: ((event.clientY || 0) - box.top) * scale(box.height, element.offsetHeight) - element.clientTop,
  };
}

export function prefersReducedMotion(element: Element): boolean {
  return windowOf(element).matchMedia?.('(prefers-reduced-motion: reduce)').matches ?? false;
}
