import { growTo, noBox, type Box, type Point } from '../../../geometry/rect.js';
import { cosDegrees, sinDegrees } from '../../../geometry/view.js';
import type { BoxGeometry, Geometry } from '../types.js';
import { boxShape } from './boxes.js';
import { fromRuns, isBox, runsOf, type Cornered, type Run } from './runs.js';

// A record is a shape's geometry as a stretch of doubles, which is how it is stored, sent to workers and painted.
//   A rectangle or ellipse:  kind, length, x, y, width, height, rotation
//   Any other:               kind, length, and for each run: role, number of corners, x, y, x, y…

export const Kind = { point: 1, line: 2, polygon: 3, rect: 4, ellipse: 5 } as const;
export const TYPE_OF_KIND = [undefined, 'point', 'line', 'polygon', 'rect', 'ellipse'] as const;
/** The numbers ahead of a record's body, and ahead of a run's corners. */
export const HEAD = 2;

export type Numbers = ArrayLike<number>;

export const isBoxKind = (kind: number): boolean => kind >= Kind.rect;

export function encode(geometry: Geometry): number[] {
  const record: number[] = [Kind[geometry.type], 0];
  if (isBox(geometry)) record.push(geometry.x, geometry.y, geometry.width, geometry.height, geometry.rotation ?? 0);
  else
    for (const { role, points } of runsOf(geometry)) {
      record.push(role, points.length);
      for (const { x, y } of points) record.push(x, y);
    }
  record[1] = record.length;
  return record;
}

/** Gives each run's role, and where its coordinates start and end. */
export function eachRun(numbers: Numbers, at: number, visit: (role: number, from: number, to: number) => void): void {
  const end = at + numbers[at + 1]!;
  for (let run = at + HEAD; run < end;) {
    const to = run + HEAD + 2 * numbers[run + 1]!;
    visit(numbers[run]!, run + HEAD, to);
    run = to;
  }
}

export function decodeBox(numbers: Numbers, at: number): BoxGeometry {
  const rect = { x: numbers[at + 2]!, y: numbers[at + 3]!, width: numbers[at + 4]!, height: numbers[at + 5]! };
  return boxShape(numbers[at] === Kind.rect ? 'rect' : 'ellipse', rect, numbers[at + 6]);
}

export function decode(numbers: Numbers, at: number): Geometry {
  if (isBoxKind(numbers[at]!)) return decodeBox(numbers, at);
  const runs: Run[] = [];
  eachRun(numbers, at, (role, from, to) => {
    const points: Point[] = [];
    for (let i = from; i < to; i += 2) points.push({ x: numbers[i]!, y: numbers[i + 1]! });
    runs.push({ role, points });
  });
  return fromRuns(TYPE_OF_KIND[numbers[at]!] as Cornered['type'], runs);
}

function boundsOfBox({ type, x, y, width, height, rotation }: BoxGeometry): Box {
  if (!rotation) return { left: x, top: y, right: x + width, bottom: y + height };
  const [cos, sin] = [Math.abs(cosDegrees(rotation)), Math.abs(sinDegrees(rotation))];
  const half = (a: number, b: number) => (type === 'rect' ? a + b : Math.hypot(a, b)) / 2;
  const [reachX, reachY] = [half(width * cos, height * sin), half(width * sin, height * cos)];
  const [midX, midY] = [x + width / 2, y + height / 2];
  return { left: midX - reachX, top: midY - reachY, right: midX + reachX, bottom: midY + reachY };
}

export function boundsOf(numbers: Numbers, at = 0): Box {
  if (isBoxKind(numbers[at]!)) return boundsOfBox(decodeBox(numbers, at));
  const box = noBox();
  eachRun(numbers, at, (_, from, to) => {
    for (let i = from; i < to; i += 2) growTo(box, numbers[i]!, numbers[i + 1]!);
  });
  return box;
}

/** Whether they are of one kind, and no number differs by more than `tolerance`. */
export function sameRecord(a: Numbers, b: Numbers, tolerance = 0): boolean {
  if (a[0] !== b[0] || a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!(Math.abs(a[i]! - b[i]!) <= tolerance)) return false;
  return true;
}

export const sameGeometry = (a: Geometry, b: Geometry, tolerance = 0): boolean =>
  sameRecord(encode(a), encode(b), tolerance);
