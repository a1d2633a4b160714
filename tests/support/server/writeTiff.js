import { valueDirectory } from '../../../scripts/imagery/writeTiff.js';

export { writeTiff } from '../../../scripts/imagery/writeTiff.js';

/** A directory of uncompressed RGB, in tiles if `tile` is given and otherwise in one strip. */
export function rgbDirectory(width, height, pixel, { tile, tags } = {}) {
  const value = (x, y, sample) => pixel(x, y, width, height)[sample];
  return valueDirectory({ width, height, Type: Uint8Array, samples: 3, value, tile, tags: { 262: 2, ...tags } });
}
