import type { Point } from '../../../geometry/rect.js';
import { piecesOf, ringsOf } from '../geometry/runs.js';
import type { Outline, Region } from '../types.js';
import { cross, Edges, edgesOf, isOn, keyOf, samePoint, sideOf, type Edge, type Ring } from './edges.js';

/** A point where rings touch, with the two corners that each goes on to from there. */
interface Junction {
  point: Point;
  neighbours: Map<number, Set<Point>>;
}

const withoutRepeats = (ring: Ring) => ring.filter((point, i) => !samePoint(point, ring.at(i - 1)!));

/** A quick proof for most outlines: seen from its middle, it goes round once and never turns back. */
function isStar(ring: Ring): boolean {
  const middle = { x: 0, y: 0 };
  for (const { x, y } of ring) {
    middle.x += x / ring.length;
    middle.y += y / ring.length;
  }
  let from = ring.at(-1)!;
  let laps = 0;
  const side = sideOf(from, ring[0]!, middle);
  for (const to of ring) {
    if (sideOf(from, to, middle) !== side) return false;
    if (from.y < middle.y && to.y >= middle.y) laps++;
    from = to;
  }
  return side !== 0 && laps === 1;
}

/** Gives nothing if edges cross or run along each other, or if a ring touches itself. */
function junctionsOf(edges: Edges, rings: Ring[]): Junction[] | undefined {
  const junctions = new Map<string, Junction>();
  function note(point: Point, { ring, from, to }: Edge) {
    const junction = junctions.get(keyOf(point)) ?? { point, neighbours: new Map<number, Set<Point>>() };
    const neighbours = junction.neighbours.get(ring) ?? new Set();
    for (const end of [from, to]) if (!samePoint(end, point)) neighbours.add(end);
    junction.neighbours.set(ring, neighbours);
    junctions.set(keyOf(point), junction);
  }
  for (const a of edges.all)
    for (const b of edges.near(a.from, a.to)) {
      if (b.ring < a.ring || (b.ring === a.ring && b.index <= a.index)) continue;
      const met = [...[a.from, a.to].filter((end) => isOn(b, end)), ...[b.from, b.to].filter((end) => isOn(a, end))];
      const [point] = met;
      if (point ? met.some((other) => !samePoint(other, point)) : cross(a, b)) return undefined;
      if (!point) continue;
      const areNeighbours = b.index - a.index === 1 || b.index - a.index === rings[a.ring]!.length - 1;
      if (a.ring === b.ring && !areNeighbours) return undefined;
      if (a.ring !== b.ring) for (const edge of [a, b]) note(point, edge);
    }
  return [...junctions.values()];
}

/** Whether one ring passes through another there, and does not only touch it. */
function hasCrossing({ point, neighbours }: Junction): boolean {
  const anglesOf = (ends: Set<Point>) => [...ends].map(({ x, y }) => Math.atan2(y - point.y, x - point.x));
  const wedges = [...neighbours.values()].map(anglesOf);
  const parts = (wedge: number[], other: number[]) =>
    other.filter((angle) => angle > Math.min(...wedge) && angle < Math.max(...wedge)).length === 1;
  return wedges.some((wedge) => wedges.some((other) => parts(wedge, other)));
}

/** Rings of one piece that touch in a loop cut its inside in two. */
function cutsInside(junctions: Junction[], pieceOf: number[]): boolean {
  const leaders = pieceOf.map((_, ring) => ring);
  function leaderOf(ring: number) {
    while (leaders[ring] !== ring) ring = leaders[ring] = leaders[leaders[ring]!]!;
    return ring;
  }
  for (const { neighbours } of junctions) {
    const rings = [...neighbours.keys()];
    for (const ring of rings) {
      const first = rings.find((other) => pieceOf[other] === pieceOf[ring])!;
      if (first === ring) continue;
      if (leaderOf(first) === leaderOf(ring)) return true;
      leaders[leaderOf(ring)] = leaderOf(first);
    }
  }
  return false;
}

/** Whether a region is a valid polygon by the rules of the OGC, which JTS, GEOS and PostGIS apply. */
export function isValid(region: Region): boolean {
  if (!region.holes && !region.parts && isStar(region.points)) return true;
  const pieces = piecesOf<Outline>(region).map((piece) => ringsOf(piece).map(withoutRepeats));
  const rings = pieces.flat();
  if (rings.some((ring) => ring.length < 3)) return false;
  const pieceOf = pieces.flatMap((own, piece) => own.map(() => piece));
  const edges = new Edges(edgesOf(rings));
  const junctions = junctionsOf(edges, rings);
  if (!junctions || junctions.some(hasCrossing) || cutsInside(junctions, pieceOf)) return false;

  const isShell = (ring: number) => pieceOf[ring] !== pieceOf[ring - 1];
  return rings.every((points, ring) => {
    const around = [...edges.ringsAroundRing(points, ring)];
    const own = around.filter((other) => pieceOf[other] === pieceOf[ring]);
    if (!isShell(ring)) return own.length === 1 && isShell(own[0]!);
    // A piece may lie inside another only in a hole of that.
    return !own.length && around.filter(isShell).length * 2 === around.length;
  });
}
