import { windowOf } from '../../../base/element.js';
import { dragged } from '../pointer.js';

/** The cursor that the app has given the canvas, by a class or by its style. */
function appCursorOf(root: HTMLElement): string | undefined {
  const cursorOf = (element: Element | null) => (element && windowOf(root).getComputedStyle(element).cursor) || 'auto';
  const cursor = root.style.cursor || cursorOf(root);
  return root.style.cursor || (cursor !== 'auto' && cursor !== cursorOf(root.parentElement)) ? cursor : undefined;
}

/** Gives the picture a tool's cursor, or else the app's, or else a hand where it can be dragged. */
export function showCursor(
  root: HTMLElement,
  surface: HTMLElement,
  toolCursor: string | undefined,
  canDrag: boolean,
): void {
  // During a drag the root has our own, which must not be taken for the app's.
  if (dragged.has(root)) return;
  surface.style.cursor = toolCursor ?? appCursorOf(root) ?? (canDrag ? 'grab' : '');
}
