import type { Point } from '../../../geometry/rect.js';
import { boundsOf, eachRun, HEAD, Kind, type Numbers } from '../geometry/record.js';
import { Role } from '../geometry/runs.js';

/** The middle of the widest stretch of a polygon's inside at this height, if it has any there. */
function insideAt(numbers: Numbers, at: number, y: number): Point | undefined {
  const crossings: number[] = [];
  eachRun(numbers, at, (role, from, to) => {
    for (let i = from, j = to - 2; i < to && role < Role.nucleus; j = i, i += 2) {
      const [y1, y2] = [numbers[j + 1]!, numbers[i + 1]!];
      if (y1 > y !== y2 > y) crossings.push(numbers[j]! + ((y - y1) * (numbers[i]! - numbers[j]!)) / (y2 - y1));
    }
  });
  crossings.sort((a, b) => a - b);
  let widest = 0;
  for (let i = 2; i < crossings.length; i += 2)
    if (crossings[i + 1]! - crossings[i]! > crossings[widest + 1]! - crossings[widest]!) widest = i;
  return crossings.length ? { x: (crossings[widest]! + crossings[widest + 1]!) / 2, y } : undefined;
}

/** A point on the shape for its label: inside an outline, halfway along a line's first piece, or its first point. */
export function labelPointOf(numbers: Numbers, at: number): Point {
  const kind = numbers[at];
  const cornerAt = (index: number) => ({
    x: numbers[at + 2 * (HEAD + index)]!,
    y: numbers[at + 2 * (HEAD + index) + 1]!,
  });
  if (kind === Kind.point) return cornerAt(0);
  if (kind === Kind.line) {
    const middle = (numbers[at + HEAD + 1]! - 1) / 2;
    const [a, b] = [cornerAt(Math.floor(middle)), cornerAt(Math.ceil(middle))];
    return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
  }
  const { left, top, right, bottom } = boundsOf(numbers, at);
  const middle = { x: (left + right) / 2, y: (top + bottom) / 2 };
  return kind === Kind.polygon ? (insideAt(numbers, at, middle.y) ?? cornerAt(0)) : middle;
}
