import { isObject, type Json, type ShapeProperties } from '../../types.js';
import { checksumOf } from '../../uuid.js';
import { ownMember, sameValue, withoutUndefined } from '../../values.js';
import type { Note } from '../note.js';

// QuPath refuses a whole file for one property of the wrong type. These rules follow its reader: QuPathTypeAdapters and GsonTools.

/** QuPath 0.2 wrote each object's kind as its id. */
export const isKindOfObject = (id: unknown): boolean =>
  typeof id === 'string' && /^(Path(Tile|Cell|Detection|Root|Annotation)|TMACore)Object$/.test(id);

/** In the order that QuPath looks for them. */
const KIND_NAMES = ['objectType', 'object_type', 'type'];

const isScalar = (value: unknown) => ['string', 'number', 'boolean'].includes(typeof value);
const isWhole = (value: unknown) => typeof value === 'number' && value === (value | 0);
const scalar = (value: unknown) => (isScalar(value) ? value : undefined);

function rgbOf(colour: unknown): number[] | undefined {
  if (isWhole(colour)) return [16, 8, 0].map((shift) => ((colour as number) >> shift) & 255);
  if (Array.isArray(colour))
    return colour.length >= 3 && colour.every(Number.isFinite) ? colour.slice(0, 3).map(Math.round) : undefined;
  if (typeof colour !== 'string') return undefined;
  const hex = /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(colour)?.[1];
  if (!hex) return /^rgba?\((\d+)[ ,]+(\d+)[ ,]+(\d+)/.exec(colour)?.slice(1).map(Number);
  const digits = hex.length > 4 ? hex : hex.replace(/./g, '$&$&');
  return [0, 2, 4].map((at) => Number.parseInt(digits.slice(at, at + 2), 16));
}

/** The same for a class in every file, and neither near black nor near white. */
const colourForClass = (name: string) => rgbOf(`#${checksumOf(name).slice(-6)}`)!.map((byte) => 40 + (byte % 176));

function classOf(given: unknown): unknown {
  const classification = isScalar(given) ? { name: String(given) } : given;
  if (!isObject(classification)) return undefined;
  const { name, names, color, colorRGB, parentClass, ...others } = classification;
  const isOldForm = isWhole(colorRGB) || isObject(parentClass);
  if (isOldForm && (name === undefined || isScalar(name))) return classification;
  const named = isScalar(name) ? { name } : Array.isArray(names) && names.every(isScalar) && { names };
  if (!named) return undefined;
  const hasAlpha = Array.isArray(color) && color.length === 4 && color.every(isWhole);
  return { ...others, ...named, color: hasAlpha ? color : (rgbOf(color) ?? colourForClass(String(name ?? names))) };
}

/** One that is left out reads as NaN. */
function measurementsOf(given: unknown): unknown {
  const isNumber = (value: unknown) => typeof value === 'number' || /^(NaN|-?Infinity)$/.test(String(value));
  if (Array.isArray(given)) return given.filter((one) => isObject(one) && isScalar(one.name) && isNumber(one.value));
  if (!isObject(given) || Object.values(given).every((value) => typeof value === 'number')) return given;
  return Object.fromEntries(Object.entries(given).filter(([, value]) => typeof value === 'number'));
}

const withoutList = (value: unknown) => (Array.isArray(value) && value.length ? undefined : value);

/** Each gives what QuPath can read in place of a value, or nothing to leave it out. */
const RULES: Record<string, (value: unknown) => unknown> = {
  name: scalar,
  objectType: scalar,
  object_type: scalar,
  type: scalar,
  color: rgbOf,
  classification: classOf,
  measurements: measurementsOf,
  // It would read the items of these as objects.
  childObjects: withoutList,
  children: withoutList,
};

/** Properties that QuPath can read, and a note of how they differ from the shape's. */
export function forQuPath(given: ShapeProperties, needsKind: boolean): { properties: Json; note: Note } {
  let properties = given;
  let originals: Json | undefined;
  for (const name in RULES) {
    const value = ownMember(given, name);
    const readable = value === undefined ? value : RULES[name]!(value);
    if (sameValue(readable, value)) continue;
    properties = withoutUndefined({ ...properties, [name]: readable });
    originals = { ...originals, [name]: value };
  }
  // It takes a nucleus only from a cell.
  if (!needsKind || KIND_NAMES.some((name) => name in properties && (name !== 'type' || properties.type === 'cell')))
    return { properties, note: { properties: originals } };
  return { properties: { ...properties, objectType: 'cell' }, note: { properties: originals, added: ['objectType'] } };
}

/** The other way. What another program has changed since stays as it is now. */
export function fromQuPath(written: Json, { properties: originals, added }: Note): ShapeProperties {
  if (!originals && !added) return written;
  const properties = { ...written };
  if (Array.isArray(added) && added.includes('objectType') && written.objectType === 'cell')
    delete properties.objectType;
  for (const name in RULES) {
    const value = isObject(originals) ? ownMember(originals, name) : undefined;
    if (value !== undefined && sameValue(RULES[name]!(value), properties[name])) properties[name] = value;
  }
  return properties;
}
