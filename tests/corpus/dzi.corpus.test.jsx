import { expect, test } from 'vitest';
import { openDescriptor } from '../support/descriptors.js';
import { show } from '../support/mount.jsx';
import { expectSame, painted, pixelsOf } from '../support/pixels.js';
import { blobOf, file, sharpPixels } from '../support/site.js';

/** A level, put together from its tiles as sharp decodes them. */
async function stitched(name, level, width, height) {
  const tiles = [];
  for (let y = 0; y < height; y += 254) {
    for (let x = 0; x < width; x += 254)
      tiles.push([await sharpPixels(`corpus/dzi/${name}_files/${level}/${x / 254}_${y / 254}.jpg`), x, y]);
  }
  return painted(width, height, (context) => {
    for (const [tile, x, y] of tiles) context.putImageData(tile, x - +!!x, y - +!!y, +!!x, +!!y, 254, 254);
  });
}

test.each([
  ['testpattern.dzi', 10, 1000, 1000],
  ['testpattern.xml', 9, 500, 500],
  ['testpattern.json', 10, 1000, 1000],
  ['wide.dzi', 11, 2000, 500],
  ['wide.dzi', 9, 500, 125],
])('%s draws level %d as its tiles have it', async (name, level, ...size) => {
  const viewer = await show({ source: file(`corpus/dzi/${name}`), size });
  expect(viewer.errors).toEqual([]);
  expectSame(pixelsOf(viewer), await stitched(name.split('.')[0], level, ...size), 2);
});

test('the sparse image has the listed tiles on each level', async () => {
  const dzi = await openDescriptor(await blobOf('corpus/dzi/sparse/dzc_output.xml'), file('dzc_output.xml'));
  const count = (level) => {
    const { x, y, index } = dzi.levels.at(level - 17);
    const all = Array.from({ length: x.tiles * y.tiles }, (_, i) =>
      dzi.tile(index, i % x.tiles, Math.floor(i / x.tiles)),
    );
    return [all.filter(Boolean).length, all.length];
  };
  expect([dzi.width, dzi.height]).toEqual([59_642, 31_736]);
  expect([9, 10, 15, 16].map(count)).toEqual([
    [2, 2],
    [8, 8],
    [6609, 7254],
    [342, 28_892],
  ]);
});
