import { wholeBetween } from '../../base/checks.js';
import { badArgument, TiledCanvasError } from '../../base/errors.js';
import { isId, isObject, type ShapePlane } from './types.js';
import { withoutUndefined } from './values.js';

const AXES = ['z', 't', 'page'] as const;
/** QuPath counts planes in 32 bits. */
const LAST_PLANE = 2 ** 31 - 1;

export const isPlaneNumber = (value: unknown): value is number =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) <= LAST_PLANE;

/** A copy with only the axes that were given, or nothing if none was. */
export function checkedPlane(name: string, plane: unknown): ShapePlane | undefined {
  if (plane === undefined || plane === null) return undefined;
  if (!isObject(plane)) throw badArgument(name, 'an object such as { z: 3 }', plane);
  const { z, t, page } = plane as ShapePlane;
  const other = Object.keys(plane).find((axis) => plane[axis] !== undefined && !AXES.some((known) => known === axis));
  if (other) throw new TiledCanvasError('argument', `${name} has no ${JSON.stringify(other)}. It takes z, t and page.`);
  if (z !== undefined) wholeBetween(`${name}.z`, z, 0, LAST_PLANE);
  if (t !== undefined) wholeBetween(`${name}.t`, t, 0, LAST_PLANE);
  if (page !== undefined && !isId(page)) throw badArgument(`${name}.page`, 'a string or a number', page);
  return (z ?? t ?? page) === undefined ? undefined : withoutUndefined({ z, t, page });
}

/** Whether a shape shows in a layer's plane. They are compared along the axes that both have. */
export const isInPlane = (own: ShapePlane | undefined, shown: ShapePlane | undefined): boolean =>
  !own ||
  !shown ||
  AXES.every((axis) => own[axis] === undefined || shown[axis] === undefined || own[axis] === shown[axis]);
