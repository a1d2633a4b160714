import type { SampleType } from '../../../core/contract/index.js';
import type { Rect, Size } from '../../../geometry/rect.js';
import { turnOf } from '../model/geometry.js';
import type { Block } from '../model/raster.js';
import { ARRAYS, isFloat, type Samples } from '../model/samples.js';

/** One channel of a block. */
export interface Part {
  block: Block;
  /** Where in the block's data the channel starts. */
  start: number;
}

/** Copies the values that a block, which lies at `from`, has of the rectangle `to`. Hidden ones become NaN. */
export function copyPart({ block, start }: Part, from: Rect, target: Samples, to: Rect): void {
  const { data, stride, hidden } = block;
  const [down, across] = [stride.at(-2)!, stride.at(-1)!];
  const left = Math.max(from.x, to.x);
  const width = Math.min(from.x + from.width, to.x + to.width) - left;
  const bottom = Math.min(from.y + from.height, to.y + to.height);
  for (let y = Math.max(from.y, to.y); y < bottom; y++) {
    const source = (y - from.y) * down + (left - from.x) * across;
    const out = (y - to.y) * to.width + left - to.x;
    if (across === 1 && !hidden) target.set(data.subarray(start + source, start + source + width), out);
    else
      for (let x = 0, at = source; x < width; x++, at += across)
        target[out + x] = hidden?.[at] ? NaN : data[start + at]!;
  }
}

export interface Halving {
  type: SampleType;
  noData: number | undefined;
  /** Takes one value of each four, in place of their mean. */
  picks: boolean;
}

/** Half the size. No-data and NaN take no part in a mean. */
export function halveSamples(values: Samples, { width, height }: Size, { type, noData, picks }: Halving): Samples {
  const half = new ARRAYS[type](Math.ceil(width / 2) * Math.ceil(height / 2));
  const rounds = !isFloat(type);
  const missing = noData ?? NaN;
  for (let y = 0, out = 0; y < height; y += 2) {
    const bottom = Math.min(y + (picks ? 1 : 2), height);
    for (let x = 0; x < width; x += 2) {
      const right = Math.min(x + (picks ? 1 : 2), width);
      let sum = 0;
      let count = 0;
      for (let row = y; row < bottom; row++) {
        for (let column = x; column < right; column++) {
          const value = values[row * width + column]!;
          if (value === missing || Number.isNaN(value)) continue;
          sum += value;
          count++;
        }
      }
      const mean = rounds ? Math.round(sum / count) : sum / count;
      // A mean must not pass for no-data.
      half[out++] = !count ? missing : rounds && mean === missing ? mean + 1 : mean;
    }
  }
  return half;
}

/** Stored values of this size, the right way up. */
export function turnSamples(values: Samples, { width, height }: Size, orientation: number): Samples {
  if (orientation === 1) return values;
  const { mirrorsX, mirrorsY, swaps } = turnOf(orientation);
  const turned = values.slice();
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const value = values[(mirrorsY ? height - 1 - y : y) * width + (mirrorsX ? width - 1 - x : x)]!;
      turned[swaps ? x * height + y : y * width + x] = value;
    }
  }
  return turned;
}
