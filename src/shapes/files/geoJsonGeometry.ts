import { show } from '../../base/errors.js';
import type { Point } from '../../geometry/rect.js';
import { boundsOfPoints, cornersOfBox, rectOf } from '../geometry/boxes.js';
import { isBox, joinPieces, outlineOfRings, piecesOf, ringsOf } from '../geometry/runs.js';
import { refusePast, SHAPE_LIMITS } from '../limits.js';
import { isObject, type Geometry, type Json, type Outline } from '../types.js';

export const GEOMETRY_TYPE = /^((Multi)?(Point|LineString|Polygon)|GeometryCollection)$/;

/** Reads GeoJSON geometries, in pixels with y down. */
export class GeometryReader {
  /** All that it has read would be written again just as it came, so need not be kept. */
  isPlain = true;

  read(json: unknown, ellipsesAs: 'ellipses' | 'corners' = 'ellipses'): Geometry {
    if (!isObject(json)) throw new Error('it has no geometry.');
    const { type, coordinates } = json;
    if (Object.keys(json).length > 2 || !coordinates) this.isPlain = false;
    switch (type) {
      case 'Point':
        return { type: 'point', ...this.point(coordinates) };
      case 'MultiPoint':
        return { type: 'point', ...this.pieces(coordinates, (one) => this.point(one)) };
      case 'LineString':
        return { type: 'line', points: this.points(coordinates) };
      case 'MultiLineString':
        return { type: 'line', ...this.pieces(coordinates, (one) => ({ points: this.points(one) })) };
      case 'Polygon':
        return json.isEllipse === true && ellipsesAs === 'ellipses'
          ? ellipseOr(this.outline(coordinates))
          : { type: 'polygon', ...this.outline(coordinates) };
      case 'MultiPolygon':
        return { type: 'polygon', ...this.pieces(coordinates, (one) => this.outline(one)) };
      case 'GeometryCollection':
        return joinGeometries(listOf(json.geometries).map((one) => this.read(one)));
      default:
        throw new Error(`its geometry’s type is ${show(type)}, which GeoJSON does not have.`);
    }
  }

  private point(position: unknown): Point {
    if (!Array.isArray(position) || typeof position[0] !== 'number' || typeof position[1] !== 'number')
      throw new Error(`it has a position that is not two numbers: ${JSON.stringify(position)?.slice(0, 40)}.`);
    if (position.length > 2) this.isPlain = false;
    return { x: position[0], y: position[1] };
  }

  private points(positions: unknown): Point[] {
    refusePast(SHAPE_LIMITS.cornersInShape + 1, listOf(positions).length, 'corners in one shape');
    return listOf(positions).map((position) => this.point(position));
  }

  private outline(rings: unknown): Outline {
    const open = (ring: unknown) => {
      const points = this.points(ring);
      const [first, last] = [points[0]!, points.at(-1)!];
      if (first.x === last.x && first.y === last.y) points.pop();
      else this.isPlain = false;
      return points;
    };
    return outlineOfRings(listOf(rings).map(open));
  }

  private pieces<Piece extends object>(list: unknown, read: (one: unknown) => Piece) {
    if (listOf(list).length === 1) this.isPlain = false;
    return joinPieces(listOf(list).map(read));
  }
}

function listOf(value: unknown): unknown[] {
  if (!Array.isArray(value)) throw new Error(`it has ${show(value)} where a list of coordinates should be.`);
  if (!value.length) throw new Error('it has an empty list of coordinates.');
  return value;
}

/** QuPath writes an ellipse as a polygon with a flag. One that has been reshaped since stays a polygon. */
function ellipseOr(outline: Outline): Geometry {
  const { x, y, width, height } = rectOf(boundsOfPoints(outline.points));
  const isOnIt = (point: Point) =>
    Math.abs(Math.hypot((2 * (point.x - x)) / width - 1, (2 * (point.y - y)) / height - 1) - 1) < 0.02;
  const isEllipse = !outline.holes && outline.points.every(isOnIt);
  return isEllipse ? { type: 'ellipse', x, y, width, height } : { type: 'polygon', ...outline };
}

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
  if (typeof coordinates[0] === 'number') return [...coordinates, ...(typeof old[0] === 'number' ? old.slice(2) : [])];
  const isRun = typeof coordinates[0]?.[0] === 'number' && typeof old[0]?.[0] === 'number';
  if (!isRun || coordinates.length === old.length) return coordinates.map((one, i) => withHeights(one, old[i]));
  const byPlace = new Map(old.map((position: number[]) => [position.slice(0, 2).join(), position]));
  let last: unknown = old[0];
  return coordinates.map((position: number[]) => withHeights(position, (last = byPlace.get(position.join()) ?? last)));
}

/** `old` is the geometry that it takes the place of, whose unknown members it gets. */
export function writeGeometry(geometry: Geometry, old?: unknown): Json {
  const spelled = spell(geometry);
  if (!isObject(old)) return spelled;
  const { coordinates, geometries, bbox, isEllipse, ...members } = old;
  return { ...members, ...spelled, coordinates: withHeights(spelled.coordinates, coordinates) };
}
