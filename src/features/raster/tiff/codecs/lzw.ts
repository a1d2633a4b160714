import type { Expected } from '../decode/encoded.js';

const CLEAR = 256;
const END = 257;
const FIRST_FREE = 258;
const MOST_BITS = 12;

/**
 * TIFF's LZW, in both its forms. The old one packs codes from the lowest bit, and widens them one code later.
 * Each entry of the table is a run of the output so far, so no strings are built.
 */
export function decodeLzw(bytes: Uint8Array, { mostBytes }: Expected): Uint8Array {
  const isOld = bytes[0] === 0 && (bytes[1]! & 1) === 1;
  const out = new Uint8Array(mostBytes);
  const starts = new Int32Array(2 ** MOST_BITS);
  const lengths = new Int32Array(2 ** MOST_BITS);
  let length = 0;
  let bits = 9;
  let free = FIRST_FREE;
  let lastLength = 0;
  let held = 0;
  let heldBits = 0;

  for (let at = 0; length < mostBytes;) {
    for (; heldBits < bits && at < bytes.length; heldBits += 8)
      held = isOld ? held | (bytes[at++]! << heldBits) : (held << 8) | bytes[at++]!;
    if (heldBits < bits) break;
    heldBits -= bits;
    const code = (isOld ? held : held >> heldBits) & ((1 << bits) - 1);
    if (isOld) held >>>= bits;
    if (code === END) break;
    if (code === CLEAR) {
      bits = 9;
      free = FIRST_FREE;
      lastLength = 0;
      continue;
    }

    // The last run, and the first byte of this one.
    if (lastLength && free < starts.length) {
      starts[free] = length - lastLength;
      lengths[free++] = lastLength + 1;
      if (free + (isOld ? 0 : 1) === 1 << bits && bits < MOST_BITS) bits++;
    }
    if (code >= free) throw new Error('its LZW codes are damaged');
    lastLength = code < CLEAR ? 1 : lengths[code]!;
    if (code < CLEAR) out[length++] = code;
    else for (let from = starts[code]!, end = from + lastLength; from < end; from++) out[length++] = out[from]!;
  }
  return out.subarray(0, length);
}
