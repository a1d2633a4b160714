import type { Blend } from '../../../core/contract/index.js';
import type { Matrix } from '../../../geometry/matrix.js';
import type { Patch } from '../atlas/layOut.js';
import type { Polygon } from './polygon.js';

/** Where a pen's shapes go, in device pixels from the canvas's centre. Colours are as `readColour` gives them. */
export interface Sink {
  /** What is further than this from the centre cannot be seen. */
  readonly reachX: number;
  readonly reachY: number;
  /** Polygons are cut to lie within this. */
  readonly limit: number;
  blend: Blend;
  /** `place` takes the unit square to the picture, and the polygon's corners say where on that square they are. */
  image(polygon: Polygon, patch: Patch, place: Matrix, colour: number, repeats: boolean): void;
  /** With `joined`, it is part of one shape with the last. */
  fill(polygon: Polygon, colour: number, joined: boolean): void;
  /** `ends` are x and y, twice. */
  line(ends: Float64Array, width: number, colour: number): void;
}

/** Sets `polygon` to the strip between two distances to the left of a line. Each side's corners get one number. */
export function strip(polygon: Polygon, line: Float64Array, from: number, to: number, atFrom = 0, atTo = 0): Polygon {
  const [x1, y1, x2, y2] = [line[0]!, line[1]!, line[2]!, line[3]!];
  const length = Math.sqrt((x2 - x1) ** 2 + (y2 - y1) ** 2);
  const [leftX, leftY] = [(y2 - y1) / length, (x1 - x2) / length];
  return polygon
    .reset()
    .add(x1 + leftX * from, y1 + leftY * from, atFrom)
    .add(x2 + leftX * from, y2 + leftY * from, atFrom)
    .add(x2 + leftX * to, y2 + leftY * to, atTo)
    .add(x1 + leftX * to, y1 + leftY * to, atTo);
}
