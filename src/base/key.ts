const isPlain = (value: unknown): value is Record<string, unknown> =>
  Array.isArray(value) || (!!value && Object.getPrototypeOf(value) === Object.prototype);

/** Compares arrays and plain objects by their contents, and everything else by identity. Past some depth, as in a cycle, they differ. */
export function sameKey(a: unknown, b: unknown, depth = 16): boolean {
  if (Object.is(a, b)) return true;
  if (!depth || !isPlain(a) || !isPlain(b)) return false;
  // Listing the keys of a mesh's arrays would take seconds.
  if (Array.isArray(a)) return a.length === b.length && a.every((one, i) => sameKey(one, b[i], depth - 1));
  return Object.keys({ ...a, ...b }).every((name) => sameKey(a[name], b[name], depth - 1));
}
