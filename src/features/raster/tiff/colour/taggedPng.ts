import { joinBytes } from '../../../../base/files/file.js';
import type { Pixels } from '../../../../base/pixels.js';

type Bytes = Uint8Array<ArrayBuffer>;

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10];
const LONGEST_STORED = 65_535;
const ADLER_PRIME = 65_521;

const CRC_TABLE = /* @__PURE__ */ new Int32Array(256).map((_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xed_b8_83_20 : 0);
  return crc;
});

const word = (value: number) => Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
const letters = (text: string) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));

function chunk(type: string, ...parts: Bytes[]): Bytes[] {
  const body = joinBytes([letters(type), ...parts]);
  let crc = -1;
  for (let i = 0; i < body.length; i++) crc = CRC_TABLE[(crc ^ body[i]!) & 255]! ^ (crc >>> 8);
  return [word(body.length - 4), body, word(~crc)];
}

/** In zlib's form, with no compression. */
function stored(bytes: Bytes): Bytes[] {
  const parts = [Uint8Array.of(0x78, 1)];
  for (let at = 0; at < bytes.length; at += LONGEST_STORED) {
    const part = bytes.subarray(at, at + LONGEST_STORED);
    const { length } = part;
    parts.push(Uint8Array.of(Number(at + length === bytes.length), length, length >> 8, ~length, ~length >> 8), part);
  }
  let [sum, sumOfSums] = [1, 0];
  for (let i = 0; i < bytes.length; i++) {
    sum = (sum + bytes[i]!) % ADLER_PRIME;
    sumOfSums = (sumOfSums + sum) % ADLER_PRIME;
  }
  return [...parts, word((sumOfSums << 16) | sum)];
}

/** Wraps pixels with their colour profile, so that the browser converts them as it decodes. */
export function taggedPng({ width, height, data }: Pixels, profile: Uint8Array): Bytes {
  // Each row starts with a byte that says it is not filtered.
  const rows = new Uint8Array(height * (4 * width + 1));
  for (let y = 0; y < height; y++) rows.set(data.subarray(4 * width * y, 4 * width * (y + 1)), y * (4 * width + 1) + 1);
  return joinBytes([
    Uint8Array.from(SIGNATURE),
    ...chunk('IHDR', word(width), word(height), Uint8Array.of(8, 6, 0, 0, 0)),
    ...chunk('iCCP', letters('profile\0\0'), ...stored(profile as Bytes)),
    ...chunk('IDAT', ...stored(rows)),
    ...chunk('IEND'),
  ]);
}
