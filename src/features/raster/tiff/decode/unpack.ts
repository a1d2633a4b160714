import { ARRAYS, bytesOf, fromHalf, isFloat, type Samples } from '../../model/samples.js';
import type { Expected } from './encoded.js';

const UNSIGNED = { 8: Uint8Array, 16: Uint16Array, 32: Uint32Array };

/** Samples that do not fill whole bytes, or fill three. Each row starts on a new byte. */
function unpackBits(bytes: Uint8Array, { format, width, height, count }: Expected): Samples {
  const { bits, sampleType, littleEndian } = format;
  const perRow = width * count;
  const rowBytes = Math.ceil((perRow * bits) / 8);
  const values = new ARRAYS[sampleType](perRow * height);
  const isSigned = sampleType.startsWith('int');
  if (bits === 24 && littleEndian) swapBytes(bytes, 3);
  for (let row = 0, out = 0; row < height; row++) {
    for (let i = 0, at = row * rowBytes, byte = 0, left = 0; i < perRow; i++) {
      let value = 0;
      for (let needed = bits; needed > 0;) {
        if (!left) [byte, left] = [bytes[at++]!, 8];
        const taken = Math.min(needed, left);
        left -= taken;
        needed -= taken;
        value = (value << taken) | ((byte >> left) & ((1 << taken) - 1));
      }
      values[out++] = isSigned ? (value << (32 - bits)) >> (32 - bits) : value;
    }
  }
  return values;
}

function swapBytes(bytes: Uint8Array, size: number): void {
  for (let start = 0; start + size <= bytes.length; start += size) {
    for (let low = start, high = start + size - 1; low < high; low++, high--) {
      const byte = bytes[low]!;
      bytes[low] = bytes[high]!;
      bytes[high] = byte;
    }
  }
}

/** Each value of a row was stored as its difference from the one `step` before it. */
function addUp(values: Uint8Array | Uint16Array | Uint32Array, perRow: number, step: number): void {
  for (let start = 0; start < values.length; start += perRow)
    for (let i = start + step; i < start + perRow; i++) values[i]! += values[i - step]!;
}

function addUpLongs(values: BigUint64Array, perRow: number, step: number): void {
  for (let start = 0; start < values.length; start += perRow)
    for (let i = start + step; i < start + perRow; i++) values[i]! += values[i - step]!;
}

/** The floating-point predictor stores a row's highest bytes first, then the next highest, and so on, as differences. */
function gatherFloats(bytes: Uint8Array, perRow: number, size: number, step: number): Uint8Array<ArrayBuffer> {
  const gathered = new Uint8Array(bytes.length);
  addUp(bytes, perRow * size, step);
  for (let start = 0; start < bytes.length; start += perRow * size)
    for (let byte = 0; byte < size; byte++)
      for (let i = 0; i < perRow; i++) gathered[start + i * size + size - 1 - byte] = bytes[start + byte * perRow + i]!;
  return gathered;
}

/** The samples in a chunk's decompressed bytes. */
export function unpack(raw: Uint8Array, expected: Expected): Samples {
  const { format, width, height, count } = expected;
  const { bits, sampleType, predictor, littleEndian } = format;
  const perRow = width * count;
  const length = Math.ceil((perRow * bits) / 8) * height;
  if (raw.length < length) throw new Error('it holds too few pixels');
  // A copy, since it is changed in place and must start on a word.
  let bytes = raw.slice(0, length);
  const isHalf = isFloat(sampleType) && bits === 16;
  if (bits !== 8 * bytesOf(sampleType) && !isHalf) return unpackBits(bytes, expected);

  if (predictor === 3) bytes = gatherFloats(bytes, perRow, bits / 8, count);
  else if (!littleEndian && bits > 8) swapBytes(bytes, bits / 8);
  if (predictor === 2 && bits === 64) addUpLongs(new BigUint64Array(bytes.buffer), perRow, count);
  else if (predictor === 2) addUp(new UNSIGNED[bits as keyof typeof UNSIGNED](bytes.buffer), perRow, count);
  return isHalf ? Float32Array.from(new Uint16Array(bytes.buffer), fromHalf) : new ARRAYS[sampleType](bytes.buffer);
}
