import { show } from '../../../../base/errors.js';
import { rectOf, type Point } from '../../../../geometry/rect.js';
import { boundsOfPoints } from '../../geometry/boxes.js';
import { joinGeometries } from '../../geometry/join.js';
import { joinPieces, outlineOfRings } from '../../geometry/runs.js';
import { refusePast, SHAPE_LIMITS } from '../../limits.js';
import { isObject, type BoxGeometry, type Geometry, type Outline } from '../../types.js';
import { isPlainPlane } from './planes.js';

export const GEOMETRY_TYPE = /^((Multi)?(Point|LineString|Polygon)|GeometryCollection)$/;

/** Reads GeoJSON geometries, in pixels with y down. */
export class GeometryReader {
  /** All that it has read would be written again just as it came, so need not be kept. */
  isPlain = true;
  /** All that it has read is spelled in a way that QuPath takes. */
  isSound = true;
  /** It has left out a part or a hole with too few corners to show. */
  hasSlivers = false;

  read(json: unknown, ellipsesAs: 'ellipses' | 'corners' = 'ellipses'): Geometry {
    if (!isObject(json)) throw new Error('it has no geometry.');
    const { type, coordinates } = json;
    if (Object.keys(json).length > (isPlainPlane(json.plane) ? 3 : 2) || !coordinates) this.isPlain = false;
    switch (type) {
      case 'Point':
        return { type: 'point', ...this.point(coordinates) };
      case 'MultiPoint':
        return { type: 'point', ...joinPieces(this.several(coordinates).map((one) => this.point(one))) };
      case 'LineString':
        return { type: 'line', points: this.points(coordinates) };
      case 'MultiLineString': {
        const lines = this.several(coordinates).map((one) => ({ points: this.points(one) }));
        return { type: 'line', ...joinPieces(this.withoutSlivers(lines, 2)) };
      }
      case 'Polygon': {
        const outline = this.outline(coordinates);
        const isEllipse = json.isEllipse === true && ellipsesAs === 'ellipses';
        return (isEllipse && ellipseThrough(outline)) || { type: 'polygon', ...outline };
      }
      case 'MultiPolygon': {
        const pieces = this.several(coordinates).map((one) => this.outline(one));
        return { type: 'polygon', ...joinPieces(this.withoutSlivers(pieces, 3)) };
      }
      case 'GeometryCollection':
        this.isSound = false;
        return joinGeometries(listOf(json.geometries).map((one) => this.read(one)));
      default:
        throw new Error(`its geometry’s type is ${show(type)}, which GeoJSON does not have.`);
    }
  }

  private point(position: unknown): Point {
    if (!Array.isArray(position) || typeof position[0] !== 'number' || typeof position[1] !== 'number')
      throw new Error(`it has a position that is not two numbers: ${JSON.stringify(position)?.slice(0, 40)}.`);
    if (position.length > 2) this.isPlain = false;
    if (position.length > 2 && typeof position[2] !== 'number') this.isSound = false;
    return { x: position[0], y: position[1] };
  }

  private points(positions: unknown): Point[] {
    refusePast(SHAPE_LIMITS.cornersInShape + 1, listOf(positions).length, 'corners in one shape');
    return listOf(positions).map((position) => this.point(position));
  }

  private outline(given: unknown): Outline {
    const rings = listOf(given).map((ring) => {
      const points = this.points(ring);
      const [first, last] = [points[0]!, points.at(-1)!];
      if (first.x === last.x && first.y === last.y) points.pop();
      else this.isPlain = this.isSound = false;
      return points;
    });
    const shown = rings.filter((ring, i) => !i || ring.length >= 3);
    if (shown.length < rings.length) this.onSliver();
    return outlineOfRings(shown);
  }

  private several(list: unknown): unknown[] {
    if (listOf(list).length === 1) this.isPlain = false;
    return listOf(list);
  }

  /** If all are slivers they stay, and the shape is refused for its corners. */
  private withoutSlivers(pieces: Outline[], fewest: number): Outline[] {
    const shown = pieces.filter(({ points }) => points.length >= fewest);
    if (shown.length < pieces.length) this.onSliver();
    return shown.length ? shown : pieces;
  }

  private onSliver(): void {
    this.hasSlivers = true;
    this.isPlain = this.isSound = false;
  }
}

function listOf(value: unknown): unknown[] {
  if (!Array.isArray(value)) throw new Error(`it has ${show(value)} where a list of coordinates should be.`);
  if (!value.length) throw new Error('it has an empty list of coordinates.');
  return value;
}

/** QuPath writes an ellipse as a polygon with a flag. One that has been reshaped since is none. */
export function ellipseThrough({ points, holes }: Outline): BoxGeometry | undefined {
  const { x, y, width, height } = rectOf(boundsOfPoints(points));
  const isOnIt = (point: Point) =>
    Math.abs(Math.hypot((2 * (point.x - x)) / width - 1, (2 * (point.y - y)) / height - 1) - 1) < 0.02;
  return !holes && points.every(isOnIt) ? { type: 'ellipse', x, y, width, height } : undefined;
}
