import type { Matrix } from '../../../geometry/matrix.js';
import { growTo, noBox, type Box, type Point } from '../../../geometry/rect.js';

export const PATH_METHODS = [
  'moveTo',
  'lineTo',
  'quadraticCurveTo',
  'bezierCurveTo',
  'arc',
  'arcTo',
  'ellipse',
  'rect',
  'roundRect',
  'closePath',
] as const;

/** A call that adds to a path, under the transform of that moment. */
export interface Segment {
  method: (typeof PATH_METHODS)[number];
  args: number[];
  matrix: Matrix;
}

/** Grows `box` to hold a rectangle under a transform. A canvas ignores calls with numbers that are not finite. */
export function include(box: Box, matrix: Matrix, x: number, y: number, width: number, height: number): Box {
  const middle = matrix.apply(x + width / 2, y + height / 2);
  const reachX = (Math.abs(matrix.a * width) + Math.abs(matrix.c * height)) / 2;
  const reachY = (Math.abs(matrix.b * width) + Math.abs(matrix.d * height)) / 2;
  if (!Number.isFinite(middle.x + middle.y + reachX + reachY)) return box;
  growTo(box, middle.x - reachX, middle.y - reachY);
  growTo(box, middle.x + reachX, middle.y + reachY);
  return box;
}

/** The context's current path: its calls, and a box that holds it. */
export class RecordedPath {
  /** Only ever added to, so a drawing call need keep just its length. */
  readonly segments: Segment[] = [];
  readonly box = noBox();
  /** The pen and the start of its subpath, after the transform. Only `arcTo` needs them. */
  private pen: Point | undefined;
  private start: Point | undefined;

  add(segment: Segment): void {
    const { method, matrix } = segment;
    const args = segment.args.map(Number);
    const [x = 0, y = 0, third = 0, fourth = 0] = args;
    const around = (reach: number) => include(this.box, matrix, x - reach, y - reach, 2 * reach, 2 * reach);
    const onEllipse = (rx: number, ry: number, tilt: number, angle: number) => {
      const [u, v] = [rx * Math.cos(angle), ry * Math.sin(angle)];
      return matrix.apply(x + u * Math.cos(tilt) - v * Math.sin(tilt), y + u * Math.sin(tilt) + v * Math.cos(tilt));
    };
    this.segments.push(segment);

    if (method === 'closePath') {
      this.pen = this.start;
    } else if (method === 'rect' || method === 'roundRect') {
      include(this.box, matrix, x, y, third, fourth);
      this.pen = this.start = matrix.apply(x, y);
    } else if (method === 'arc' || method === 'ellipse') {
      const [ry, tilt = 0, from = 0, to = 0] =
        method === 'arc' ? [third, 0, ...args.slice(3)] : [fourth, ...args.slice(4)];
      around(Math.max(third, ry));
      this.start ??= onEllipse(third, ry, tilt, from);
      this.pen = onEllipse(third, ry, tilt, to);
    } else if (method === 'arcTo') {
      around(this.turnCorner(matrix, { x, y }, { x: third, y: fourth }, args[4] ?? 0));
    } else {
      // A curve lies within its control points.
      for (let i = 0; i + 1 < args.length; i += 2) include(this.box, matrix, args[i]!, args[i + 1]!, 0, 0);
      this.start = method === 'moveTo' || !this.start ? matrix.apply(x, y) : this.start;
      this.pen = matrix.apply(args.at(-2)!, args.at(-1)!);
    }
  }

  /** Moves the pen round a corner, and returns how far from the corner the arc reaches. At a sharp one, that is far. */
  private turnCorner(matrix: Matrix, corner: Point, next: Point, radius: number): number {
    const { a, b, c, d } = matrix;
    const at = matrix.apply(corner.x, corner.y);
    const [dx, dy] = [(this.pen?.x ?? at.x) - at.x, (this.pen?.y ?? at.y) - at.y];
    const determinant = a * d - b * c;
    const back = Math.atan2((a * dy - b * dx) / determinant, (d * dx - c * dy) / determinant);
    const on = Math.atan2(next.y - corner.y, next.x - corner.x);
    const exact = Math.abs(radius / Math.tan((back - on) / 2));
    const reach = (dx || dy) && Number.isFinite(exact) ? exact : 0;
    this.start ??= at;
    this.pen = matrix.apply(corner.x + reach * Math.cos(on), corner.y + reach * Math.sin(on));
    return reach;
  }
}
