// Runs the commands that the docs and the error messages advise, and opens what they write.
import { execSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { cleanup, render } from '@testing-library/react';
import { TiledCanvas } from 'react-tiled-canvas';
import { installCanvas, snapshot } from 'react-tiled-canvas/testing';
import { tiffSource } from 'react-tiled-canvas/tiff';
import sharp from 'sharp';
import { afterAll, afterEach, describe, expect, test } from 'vitest';
import { examplesIn } from '../../package/examples.js';
import { rgbDirectory, writeTiff } from '../../support/server/writeTiff.js';

const root = mkdtempSync(join(tmpdir(), 'tiled-canvas-advice-'));
symlinkSync(resolve('node_modules'), join(root, 'node_modules'));
installCanvas({ publicDir: root });
afterEach(cleanup);
afterAll(() => rmSync(root, { recursive: true }));

/** sharp sets this for its own libvips, and the machine's would then miss its modules. */
const env = { ...process.env, VIPSHOME: undefined };

let folders = 0;
function newFolder() {
  const url = `/${++folders}`;
  mkdirSync(root + url);
  return { url, path: root + url, run: (command) => execSync(command, { cwd: root + url, env, stdio: 'pipe' }) };
}

/** Four strong colours, so that a turn, a mirroring or a wrong profile all show. */
const quarters = () =>
  sharp(Buffer.from([220, 30, 30, 30, 200, 60, 40, 60, 220, 240, 220, 40]), {
    raw: { width: 2, height: 2, channels: 3 },
  }).resize(600, 400, { fit: 'fill', kernel: 'nearest' });
const again = async (image) => sharp(await image.png().toBuffer());

async function open(source, { width, height }) {
  const errors = [];
  const { container } = render(
    <TiledCanvas source={source} onError={(error) => errors.push(error.message)} style={{ width, height }} />,
  );
  return { picture: sharp(await snapshot(container)), errors };
}

async function expectToShow(source, reference) {
  const size = await reference.metadata();
  const { picture, errors } = await open(source, size);
  const small = (image) => image.flatten().resize(24, 16, { fit: 'fill' }).toColourspace('srgb').raw().toBuffer();
  const [shown, expected] = await Promise.all([picture, reference].map(small));
  expect(errors).toEqual([]);
  expect(shown.reduce((sum, value, i) => sum + Math.abs(value - expected[i]), 0) / shown.length).toBeLessThan(5);
}

const written =
  (make, expected = quarters) =>
  async (path) => {
    await (await make()).toFile(path);
    return again(expected());
  };
const fromCorpus = (name, expected) => async (path) => {
  copyFileSync(join(process.env.CORPUS_DIR, name), path);
  return again(sharp(join(process.env.CORPUS_DIR, expected)));
};

const PICTURES = {
  'a plain picture': written(() => quarters().tiff({ compression: 'lzw' })),
  'a grey one': written(
    () => quarters().toColourspace('b-w').tiff({ compression: 'lzw' }),
    () => quarters().toColourspace('b-w'),
  ),
  'one stored on its side': written(async () =>
    (await again(quarters())).rotate(270).withMetadata({ orientation: 6 }).jpeg(),
  ),
  'one in a wide gamut': written(() => quarters().withIccProfile('p3').tiff({ compression: 'lzw' })),
  'one of 16 bits': written(() => quarters().toColourspace('rgb16').tiff({ compression: 'lzw' })),
  'one of 16 bits in a wide gamut': async (path) => {
    await quarters().withIccProfile('p3').toFile(`${path}.png`);
    execSync(`vips colourspace ${path}.png ${path} rgb16`);
    return again(quarters());
  },
  ...(process.env.CORPUS_DIR && {
    'a ProPhoto scan': fromCorpus('scans/prophoto.tif', 'scans/prophoto.tif.png'),
    'a turned photograph': fromCorpus('jpeg/Landscape_6.jpg', 'jpeg/Landscape_1.jpg'),
  }),
};

describe.each(Object.keys(PICTURES))('the recipes for a pyramid, given %s', (name) => {
  test('with sharp', async () => {
    const { url, path, run } = newFolder();
    const reference = await PICTURES[name](join(path, 'painting.tif'));
    writeFileSync(join(path, 'cut.mjs'), examplesIn('docs/sources.md', 'js')[0]);
    mkdirSync(join(path, 'public'));
    run('node cut.mjs');
    await expectToShow(`${url}/public/painting.dzi`, reference);
  });

  test('with vips', async () => {
    const { url, path, run } = newFolder();
    const reference = await PICTURES[name](join(path, 'painting.tif'));
    mkdirSync(join(path, 'public'));
    for (const commands of examplesIn('docs/sources.md', 'sh')) run(`set -e\n${commands}`);
    await expectToShow(`${url}/public/painting.dzi`, reference);
    await expectToShow(tiffSource(`${url}/public/painting.tif`), reference);
  });
});

const tiffWith = (tags) => writeTiff([rgbDirectory(256, 256, () => [200, 90, 30], { tile: 256, tags })]);

test.each([
  ['LZMA compression', 'vips copy a.png b.tif && tiffcp -c lzma b.tif in.tif'],
  ['signed Lab colours', 'vips colourspace a.png in.tif labs'],
  ['unsigned 32-bit LERC', 'vips cast a.png b.tif uint && tiffcp -c lerc b.tif in.tif'],
  ['floating-point Lab colours', 'vips colourspace a.png in.tif lab'],
])('the command in the error for a TIFF with %s gives a file that opens', async (_, write) => {
  const { url, path, run } = newFolder();
  // Pure colours, which look the same in whatever range is found for them.
  await quarters().threshold(120, { greyscale: false }).toFile(join(path, 'a.png'));
  run(write);
  const { errors } = await open(tiffSource(`${url}/in.tif`), { width: 10, height: 10 });
  run(/: (vips .*)$/.exec(errors[0])[1]);
  await expectToShow(tiffSource(`${url}/out.tif`), sharp(join(path, 'a.png')));
});

test('the command in the error for a slide whose tiles overlap gives a file that opens', async () => {
  const { url, path, run } = newFolder();
  writeFileSync(join(path, 'refused.tif'), tiffWith({ 270: 'level=0', 700: '<iScan/><TileJointInfo OverlapX="9"/>' }));
  const { errors } = await open(tiffSource(`${url}/refused.tif`), { width: 10, height: 10 });
  // That file is too bare for OpenSlide, so the command is given another that OpenSlide reads.
  await quarters().tiff({ tile: true, pyramid: true }).toFile(join(path, 'in.tif'));
  run(/: (vips .*)$/.exec(errors[0])[1]);
  await expectToShow(tiffSource(`${url}/out.tif`), await again(quarters()));
});

test.each(['jp2', 'heic'])('the command in the error for a .%s file gives a pyramid that opens', async (ending) => {
  const { url, path, run } = newFolder();
  await quarters().toFile(join(path, 'a.png'));
  run(`vips copy a.png in.${ending}`);
  const { errors } = await open(`${url}/in.${ending}`, { width: 10, height: 10 });
  run(/: (vips .*)$/.exec(errors[0])[1]);
  await expectToShow(`${url}/out.dzi`, sharp(join(path, 'a.png')));
});
