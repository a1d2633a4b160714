import Flatbush from 'flatbush';
import { orient2d } from 'robust-predicates';
import type { Point } from '../../../geometry/rect.js';

export type Ring = readonly Point[];

export interface Edge {
  /** The number of its ring, and its own in that. */
  ring: number;
  index: number;
  from: Point;
  to: Point;
}

/** With fewer edges than this, looking at all is quicker than an index. */
const FEW = 40;

export const samePoint = (a: Point, b: Point): boolean => a.x === b.x && a.y === b.y;
export const keyOf = ({ x, y }: Point): string => `${x} ${y}`;

/** Which side of the line from `a` to `b` a point is on: -1, 1, or 0 for exactly on it. It makes no rounding error. */
export const sideOf = (a: Point, b: Point, { x, y }: Point): number => Math.sign(orient2d(a.x, a.y, b.x, b.y, x, y));

const isBetween = (a: number, b: number, value: number) => Math.min(a, b) <= value && value <= Math.max(a, b);

export const isOn = ({ from, to }: Edge, point: Point): boolean =>
  isBetween(from.x, to.x, point.x) && isBetween(from.y, to.y, point.y) && !sideOf(from, to, point);

/** Whether they meet at a point that is an end of neither. */
export const cross = (a: Edge, b: Edge): boolean =>
  sideOf(a.from, a.to, b.from) * sideOf(a.from, a.to, b.to) < 0 &&
  sideOf(b.from, b.to, a.from) * sideOf(b.from, b.to, a.to) < 0;

export const edgesOf = (rings: readonly Ring[]): Edge[] =>
  rings.flatMap((points, ring) =>
    points.map((from, index) => ({ ring, index, from, to: points[(index + 1) % points.length]! })),
  );

/** Finds edges by their bounds. */
export class Edges {
  private readonly index: Flatbush | undefined;

  constructor(readonly all: Edge[]) {
    if (this.all.length < FEW) return;
    this.index = new Flatbush(this.all.length);
    for (const { from, to } of this.all) this.index.add(...boundsOf(from, to));
    this.index.finish();
  }

  /** Those whose bounds touch the box with these two corners. */
  near(a: Point, b: Point): Edge[] {
    const [left, top, right, bottom] = boundsOf(a, b);
    if (this.index) return this.index.search(left, top, right, bottom).map((found) => this.all[found]!);
    return this.all.filter(
      ({ from, to }) =>
        (from.x >= left || to.x >= left) &&
        (from.x <= right || to.x <= right) &&
        (from.y >= top || to.y >= top) &&
        (from.y <= bottom || to.y <= bottom),
    );
  }

  /** The numbers of the rings that lie around a point, by the even-odd rule. */
  ringsAround(point: Point): Set<number> {
    const around = new Set<number>();
    for (const { ring, from, to } of this.near(point, { x: Infinity, y: point.y })) {
      const isCrossed = from.y > point.y !== to.y > point.y && sideOf(from, to, point) === (to.y > from.y ? -1 : 1);
      if (isCrossed && !around.delete(ring)) around.add(ring);
    }
    return around;
  }

  /** The same for a whole ring, which may touch others but crosses none. */
  ringsAroundRing(points: Ring, ring: number): Set<number> {
    const isFree = (point: Point) => this.near(point, point).every((edge) => edge.ring === ring || !isOn(edge, point));
    const [a, b] = points as [Point, Point];
    const along = (share: number) => ({ x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share });
    const around = this.ringsAround(points.find(isFree) ?? [0.5, 0.382].map(along).find(isFree) ?? along(0.707));
    around.delete(ring);
    return around;
  }
}

const boundsOf = (a: Point, b: Point) =>
  [Math.min(a.x, b.x), Math.min(a.y, b.y), Math.max(a.x, b.x), Math.max(a.y, b.y)] as const;
