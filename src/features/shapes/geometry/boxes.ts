import { centreOf, growTo, noBox, type Box, type Point, type Rect } from '../../../geometry/rect.js';
import { turn } from '../../../geometry/view.js';
import type { BoxGeometry } from '../types.js';

/** As many as QuPath writes. */
const ELLIPSE_CORNERS = 100;

/** With no `rotation` where it is 0. */
export const boxShape = (type: BoxGeometry['type'], { x, y, width, height }: Rect, rotation = 0): BoxGeometry =>
  rotation ? { type, x, y, width, height, rotation } : { type, x, y, width, height };

export const rectAround = ({ x, y }: Point, width: number, height: number): Rect => ({
  x: x - width / 2,
  y: y - height / 2,
  width,
  height,
});

export function boundsOfPoints(points: Iterable<Point>): Box {
  const box = noBox();
  for (const { x, y } of points) growTo(box, x, y);
  return box;
}

/** A point of a turned box, by how far it is from the middle towards the right and bottom edges: -1 to 1. */
export function pointOfBox(box: Rect & { rotation?: number | undefined }, across: number, down: number): Point {
  const middle = centreOf(box);
  const offset = turn({ x: (across * box.width) / 2, y: (down * box.height) / 2 }, box.rotation ?? 0);
  return { x: middle.x + offset.x, y: middle.y + offset.y };
}

/** A rectangle's corners, or corners on an ellipse. */
export function cornersOfBox(box: BoxGeometry): Point[] {
  if (box.type === 'ellipse')
    return Array.from({ length: ELLIPSE_CORNERS }, (_, i) => {
      const angle = (2 * Math.PI * i) / ELLIPSE_CORNERS;
      return pointOfBox(box, Math.cos(angle), Math.sin(angle));
    });
  const { x, y, width, height, rotation } = box;
  const corner = (right: number, down: number) =>
    rotation ? pointOfBox(box, 2 * right - 1, 2 * down - 1) : { x: x + right * width, y: y + down * height };
  return [corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)];
}
