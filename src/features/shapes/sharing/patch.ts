import { finite } from '../../../base/checks.js';
import { badArgument, messageOf, show, TiledCanvasError } from '../../../base/errors.js';
import { checkGeometry } from '../geometry/check.js';
import { SHAPE_LIMITS } from '../limits.js';
import { checkedPlane } from '../plane.js';
import { fits, GEOMETRY_FIELDS, geometryIn, holdsWholeGeometry, PROPERTY, type FlatFields } from '../store/fields.js';
import { isId, isObject, type FileRest, type Geometry, type ShapeId } from '../types.js';
import { copyOf } from '../values.js';

// Apps store patches, so every later release must apply one of version 1. It is set out in docs/shape-sharing.md.

export const PATCH_VERSION = 1;

/** One change to a store, as plain JSON. */
export interface ShapesPatch {
  version: number;
  /** Stands for the store that made it. */
  from?: string | undefined;
  /** Counts that store's patches, from 1. */
  number?: number | undefined;
  /** Whole shapes. Each takes the place of any that has its id. */
  added?: { id: ShapeId; fields: Record<string, unknown> }[] | undefined;
  /** The fields that have changed, and the names of those that are gone. */
  updated?: { id: ShapeId; fields: Record<string, unknown>; cleared?: string[] | undefined }[] | undefined;
  removed?: ShapeId[] | undefined;
  /** What an imported file held besides its shapes. */
  files?: unknown[] | undefined;
  /** The ids of those whose import has been undone. */
  removedFiles?: string[] | undefined;
}

/** A patch that has been checked and copied, with `undefined` for each field that is gone. */
export interface CheckedPatch {
  from: string | undefined;
  number: number;
  added: { id: ShapeId; fields: FlatFields }[];
  updated: { id: ShapeId; fields: FlatFields }[];
  removed: ShapeId[];
  files: FileRest[];
  removedFiles: string[];
}

/** What is kept of a file lies a few levels beneath its field. */
const KEPT_DEPTH = SHAPE_LIMITS.nesting + 8;
const TRIANGLE = [0, 1, 2].map((x) => ({ x, y: 0 }));
const ONE_OF_EACH: Geometry[] = [
  { type: 'rect', x: 0, y: 0, width: 0, height: 0 },
  { type: 'point', x: 0, y: 0 },
  { type: 'polygon', points: TRIANGLE },
  { type: 'line', points: TRIANGLE },
];

function listOf(name: string, value: unknown = []): unknown[] {
  if (!Array.isArray(value)) throw badArgument(name, 'an array', value);
  return value;
}

function checkedId(id: unknown): ShapeId {
  if (!isId(id)) throw badArgument('An id', 'a string or a number', id);
  return id;
}

function checkedField(name: string, value: unknown): unknown {
  if (name.startsWith(PROPERTY)) return copyOf(value, SHAPE_LIMITS.nesting - 1);
  if (name === 'order') return finite(name, value as number);
  if (name === 'plane') return checkedPlane(name, value);
  if (name === 'file' && (value === undefined || isObject(value))) return copyOf(value, KEPT_DEPTH);
  if (GEOMETRY_FIELDS.includes(name)) return value;
  throw new Error(name === 'file' ? 'its file must be an object.' : `there is no field ${show(name)}.`);
}

function checkedShape(value: unknown, isWhole: boolean): { id: ShapeId; fields: FlatFields } {
  if (!isObject(value) || !isObject(value.fields)) throw badArgument('A shape’s entry', 'an id and fields', value);
  const id = checkedId(value.id);
  try {
    const cleared = listOf('cleared', value.cleared).map((name): [string, unknown] => [String(name), undefined]);
    const given = [...cleared, ...Object.entries(value.fields)];
    const fields = Object.fromEntries(given.map(([name, one]) => [name, checkedField(name, one)]));
    if (isWhole) finite('order', fields.order as number);
    if (holdsWholeGeometry(fields)) checkGeometry(geometryIn(fields));
    else if (isWhole) checkGeometry(fields as unknown as Geometry);
    else {
      const isWrong = (name: string) => name in fields && !ONE_OF_EACH.some((one) => fits(one, name, fields[name]));
      const wrong = GEOMETRY_FIELDS.find(isWrong);
      if (wrong) throw new Error(`no shape can have ${show(fields[wrong])} as its ${wrong}.`);
    }
    return { id, fields };
  } catch (cause) {
    throw new Error(`in shape ${show(id)}, ${messageOf(cause)}`, { cause });
  }
}

function checkedFile(file: unknown): FileRest {
  if (!isObject(file) || !isObject(file.members) || !listOf('unread', file.unread ?? null).every(isObject))
    throw badArgument('A file’s entry', 'as a store wrote it', file);
  return copyOf(file, KEPT_DEPTH) as unknown as FileRest;
}

export function checkedPatch(patch: unknown): CheckedPatch {
  if (!isObject(patch)) throw badArgument('A patch', 'an object from onPatch (give text to JSON.parse first)', patch);
  if (patch.version !== PATCH_VERSION) {
    const isNewer = typeof patch.version === 'number' && patch.version > PATCH_VERSION;
    const advice = isNewer ? 'Update react-tiled-canvas to apply it.' : 'It is no patch from onPatch.';
    throw new TiledCanvasError('format', `The patch’s version is ${show(patch.version)}, not 1. ${advice}`);
  }
  try {
    const isNamed = typeof patch.from === 'string' && typeof patch.number === 'number';
    return {
      from: isNamed ? (patch.from as string) : undefined,
      number: Number(patch.number),
      added: listOf('added', patch.added).map((one) => checkedShape(one, true)),
      updated: listOf('updated', patch.updated).map((one) => checkedShape(one, false)),
      removed: listOf('removed', patch.removed).map(checkedId),
      files: listOf('files', patch.files).map(checkedFile),
      removedFiles: listOf('removedFiles', patch.removedFiles).map(String),
    };
  } catch (cause) {
    throw new TiledCanvasError('format', `The patch is damaged, and was not applied: ${messageOf(cause)}`, { cause });
  }
}
