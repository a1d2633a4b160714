import { centreOf, clamp, type Box, type Point } from '../../../geometry/rect.js';
import { turn } from '../../../geometry/view.js';
import type { BoxGeometry } from '../types.js';
import { cornersOfBox } from './boxes.js';
import { decodeBox, eachRun, encode, isBoxKind, Kind, type Numbers } from './record.js';
import { Role } from './runs.js';

type Edge = (x1: number, y1: number, x2: number, y2: number) => void;

export const flat = (points: readonly Point[]): number[] => points.flatMap(({ x, y }) => [x, y]);

/** By the even-odd rule. */
export function ringContains(numbers: Numbers, from: number, to: number, { x, y }: Point): boolean {
  let inside = false;
  for (let i = from, j = to - 2; i < to; j = i, i += 2) {
    const y1 = numbers[j + 1]!;
    const y2 = numbers[i + 1]!;
    if (y1 > y !== y2 > y && x < numbers[j]! + ((y - y1) * (numbers[i]! - numbers[j]!)) / (y2 - y1)) inside = !inside;
  }
  return inside;
}

/** Positive for a ring that runs clockwise on screen. */
export function ringArea(numbers: Numbers, from: number, to: number): number {
  let twice = 0;
  // Heights are taken from the first corner, so that a small ring far from 0 keeps its digits.
  for (let i = from, j = to - 2; i < to; j = i, i += 2)
    twice += (numbers[j]! - numbers[i]!) * (numbers[j + 1]! + numbers[i + 1]! - 2 * numbers[from + 1]!);
  return twice / 2;
}

/** Where a point lies when the box is taken as running from -1 to 1 each way. */
function withinBox(box: BoxGeometry, point: Point): Point {
  const middle = centreOf(box);
  const { x, y } = turn({ x: point.x - middle.x, y: point.y - middle.y }, -(box.rotation ?? 0));
  return { x: (2 * x) / box.width, y: (2 * y) / box.height };
}

export function contains(numbers: Numbers, at: number, point: Point): boolean {
  const kind = numbers[at]!;
  if (isBoxKind(kind)) {
    const { x, y } = withinBox(decodeBox(numbers, at), point);
    return (kind === Kind.rect ? Math.max(Math.abs(x), Math.abs(y)) : Math.hypot(x, y)) <= 1;
  }
  if (kind !== Kind.polygon) return false;
  let [inEarlierPiece, inPiece] = [false, false];
  eachRun(numbers, at, (role, from, to) => {
    if (role === Role.piece) [inEarlierPiece, inPiece] = [inEarlierPiece || inPiece, false];
    if (role < Role.nucleus && ringContains(numbers, from, to, point)) inPiece = !inPiece;
  });
  return inEarlierPiece || inPiece;
}

export function areaOf(numbers: Numbers, at: number): number {
  const kind = numbers[at]!;
  if (isBoxKind(kind)) return numbers[at + 4]! * numbers[at + 5]! * (kind === Kind.rect ? 1 : Math.PI / 4);
  let area = 0;
  if (kind === Kind.polygon)
    eachRun(numbers, at, (role, from, to) => {
      if (role < Role.nucleus) area += Math.abs(ringArea(numbers, from, to)) * (role === Role.hole ? -1 : 1);
    });
  return area;
}

/** A point is an edge of no length. */
function eachEdge(numbers: Numbers, at: number, visit: Edge): void {
  const kind = numbers[at]!;
  if (isBoxKind(kind))
    return eachEdge(encode({ type: 'polygon', points: cornersOfBox(decodeBox(numbers, at)) }), 0, visit);
  eachRun(numbers, at, (role, from, to) => {
    for (let i = from; i < to && role < Role.nucleus; i += 2) {
      const j = kind === Kind.point ? i : i > from ? i - 2 : kind === Kind.polygon ? to - 2 : i;
      visit(numbers[j]!, numbers[j + 1]!, numbers[i]!, numbers[i + 1]!);
    }
  });
}

/** From a point to the nearest of a shape's edges. */
export function distanceTo(numbers: Numbers, at: number, { x, y }: Point): number {
  let least = Infinity;
  eachEdge(numbers, at, (x1, y1, x2, y2) => {
    const [dx, dy] = [x2 - x1, y2 - y1];
    const along = clamp(((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy) || 0, 0, 1);
    least = Math.min(least, Math.hypot(x1 + along * dx - x, y1 + along * dy - y));
  });
  return least;
}

function edgeTouches({ left, top, right, bottom }: Box, x1: number, y1: number, x2: number, y2: number): boolean {
  if (Math.max(x1, x2) < left || Math.min(x1, x2) > right || Math.max(y1, y2) < top || Math.min(y1, y2) > bottom)
    return false;
  const side = (x: number, y: number) => Math.sign((x2 - x1) * (y - y1) - (y2 - y1) * (x - x1));
  return Math.abs(side(left, top) + side(right, top) + side(right, bottom) + side(left, bottom)) < 4;
}

function ellipseTouches(ellipse: BoxGeometry, { left, top, right, bottom }: Box): boolean {
  const corner = (x: number, y: number) => withinBox(ellipse, { x, y });
  const points = [corner(left, top), corner(right, top), corner(right, bottom), corner(left, bottom)];
  const [box, middle] = [encode({ type: 'polygon', points }), { x: 0, y: 0 }];
  return contains(box, 0, middle) || distanceTo(box, 0, middle) <= 1;
}

/** Whether any of the shape itself, and not only of its bounds, is in the box or on its edge. */
export function touches(numbers: Numbers, at: number, box: Box): boolean {
  if (numbers[at] === Kind.ellipse && areaOf(numbers, at) > 0) return ellipseTouches(decodeBox(numbers, at), box);
  let crosses = false;
  eachEdge(numbers, at, (x1, y1, x2, y2) => (crosses ||= edgeTouches(box, x1, y1, x2, y2)));
  return crosses || contains(numbers, at, { x: box.left, y: box.top });
}
