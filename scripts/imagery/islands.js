import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import sharp from 'sharp';
import { hash, heightAt, shade } from './terrain.js';

const TILE = 256;
const BORDER = 2;
const STRIDE = TILE + 2 * BORDER;
/** Deep Zoom levels: one tile, the last one worked out from `heightAt`, and 16,384 pixels. */
const ROOT = 8;
const SHAPED = 10;
const TOP = 14;

function shapedHeights(column, row) {
  const at = (tile, pixel) => (tile * TILE + pixel - BORDER) / 2 ** SHAPED;
  return new Float32Array(STRIDE * STRIDE).map((_, i) =>
    heightAt(at(column, i % STRIDE), at(row, Math.floor(i / STRIDE))),
  );
}

/** A quarter of the parent at twice the size, plus finer bumps: a fixed cost a pixel, however deep. */
function refinedHeights(parent, level, column, row) {
  const heights = new Float32Array(STRIDE * STRIDE);
  const roughness = 0.0028 * 0.5 ** (level - SHAPED);
  for (let y = 0, out = 0; y < STRIDE; y++) {
    const parentRow = ((y + BORDER + (row % 2) * TILE) >> 1) * STRIDE;
    const down = y % 2 ? STRIDE : -STRIDE;
    for (let x = 0; x < STRIDE; x++) {
      const at = parentRow + ((x + BORDER + (column % 2) * TILE) >> 1);
      const across = x % 2 ? 1 : -1;
      const height = (9 * parent[at] + 3 * (parent[at + across] + parent[at + down]) + parent[at + across + down]) / 16;
      heights[out++] =
        height + hash(column * TILE + x, row * TILE + y, level) * roughness * (0.3 + 2.2 * Math.max(height, 0));
    }
  }
  return heights;
}

function shrinkInto(target, child, left, top) {
  const below = TILE * 3;
  for (let y = 0; y < TILE / 2; y++) {
    for (let i = 0, out = ((top + y) * TILE + left) * 3; i < below / 2; i++) {
      const at = 2 * y * below + 2 * i - (i % 3);
      target[out + i] = (child[at] + child[at + 3] + child[at + below] + child[at + below + 3]) / 4;
    }
  }
}

/** Writes `islands.dzi`, 16,384 pixels a side, a tile at a time, so it takes little memory. */
export async function writeIslands(folder) {
  const tiles = join(folder, 'islands_files');
  const image = (rgb) => sharp(rgb, { raw: { width: TILE, height: TILE, channels: 3 } });
  let writing = Promise.resolve();

  async function build(level, column, row, parent) {
    const heights =
      level < SHAPED
        ? null
        : level === SHAPED
          ? shapedHeights(column, row)
          : refinedHeights(parent, level, column, row);
    const rgb = level === TOP ? shade(heights, TILE, BORDER, 2 ** TOP) : new Uint8ClampedArray(TILE * TILE * 3);
    for (let quarter = 0; level < TOP && quarter < 4; quarter++) {
      const [i, j] = [quarter % 2, quarter >> 1];
      shrinkInto(rgb, await build(level + 1, column * 2 + i, row * 2 + j, heights), (i * TILE) / 2, (j * TILE) / 2);
    }
    await writing;
    writing = image(rgb)
      .jpeg({ quality: 82 })
      .toFile(join(tiles, `${level}/${column}_${row}.jpg`));
    return rgb;
  }

  for (let level = 0; level <= TOP; level++) await mkdir(join(tiles, `${level}`), { recursive: true });
  const root = await build(ROOT, 0, 0, null);
  await writing;
  for (let level = 0; level < ROOT; level++)
    await image(root)
      .resize(2 ** level)
      .toFile(join(tiles, `${level}/0_0.jpg`));
  await writeFile(
    join(folder, 'islands.dzi'),
    `<?xml version="1.0" encoding="UTF-8"?>
<Image xmlns="http://schemas.microsoft.com/deepzoom/2008" Format="jpg" Overlap="0" TileSize="${TILE}">
  <Size Width="${2 ** TOP}" Height="${2 ** TOP}"/>
</Image>
`,
  );
}

/** One level of that pyramid as a plain image. */
export function islandsImage(folder, level) {
  const across = 2 ** (level - ROOT);
  const path = (i) => join(folder, `islands_files/${level}/${i % across}_${Math.floor(i / across)}.jpg`);
  return sharp(
    Array.from({ length: across * across }, (_, i) => path(i)),
    { join: { across } },
  );
}
