import { show } from '../../base/errors.js';
import { checkGeometry } from '../geometry/check.js';
import { sameGeometry } from '../geometry/record.js';
import { isObject, type Entry, type Geometry, type Json, type ShapeId } from '../types.js';
import { GEOMETRY_TYPE, GeometryReader, writeGeometry } from './geoJsonGeometry.js';
import { exactShape, noteOf, withNote, type Reading } from './note.js';

export interface FeatureCollection {
  type: 'FeatureCollection';
  features: {
    type: 'Feature';
    id?: ShapeId;
    geometry: { type: string; coordinates?: unknown } | null;
    properties: Record<string, unknown> | null;
    [member: string]: unknown;
  }[];
  [member: string]: unknown;
}

const NO_PROPERTIES = {};

export const isGeoJson = (value: unknown): value is Json =>
  isObject(value) && (value.type === 'Feature' || GEOMETRY_TYPE.test(String(value.type)));

/** Whether a kept feature holds anything that the shape itself does not. */
export function saysMore(feature: Json, shapeId: ShapeId): boolean {
  const { type, id = shapeId, geometry, properties, ...more } = withNote(feature, {});
  return !!geometry || id !== shapeId || Object.keys(more).length > 0;
}

const asWritten = (geometry: Geometry) => new GeometryReader().read(writeGeometry(geometry));

function geometryOf(feature: Json, reader = new GeometryReader()): Geometry {
  const geometry = reader.read(feature.geometry);
  const nucleus = feature.nucleusGeometry ? reader.read(feature.nucleusGeometry, 'corners') : undefined;
  if (geometry.type !== 'polygon' || nucleus?.type !== 'polygon')
    return exactShape(checkGeometry(geometry), noteOf(feature), asWritten);
  const { type, ...region } = nucleus;
  return checkGeometry({ ...geometry, nucleus: region });
}

export function readFeature(value: unknown): Reading {
  if (!isGeoJson(value))
    throw new Error(isObject(value) ? `its type is ${show(value.type)}, not "Feature".` : `it is ${show(value)}.`);
  const given = value.type === 'Feature' ? value : { type: 'Feature', geometry: value, properties: null };
  const reader = new GeometryReader();
  const geometry = geometryOf(given, reader);
  const { annotation, size, shape } = noteOf(given);
  const feature: Json = { ...given };
  if (reader.isPlain && !shape && !('bbox' in given)) {
    feature.geometry = null;
    if ('nucleus' in geometry) feature.nucleusGeometry = undefined;
  }
  const { properties } = given;
  if (isObject(properties)) feature.properties = NO_PROPERTIES;
  const kept = isObject(annotation) && annotation.target ? { feature, annotation, size } : { feature };
  return { id: given.id, geometry, properties: isObject(properties) ? properties : {}, kept };
}

/** The members that say where a shape is, in place of the old ones. */
function placeOf(geometry: Geometry, old: Json): Json {
  const place: Json = { geometry: writeGeometry(geometry, old.geometry), bbox: undefined };
  if (geometry.type === 'polygon' && geometry.nucleus)
    place.nucleusGeometry = writeGeometry({ type: 'polygon', ...geometry.nucleus }, old.nucleusGeometry);
  else if (old.geometry && 'nucleus' in geometryOf(old)) place.nucleusGeometry = undefined;
  return place;
}

export function writeFeature({ id, geometry, properties, kept = {} }: Entry): Json {
  const { feature: old = { type: 'Feature', id, geometry: null, properties }, annotation, size } = kept;
  const isUnchanged = !!old.geometry && sameGeometry(geometryOf(old), geometry);
  const feature = { ...old, ...(!isUnchanged && placeOf(geometry, old)) };
  if (isObject(old.properties) || Object.keys(properties).length) feature.properties = properties;
  const isExact = () =>
    geometry.type !== 'rect' &&
    (geometry.type !== 'ellipse' || sameGeometry(new GeometryReader().read(feature.geometry), geometry));
  return withNote(feature, { shape: isExact() ? undefined : geometry, annotation, size });
}
