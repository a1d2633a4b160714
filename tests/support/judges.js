import GeometryFactory from 'jsts/org/locationtech/jts/geom/GeometryFactory.js';
import GeoJSONReader from 'jsts/org/locationtech/jts/io/GeoJSONReader.js';
import IsValidOp from 'jsts/org/locationtech/jts/operation/valid/IsValidOp.js';

export const inJts = (geometry) => new GeoJSONReader(new GeometryFactory()).read(geometry);

/** What JTS finds wrong with a GeoJSON geometry, if anything. */
export function faultOf(geometry) {
  try {
    return new IsValidOp(inJts(geometry)).getValidationError()?.getMessage();
  } catch (error) {
    return String(error.message);
  }
}

const isPrimitive = (value) => ['string', 'number', 'boolean'].includes(typeof value);
const isObject = (value) => typeof value === 'object' && !!value && !Array.isArray(value);
const isRgb = (value, ...lengths) =>
  Array.isArray(value) && lengths.includes(value.length) && value.every(Number.isInteger);

function must(holds, problem) {
  if (!holds) throw new Error(`QuPath would refuse the file: ${problem}`);
}

function regionIn(geometry) {
  must(isObject(geometry) && geometry.coordinates, 'a geometry has no coordinates');
  must(!faultOf(geometry), faultOf(geometry));
  const { plane = {} } = geometry;
  must(
    Object.entries(plane).every(([axis, at]) => ['c', 'z', 't'].includes(axis) && Number.isInteger(at)),
    'its plane',
  );
  return { z: plane.z ?? 0, t: plane.t ?? 0, isEllipse: !!geometry.isEllipse };
}

function classIn(given) {
  if (given === undefined || typeof given === 'string') return given;
  must(isObject(given), 'its classification is no object');
  const isOld = !Object.keys(given).length || 'colorRGB' in given || 'parentClass' in given;
  must(isOld || (('name' in given || 'names' in given) && isRgb(given.color, 3, 4)), 'its class has no colour');
  return given.name ?? given.names?.join(': ');
}

/**
 * What QuPath makes of a feature, or why it would refuse the whole file. The conditions are those of its reader, in
 * QuPathTypeAdapters, ROITypeAdapters and GsonTools.
 */
export function inQuPath({ id = '', geometry, nucleusGeometry, properties = {} }) {
  must(isPrimitive(id), 'its id');
  must(isObject(properties), 'its properties are no object');
  const { name = '', color = [0, 0, 0], measurements = {}, classification } = properties;
  must(isPrimitive(name), 'its name');
  must(isRgb(color, 3), 'its colour');
  if (Array.isArray(measurements))
    must(
      measurements.every(
        (one) => isPrimitive(one?.name) && isPrimitive(one.value) && /^-?(\d|NaN|Inf)/.test(one.value),
      ),
      'its measurements',
    );
  else if (isObject(measurements)) must(Object.values(measurements).every(Number.isFinite), 'its measurements');
  const named = ['objectType', 'object_type', 'type'].find((member) => member in properties);
  must(!named || isPrimitive(properties[named]), 'its kind');
  const kind = named ? properties[named] : id === 'PathCellObject' ? 'cell' : 'annotation';
  const nucleus = nucleusGeometry === undefined ? undefined : regionIn(nucleusGeometry);
  const children = properties['childObjects' in properties ? 'childObjects' : 'children'];
  return {
    ...regionIn(geometry),
    kind,
    className: classIn(classification),
    nucleus: kind === 'cell' ? nucleus : undefined,
    children: Array.isArray(children)
      ? children.map((child) => (must(isObject(child), 'a child'), inQuPath(child)))
      : [],
  };
}
