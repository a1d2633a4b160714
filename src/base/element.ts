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

export function prefersReducedMotion(element: Element): boolean {
  return windowOf(element).matchMedia?.('(prefers-reduced-motion: reduce)').matches ?? false;
}

/** Of a screen. Scrolling by a page leaves a few lines of the last one in view. */
export const PAGE_SHARE = 0.875;

/** The direction on screen of each arrow key. */
export const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
