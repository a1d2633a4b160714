/** Whether the event came from a descendant of `element` that matches `selector`. */
export function cameFrom(event: Event, element: Element, selector: string): boolean {
  const path = event.composedPath() as Partial<Element>[];
  return path.slice(0, path.indexOf(element)).some((node) => node.matches?.(selector));
}

/** Descendants that handle drags and the wheel themselves, so that neither moves the view. */
export const NO_PAN = 'input,textarea,select,[contenteditable]:not([contenteditable=false]),[data-no-pan]';
