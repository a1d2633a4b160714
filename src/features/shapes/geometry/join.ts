import type { Geometry } from '../types.js';
import { cornersOfBox } from './boxes.js';
import { isBox, joinPieces } from './runs.js';

/** Several of one type, as the parts of one. */
export function joinGeometries(geometries: Geometry[]): Geometry {
  if (geometries.length === 1) return geometries[0]!;
  const cornered = geometries.map((one) => (isBox(one) ? { type: 'polygon', points: cornersOfBox(one) } : one));
  const types = [...new Set(cornered.map(({ type }) => type))];
  if (types.length > 1) throw new Error(`it mixes the types ${types.join(' and ')}, and one shape has one type.`);
  const pieces = (cornered as { type: string; parts?: object[] }[]).flatMap(({ type, parts = [], ...first }) => [
    first,
    ...parts,
  ]);
  return { type: types[0], ...joinPieces(pieces) } as Geometry;
}
