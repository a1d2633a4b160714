import { windowOf } from '../../base/element.js';
import { isSimulated } from '../../base/simulated.js';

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

/** Whether an element has a use of its own for drags and the wheel: a form field, a list that scrolls, text made selectable. */
export function isWidget(element: Element): boolean {
  if (element.matches(WIDGETS) || gestureRoots.has(element)) return true;
  const win = windowOf(element);
  if (element.localName === 'canvas' || isSimulated(win)) return false;
  const { overflowX, overflowY, resize, userSelect } = win.getComputedStyle(element);
  const scrolls = (overflow: string, hidden: number) => /auto|scroll/.test(overflow) && hidden > 0;
  return (
    scrolls(overflowX, element.scrollWidth - element.clientWidth) ||
    scrolls(overflowY, element.scrollHeight - element.clientHeight) ||
    /both|horizontal|vertical/.test(resize) ||
    // Some browsers hand this down, from as far up as the page.
    (/text|all/.test(userSelect) && userSelect !== win.getComputedStyle(element.parentElement ?? element).userSelect)
  );
}

export const cameFromWidget = (event: Event, element: Element): boolean => pathWithin(event, element).some(isWidget);
