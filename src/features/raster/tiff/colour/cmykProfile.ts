import { ascii } from '../../../../base/files/sniff.js';
import { upTo } from '../../model/stated.js';

// Browsers differ in whether they apply a CMYK profile, so its table is read here.

/** A function from 0..1 to 0..1. */
type Curve = (share: number) => number;

/** From four inks to the three parts of L*a*b*, each from 0 to 1. */
interface Table {
  before: Curve[];
  /** The number of points along each ink. */
  points: number[];
  valueAt(index: number): number;
  after: Curve[];
  /** What a value of 1 is of the full range. The 16-bit form stops a little short. */
  stretch: number;
}

const INKS = 4;

/** Reads a list of values of one or two bytes each, as shares of their range. */
const sharesAt = (view: DataView, start: number, size: number) => (index: number) =>
  size === 1 ? view.getUint8(start + index) / 255 : view.getUint16(start + 2 * index) / 65_535;

const sampled =
  (valueAt: (index: number) => number, count: number): Curve =>
  (share) => {
    const along = share * (count - 1);
    const before = Math.min(Math.floor(along), count - 2);
    return valueAt(before) + (valueAt(before + 1) - valueAt(before)) * (along - before);
  };

/** The tables of version 2: `mft1` has a byte for each value, and `mft2` two. */
function readOldTable(view: DataView, start: number, size: number): Table {
  const points = view.getUint8(start + 10);
  const [inputs, outputs] = size === 1 ? [256, 256] : [view.getUint16(start + 48), view.getUint16(start + 50)];
  const curves = (from: number, count: number, length: number) =>
    upTo(count).map((i) => sampled(sharesAt(view, from + i * length * size, size), length));
  const first = start + (size === 1 ? 48 : 52);
  const grid = first + INKS * inputs * size;
  return {
    before: curves(first, INKS, inputs),
    points: upTo(INKS).map(() => points),
    valueAt: sharesAt(view, grid, size),
    after: curves(grid + 3 * points ** INKS * size, 3, outputs),
    stretch: size === 1 ? 1 : 65_535 / 65_280,
  };
}

/** Curves that follow one another, each a list of values or a plain power. */
function readCurves(view: DataView, start: number, count: number): Curve[] {
  let at = start;
  return upTo(count).map(() => {
    const from = at;
    const isList = view.getUint8(from) === 'c'.charCodeAt(0);
    if (!isList && view.getUint16(from + 8))
      throw new Error('its colour profile has a kind of curve that is not supported');
    const length = isList ? view.getUint32(from + 8) : 1;
    at += 12 + 4 * Math.ceil(length / 2);
    if (length > 1) return sampled(sharesAt(view, from + 12, 2), length);
    const power = !length ? 1 : isList ? view.getUint16(from + 12) / 256 : view.getInt32(from + 12) / 65_536;
    return (share) => share ** power;
  });
}

/** The table of version 4. */
function readNewTable(view: DataView, start: number): Table {
  const [last = 0, , , grid = 0, first = 0] = upTo(5).map((i) => start + view.getUint32(start + 12 + 4 * i));
  return {
    before: readCurves(view, first, INKS),
    points: upTo(INKS).map((ink) => view.getUint8(grid + ink)),
    valueAt: sharesAt(view, grid + 20, view.getUint8(grid + 16)),
    after: readCurves(view, last, 3),
    stretch: 1,
  };
}

function findTable(profile: Uint8Array): Table | undefined {
  const view = new DataView(profile.buffer, profile.byteOffset, profile.length);
  const entries = upTo(Math.min(view.getUint32(128), 256)).map((i) => 132 + 12 * i);
  // The perceptual table, which is the one that viewers use.
  const entry = entries.find((at) => ascii(profile, at, 4) === 'A2B0');
  if (!entry || ascii(profile, 20, 4) !== 'Lab ') return undefined;
  const start = view.getUint32(entry + 4);
  const type = ascii(profile, start, 4);
  return type === 'mAB ' ? readNewTable(view, start) : readOldTable(view, start, type === 'mft1' ? 1 : 2);
}

/** Gives what turns four inks, each up to `max`, into L*a*b*. It reuses the array that it returns. */
export function readCmykProfile(profile: Uint8Array): ((inks: Float64Array, max: number) => Float64Array) | undefined {
  const table = findTable(profile);
  if (!table) return undefined;
  const { before, points, after, stretch } = table;
  const [lab, cells, shares] = [new Float64Array(3), new Float64Array(INKS), new Float64Array(INKS)];
  return (inks, max) => {
    for (let ink = 0; ink < INKS; ink++) {
      const along = before[ink]!(Math.min(inks[ink]! / max, 1)) * (points[ink]! - 1);
      cells[ink] = Math.min(Math.floor(along), points[ink]! - 2);
      shares[ink] = along - cells[ink]!;
    }
    lab.fill(0);
    for (let corner = 0; corner < 2 ** INKS; corner++) {
      let weight = 1;
      let index = 0;
      for (let ink = 0; ink < INKS; ink++) {
        const step = (corner >> ink) & 1;
        weight *= step ? shares[ink]! : 1 - shares[ink]!;
        index = index * points[ink]! + cells[ink]! + step;
      }
      for (let part = 0; weight && part < 3; part++) lab[part]! += weight * table.valueAt(3 * index + part);
    }
    for (let part = 0; part < 3; part++) {
      const share = after[part]!(Math.min(lab[part]!, 1)) * stretch;
      lab[part] = part ? 255 * share - 128 : 100 * share;
    }
    return lab;
  };
}
