import type { Point } from '../../../geometry/rect.js';
import { flat, ringArea } from '../geometry/hit.js';
import type { Outline } from '../types.js';
import { Edges, edgesOf, keyOf, type Edge, type Ring } from './edges.js';

/** The corners that edges lead to, by the corner that they leave. */
type Exits = Map<string, { point: Point; to: Point[] }>;

/** The edges that have the inside on just one hand, all turned so that it is the same hand. */
function borderOf(pieces: Edge[]): Exits {
  // Each runs towards lower y, or else towards higher x. The ray from its middle then looks out on the same hand.
  const distinct = new Map<string, { from: Point; to: Point; rings: Set<number> }>();
  for (const { ring, from: a, to: b } of pieces) {
    const [from, to] = (b.y - a.y || a.x - b.x) < 0 ? [a, b] : [b, a];
    const key = `${keyOf(from)} ${keyOf(to)}`;
    const { rings } = distinct.get(key) ?? distinct.set(key, { from, to, rings: new Set() }).get(key)!;
    if (!rings.delete(ring)) rings.add(ring);
  }
  const edges = new Edges(pieces);
  const exits: Exits = new Map();
  for (const { from, to, rings } of distinct.values()) {
    const around = edges.ringsAround({ x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 });
    const isInside = around.size > 0;
    for (const ring of rings) if (!around.delete(ring)) around.add(ring);
    if (isInside === around.size > 0) continue;
    const [point, next] = isInside ? [from, to] : [to, from];
    if (!exits.has(keyOf(point))) exits.set(keyOf(point), { point, to: [] });
    exits.get(keyOf(point))!.to.push(next);
  }
  return exits;
}

/** Of the edges that leave a corner, takes the one that bounds the same bit of the inside as the edge that came. */
function takeExit(before: Point, at: Point, choices: Point[]): Point | undefined {
  const angleOf = ({ x, y }: Point) => Math.atan2(y - at.y, x - at.x);
  const sweeps = choices.map((to) => (angleOf(before) - angleOf(to) + 2 * Math.PI) % (2 * Math.PI));
  return choices.splice(sweeps.indexOf(Math.min(...sweeps)), 1)[0];
}

/** Walks round each bit of the inside. Wherever the walk meets itself, that loop is a ring. */
function loopsOf(exits: Exits): Ring[] | undefined {
  const loops: Ring[] = [];
  for (const start of exits.values())
    while (start.to.length) {
      const first = start.to[0]!;
      const path = [start.point];
      const places = new Map([[keyOf(start.point), 0]]);
      for (let [before, at] = [start.point, first]; ;) {
        const met = places.get(keyOf(at));
        if (met === undefined) places.set(keyOf(at), path.push(at) - 1);
        else {
          loops.push(path.slice(met));
          for (const point of path.splice(met + 1)) places.delete(keyOf(point));
        }
        const here = exits.get(keyOf(at));
        const next = takeExit(before, at, here?.to ?? []);
        if (!next) return undefined;
        if (here === start && next === first) break;
        [before, at] = [at, next];
      }
    }
  return loops;
}

/**
 * The pieces and holes of the ground that any of some rings lies around, by the even-odd rule. Their edges must meet
 * only at their ends. If they turn out not to, it gives nothing.
 */
export function untangle(pieces: Edge[]): Outline[] | undefined {
  const loops = loopsOf(borderOf(pieces));
  if (!loops) return undefined;
  const areas = loops.map((ring) => ringArea(flat(ring), 0, 2 * ring.length));
  const holesOf = loops.map((): Ring[] => []);
  const edges = new Edges(edgesOf(loops));
  for (const [ring, points] of loops.entries()) {
    if (areas[ring]! >= 0) continue;
    const shells = [...edges.ringsAroundRing(points, ring)].filter((other) => areas[other]! > 0);
    const [smallest] = shells.sort((a, b) => areas[a]! - areas[b]!);
    if (smallest !== undefined) holesOf[smallest]!.push(points);
  }
  return loops.flatMap((points, ring) =>
    areas[ring]! > 0 ? { points, ...(holesOf[ring]!.length > 0 && { holes: holesOf[ring] }) } : [],
  );
}
