import { centreOf, clamp, type Rect } from '../../geometry/rect.js';
import { screenToWorld, turnedSize, worldToScreen, type View, type Viewport } from '../../geometry/view.js';

export type Axis = 'x' | 'y';

/** How the view lies in its bounds along one side of the screen, in CSS pixels. Doubles have room for any world. */
export interface ScrollRange {
  shown: number;
  /** How far it can scroll, and how far it has. */
  room: number;
  at: number;
}

export function scrollRange(axis: Axis, view: View, viewport: Viewport, bounds: Rect): ScrollRange {
  const side = axis === 'x' ? 'width' : 'height';
  const shown = viewport[side];
  const length = turnedSize(bounds, view.rotation)[side] * view.zoom;
  const room = Math.max(length - shown, 0);
  const start = worldToScreen(view, viewport, centreOf(bounds))[axis] - length / 2;
  return { shown, room, at: clamp(-start, 0, room) };
}

/** Where the view is once it has scrolled by so many CSS pixels. */
export function scrolledBy(axis: Axis, view: View, viewport: Viewport, pixels: number) {
  const middle = { x: viewport.width / 2, y: viewport.height / 2 };
  return screenToWorld(view, viewport, { ...middle, [axis]: middle[axis] + pixels });
}
