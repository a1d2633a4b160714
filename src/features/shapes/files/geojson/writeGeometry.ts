import type { Point } from '../../../../geometry/rect.js';
import { cornersOfBox } from '../../geometry/boxes.js';
import { piecesOf, ringsOf } from '../../geometry/runs.js';
import { isObject, type Geometry, type Json, type Outline } from '../../types.js';
import { ellipseThrough } from './readGeometry.js';

const position = ({ x, y }: Point) => [x, y];
const rings = (outline: Outline) => ringsOf(outline).map((ring) => [...ring, ring[0]!].map(position));
const oneOrMulti = (type: string, pieces: unknown[]) =>
  pieces.length > 1 ? { type: `Multi${type}`, coordinates: pieces } : { type, coordinates: pieces[0] };

function spell(geometry: Geometry): Json {
  if (geometry.type === 'point') return oneOrMulti('Point', piecesOf<Point>(geometry).map(position));
  if (geometry.type === 'polygon') return oneOrMulti('Polygon', piecesOf<Outline>(geometry).map(rings));
  if (geometry.type === 'line')
    return oneOrMulti(
      'LineString',
      piecesOf<Outline>(geometry).map(({ points }) => points.map(position)),
    );
  const polygon = { type: 'Polygon', coordinates: rings({ points: cornersOfBox(geometry) }) };
  return geometry.type === 'ellipse' && !geometry.rotation ? { ...polygon, isEllipse: true } : polygon;
}

/** A position's third number and any more are carried over. A corner that is new takes those of the one before it. */
function withHeights(coordinates: unknown, old: unknown): unknown {
  if (!Array.isArray(coordinates) || !Array.isArray(old)) return coordinates;
  if (typeof coordinates[0] === 'number')
    return typeof old[0] === 'number' && typeof old[2] === 'number' ? [...coordinates, ...old.slice(2)] : coordinates;
  const isRun = typeof coordinates[0]?.[0] === 'number' && typeof old[0]?.[0] === 'number';
  if (!isRun || coordinates.length === old.length) return coordinates.map((one, i) => withHeights(one, old[i]));
  const byPlace = new Map(old.map((one: number[]) => [one.slice(0, 2).join(), one]));
  let last: unknown = old[0];
  return coordinates.map((one: number[]) => withHeights(one, (last = byPlace.get(one.join()) ?? last)));
}

/**
 * `old` is the geometry that it takes the place of, whose unknown members it gets. A cell and its nucleus are polygons
 * here even if they came as ellipses, and they stay ellipses in the file for as long as they look it.
 */
export function writeGeometry(geometry: Geometry, old?: unknown, isOfCell = false): Json {
  const spelled = spell(geometry);
  if (!isObject(old)) return spelled;
  const { coordinates, geometries, bbox, isEllipse, ...members } = old;
  const staysEllipse =
    isOfCell && isEllipse === true && geometry.type === 'polygon' && !geometry.parts && ellipseThrough(geometry);
  return {
    ...members,
    ...spelled,
    ...(staysEllipse && { isEllipse }),
    coordinates: withHeights(spelled.coordinates, coordinates),
  };
}
