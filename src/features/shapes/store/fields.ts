import { checkGeometry, FIELDS } from '../geometry/check.js';
import { decode, encode, sameRecord } from '../geometry/record.js';
import { isBox } from '../geometry/runs.js';
import type { FileExtras, Geometry, Json, Row, ShapePlane } from '../types.js';
import { ownMember, sameValue, withoutUndefined } from '../values.js';

/**
 * Some of a shape as one flat record, which is what undo and patches go by. The names are those of its geometry,
 * `order`, `plane`, `file` for what is kept of its file, and `properties.` with each property's name.
 * `undefined` takes a field away.
 */
export type FlatFields = Record<string, unknown>;

export const PROPERTY = 'properties.';
export const GEOMETRY_FIELDS = ['type', 'x', 'y', 'width', 'height', 'rotation', 'points', 'holes', 'parts', 'nucleus'];
const BOX_NEEDS = ['x', 'y', 'width', 'height'];
const NEEDS = { point: ['x', 'y'], line: ['points'], polygon: ['points'], rect: BOX_NEEDS, ellipse: BOX_NEEDS };

/** Whether they are a geometry by themselves, which takes the place of the old one and is not merged with it. */
export const holdsWholeGeometry = (fields: FlatFields): boolean =>
  Object.hasOwn(NEEDS, String(fields.type)) &&
  NEEDS[fields.type as Geometry['type']].every((name) => fields[name] !== undefined);

/** Leaves out any field that the type does not have. */
export const geometryIn = (fields: FlatFields): Geometry =>
  withoutUndefined(
    Object.fromEntries(['type', ...FIELDS[fields.type as Geometry['type']]].map((name) => [name, fields[name]])),
  ) as unknown as Geometry;

export function fieldsOf({ record, order, plane, kept, properties }: Row): FlatFields {
  const fields: FlatFields = { ...decode(record, 0), order, plane, file: kept };
  for (const name in properties) fields[PROPERTY + name] = properties[name];
  return withoutUndefined(fields);
}

export const sameContent = (a: Row, b: Row): boolean =>
  sameRecord(a.record, b.record) && sameValue(a.properties, b.properties) && sameValue(a.plane, b.plane);

export const sameRow = (a: Row, b: Row): boolean =>
  a.order === b.order && sameContent(a, b) && sameValue(a.kept, b.kept);

function geometryChanges(from: Json, to: Json): FlatFields {
  const changed = GEOMETRY_FIELDS.filter((name) => !sameValue(from[name], to[name]));
  const pick = (names: string[]) => Object.fromEntries(names.map((name) => [name, to[name]]));
  const areBoxes = isBox(from as unknown as Geometry) && isBox(to as unknown as Geometry);
  const isWhole = (from.type !== to.type && !areBoxes) || holdsWholeGeometry(pick(changed));
  // A whole one names every field, so that nothing of an earlier type is left where fields are kept one by one, as in Yjs.
  return pick(isWhole ? GEOMETRY_FIELDS : changed);
}

/** The fields that turn one row into another. */
export function changedFields(from: Row, to: Row): FlatFields {
  const fields = sameRecord(from.record, to.record)
    ? {}
    : geometryChanges({ ...decode(from.record, 0) }, { ...decode(to.record, 0) });
  if (from.order !== to.order) fields.order = to.order;
  if (!sameValue(from.plane, to.plane)) fields.plane = to.plane;
  if (!sameValue(from.kept, to.kept)) fields.file = to.kept;
  for (const name in { ...from.properties, ...to.properties }) {
    const value = ownMember(to.properties, name);
    if (!sameValue(ownMember(from.properties, name), value)) fields[PROPERTY + name] = value;
  }
  return fields;
}

/** Whether a geometry can take this value. It may have been meant for another type, which the shape no longer is. */
export function fits(geometry: Geometry, name: string, value: unknown): boolean {
  if (name === 'type') return isBox(geometry) && isBox({ type: value } as Geometry);
  try {
    return FIELDS[geometry.type].includes(name) && !!checkGeometry({ ...geometry, [name]: value });
  } catch {
    return false;
  }
}

function recordWith({ record }: Row, fields: FlatFields): Row['record'] {
  if (holdsWholeGeometry(fields)) return encode(geometryIn(fields));
  const names = GEOMETRY_FIELDS.filter((name) => name in fields);
  if (!names.length) return record;
  let geometry = decode(record, 0);
  for (const name of names) if (fits(geometry, name, fields[name])) geometry = { ...geometry, [name]: fields[name] };
  return encode(geometry);
}

export function withFields(row: Row, fields: FlatFields): Row {
  const properties = new Map(Object.entries(row.properties));
  for (const name in fields) {
    if (!name.startsWith(PROPERTY)) continue;
    if (fields[name] === undefined) properties.delete(name.slice(PROPERTY.length));
    else properties.set(name.slice(PROPERTY.length), fields[name]);
  }
  return {
    id: row.id,
    order: (fields.order as number | undefined) ?? row.order,
    record: recordWith(row, fields),
    properties: Object.fromEntries(properties),
    plane: 'plane' in fields ? (fields.plane as ShapePlane | undefined) : row.plane,
    kept: 'file' in fields ? (fields.file as FileExtras | undefined) : row.kept,
  };
}
