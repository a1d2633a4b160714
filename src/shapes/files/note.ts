import { checkGeometry } from '../geometry/check.js';
import { boundsOf, encode, sameGeometry } from '../geometry/record.js';
import { isObject, type Geometry, type Json, type Kept, type ShapeId, type ShapeProperties } from '../types.js';

// People keep these files, so every later release must read a note of version 1. It is set out in docs/shape-files.md.

const VERSION = 1;

/** What a format has no words for. It is written as the member `tiledCanvas`, which other programs pass over. */
export interface Note extends Kept {
  /** The exact geometry, where the format's own is only close to it. */
  shape?: Geometry | undefined;
  id?: ShapeId | undefined;
  /** Those whose names the format has a use for. */
  properties?: ShapeProperties | undefined;
}

/** What a reader makes of one entry of a file. */
export interface Reading {
  id: unknown;
  geometry: Geometry;
  properties: ShapeProperties;
  kept: Kept;
}

export const withoutUndefined = <T extends object>(object: T): T =>
  Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T;

const isNote = (value: unknown): value is Json => isObject(value) && value.version === VERSION;
const NO_NOTE: Note = {};

export const noteOf = ({ tiledCanvas }: Json): Note => (isNote(tiledCanvas) ? tiledCanvas : NO_NOTE);

/** With nothing to note, a member of that name which is not ours stays. */
export function withNote(item: Json, note: Note): Json {
  const said = withoutUndefined(note);
  const foreign = isNote(item.tiledCanvas) ? undefined : item.tiledCanvas;
  return withoutUndefined({ ...item, tiledCanvas: Object.keys(said).length ? { version: VERSION, ...said } : foreign });
}

/**
 * The note's shape, if it still stands for the geometry that was read. Another program may have moved that and
 * passed the note on. `asWritten` gives what a shape is read as after it has been written.
 */
export function exactShape(read: Geometry, { shape }: Note, asWritten: (shape: Geometry) => Geometry): Geometry {
  if (!isObject(shape)) return read;
  const { left, top, right, bottom } = boundsOf(encode(read));
  // Browsers differ in a sine's last digits.
  const tolerance = 1e-12 * Math.max(-left, -top, right, bottom, 1);
  return sameGeometry(asWritten(checkGeometry(shape)), read, tolerance) ? shape : read;
}
