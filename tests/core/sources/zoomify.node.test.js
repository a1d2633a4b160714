import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ENCODINGS, expectOurErrorOrLevels, openDescriptor, stubServer } from '../../support/descriptors.js';

const FOLDER = 'https://example.test/z/';
const URL = `${FOLDER}ImageProperties.xml`;
const xml = (width, height, rest = 'TILESIZE="256"') =>
  `<IMAGE_PROPERTIES WIDTH="${width}" HEIGHT="${height}" NUMTILES="7"\n ${rest} />`;

/** The files that a writer leaves, in order. */
function written(width, height, round) {
  const tiers = [[width, height]];
  while (Math.max(...tiers[0]) > 256) tiers.unshift(tiers[0].map((side) => Math.max(round(side / 2), 1)));
  const names = [];
  for (const [tier, [w, h]] of tiers.entries()) {
    for (let y = 0; y * 256 < h; y++)
      for (let x = 0; x * 256 < w; x++) names.push(`${FOLDER}TileGroup${names.length >> 8}/${tier}-${x}-${y}.jpg`);
  }
  return names;
}

test('it asks for exactly the files of a writer that halves by floor or by ceiling, whatever NUMTILES says', async () => {
  // Just past a multiple of the tile size is where the two differ.
  const side = fc
    .tuple(fc.nat(20), fc.oneof(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 256 })))
    .map(([n, more]) => n * 256 + more);
  const property = fc.asyncProperty(
    side,
    side,
    fc.constantFrom(Math.floor, Math.ceil),
    async (width, height, round) => {
      const files = written(width, height, round);
      const { levels, tile } = await openDescriptor(
        xml(width, height),
        URL,
        stubServer((url) => files.includes(url)),
      );
      const all = levels.flatMap(({ x, y, index }) =>
        Array.from({ length: x.tiles * y.tiles }, async (_, i) => tile(index, i % x.tiles, Math.floor(i / x.tiles))),
      );
      expect((await Promise.all(all)).map(({ url }) => url)).toEqual(files);
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 150 });
});

test.each(Object.keys(ENCODINGS))('reads a descriptor saved as %s', async (encoding) => {
  const { tile } = await openDescriptor(ENCODINGS[encoding](xml(1000, 600)), `${URL}?sig=1`, stubServer());
  expect((await tile(-1, 3, 2)).url).toBe(`${FOLDER}TileGroup0/2-3-2.jpg?sig=1`);
});

test.each([
  [xml(0, 5), /WIDTH "0"/],
  [xml(5, 5, 'TILESIZE="0"'), /TILESIZE "0"/],
  ['<IMAGE_PROPERTIES WIDTH="5"/>', /no HEIGHT/],
])('refuses %s', (text, message) => expect(openDescriptor(text, URL)).rejects.toThrow(message));

test('a damaged descriptor opens or gives one of our errors', () => expectOurErrorOrLevels([xml(1025, 600)], URL));
