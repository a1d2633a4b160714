import { sameGeometry } from '../../geometry/record.js';
import { isBox } from '../../geometry/runs.js';
import { isId, isObject, type Entry, type Geometry, type Json, type ShapeId } from '../../types.js';
import { validGeometry } from '../../valid/repair.js';
import { withoutUndefined } from '../../values.js';
import { noteOfId, withNote, type Note, type Placing } from '../note.js';
import { noteOfPlane, withPlane } from './planes.js';
import { forQuPath, isKindOfObject } from './quPath.js';
import { checksumOfPlace, statedGeometry } from './readFeature.js';
import { GeometryReader } from './readGeometry.js';
import { writeGeometry } from './writeGeometry.js';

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

/** The members that say where a shape is. */
interface Place {
  geometry: Json;
  nucleusGeometry: Json | undefined;
  bbox: unknown;
}

/** What a kept feature's geometry was read as. One that came in a note may be damaged. */
function readAgain(old: Json, reader: GeometryReader): Geometry | undefined {
  try {
    return old.geometry ? statedGeometry(old, reader) : undefined;
  } catch {
    return undefined;
  }
}

const nucleusOf = (geometry: Geometry | undefined) => (geometry?.type === 'polygon' ? geometry.nucleus : undefined);

function placeOf(geometry: Geometry, old: Json): { place: Place; note: Note } {
  const reader = new GeometryReader();
  const before = readAgain(old, reader);
  const isUnchanged = !!before && sameGeometry(before, geometry);
  const valid = validGeometry(geometry);
  // One that the shape never had is not ours to drop.
  const strayNucleus = !nucleusOf(before) && isObject(old.nucleusGeometry) ? old.nucleusGeometry : undefined;
  if (isUnchanged && valid === geometry && reader.isSound) {
    const nucleusGeometry = isObject(old.nucleusGeometry) ? old.nucleusGeometry : undefined;
    return { place: { geometry: old.geometry as Json, nucleusGeometry, bbox: old.bbox }, note: {} };
  }

  const nucleus = nucleusOf(valid);
  const place = {
    geometry: writeGeometry(valid, old.geometry, !!nucleus),
    nucleusGeometry: nucleus ? writeGeometry({ ...nucleus, type: 'polygon' }, old.nucleusGeometry, true) : strayNucleus,
    bbox: isUnchanged ? old.bbox : undefined,
  };
  const check = () => checksumOfPlace({ ...place });
  if (isUnchanged)
    return {
      place,
      note: { was: withoutUndefined({ geometry: old.geometry, nucleusGeometry: old.nucleusGeometry }), check: check() },
    };
  if (valid !== geometry) return { place, note: { shape: geometry, check: check() } };
  const isExact = !isBox(geometry) || sameGeometry(new GeometryReader().read(place.geometry), geometry);
  return {
    place,
    note: { shape: isExact ? undefined : geometry, check: !isExact && strayNucleus ? check() : undefined },
  };
}

export function writeFeature({ id, geometry, properties, plane, kept = {} }: Entry, placing: Placing): Json {
  const { feature: old = { id }, annotation, size, isFromPage } = kept;
  // An id that its file gave it stays, even if the store has had to use another.
  const writtenId = isId(old.id) ? old.id : placing.writesIds ? id : undefined;
  const { place, note } = placeOf(geometry, old);
  const forOthers = forQuPath(properties, !!place.nucleusGeometry && !isKindOfObject(writtenId));
  const feature = {
    type: 'Feature',
    id: writtenId,
    geometry: withPlane(place.geometry, plane),
    nucleusGeometry: place.nucleusGeometry && withPlane(place.nucleusGeometry, plane),
    bbox: place.bbox,
    properties: forOthers.properties,
  };
  return withNote(
    // Spread twice, so that these members come first and win.
    { ...feature, ...old, ...feature },
    {
      ...note,
      ...(placing.writesIds && noteOfId(id, writtenId)),
      ...forOthers.note,
      plane: noteOfPlane(feature.geometry, plane),
      order: placing.order,
      parent: placing.parent,
      annotation,
      size,
      isFromPage,
    },
  );
}
