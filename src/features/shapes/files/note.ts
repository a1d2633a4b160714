import { checkGeometry } from '../geometry/check.js';
import { boundsOf, encode, sameGeometry } from '../geometry/record.js';
import {
  isId,
  isObject,
  type Entry,
  type FileExtras,
  type Geometry,
  type Json,
  type ShapeId,
  type ShapeProperties,
} from '../types.js';
import { withoutUndefined } from '../values.js';

// People keep these files, so every later release must read a note of version 1. It is set out in docs/shape-files.md.

const VERSION = 1;

/** What a format has no words for. It is written as the member `tiledCanvas`, which other programs pass over. */
export interface Note extends Omit<FileExtras, 'longIntegers'> {
  /** The exact geometry, where the format's own is only close to it. */
  shape?: Geometry | undefined;
  /** In place of `shape`: a feature's geometries as they came, where those had to be mended. */
  was?: Json | undefined;
  /** The checksum of the geometry that was written for `shape` or `was`. */
  check?: string | undefined;
  /** The shape's id, where the entry's own is `as`. */
  id?: ShapeId | undefined;
  as?: unknown;
  /** Those that could not be written as they are. */
  properties?: ShapeProperties | undefined;
  /** The names of properties that were added for other programs' sake. */
  added?: string[] | undefined;
  plane?: Json | undefined;
  order?: number | undefined;
}

/** Says what was guessed, or left out of a shape that is shown. */
export type Warn = (message: string) => void;

/** What a reader makes of one entry of a file. */
export interface Reading extends Omit<Entry, 'id' | 'order'> {
  id: unknown;
  order: unknown;
  /** The entries that it holds, which are shapes too. */
  children?: unknown[] | undefined;
}

/** What the writer of one entry is told of the whole file. */
export interface Placing {
  /** False where loading the file will give each shape its id anyway. */
  writesIds: boolean;
  /** Its number in the order, where loading would give it another. */
  order: number | undefined;
  /** Its parent, unless it is being written inside that. */
  parent: ShapeId | undefined;
}

const isNote = (value: unknown): value is Json => isObject(value) && value.version === VERSION;
const NO_NOTE: Note = {};

export function noteOf({ tiledCanvas }: Json, warn?: Warn): Note {
  if (isObject(tiledCanvas) && Number(tiledCanvas.version) > VERSION)
    warn?.('a later release of react-tiled-canvas wrote it, and its tiledCanvas member is not read.');
  return isNote(tiledCanvas) ? tiledCanvas : NO_NOTE;
}

/** A copy with this note, and without the members that are `undefined`. With nothing to note, a member of that name which is not ours stays. */
export function withNote(item: Json, note: Note): Json {
  const said = withoutUndefined(note);
  const foreign = isNote(item.tiledCanvas) ? undefined : item.tiledCanvas;
  return withoutUndefined({ ...item, tiledCanvas: Object.keys(said).length ? { version: VERSION, ...said } : foreign });
}

/** The id that a note with no `as` goes with. */
export const plainIdFor = (id: unknown) => (typeof id === 'number' ? `#shape-${id}` : id);

/** The note's, unless another program has given the entry a new one. */
export const idOf = (item: Json, { id, as = plainIdFor(id) }: Note): unknown =>
  isId(id) && as === item.id ? id : item.id;

export const noteOfId = (id: ShapeId, written: unknown): Note =>
  id === written ? NO_NOTE : { id, as: written === plainIdFor(id) ? undefined : written };

/** What a note keeps for the other format, as far as it is sound. */
export function keptIn({ feature, annotation, size, isFromPage, parent }: Note): FileExtras {
  return {
    feature: isObject(feature) ? feature : undefined,
    annotation: isObject(annotation) && annotation.target ? annotation : undefined,
    size: isObject(size) ? size : undefined,
    isFromPage: isFromPage === true || undefined,
    parent: isId(parent) ? parent : undefined,
  };
}

/**
 * The note's shape, if it still stands for the geometry that was read. Another program may have moved that and
 * passed the note on. `asWritten` gives what a shape may be read as after it has been written.
 */
export function exactShape(read: Geometry, { shape }: Note, asWritten: (shape: Geometry) => Geometry[]): Geometry {
  if (!isObject(shape)) return read;
  const { left, top, right, bottom } = boundsOf(encode(read));
  // Browsers differ in a sine's last digits.
  const tolerance = 1e-12 * Math.max(-left, -top, right, bottom, 1);
  return asWritten(checkGeometry(shape)).some((one) => sameGeometry(one, read, tolerance)) ? shape : read;
}
