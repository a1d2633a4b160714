import type { Pixels } from '../../../base/pixels.js';
import type { Plane, SampleType, TilePlace } from '../../../core/contract/index.js';
import { CELL } from '../../../geometry/grid.js';
import { ARRAYS, bytesOf, type Samples } from '../model/samples.js';
import type { SampleReader } from './sampleReader.js';

// A tile's values are one run of bytes: a square of `CELL` values a side for each channel, one after another. On the GPU
// those bytes fill the pool's slots just as they are, four to a pixel.

export const TILE_VALUES = CELL * CELL;
export const BYTES_IN_SLOT = 4 * TILE_VALUES;

/** Which values a tile holds. */
export interface HeldValues {
  plane: Plane;
  channels: number[];
  /** Its made levels pick values, and do not average them. */
  picks: boolean;
}

export const slotsFor = (channels: number, type: SampleType): number =>
  Math.ceil((channels * TILE_VALUES * bytesOf(type)) / BYTES_IN_SLOT);

export const valuesIn = ({ data }: Pixels, type: SampleType): Samples =>
  new ARRAYS[type](data.buffer as ArrayBuffer, data.byteOffset, data.length / bytesOf(type));

export async function loadValues(
  reader: SampleReader,
  { plane, channels, picks }: HeldValues,
  { rect, ...size }: TilePlace,
  signal: AbortSignal,
): Promise<Pixels> {
  const { width, height } = rect;
  const parts = await Promise.all(
    channels.map((channel) => reader.readShown({ ...size, picks, channel, plane }, rect, signal)),
  );
  const { buffer, byteOffset, byteLength } = parts[0]!;
  // A block of the file is often just such a run already.
  const liesInPlace = (part: Samples, i: number) =>
    part.buffer === buffer && part.byteOffset === byteOffset + i * byteLength;
  if (width * height === TILE_VALUES && parts.every(liesInPlace))
    return { width, height, data: new Uint8Array(buffer, byteOffset, parts.length * byteLength) };

  const values = new ARRAYS[reader.type](channels.length * TILE_VALUES);
  parts.forEach((part, i) => {
    if (width === CELL) return values.set(part, i * TILE_VALUES);
    for (let y = 0; y < height; y++) values.set(part.subarray(y * width, (y + 1) * width), i * TILE_VALUES + y * CELL);
  });
  return { width, height, data: new Uint8Array(values.buffer) };
}
