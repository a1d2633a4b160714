import { Matrix } from '../geometry/matrix.js';
import type { Point } from '../geometry/rect.js';
import { windowOf } from './element.js';
import { findPlatform } from './platform.js';

const parentOf = (element: Element): Element | null =>
  element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host ?? null;

/** There, no ancestor's transform applies. */
const isInTopLayer = (element: Element) => element.matches(':is(:fullscreen, :modal, :popover-open)');

/** An element's own `rotate`, `scale` and `transform`, as one CSS transform. */
function transformOf({ rotate = 'none', scale = 'none', transform }: Partial<CSSStyleDeclaration>): string {
  const turn = rotate.split(' ');
  const turns = [`rotate(${rotate})`, `rotate${turn[0]}(${turn[1]})`, '', `rotate3d(${turn.join()})`];
  return [
    rotate && rotate !== 'none' && turns[turn.length - 1],
    scale && scale !== 'none' && `scale(${scale.split(' ', 2).join()})`,
    transform !== 'none' && transform,
  ]
    .filter(Boolean)
    .join(' ');
}

/** From the element's own CSS pixels to the page's: all that CSS turns, mirrors, scales or zooms it by. */
function toPage(element: HTMLElement, box: DOMRect): Matrix {
  const [win, platform] = [windowOf(element), findPlatform()];
  const { offsetWidth: width, offsetHeight: height } = element;
  let matrix = new Matrix();
  if (!box.width || !width) return matrix;
  for (let at: Element | null = element; at; at = platform.isBrowser && !isInTopLayer(at) ? parentOf(at) : null) {
    const transform = transformOf(platform.styleOf(at));
    if (!transform) continue;
    const { a, b, c, d } = matrix;
    matrix = new Matrix().copy(new win.DOMMatrix(transform)).transform(a, b, c, d, 0, 0);
  }
  // What is left, such as `zoom`, shows in the box's size. Layout sizes are rounded, so under a pixel is no scaling.
  const { a, b, c, d } = matrix;
  const rest = (shown: number, alongX: number, alongY: number) => {
    const expected = Math.abs(alongX) * width + Math.abs(alongY) * height;
    return shown && expected && Math.abs(shown - expected) >= Math.hypot(alongX, alongY) ? shown / expected : 1;
  };
  return new Matrix().set(rest(box.width, a, c), 0, 0, rest(box.height, b, d), 0, 0).transform(a, b, c, d, 0, 0);
}

/** How many times CSS enlarges the element. */
export function magnificationOf(element: HTMLElement): number {
  const { scaleX, scaleY } = toPage(element, element.getBoundingClientRect());
  return Math.round(Math.max(scaleX, scaleY) * 100) / 100;
}

/** Where an event is, in the element's own CSS pixels from inside its border. */
export function localPoint(element: HTMLElement, event: { clientX: number; clientY: number }): Point {
  const box = element.getBoundingClientRect();
  const { a, b, c, d } = toPage(element, box);
  // The corner of the page's box that the element's own top left is at.
  const { offsetWidth: width, offsetHeight: height } = element;
  const x = (event.clientX || 0) - box.left + Math.min(a * width, 0) + Math.min(c * height, 0);
  const y = (event.clientY || 0) - box.top + Math.min(b * width, 0) + Math.min(d * height, 0);
  const determinant = a * d - b * c;
  return {
    x: (d * x - c * y) / determinant - element.clientLeft,
    y: (a * y - b * x) / determinant - element.clientTop,
  };
}
