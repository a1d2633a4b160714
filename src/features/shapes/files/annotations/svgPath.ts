import svgpath from 'svgpath';
import type { Matrix } from '../../../../geometry/matrix.js';
import { centreOf, clamp, rectOf, type Point } from '../../../../geometry/rect.js';
import { boundsOfPoints } from '../../geometry/boxes.js';
import { flat, ringArea, ringContains } from '../../geometry/hit.js';
import { joinPieces, outlineOfRings } from '../../geometry/runs.js';
import { refusePast, SHAPE_LIMITS } from '../../limits.js';
import type { Geometry } from '../../types.js';
import { samePoint } from '../../valid/edges.js';

/** How far, in pixels of the picture, the corners that stand for a curve may cut it. */
const CURVE_TOLERANCE = 0.05;
const MOST_STEPS = 128;

interface Subpath {
  points: Point[];
  isClosed: boolean;
}

/** Points along a Bézier curve of any degree, but for its first. */
function alongCurve(controls: Point[]): Point[] {
  const bends = controls
    .slice(2)
    .map(({ x, y }, i) =>
      Math.hypot(x - 2 * controls[i + 1]!.x + controls[i]!.x, y - 2 * controls[i + 1]!.y + controls[i]!.y),
    );
  const steps = clamp(Math.ceil(Math.sqrt((0.75 * Math.max(0, ...bends)) / CURVE_TOLERANCE)) || 1, 1, MOST_STEPS);
  const at = (points: Point[], t: number): Point => {
    if (points.length === 1) return points[0]!;
    const between = ({ x, y }: Point, i: number) => ({
      x: points[i]!.x * (1 - t) + x * t,
      y: points[i]!.y * (1 - t) + y * t,
    });
    return at(points.slice(1).map(between), t);
  };
  return Array.from({ length: steps }, (_, i) => at(controls, (i + 1) / steps));
}

/** Gives each segment as a move, a close, or a Bézier curve of any degree. `controls` starts where the last one ended. */
export function eachSegment(data: string, matrix: Matrix, visit: (command: string, controls: Point[]) => void): void {
  const path = svgpath(data);
  if (path.err) throw new Error(`its SVG path is malformed (${path.err}).`);
  path
    .abs()
    .unshort()
    .unarc()
    .iterate(([command, ...given], _, x, y) => {
      const numbers = command === 'H' ? [given[0]!, y] : command === 'V' ? [x, given[0]!] : given;
      const controls = [matrix.apply(x, y)];
      for (let i = 0; i < numbers.length; i += 2) controls.push(matrix.apply(numbers[i]!, numbers[i + 1]!));
      visit(command, controls);
    });
}

function subpathsOf(data: string, matrix: Matrix): Subpath[] {
  const subpaths: Subpath[] = [];
  let corners = 0;
  eachSegment(data, matrix, (command, controls) => {
    if (command === 'M') return void subpaths.push({ points: [controls[1]!], isClosed: false });
    if (command === 'Z') return void (subpaths.at(-1)!.isClosed = true);
    if (subpaths.at(-1)!.isClosed) subpaths.push({ points: [controls[0]!], isClosed: false });
    const points = controls.length > 2 ? alongCurve(controls) : [controls[1]!];
    refusePast(SHAPE_LIMITS.cornersInShape, (corners += points.length), 'corners in one shape');
    subpaths.at(-1)!.points.push(...points);
  });
  return subpaths.filter(({ points }) => points.length > 1);
}

/** A hole's corners may lie on the edge of its piece, so three of them are each taken a hair towards its middle. */
function probesOf(ring: Point[]): Point[] {
  const middle = centreOf(rectOf(boundsOfPoints(ring)));
  return [0, 1, 2].map((third) => {
    const { x, y } = ring[Math.floor((third * ring.length) / 3)]!;
    return { x: x + (middle.x - x) / 1e6, y: y + (middle.y - y) / 1e6 };
  });
}

/** Sorts rings into pieces and their holes, as SVG's rule for filling would. */
function nest(rings: Point[][], isEvenOdd: boolean): Point[][][] {
  refusePast(SHAPE_LIMITS.ringsInPath, rings.length, 'rings in one SVG path');
  const all = rings.map((points) => {
    const numbers = flat(points);
    return { points, numbers, area: ringArea(numbers, 0, numbers.length), holes: [] as Point[][], isHole: false };
  });
  const largestFirst = all.toSorted((a, b) => Math.abs(b.area) - Math.abs(a.area));
  for (const [i, ring] of largestFirst.entries()) {
    const probes = probesOf(ring.points);
    const parent = largestFirst.findLast(
      ({ numbers }, j) => j < i && probes.filter((probe) => ringContains(numbers, 0, numbers.length, probe)).length > 1,
    );
    ring.isHole = !!parent && !parent.isHole && (isEvenOdd || parent.area * ring.area < 0);
    if (ring.isHole) parent!.holes.push(ring.points);
  }
  const inFileOrder = (a: Point[], b: Point[]) => rings.indexOf(a) - rings.indexOf(b);
  return all.filter(({ isHole }) => !isHole).map(({ points, holes }) => [points, ...holes.sort(inFileOrder)]);
}

/** One ring of straight edges as we and Annotorious spell it, which may come by the million. It needs no parser. */
function plainRing(data: string, matrix: Matrix): Point[] | undefined {
  if (!/^M [-\d.e+, L]+ Z$/.test(data)) return undefined;
  const corners = data.slice(2, -2).split(' L ');
  const points = corners.map((pair) => {
    const comma = pair.indexOf(',');
    return matrix.apply(comma > 0 ? Number(pair.slice(0, comma)) : NaN, Number(pair.slice(comma + 1) || NaN));
  });
  const isRing = points.length > 2 && !samePoint(points[0]!, points.at(-1)!);
  return isRing && points.every(({ x, y }) => !Number.isNaN(x + y)) ? points : undefined;
}

/** A path is a polygon if all of its pieces come back to their start, and else a line. */
export function readPath(data: string, matrix: Matrix, isEvenOdd: boolean): Geometry {
  const plain = plainRing(data, matrix);
  if (plain) return { type: 'polygon', points: plain };
  const subpaths = subpathsOf(data, matrix);
  if (!subpaths.length) throw new Error('its SVG path is empty.');
  const returns = ({ points }: Subpath) => points.length > 3 && samePoint(points[0]!, points.at(-1)!);
  if (subpaths.every((one) => returns(one) || (one.isClosed && one.points.length > 2))) {
    const rings = subpaths.map((one) => (returns(one) ? one.points.slice(0, -1) : one.points));
    return { type: 'polygon', ...joinPieces(nest(rings, isEvenOdd).map(outlineOfRings)) };
  }
  const lines = subpaths.map(({ points, isClosed }) => ({ points: isClosed ? [...points, points[0]!] : points }));
  return { type: 'line', ...joinPieces(lines) };
}
