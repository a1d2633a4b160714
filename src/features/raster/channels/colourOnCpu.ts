import { newPixels, type Pixels } from '../../../base/pixels.js';
import { CELL } from '../../../geometry/grid.js';
import { clamp } from '../../../geometry/rect.js';
import type { Palette } from './choice.js';
import { MAP_COLOURS } from './colours.js';
import { TILE_VALUES, valuesIn } from './tileValues.js';

/** Colours a tile that holds the channels `held`. It must agree with `webgl/shaders.ts`. */
export function colourOnCpu(tile: Pixels, held: number[], { type, noData, channels, colormap }: Palette) {
  const { width, height } = tile;
  const values = valuesIn(tile, type);
  const missing = noData ?? NaN;
  const sums = new Float32Array(width * height * 4);
  for (const { index, colour, range, gamma } of channels) {
    const [red = 0, green = 0, blue = 0] = colour;
    const [low, high] = range;
    const start = held.indexOf(index) * TILE_VALUES;
    for (let y = 0, out = 0; y < height; y++) {
      for (let x = 0; x < width; x++, out += 4) {
        const value = values[start + y * CELL + x]!;
        if (value === missing || Number.isNaN(value)) continue;
        const share = clamp((value - low) / (high - low), 0, 1);
        const level = 255 * (gamma === 1 ? share : share ** (1 / gamma));
        if (colormap) {
          const entry = 4 * Math.round((level / 255) * (MAP_COLOURS - 1));
          for (let part = 0; part < 4; part++) sums[out + part] = colormap[entry + part]!;
        } else {
          sums[out]! += level * red;
          sums[out + 1]! += level * green;
          sums[out + 2]! += level * blue;
          sums[out + 3] = 255;
        }
      }
    }
  }
  const pixels = newPixels(width, height);
  pixels.data.set(sums);
  return pixels;
}
