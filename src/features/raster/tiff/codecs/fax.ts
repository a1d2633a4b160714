import type { Expected } from '../decode/encoded.js';
import { Compression } from '../tags.js';
import { HORIZONTAL, MODES, PASS, RUNS, SHORTEST_PART } from './faxCodes.js';

// CCITT's fax codings (T.4 and T.6). A row is held as the places where its colour changes, starting from white.

const LONGEST_WORD = 13;
/** The mark between rows is this many zeros or more, and then a one. */
const MARK_ZEROS = 11;
/** Of a received fax's rows, the share that may be damaged before it counts as unreadable. */
const MOST_DAMAGED = 0.05;

class BitReader {
  at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get hasEnded(): boolean {
    return this.at >= 8 * this.bytes.length;
  }

  bit(): number {
    return ((this.bytes[this.at >> 3] ?? 0) >> (7 - (this.at++ & 7))) & 1;
  }

  /** Takes nothing if what comes next is not in the table. */
  word<T>(table: Map<number, T>): T | undefined {
    const start = this.at;
    for (let word = 1; this.at < start + LONGEST_WORD;) {
      const meaning = table.get((word = (word << 1) | this.bit()));
      if (meaning !== undefined) return meaning;
    }
    this.at = start;
    return undefined;
  }

  /** `NaN` if it is damaged. */
  run(colour: number): number {
    for (let sum = 0; ;) {
      const part = this.word(RUNS[colour]!) ?? NaN;
      sum += part;
      if (!(part >= SHORTEST_PART)) return sum;
    }
  }

  skipPastMark(): void {
    for (let zeros = 0; !this.hasEnded;) {
      if (!this.bit()) zeros++;
      else if (zeros >= MARK_ZEROS) return;
      else zeros = 0;
    }
  }
}

function readPlainRow(reader: BitReader, width: number): number[] | undefined {
  const changes: number[] = [];
  for (let x = 0; x !== width; changes.push(x)) {
    x += reader.run(changes.length & 1);
    if (!(x <= width)) return undefined;
  }
  return changes;
}

function readRowAgainst(above: number[], reader: BitReader, width: number): number[] | undefined {
  const changes: number[] = [];
  for (let x = -1, next = 0; x < width;) {
    const colour = changes.length & 1;
    // The first change above that lies past `x`, and is to the other colour.
    while (next > 0 && (above[next - 1] ?? width) > x) next--;
    while ((next & 1) !== colour || (above[next] ?? width) <= x) next++;
    const mode = reader.word(MODES);
    const from = Math.max(x, 0);
    if (mode === PASS) x = above[next + 1] ?? width;
    else if (mode !== HORIZONTAL) changes.push((x = (above[next] ?? width) + (mode ?? NaN)));
    else changes.push((x = from + reader.run(colour)), (x += reader.run(1 - colour)));
    if (!(x >= from && x <= width)) return undefined;
  }
  return changes;
}

export function decodeFax(
  bytes: Uint8Array,
  { format, width, height }: Expected,
): { samples: Uint8Array<ArrayBuffer> } {
  const { compression, isFax2d } = format;
  const reader = new BitReader(bytes);
  const samples = new Uint8Array(width * height);
  let above: number[] = [];
  let damaged = 0;
  for (let y = 0; y < height; y++) {
    if (compression === Compression.faxRuns) reader.at = 8 * Math.ceil(reader.at / 8);
    if (compression === Compression.fax3) reader.skipPastMark();
    const isPlain = compression === Compression.fax3 ? !isFax2d || reader.bit() : compression === Compression.faxRuns;
    const row = isPlain ? readPlainRow(reader, width) : readRowAgainst(above, reader, width);
    // Only group 3 can find its place again. As on a fax machine, a damaged row repeats the one above.
    if (!row && (compression !== Compression.fax3 || ++damaged > height * MOST_DAMAGED))
      throw new Error('its fax codes are damaged or cut short');
    above = row ?? above;
    for (let i = 0; i < above.length; i += 2)
      samples.fill(1, y * width + above[i]!, y * width + (above[i + 1] ?? width));
  }
  return { samples };
}
