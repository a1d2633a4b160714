import type { Expected } from '../decode/encoded.js';

/** A byte under 128 says how many to copy, less one. One above says how often to repeat the next. */
export function decodePackBits(bytes: Uint8Array, { mostBytes }: Expected): Uint8Array {
  const out = new Uint8Array(mostBytes);
  let length = 0;
  for (let at = 0; at < bytes.length && length < mostBytes;) {
    const code = bytes[at++]!;
    if (code < 128) {
      const copied = bytes.subarray(at, (at += code + 1)).subarray(0, mostBytes - length);
      out.set(copied, length);
      length += copied.length;
    } else if (code > 128 && at < bytes.length) {
      out.fill(bytes[at++]!, length, (length += 257 - code));
    }
  }
  return out.subarray(0, length);
}
