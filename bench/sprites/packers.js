import { MaxRectsPacker } from 'maxrects-packer';
import { packRects } from '../../src/features/sprites/atlas/packRects.ts';
import { seeded } from '../../stories/support/art.ts';

const PAGE = 2048;

/** Each gives the sizes for a seed. */
const SETS = {
  '300 icons, 16 to 64 px': [300, (random) => [16 + random() * 48, 16 + random() * 48]],
  '1,000 mixed, 8 to 256 px': [1000, (random) => [8 + random() ** 3 * 248, 8 + random() ** 3 * 248]],
  '400 large, 64 to 512 px': [400, (random) => [64 + random() * 448, 64 + random() * 448]],
  '5,000 glyphs, 8 to 40 px': [5000, (random) => [8 + random() * 24, 20 + random() * 20]],
};

// Neither rotates or pads, and both make pages with power-of-two sides.
const PACKERS = {
  ours: (sizes) => packRects(sizes, PAGE).pages,
  theirs(sizes) {
    const packer = new MaxRectsPacker(PAGE, PAGE, 0, { smart: true, pot: true, square: false });
    packer.addArray(sizes.map((size) => ({ ...size })));
    return packer.bins;
  },
};

const area = (sizes) => sizes.reduce((sum, { width, height }) => sum + width * height, 0);

/** A page's area goes up by doubling, so one set says little. Each is packed at eight sizes, from half to all of it. */
export function comparePackers() {
  return Object.entries(SETS).map(([label, [count, sizeOf]]) => {
    const row = { label, ours: { fill: 0, ms: 0 }, theirs: { fill: 0, ms: 0 } };
    for (let round = 0; round < 8; round++) {
      const random = seeded(round + 1);
      const sizes = Array.from({ length: count * 2 ** (-round / 8) }, () => sizeOf(random).map(Math.round)).map(
        ([width, height]) => ({ width, height }),
      );
      for (const [name, pack] of Object.entries(PACKERS)) {
        const start = performance.now();
        const pages = pack(sizes);
        row[name].ms += (performance.now() - start) / 8;
        row[name].fill += area(sizes) / area(pages) / 8;
      }
    }
    return row;
  });
}
