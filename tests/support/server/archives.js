import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import sharp from 'sharp';
import { writePmtiles } from '../../../scripts/imagery/writePmtiles.js';
import { patternPixel } from '../pattern.js';
import { rgbDirectory, writeTiff } from './writeTiff.js';

const flat = (colour) => () => colour;
const [RED, GREEN, BLUE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
].map(flat);

/** Big-endian, 16 bits, differenced, in separate planes, with a table too long to lie in the directory's first read. */
function awkwardTiff() {
  const [size, tile] = [320, 16];
  const across = size / tile;
  const chunks = Array.from({ length: 3 * across ** 2 }, (_, n) => {
    const value = (x, y) =>
      patternPixel((n % across) * tile + x, (Math.floor(n / across) % across) * tile + y, size, size)[
        Math.floor(n / across ** 2)
      ] * 257;
    const values = new Uint16Array(tile * tile).map(
      (__, i) => value(i % tile, i >> 4) - (i % tile ? value((i % tile) - 1, i >> 4) : 0),
    );
    return deflateSync(Buffer.from(values.buffer).swap16());
  });
  return writeTiff([
    {
      tags: { 256: size, 257: size, 258: [16, 16, 16], 259: 8, 262: 2, 277: 3, 284: 2, 317: 2, 322: tile, 323: tile },
      chunks,
    },
  ]);
}

/** As Aperio writes them: JPEG tiles whose components are RGB with nothing in the stream to say so. */
async function rgbJpegTiff() {
  // These colours come out as the components 60, 160 and 100.
  const background = { r: 21, g: 69, b: 117 };
  const jpeg = await sharp({ create: { width: 240, height: 240, channels: 3, background } })
    .jpeg({ quality: 100, chromaSubsampling: '4:4:4' })
    .toBuffer();
  return writeTiff([
    { tags: { 256: 200, 257: 200, 258: [8, 8, 8], 259: 7, 262: 2, 277: 3, 322: 240, 323: 240 }, chunks: [jpeg] },
  ]);
}

function sparseTiff() {
  const directory = rgbDirectory(512, 256, RED, { tile: 256 });
  const mask = {
    tags: { 254: 4, 256: 512, 257: 256, 258: 1, 262: 4, 322: 256, 323: 256 },
    chunks: [Buffer.alloc(8192).fill(255, 4096), Buffer.alloc(8192, 255)],
  };
  return writeTiff([{ ...directory, chunks: [directory.chunks[0], Buffer.alloc(0)] }, mask]);
}

const MADE_TIFFS = {
  awkward: awkwardTiff,
  'rgb-jpeg': rgbJpegTiff,
  sparse: sparseTiff,
  'one-strip': () => writeTiff([rgbDirectory(1101, 703, patternPixel)]),
  // Full size, a thumbnail of the same shape, a level a third of the size, and a label.
  slide: () =>
    writeTiff([
      rgbDirectory(1200, 900, RED, { tile: 240 }),
      rgbDirectory(600, 450, BLUE),
      rgbDirectory(400, 300, GREEN, { tile: 128 }),
      rgbDirectory(100, 300, BLUE, { tile: 128, tags: { 254: 1 } }),
    ]),
  subifd: () =>
    writeTiff([
      { ...rgbDirectory(800, 600, RED, { tile: 256 }), children: [rgbDirectory(400, 300, GREEN, { tile: 256 })] },
      rgbDirectory(800, 600, BLUE),
    ]),
  'jpeg-xl': () => writeTiff([rgbDirectory(8, 8, RED, { tags: { 259: 50_002 } })]),
  complex: () => writeTiff([rgbDirectory(8, 8, RED, { tags: { 339: [6, 6, 6] } })]),
  'zero-tile': () => writeTiff([rgbDirectory(8, 8, RED, { tile: 16, tags: { 322: 0 } })]),
  vast: () => writeTiff([rgbDirectory(8, 8, RED, { tags: { 256: 1e6, 257: 1e6, 259: 8 } })]),
  garbled: () => writeTiff([rgbDirectory(8, 8, RED, { tags: { 259: 8 } })]),
};

export async function writeTiffs(folder, picture) {
  const tiled = { tile: true, pyramid: true, tileWidth: 256, tileHeight: 256 };
  const rgb = () => picture().removeAlpha();
  const bySharp = {
    ...Object.fromEntries(
      ['none', 'deflate', 'lzw', 'packbits', 'jpeg', 'webp'].map((compression) => [
        compression,
        rgb().tiff({ ...tiled, compression }),
      ]),
    ),
    big: picture().tiff({ ...tiled, compression: 'deflate', bigtiff: true, tileWidth: 64, tileHeight: 48 }),
    'jpeg-128': rgb()
      .resize(330, 300)
      .tiff({ ...tiled, tileWidth: 128, tileHeight: 128 }),
    flat: rgb().tiff({ ...tiled, pyramid: false, compression: 'deflate' }),
    strips: rgb().tiff({ compression: 'lzw' }),
    'jpeg-strips': rgb().tiff({ compression: 'jpeg' }),
    glass: rgb()
      .ensureAlpha(0.5)
      .tiff({ ...tiled, compression: 'deflate' }),
    grey: rgb()
      .toColourspace('b-w')
      .tiff({ ...tiled, compression: 'lzw' }),
    '16-bit': rgb()
      .toColourspace('rgb16')
      .tiff({ ...tiled, compression: 'deflate' }),
    fax: rgb().threshold().toColourspace('b-w').tiff({ compression: 'ccittfax4', bitdepth: 1, miniswhite: true }),
    p3: rgb().withIccProfile('p3').tiff({ compression: 'lzw' }),
    'p3-jpeg': rgb()
      .withIccProfile('p3')
      .tiff({ ...tiled, quality: 95 }),
    '1-bit': rgb()
      .toColourspace('b-w')
      .tiff({ compression: 'deflate', predictor: 'none', bitdepth: 1, miniswhite: true }),
  };
  for (let orientation = 2; orientation <= 8; orientation++)
    bySharp[`turned-${orientation}`] = rgb()
      .resize(330, 300)
      .withMetadata({ orientation })
      .tiff({ ...tiled, compression: 'deflate' });
  for (const [name, image] of Object.entries(bySharp)) await image.toFile(join(folder, `${name}.tif`));
  for (const [name, make] of Object.entries(MADE_TIFFS)) await writeFile(join(folder, `${name}.tif`), await make());
}

/** `picture` is 1024 pixels square. Zooms 2 and 3 in tiles of 128, without the last tile of zoom 3. */
export async function writeArchives(folder, picture) {
  const tiles = [];
  for (const z of [2, 3]) {
    const level = await picture()
      .resize(128 * 2 ** z)
      .png()
      .toBuffer();
    for (let i = 0; i < Math.min(4 ** z, 63); i++) {
      const [x, y] = [i % 2 ** z, i >> z];
      tiles.push([
        z,
        x,
        y,
        await sharp(level)
          .extract({ left: x * 128, top: y * 128, width: 128, height: 128 })
          .toBuffer(),
      ]);
    }
  }
  await writeFile(
    join(folder, 'map.pmtiles'),
    writePmtiles(tiles, { metadata: { attribution: '<a href="x">&copy; Somewhere</a>' } }),
  );
  await writeFile(join(folder, 'vector.pmtiles'), writePmtiles(tiles.slice(0, 1), { type: 1 }));
  await picture().png().toFile(join(folder, 'map.png'));
}
