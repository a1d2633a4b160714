import { atLeast, finite, oneOf } from '../../../base/checks.js';
import { badArgument, TiledCanvasError } from '../../../base/errors.js';
import type { Point } from '../../../geometry/rect.js';
import { refusePast, SHAPE_LIMITS } from '../limits.js';
import { isObject, type Geometry, type Outline, type Region } from '../types.js';
import { isBox } from './runs.js';

const BOX_FIELDS = ['x', 'y', 'width', 'height', 'rotation'];
export const FIELDS = {
  point: ['x', 'y', 'parts'],
  line: ['points', 'parts'],
  rect: BOX_FIELDS,
  ellipse: BOX_FIELDS,
  polygon: ['points', 'holes', 'parts', 'nucleus'],
};
export const SHAPE_TYPES = /* @__PURE__ */ Object.keys(FIELDS) as Geometry['type'][];

export const isCoordinate = (value: unknown): value is number =>
  typeof value === 'number' && Math.abs(value) <= SHAPE_LIMITS.coordinate;

export function checkCoordinate(name: string, value: number): number {
  if (!isCoordinate(finite(name, value))) throw badArgument(name, 'within 2^45 of 0', value);
  return value;
}

function checkPoint(name: string, point: Point): void {
  if (!isObject(point)) throw badArgument(name, 'a point such as { x: 1, y: 2 }', point);
  checkCoordinate(`${name}.x`, point.x);
  checkCoordinate(`${name}.y`, point.y);
}

function listed<T>(name: string, list: readonly T[] = []): readonly T[] {
  if (!Array.isArray(list)) throw badArgument(name, 'an array', list);
  return list;
}

/** Each of these returns how many corners it has met. */
function checkPoints(name: string, points: readonly Point[] | undefined, fewest: number): number {
  const all = listed(name, points);
  if (all.length < fewest)
    throw new TiledCanvasError('argument', `${name} must have at least ${fewest} corners, but has ${all.length}.`);
  refusePast(SHAPE_LIMITS.cornersInShape, all.length, 'corners in one shape');
  const bad = all.findIndex((point) => !isCoordinate(point?.x) || !isCoordinate(point.y));
  if (bad >= 0) checkPoint(`${name}[${bad}]`, all[bad]!);
  return all.length;
}

function checkOutline(prefix: string, outline: Outline | undefined, fewest: number): number {
  let corners = checkPoints(`${prefix}points`, outline?.points, fewest);
  if (outline!.holes === undefined) return corners;
  if (fewest < 3) throw new TiledCanvasError('argument', 'A line has no holes.');
  for (const [i, hole] of listed(`${prefix}holes`, outline!.holes).entries())
    corners += checkPoints(`${prefix}holes[${i}]`, hole, fewest);
  return corners;
}

function checkRegion(prefix: string, region: Region, fewest: number): number {
  let corners = checkOutline(prefix, region, fewest);
  if (region.parts === undefined) return corners;
  for (const [i, part] of listed(`${prefix}parts`, region.parts).entries())
    corners += checkOutline(`${prefix}parts[${i}].`, part, fewest);
  return corners;
}

export function checkGeometry(geometry: Geometry): Geometry {
  oneOf('A shape’s type', geometry.type, SHAPE_TYPES);
  if (geometry.type === 'line' || geometry.type === 'polygon') {
    const nucleus = geometry.type === 'polygon' && geometry.nucleus ? checkRegion('nucleus.', geometry.nucleus, 3) : 0;
    const corners = checkRegion('', geometry, geometry.type === 'line' ? 2 : 3) + nucleus;
    refusePast(SHAPE_LIMITS.cornersInShape, corners, 'corners in one shape');
    return geometry;
  }
  for (const name of ['x', 'y'] as const) checkCoordinate(name, geometry[name]);
  if (!isBox(geometry)) return (checkPoints('parts', geometry.parts, 0), geometry);
  for (const name of ['width', 'height'] as const) atLeast(name, checkCoordinate(name, geometry[name]), 0);
  finite('rotation', geometry.rotation ?? 0);
  return geometry;
}

/** For what an app gives. A field that its type does not have would else be dropped unseen. */
export function checkFields(geometry: Geometry): Geometry {
  const fields = FIELDS[oneOf('A shape’s type', geometry.type, SHAPE_TYPES)];
  for (const [name, value] of Object.entries(geometry)) {
    if (name === 'type' || value === undefined || fields.includes(name)) continue;
    const problem = `A shape of type ${geometry.type} has no ${JSON.stringify(name)}. It takes ${fields.join(', ')}; your own data goes in properties.`;
    throw new TiledCanvasError('argument', problem);
  }
  return checkGeometry(geometry);
}
