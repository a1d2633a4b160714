import { refusePast, SHAPE_LIMITS } from './limits.js';
import type { Json } from './types.js';

// Copying, comparing and weighing the data that apps and files give to shapes.

/** By the length of its chain, since an object from another window or from Jest's has another prototype. */
function isPlain(value: unknown): value is Json {
  if (typeof value !== 'object' || !value) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return Array.isArray(value) || !prototype || !Object.getPrototypeOf(prototype);
}

function copy(value: unknown, leaf: (value: unknown) => unknown, depth: number, mostDepth: number): unknown {
  if (!isPlain(value)) return leaf(value);
  if (depth > mostDepth) refusePast(mostDepth, depth, 'levels of nesting');
  if (Array.isArray(value)) return value.map((item) => copy(item, leaf, depth + 1, mostDepth));
  // Spread first, so that a member named `__proto__` stays a member.
  const members = { ...value };
  for (const name in members) members[name] = copy(members[name], leaf, depth + 1, mostDepth);
  return members;
}

const itself = (value: unknown) => value;

/** Copies arrays and plain objects all the way down, so that the app and a store never share one. Anything else stays itself. */
export const copyOf = <T>(value: T, mostDepth = SHAPE_LIMITS.nesting): T => copy(value, itself, 0, mostDepth) as T;

/** JSON would make `null` of NaN, and has no big integers. */
const spelled = (value: unknown) =>
  typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)) ? String(value) : value;

/** A copy that `JSON.stringify` can write with nothing lost. */
export const writableCopyOf = <T>(value: T): T => copy(value, spelled, 0, Infinity) as T;

/** The value as it comes out of a trip through JSON. */
export function jsonCopyOf<T>(value: T): T {
  const leaf = (one: unknown) => (typeof one === 'object' && one ? JSON.parse(JSON.stringify(one)) : spelled(one));
  return JSON.parse(JSON.stringify(copy(value, leaf, 0, Infinity))) as T;
}

const asJson = (value: unknown) => (value instanceof Date ? value.toJSON() : spelled(value));

/** Whether two values are alike all the way down. One that has been through JSON is like the one that it came from. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  const areObjects = typeof a === 'object' && typeof b === 'object' && !!a && !!b;
  if (areObjects && isPlain(a) !== isPlain(b)) return JSON.stringify(jsonCopyOf(a)) === JSON.stringify(jsonCopyOf(b));
  if (!isPlain(a) || !isPlain(b)) return asJson(a) === asJson(b);
  if (Array.isArray(a) || Array.isArray(b))
    return Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((one, i) => sameValue(one, b[i]));
  for (const name in a) if (!sameValue(a[name], ownMember(b, name))) return false;
  for (const name in b) if (b[name] !== undefined && !Object.hasOwn(a, name)) return false;
  return true;
}

export const ownMember = (object: Json, name: string): unknown =>
  Object.hasOwn(object, name) ? object[name] : undefined;

export function withoutUndefined<T extends object>(object: T): T {
  // Assigning that name would set the copy's prototype.
  if (Object.hasOwn(object, '__proto__'))
    return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T;
  const defined = {} as T;
  for (const name in object) if (object[name] !== undefined) defined[name] = object[name];
  return defined;
}

/** About how much memory a value holds. */
export function bytesOf(value: unknown): number {
  if (typeof value === 'string') return 16 + 2 * value.length;
  if (ArrayBuffer.isView(value)) return 100 + value.byteLength;
  if (!isPlain(value)) return 16;
  return Object.values(value).reduce((sum: number, member) => sum + bytesOf(member), 32);
}
