import type { Point } from '../../../geometry/rect.js';
import type { BoxGeometry, Geometry, Outline, Region } from '../types.js';

/** What a list of corners is to its shape. Each hole follows the piece that it is in. */
export const Role = { piece: 0, hole: 1, nucleus: 2, nucleusHole: 3 } as const;

export interface Run {
  role: number;
  points: readonly Point[];
}

/** A shape that is made of corners. */
export type Cornered = Exclude<Geometry, BoxGeometry>;

export const isBox = (geometry: Geometry): geometry is BoxGeometry =>
  geometry.type === 'rect' || geometry.type === 'ellipse';

export const piecesOf = <Piece>(first: Piece & { parts?: readonly Piece[] | undefined }): Piece[] =>
  first.parts ? [first, ...first.parts] : [first];

/** The opposite of `piecesOf`. */
export const joinPieces = <Piece extends object>(pieces: Piece[]): Piece & { parts?: Piece[] } =>
  pieces.length > 1 ? { ...pieces[0]!, parts: pieces.slice(1) } : pieces[0]!;

export const outlineOfRings = (rings: (readonly Point[])[]): Outline =>
  rings.length > 1 ? { points: rings[0]!, holes: rings.slice(1) } : { points: rings[0]! };

export const ringsOf = ({ points, holes = [] }: Outline) => [points, ...holes];

/** A shape's corners as one flat list of runs, so that code need not know its nesting. */
export function runsOf(geometry: Cornered): Run[] {
  if (geometry.type === 'point') return [{ role: Role.piece, points: piecesOf<Point>(geometry) }];
  const runs: Run[] = [];
  const add = (region: Region, role: number, holeRole: number) => {
    for (const { points, holes } of piecesOf<Outline>(region)) {
      runs.push({ role, points });
      if (holes) for (const hole of holes) runs.push({ role: holeRole, points: hole });
    }
  };
  add(geometry, Role.piece, Role.hole);
  if (geometry.type === 'polygon' && geometry.nucleus) add(geometry.nucleus, Role.nucleus, Role.nucleusHole);
  return runs;
}

export function fromRuns(type: Cornered['type'], runs: readonly Run[]): Cornered {
  if (type === 'point') return { type, ...joinPieces(runs[0]!.points.map(({ x, y }) => ({ x, y }))) };
  const [pieces, nucleus]: [(readonly Point[])[][], (readonly Point[])[][]] = [[], []];
  for (const { role, points } of runs) {
    const list = role < Role.nucleus ? pieces : nucleus;
    if (role === Role.piece || role === Role.nucleus) list.push([points]);
    else list.at(-1)!.push(points);
  }
  const region = joinPieces(pieces.map(outlineOfRings));
  return { type, ...region, ...(nucleus.length > 0 && { nucleus: joinPieces(nucleus.map(outlineOfRings)) }) };
}

export const mapCorners = (geometry: Cornered, move: (point: Point) => Point): Cornered =>
  fromRuns(
    geometry.type,
    runsOf(geometry).map(({ role, points }) => ({ role, points: points.map(move) })),
  );
