type Column = Uint8Array | Int32Array | Uint32Array | Float64Array;

/** The column itself if it is long enough, or else a longer copy with room to spare. */
export function grown<T extends Column>(column: T, length: number): T {
  if (length <= column.length) return column;
  const Type = column.constructor as new (length: number) => T;
  const longer = new Type(Math.max(length + (length >> 5), 2 * column.length, 64));
  longer.set(column);
  return longer;
}
