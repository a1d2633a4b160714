import { clamp, type Point, type Size } from '../../../geometry/rect.js';

const ZONE_PIXELS = 24;
const TOP_SPEED = 0.8;

/** How far into the zone at either end a place is, from −1 to 1. */
function depthAt(along: number, length: number): number {
  const zone = Math.min(ZONE_PIXELS, length / 8);
  return clamp((along - (length - zone)) / zone, 0, 1) - clamp((zone - along) / zone, 0, 1);
}

/** How fast the view should move for a drag at the canvas's edge, in CSS pixels a millisecond. */
export function edgeVelocity(pointer: Point, pressedAt: Point, { width, height }: Size): Point {
  const speed = (along: number, first: number, length: number) => {
    const depth = depthAt(along, length);
    // A drag that began at the edge scrolls only if it goes further out.
    return depth * (along - first) > 0 ? depth * TOP_SPEED : 0;
  };
  return { x: speed(pointer.x, pressedAt.x, width), y: speed(pointer.y, pressedAt.y, height) };
}
