import type { SampleType } from '../../../core/contract/index.js';

export const ARRAYS = {
  uint8: Uint8Array,
  int8: Int8Array,
  uint16: Uint16Array,
  int16: Int16Array,
  uint32: Uint32Array,
  int32: Int32Array,
  float32: Float32Array,
  float64: Float64Array,
} satisfies Record<SampleType, unknown>;

export type Samples = InstanceType<(typeof ARRAYS)[SampleType]>;

export const bytesOf = (type: SampleType): number => ARRAYS[type].BYTES_PER_ELEMENT;

export const isFloat = (type: SampleType): boolean => type.startsWith('float');

/** The least and the greatest value of an integer type. For floats, 0 and 1. */
export function rangeOfType(type: SampleType): [number, number] {
  const count = 256 ** bytesOf(type);
  if (isFloat(type)) return [0, 1];
  return type.startsWith('int') ? [-count / 2, count / 2 - 1] : [0, count - 1];
}

/** The value of a 16-bit float, from its bits. */
export function fromHalf(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? 2 ** (exponent - 15) * (1 + fraction) : 2 ** -14 * fraction);
}
