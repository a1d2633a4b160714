import { atLeast, oneOf } from '../../../base/checks.js';
import { badArgument, TiledCanvasError } from '../../../base/errors.js';
import { checkCoordinate, isCoordinate, SHAPE_TYPES } from '../geometry/check.js';
import { HEAD, isBoxKind, Kind } from '../geometry/record.js';
import { Role } from '../geometry/runs.js';
import { refusePast, SHAPE_LIMITS } from '../limits.js';
import { isObject, type Geometry, type ShapeProperties } from '../types.js';
import { grown } from './grow.js';
import type { Table } from './table.js';

/** Many shapes of one type. Their ids are 0, 1, 2 and so on. */
export interface ShapeArrays<Properties = ShapeProperties> {
  type: Geometry['type'];
  /** x and y for each point or corner, or x, y, width and height for each rectangle or ellipse. They are copied. */
  coordinates: ArrayLike<number>;
  /** For lines and polygons: the number of each one's first corner. It runs up to the next one's first. */
  starts?: ArrayLike<number> | undefined;
  /** An array for each property, with a value for each shape. They are kept, not copied. */
  properties?: { [Name in keyof Properties]: ArrayLike<Properties[Name]> } | undefined;
}

const wrong = (problem: string) => new TiledCanvasError('argument', problem);

function arrayOf<T>(name: string, value: ArrayLike<T> | undefined): ArrayLike<T> {
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) throw badArgument(name, 'an array or a typed array', value);
  return value as ArrayLike<T>;
}

/** Gives where each shape's numbers start in `coordinates`, up to and including the end of the last. */
function layoutOf({ type, coordinates, starts }: ShapeArrays): { count: number; startOf: (shape: number) => number } {
  const { length } = arrayOf('coordinates', coordinates);
  const stride = isBoxKind(Kind[oneOf('type', type, SHAPE_TYPES)]) ? 4 : 2;
  if (length % stride) throw wrong(`coordinates must come in groups of ${stride}, but there are ${length}.`);
  refusePast(SHAPE_LIMITS.corners, length / 2, 'corners');
  if (type !== 'line' && type !== 'polygon') return { count: length / stride, startOf: (shape) => shape * stride };

  const firsts = arrayOf('starts', starts);
  // Arrow and deck.gl end the list with the total.
  const count = firsts.length - Number(firsts[firsts.length - 1] === length / 2);
  refusePast(SHAPE_LIMITS.shapes, count, 'shapes');
  const startOf = (shape: number) => (shape < count ? 2 * firsts[shape]! : length);
  if (startOf(0) !== 0) throw badArgument('starts[0]', '0', firsts[0]);
  const fewest = type === 'line' ? 2 : 3;
  for (let shape = 0; shape < count; shape++) {
    const corners = (startOf(shape + 1) - startOf(shape)) / 2;
    if (!Number.isInteger(corners) || corners < fewest)
      throw wrong(
        `starts gives shape ${shape} ${corners} corners, but a ${type} needs ${fewest}. It counts corners, not numbers.`,
      );
    refusePast(SHAPE_LIMITS.cornersInShape, corners, 'corners in one shape');
  }
  return { count, startOf };
}

export function fillFromArrays(table: Table, arrays: ShapeArrays): void {
  const { type, coordinates, properties = {} } = arrays;
  const { count, startOf } = layoutOf(arrays);
  refusePast(SHAPE_LIMITS.shapes, count, 'shapes');
  if (!isObject(properties)) throw badArgument('properties', 'an object of arrays', properties);
  table.columns = Object.entries(properties);
  for (const [name, values] of table.columns)
    if (arrayOf(`properties.${name}`, values).length !== count)
      throw wrong(`properties.${name} has ${values.length} values, but there are ${count} shapes.`);

  const kind = Kind[type];
  const body = isBoxKind(kind) ? HEAD : 2 * HEAD;
  let record = new Float64Array(0);
  table.records.reserve(count);
  for (let shape = 0; shape < count; shape++) {
    const from = startOf(shape);
    const length = startOf(shape + 1) - from;
    record = grown(record, body + length + 1);
    record[0] = kind;
    // A box's last number is its rotation, which stays 0.
    record[1] = body + length + Number(isBoxKind(kind));
    record[2] = Role.piece;
    record[3] = length / 2;
    for (let i = 0; i < length; i++) {
      const value = coordinates[from + i]!;
      record[body + i] = isCoordinate(value) ? value : checkCoordinate(`coordinates[${from + i}]`, value);
    }
    if (isBoxKind(kind)) atLeast(`The size of shape ${shape}`, Math.min(record[4]!, record[5]!), 0);
    table.ids.set(table.append(record, table.order.take()), shape);
  }
}
