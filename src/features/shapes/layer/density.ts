import { memoryCanvas, type Context2d } from '../../../base/pixels.js';
import { CELL } from '../../../geometry/grid.js';
import { SPECK_NUMBERS } from './batch.js';
import type { TilePlacement } from './trace.js';

/** How solid a pixel is with the least in it, so that a lone shape can still be seen. */
const FAINTEST = 0.3;
/** How quickly it turns solid as its shapes cover more of it. */
const GAIN = 3;

// The sums for each pixel.
const [COUNT, AREA, RED, GREEN, BLUE, ALPHA, SUMS] = [0, 1, 2, 3, 4, 5, 6];
let sums: Float64Array | undefined;
let scratch: OffscreenCanvasRenderingContext2D | undefined;

/** Shares each speck out among the pixels that its square covers. */
function sumUp(specks: Float64Array, { scale, x: originX, y: originY }: TilePlacement): Float64Array {
  const all = (sums = sums?.fill(0) ?? new Float64Array(CELL * CELL * SUMS));
  for (let at = 0; at < specks.length; at += SPECK_NUMBERS) {
    const side = Math.max(specks[at + 2]! * scale, 1);
    const left = specks[at]! * scale - originX - side / 2;
    const top = specks[at + 1]! * scale - originY - side / 2;
    const colour = specks[at + 5]!;
    for (let row = Math.max(Math.floor(top), 0); row < top + side && row < CELL; row++) {
      const tall = (Math.min(row + 1, top + side) - Math.max(row, top)) / side;
      for (let column = Math.max(Math.floor(left), 0); column < left + side && column < CELL; column++) {
        const share = (tall * (Math.min(column + 1, left + side) - Math.max(column, left))) / side;
        const count = share * specks[at + 3]!;
        const to = (row * CELL + column) * SUMS;
        all[to + COUNT]! += count;
        all[to + AREA]! += share * specks[at + 4]! * scale * scale;
        all[to + RED]! += count * (colour >>> 24);
        all[to + GREEN]! += count * ((colour >>> 16) & 255);
        all[to + BLUE]! += count * ((colour >>> 8) & 255);
        all[to + ALPHA]! += count * (colour & 255);
      }
    }
  }
  return all;
}

/** Paints a tile's specks in their mean colour, more solidly where they cover more of the ground. */
export function paintDensity(context: Context2d, specks: Float64Array, at: TilePlacement): void {
  const all = sumUp(specks, at);
  scratch ??= memoryCanvas(CELL, CELL);
  const image = scratch.createImageData(CELL, CELL);
  const { data } = image;
  for (let from = 0, to = 0; to < data.length; from += SUMS, to += 4) {
    const count = all[from + COUNT]!;
    if (!count) continue;
    const solidity = Math.min(4 * count, 1) * (1 - (1 - FAINTEST) * Math.exp(-GAIN * all[from + AREA]!));
    data[to] = all[from + RED]! / count;
    data[to + 1] = all[from + GREEN]! / count;
    data[to + 2] = all[from + BLUE]! / count;
    data[to + 3] = (all[from + ALPHA]! / count) * solidity;
  }
  scratch.putImageData(image, 0, 0);
  context.drawImage(scratch.canvas, 0, 0);
}
