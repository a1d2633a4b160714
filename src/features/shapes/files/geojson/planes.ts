import { checkedPlane, isPlaneNumber } from '../../plane.js';
import { isObject, type Json, type ShapePlane } from '../../types.js';
import { sameValue } from '../../values.js';
import type { Note, Warn } from '../note.js';

// QuPath puts `plane: { c, z, t }` in a geometry. A channel of -1 is all of them. Any other member makes it refuse the file.

const isSound = (plane: unknown): plane is Json =>
  isObject(plane) &&
  Object.entries(plane).every(([axis, at]) =>
    axis === 'c' ? Number.isInteger(at) : (axis === 'z' || axis === 't') && isPlaneNumber(at),
  );

/** Whether it is just as it would be written. */
export const isPlainPlane = (plane: unknown): boolean =>
  isSound(plane) && plane.c === -1 && 'z' in plane && 't' in plane;

function statedIn(geometry: unknown): ShapePlane | undefined {
  const plane = isObject(geometry) && geometry.plane;
  if (!isObject(plane)) return undefined;
  const [z, t] = [plane.z, plane.t].map((at) => (isPlaneNumber(at) ? at : undefined));
  return checkedPlane('its plane', { z, t });
}

const isAtSamePlace = (a: ShapePlane = {}, b: ShapePlane = {}) =>
  (a.z ?? 0) === (b.z ?? 0) && (a.t ?? 0) === (b.t ?? 0);

export function readPlane(geometry: Json, note: Note, warn: Warn): ShapePlane | undefined {
  if (geometry.plane !== undefined && !isSound(geometry.plane))
    warn('its plane holds more than whole numbers for c, z and t. The rest is left out, and is not saved.');
  const [stated, noted] = [statedIn(geometry), checkedPlane('its plane', note.plane)];
  if (!noted) return stated;
  return isAtSamePlace(stated, noted) ? noted : checkedPlane('its plane', { page: noted.page, ...stated });
}

export function withPlane(geometry: Json, plane: ShapePlane | undefined): Json {
  if (!plane && geometry.plane === undefined) return geometry;
  const { plane: old, ...members } = geometry;
  const stack = checkedPlane('plane', { z: plane?.z, t: plane?.t });
  if ((old === undefined || isSound(old)) && sameValue(statedIn(geometry), stack)) return geometry;
  const c = isObject(old) && Number.isInteger(old.c) ? old.c : -1;
  return stack ? { ...members, plane: { c, z: stack.z ?? 0, t: stack.t ?? 0 } } : members;
}

export const noteOfPlane = (written: Json, plane: ShapePlane | undefined): Json | undefined =>
  plane && !sameValue(statedIn(written), plane) ? { ...plane } : undefined;
