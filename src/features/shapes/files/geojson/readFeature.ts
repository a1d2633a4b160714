import { show } from '../../../../base/errors.js';
import { checkGeometry } from '../../geometry/check.js';
import { isObject, type FileExtras, type Geometry, type Json } from '../../types.js';
import { checksumOf } from '../../uuid.js';
import { withoutUndefined } from '../../values.js';
import { exactShape, idOf, keptIn, noteOf, withNote, type Reading, type Warn } from '../note.js';
import { readPlane } from './planes.js';
import { fromQuPath } from './quPath.js';
import { GEOMETRY_TYPE, GeometryReader } from './readGeometry.js';
import { writeGeometry } from './writeGeometry.js';

const PLAIN_MEMBERS = new Set(['type', 'id', 'geometry', 'nucleusGeometry', 'properties']);
/** A million features with no id share this. */
const KEPT_OF_NAMELESS: FileExtras = { feature: {} };

const isFeature = (value: unknown): value is Json => isObject(value) && value.type === 'Feature';
export const isGeoJson = (value: unknown): value is Json =>
  isFeature(value) || (isObject(value) && GEOMETRY_TYPE.test(String(value.type)));

/** As a feature's own members have it, with no regard to a note. */
export function statedGeometry({ geometry: outer, nucleusGeometry }: Json, reader = new GeometryReader()): Geometry {
  const nucleus = nucleusGeometry ? reader.read(nucleusGeometry, 'corners') : undefined;
  // Only a polygon has a nucleus, so a cell is one even if it is an ellipse.
  const geometry = reader.read(outer, nucleus?.type === 'polygon' ? 'corners' : 'ellipses');
  if (geometry.type !== 'polygon' || nucleus?.type !== 'polygon') return checkGeometry(geometry);
  const { type, ...region } = nucleus;
  return checkGeometry({ ...geometry, nucleus: region });
}

export const checksumOfPlace = ({ geometry, nucleusGeometry }: Json): string =>
  checksumOf(JSON.stringify([geometry, nucleusGeometry].map((one) => (isObject(one) ? one.coordinates : null))));

const asWritten = (geometry: Geometry) => [new GeometryReader().read(writeGeometry(geometry))];

/** The members that GeoJSON does not give a geometry are its properties, as the `cell` of Baysor's outlines is. */
function featureAround(bare: Json): Json {
  const { type, coordinates, geometries, bbox, plane, isEllipse, id, ...properties } = bare;
  const geometry = withoutUndefined({ type, coordinates, geometries, bbox, plane, isEllipse });
  return withoutUndefined({ type: 'Feature', id, geometry, properties });
}

/** QuPath looks for `children` where there is no `childObjects`. In another program's feature, that is a property like any other. */
function withoutChildren(all: Json): { properties: Json; children?: unknown[] } {
  const name = 'childObjects' in all || !('objectType' in all) ? 'childObjects' : 'children';
  if (!Array.isArray(all[name]) || !all[name].some(isFeature)) return { properties: all };
  const { [name]: children, ...properties } = all;
  return { properties, children: children as unknown[] };
}

/** A feature that cannot be shown, as the root of QuPath's hierarchy cannot, may hold others that can. */
export function splitOffChildren(value: unknown): { rest: unknown; children?: unknown[] | undefined } {
  if (!isFeature(value) || !isObject(value.properties)) return { rest: value };
  const { properties, children } = withoutChildren(value.properties);
  return { rest: children ? { ...value, properties } : value, children };
}

/** What a feature says that its shape does not. */
function keptOf(feature: Json, id: unknown, isPlain: boolean, hasNucleus: boolean): FileExtras | undefined {
  const hasOthers = Object.keys(feature).some((name) => !PLAIN_MEMBERS.has(name));
  const needsPlace = !isPlain || 'bbox' in feature || ('nucleusGeometry' in feature && !hasNucleus);
  if (!needsPlace && !hasOthers && feature.id === id) return id === undefined ? KEPT_OF_NAMELESS : undefined;
  const { type, properties, ...members } = feature;
  const { geometry, nucleusGeometry, ...placeless } = members;
  return { feature: needsPlace ? members : placeless };
}

export function readFeature(value: unknown, warn: Warn): Reading {
  if (!isGeoJson(value))
    throw new Error(isObject(value) ? `its type is ${show(value.type)}, not "Feature".` : `it is ${show(value)}.`);
  const given = isFeature(value) ? value : featureAround(value);
  const note = noteOf(given, warn);
  const isAsWritten = note.check !== undefined && note.check === checksumOfPlace(given);
  let feature = 'tiledCanvas' in given ? withNote(given, {}) : given;
  if (isAsWritten && isObject(note.was))
    feature = withoutUndefined({ ...feature, geometry: note.was.geometry, nucleusGeometry: note.was.nucleusGeometry });

  const reader = new GeometryReader();
  const isNoted = isAsWritten && isObject(note.shape);
  // A mended outline may have more corners than a shape may, so only its spelling is looked at.
  if (isNoted) reader.isPlain = Object.keys(feature.geometry as Json).length <= 2;
  const geometry = isNoted ? checkGeometry(note.shape!) : exactShape(statedGeometry(feature, reader), note, asWritten);
  const hasNucleus = geometry.type === 'polygon' && !!geometry.nucleus;
  if (reader.hasSlivers)
    warn('a part or hole of it has too few corners to show. That is saved only until it is edited.');
  if (feature.nucleusGeometry && !hasNucleus) warn('its nucleus is not shown or moved, as that takes two polygons.');
  if (!isObject(given.properties ?? {})) warn('its properties are no object. They are left out, and are not saved.');

  const id = idOf(given, note);
  const { properties, children } = withoutChildren(isObject(given.properties) ? given.properties : {});
  const own = keptOf(feature, id, reader.isPlain, hasNucleus);
  const noted = withoutUndefined({ ...keptIn(note), feature: undefined });
  return {
    id,
    order: note.order,
    geometry,
    properties: fromQuPath(properties, note),
    plane: readPlane(given.geometry as Json, note, warn),
    kept: Object.keys(noted).length ? { ...own, ...noted } : own,
    children,
  };
}
