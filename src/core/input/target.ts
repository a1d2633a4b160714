import { findPlatform } from '../../base/platform.js';

const WIDGETS = `input, textarea, select, [contenteditable]:not([contenteditable=false]), [draggable=true],
  video[controls], audio, [role=slider], [role=scrollbar], [data-no-pan]`;

export const CLICKABLE = 'a[href], button, label, summary, [role=button]';

/** The roots of canvases with gestures. One inside another keeps its gestures to itself. */
export const gestureRoots = /* @__PURE__ */ new WeakSet<Element>();

/** The elements that the event passed on its way to `element`, from the innermost. */
export function pathWithin(event: Event, element: Element): Element[] {
  const path = event.composedPath() as Node[];
  return path.slice(0, path.indexOf(element)).filter((node): node is Element => node.nodeType === 1);
}

export const cameFrom = (event: Event, element: Element, selector: string): boolean =>
  pathWithin(event, element).some((one) => one.matches(selector));

/** Whether an element has a use of its own for the wheel: a form field, or a list that scrolls. */
export function ownsWheel(element: Element): boolean {
  if (element.matches(WIDGETS) || gestureRoots.has(element)) return true;
  if (element.localName === 'canvas') return false;
  const { overflowX = '', overflowY = '', resize = '' } = findPlatform().styleOf(element);
  const scrolls = (overflow: string, hidden: number) => /auto|scroll/.test(overflow) && hidden > 0;
  return (
    scrolls(overflowX, element.scrollWidth - element.clientWidth) ||
    scrolls(overflowY, element.scrollHeight - element.clientHeight) ||
    /both|horizontal|vertical/.test(resize)
  );
}

/** Whether it has a use of its own for drags: those same elements, and text that was made selectable. */
export function isWidget(element: Element): boolean {
  if (ownsWheel(element)) return true;
  const selectOf = (one: Element) => findPlatform().styleOf(one).userSelect ?? '';
  // Some browsers hand this down, from as far up as the page.
  const own = element.localName === 'canvas' ? '' : selectOf(element);
  return /text|all/.test(own) && own !== selectOf(element.parentElement ?? element);
}
