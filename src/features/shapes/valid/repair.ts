import type { Point } from '../../../geometry/rect.js';
import { boundsOfPoints, cornersOfBox } from '../geometry/boxes.js';
import { isBox, joinPieces, outlineOfRings, piecesOf, ringsOf } from '../geometry/runs.js';
import type { Geometry, Outline, Region } from '../types.js';
import { edgesOf, samePoint, type Ring } from './edges.js';
import { isValid } from './isValid.js';
import { snapRound } from './snapRound.js';
import { untangle } from './untangle.js';

/** Steps of the grid across a shape, and from 0 to it. Products of the first are exact, and sums of the second. */
const MOST_STEPS = { across: 2 ** 25, fromZero: 2 ** 48 };
/** On the way back from the grid, rounding can push a corner over an edge that it all but touched. Another grid is then tried. */
const COARSER = [1, 10, 100, 1000];

/** Rings are mended in whole numbers. A power of ten leaves round coordinates as they are. */
function gridFor(points: Ring, coarser: number) {
  const { left, top, right, bottom } = boundsOfPoints(points);
  const finest = Math.min(
    MOST_STEPS.across / Math.max(right - left, bottom - top),
    MOST_STEPS.fromZero / Math.max(-left, -top, right, bottom, 1),
  );
  const scale = 10 ** Math.floor(Math.log10(finest)) / coarser;
  const [originX, originY] = [Math.round(left * scale), Math.round(top * scale)];
  return {
    onto: (ring: Ring) =>
      ring.map(({ x, y }) => ({ x: Math.round(x * scale) - originX, y: Math.round(y * scale) - originY })),
    off: (ring: Ring) => ring.map(({ x, y }) => ({ x: (x + originX) / scale, y: (y + originY) / scale })),
  };
}

// clipper2-ts is not used: it can loop for ever on a ring that doubles back, and a save must always end.

/** The ground that a region covers on screen, as a valid polygon. It gives nothing if there is none, or if it is all tangles. */
function repaired(region: Region): Region | undefined {
  const pieces = piecesOf<Outline>(region).map(ringsOf);
  for (const coarser of COARSER) {
    const grid = gridFor(pieces.flat(2), coarser);
    // A piece and its holes count as one ring.
    const edges = pieces.flatMap((own, ring) => edgesOf(own.map(grid.onto)).map((edge) => ({ ...edge, ring })));
    const cut = snapRound(edges.map((edge, index) => ({ ...edge, index })));
    const outlines = cut && untangle(cut)?.map((outline) => outlineOfRings(ringsOf(outline).map(grid.off)));
    if (!cut || outlines?.length === 0) return undefined;
    if (outlines && isValid(joinPieces(outlines))) return joinPieces(outlines);
  }
  return undefined;
}

const validRegion = (region: Region) => (isValid(region) ? region : repaired(region));

const hasLength = (points: Ring) => points.some((point) => !samePoint(point, points[0]!));

function asLines(runs: Ring[]): Geometry {
  const lines = runs.filter(hasLength);
  if (lines.length) return { type: 'line', ...joinPieces(lines.map((points) => ({ points }))) };
  return { type: 'point', ...joinPieces(runs.map(([point]): Point => point!)) };
}

/**
 * The geometry itself if other programs take it as valid, or else the nearest that they do. An outline with no inside
 * becomes its lines, and a line with no length a point.
 */
export function validGeometry(geometry: Geometry): Geometry {
  if (geometry.type === 'point') return geometry;
  if (geometry.type === 'line') {
    const runs = piecesOf<Outline>(geometry).map(({ points }) => points);
    return runs.every(hasLength) ? geometry : asLines(runs);
  }
  const region: Region = isBox(geometry) ? { points: cornersOfBox(geometry) } : geometry;
  const nucleus = isBox(geometry) ? undefined : geometry.nucleus;
  const [outer, inner] = [validRegion(region), nucleus && validRegion(nucleus)];
  if (outer === region && inner === nucleus) return geometry;
  if (outer) return { ...outer, type: 'polygon', nucleus: inner };
  return asLines(piecesOf<Outline>(region).flatMap((piece) => ringsOf(piece).map((ring) => [...ring, ring[0]!])));
}
