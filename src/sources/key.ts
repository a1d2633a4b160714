const isPlain = (value: unknown): value is Record<string, unknown> =>
  Array.isArray(value) || (!!value && Object.getPrototypeOf(value) === Object.prototype);

/** Compares arrays and plain objects by their contents, and everything else by identity. Past some depth, as in a cycle, they differ. */
export function sameKey(a: unknown, b: unknown, depth = 16): boolean {
  if (Object.is(a, b)) return true;
  return (
    depth > 0 &&
    isPlain(a) &&
    isPlain(b) &&
    Object.keys({ ...a, ...b }).every((name) => sameKey(a[name], b[name], depth - 1))
  );
}
