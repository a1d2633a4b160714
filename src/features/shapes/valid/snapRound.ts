import type { Point } from '../../../geometry/rect.js';
import { cross, Edges, keyOf, sideOf, type Edge } from './edges.js';

/** A scribble's crossings grow as the square of its corners. Past so many, it is not worth the wait. */
const MOST_CROSSINGS = 200_000;
/** The squares of the grid are moved by this much, so that no line runs along a side or through a corner of one. */
const NUDGE = { x: 2 ** -24, y: 3 * 2 ** -26 };

function crossingOf({ from: a, to: b }: Edge, { from: c, to: d }: Edge): Point {
  const share =
    ((c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x)) / ((b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x));
  return { x: Math.round(a.x + (b.x - a.x) * share + NUDGE.x), y: Math.round(a.y + (b.y - a.y) * share + NUDGE.y) };
}

/** For a square that the edge's bounds hold the middle of. */
function passesSquareAround({ from, to }: Edge, { x, y }: Point): boolean {
  const sideOfCorner = (dx: number, dy: number) => sideOf(from, to, { x: x + dx - NUDGE.x, y: y + dy - NUDGE.y });
  const sum = sideOfCorner(-0.5, -0.5) + sideOfCorner(0.5, -0.5) + sideOfCorner(0.5, 0.5) + sideOfCorner(-0.5, 0.5);
  return Math.abs(sum) < 4;
}

/**
 * Cuts edges with whole coordinates into pieces that meet only at their ends, which are whole too. Each edge is bent
 * through every corner and rounded crossing that it passes within half a unit of. Unlike rounding the crossings alone,
 * that makes no new ones. It gives nothing if there are too many.
 */
export function snapRound(given: Edge[]): Edge[] | undefined {
  const edges = new Edges(given);
  const points = new Map(given.map(({ from }) => [keyOf(from), from]));
  let crossings = 0;
  for (const a of given)
    for (const b of edges.near(a.from, a.to)) {
      if (b.index <= a.index || !cross(a, b)) continue;
      if (++crossings > MOST_CROSSINGS) return undefined;
      const point = crossingOf(a, b);
      points.set(keyOf(point), point);
    }

  const stops = new Edges(Array.from(points.values(), (point, index) => ({ ring: 0, index, from: point, to: point })));
  return given.flatMap((edge) => {
    const distance = ({ x, y }: Point) => Math.abs(x - edge.from.x) + Math.abs(y - edge.from.y);
    const passed = stops.near(edge.from, edge.to).flatMap(({ from }) => (passesSquareAround(edge, from) ? from : []));
    passed.sort((a, b) => distance(a) - distance(b));
    return passed.slice(1).map((to, i) => ({ ...edge, from: passed[i]!, to }));
  });
}
