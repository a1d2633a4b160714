import { refusePast, SHAPE_LIMITS } from '../limits.js';

// By the length of its chain, since an object from another window or from Jest's has another prototype.
const isPlainObject = (value: object) => {
  const prototype = Object.getPrototypeOf(value) as object | null;
  return !prototype || !Object.getPrototypeOf(prototype);
};

/** Copies arrays and plain objects all the way down, so that the app and a store never share one. Anything else stays itself. */
export function copyOf<T>(value: T, depth = 0): T {
  if (typeof value !== 'object' || !value) return value;
  // A file may be as deep as the limit, and what is kept of it lies a little deeper.
  if (depth > 2 * SHAPE_LIMITS.nesting) refusePast(SHAPE_LIMITS.nesting, depth, 'levels of nesting');
  if (Array.isArray(value)) return value.map((item: unknown) => copyOf(item, depth + 1)) as T;
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, copyOf(member, depth + 1)])) as T;
}
