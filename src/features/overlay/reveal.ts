import { localPoint } from '../../base/localPoint.js';
import type { Canvas, TiledCanvasHandle } from '../../core/contract/index.js';
import type { Point } from '../../geometry/rect.js';
import { screenToWorld, worldToScreen } from '../../geometry/view.js';
import { PinBoard } from './pinBoard.js';
import type { Pin } from './placement.js';

/** The world point at an element's centre, if none of the element shows. With no layout, it is taken to be at `otherwise`. */
function offScreenCentre(
  { root, camera: { view, viewport } }: Canvas,
  element: Element,
  otherwise: Point,
): Point | null {
  if (!root) return null;
  const box = element.getBoundingClientRect();
  const laidOut = box.width > 0 || box.height > 0;
  const at = laidOut
    ? localPoint(root, { clientX: box.x + box.width / 2, clientY: box.y + box.height / 2 })
    : worldToScreen(view, viewport, otherwise);
  const isOff = (along: number, length: number, own: number) => Math.abs(along - length / 2) >= (length + own) / 2;
  return isOff(at.x, viewport.width, box.width) || isOff(at.y, viewport.height, box.height)
    ? screenToWorld(view, viewport, at)
    : null;
}

/** Centres the view on something in an overlay that has taken focus, if it is off screen. */
export function reveal(
  canvas: Canvas,
  handle: TiledCanvasHandle,
  overlay: HTMLElement,
  focused: Element,
  { middle, size }: Pin,
): void {
  const goTo = ({ x, y }: Point) => {
    handle.setView({ x, y });
    canvas.runFrameNow();
  };
  // Focus can come before the canvas is on screen, and only a frame puts the overlay in its place.
  canvas.runFrameNow();
  if (!canvas.camera.ready) return goTo(middle);
  PinBoard.of(canvas).place(overlay);
  // A point's own place is known exactly, however far off it is.
  if (!size && offScreenCentre(canvas, focused, middle)) goTo(middle);
  const centre = offScreenCentre(canvas, focused, middle);
  if (centre) goTo(centre);
}
