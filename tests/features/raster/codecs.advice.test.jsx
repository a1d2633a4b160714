// Reads what libvips and libtiff write, in each compression, and with no worker.
import { execSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cleanup, render } from '@testing-library/react';
import { createRef } from 'react';
import { TiledCanvas, TileLayer } from 'react-tiled-canvas';
import { installCanvas, snapshot } from 'react-tiled-canvas/testing';
import { tiffSource } from 'react-tiled-canvas/tiff';
import sharp from 'sharp';
import { afterAll, afterEach, expect, test } from 'vitest';
import { valueDirectory, writeTiff } from '../../../scripts/imagery/writeTiff.js';
import { pattern } from '../../support/server/fixtures.js';
import { valueAt } from '../../support/values.js';

const root = mkdtempSync(join(tmpdir(), 'tiled-canvas-codecs-'));
const run = (command) => execSync(command, { cwd: root, stdio: 'pipe' });
const size = { width: 300, height: 270 };
installCanvas({ publicDir: root });
afterEach(cleanup);
afterAll(() => rmSync(root, { recursive: true }));
await pattern(30, 27).removeAlpha().resize(size.width, size.height).toFile(join(root, 'photo.png'));

async function open(style = size) {
  const [layer, errors] = [createRef(), []];
  const { container } = render(
    <TiledCanvas onError={({ message }) => errors.push(message)} style={style}>
      <TileLayer ref={layer} source={tiffSource('/out.tif')} />
    </TiledCanvas>,
  );
  return { picture: await snapshot(container), errors, read: layer.current.read };
}

async function meanDifference(picture, reference) {
  const [a, b] = await Promise.all(
    [picture, reference].map((one) => sharp(one).flatten().toColourspace('srgb').raw().toBuffer()),
  );
  return a.reduce((sum, value, i) => sum + Math.abs(value - b[i]), 0) / a.length;
}

const INTEGERS = [
  'lzw',
  'lzw:2 -B',
  'zip:2 -t',
  'zstd:2 -t',
  'packbits',
  'lerc -t',
  'lerc:s1 -t',
  'lerc:s2',
  'none -8 -B',
  'zip -f lsb2msb',
];

test.each([
  ...[Uint16Array, Int32Array].flatMap((Type) => INTEGERS.map((options) => [Type, options])),
  ...[Float32Array, Float64Array].flatMap((Type) =>
    ['lzw:3', 'zip:3 -t', 'zip:2 -B', 'lerc -t'].map((options) => [Type, options]),
  ),
])('%o after tiffcp -c %s keeps its values', async (Type, options) => {
  const value = (x, y, c) => Type.of(valueAt(x, y, c) * 7.25 - 9000)[0];
  const directory = valueDirectory({ ...size, Type, value, samples: 2, littleEndian: true, tags: { 338: 0 } });
  writeFileSync(join(root, 'in.tif'), writeTiff([directory], { littleEndian: true }));
  run(`tiffcp -c ${String(options)} in.tif out.tif`);
  const { read, errors } = await open();
  expect(errors).toEqual([]);
  for (const [x, y] of [
    [0, 0],
    [131, 77],
    [299, 269],
  ])
    expect(await read({ x, y })).toEqual([value(x, y, 0), value(x, y, 1)]);
});

test.each(['g3', 'g3:2d', 'g3:2d:fill -f lsb2msb', 'g3 -r 7', 'g4', 'g4 -t'])(
  'a fax from tiffcp -c %s has every pixel',
  async (options) => {
    const wide = { width: 3000, height: 60 };
    // Runs of every length, and rows that start black.
    const value = (x, y) => (Math.floor(y < 30 ? Math.sqrt(x * (y + 1)) : (x + 200 * y) / (y - 29) / 97) % 2) * 255;
    writeFileSync(join(root, 'in.tif'), writeTiff([valueDirectory({ ...wide, Type: Uint8Array, value })]));
    run(`vips tiffsave in.tif bits.tif --bitdepth 1 --miniswhite && tiffcp -c ${options} bits.tif out.tif`);
    expect(await meanDifference((await open(wide)).picture, join(root, 'in.tif'))).toBe(0);
  },
);

test.each([
  ['JPEG 2000', 'vips tiffsave photo.png out.tif --tile --compression jp2k --lossless', 1],
  ['lossy JPEG 2000', 'vips tiffsave photo.png out.tif --tile --compression jp2k --Q 70', 3],
  // libvips takes Lab's white for D65, where Photoshop and libtiff take it for D50.
  ['Lab', 'vips colourspace photo.png out.tif labq', 6],
  ['JPEG with alpha', 'vips bandjoin_const photo.png in.tif 255 && tiffcp -c jpeg:r:95 -r 16 in.tif out.tif', 2],
])('%s shows the photograph', async (_, write, tolerance) => {
  run(write);
  const { picture, errors } = await open();
  expect(errors).toEqual([]);
  expect(await meanDifference(picture, join(root, 'photo.png'))).toBeLessThanOrEqual(tolerance);
});

test('CMYK is converted by its profile, as libvips converts it', async () => {
  run(
    'vips icc_transform photo.png out.tif cmyk --input-profile srgb && vips icc_transform out.tif back.png srgb --embedded --intent perceptual',
  );
  expect(await meanDifference((await open()).picture, join(root, 'back.png'))).toBeLessThan(2);
});

test('Aperio’s 33003 is YCbCr, though its tags say RGB', async () => {
  run('vips tiffsave photo.png in.tif --tile --compression jp2k --lossless');
  const bytes = readFileSync(join(root, 'in.tif'));
  bytes.writeUInt16LE(33_003, bytes.indexOf(Buffer.from('0301030001000000ec80', 'hex')) + 8);
  writeFileSync(join(root, 'out.tif'), bytes);
  expect(await meanDifference((await open()).picture, join(root, 'photo.png'))).toBeLessThan(1);
});

test('16-bit JPEG 2000 keeps its values', async () => {
  writeFileSync(join(root, 'in.tif'), writeTiff([valueDirectory({ ...size, Type: Uint16Array, value: valueAt })]));
  run('vips tiffsave in.tif out.tif --tile --compression jp2k --lossless');
  expect(await (await open()).read({ x: 200, y: 260 })).toEqual([valueAt(200, 260)]);
});

test.each([2, 3, 4, 5, 8, 32_773, 33_005, 34_887, 50_000])(
  'noise under compression %d is an error, and no picture',
  async (compression) => {
    const chunks = [new Uint8Array(300).map((_, i) => (i * i * 31) ^ (i >> 1))];
    writeFileSync(
      join(root, 'out.tif'),
      writeTiff([{ tags: { 256: 999, 257: 999, 258: compression < 5 ? 1 : 8, 259: compression }, chunks }]),
    );
    expect((await open()).errors[0]).toMatch('could not be decoded');
  },
);
