import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { deflateSync } from 'node:zlib';
import { hash } from '../../scripts/imagery/terrain.js';
import { omeXml, valueDirectory, writeTiff } from '../../scripts/imagery/writeTiff.js';
import { OUTPUT } from '../lib/harness.js';
import { CHANNELS, SIDE } from './scene.js';

const FOLDER = `${OUTPUT}/channels`;
const TILE = 256;
/** The picture repeats, so that only a few tiles have to be made. */
const PERIOD = 1024;
const ORDER = { littleEndian: true };

/** Blobs of 12 bits, with a camera's noise. */
function valueAt(x, y, channel) {
  const wave = (along, cycles) => Math.sin((2 * Math.PI * cycles * along) / PERIOD);
  return 200 + 3000 * Math.max(wave(x + y, 2 + channel) * wave(x - y, 5 - channel), 0) + 8 * hash(x, y, channel);
}

/** A level of these channels. With `shares`, tiles that are alike are stored once. */
function levelOf(side, scale, channels, shares) {
  const repeat = Math.max(PERIOD / scale / TILE, 1);
  const { tags, chunks } = valueDirectory({
    ...ORDER,
    width: repeat * TILE,
    height: repeat * TILE,
    Type: Uint16Array,
    samples: channels.length,
    value: (x, y, i) => valueAt(x * scale, y * scale, channels[i]),
    tile: TILE,
    compress: deflateSync,
  });
  const across = Math.ceil(side / scale / TILE);
  const tileAt = (i) => chunks[(Math.floor(i / across) % repeat) * repeat + ((i % across) % repeat)];
  const extras = channels.length > 1 && { 338: channels.slice(1).map(() => 0) };
  return {
    tags: { ...tags, ...extras, 254: Number(scale > 1), 256: side / scale, 257: side / scale, 259: 8 },
    chunks: Array.from({ length: across ** 2 }, (_, i) => (shares ? tileAt(i) : tileAt(i).subarray())),
  };
}

const scalesOf = (side) => Array.from({ length: Math.ceil(Math.log2(side / TILE)) + 1 }, (_, i) => 2 ** i);
const ALL = CHANNELS.map((_, i) => i);

/** As GDAL writes one: the channels of a pixel together, and the levels one after another. */
const geoTiff = (side, shares) =>
  writeTiff(
    scalesOf(side).map((scale) => levelOf(side, scale, ALL, shares)),
    ORDER,
  );

/** A directory for each channel of each plane, with its levels as children. */
function omeTiff(planes) {
  const channels = ALL.map((channel) => {
    const [full, ...children] = scalesOf(SIDE).map((scale) => levelOf(SIDE, scale, [channel], planes > 1));
    return { ...full, children };
  });
  const listed = ALL.map((i) => ({ ID: `Channel:0:${i}`, SamplesPerPixel: 1 }));
  const xml = omeXml({
    ID: 'Pixels:0',
    SizeX: SIDE,
    SizeY: SIDE,
    SizeZ: planes,
    Type: 'uint16',
    BigEndian: false,
    channels: listed,
  });
  const [first, ...rest] = Array.from({ length: planes }, () => channels).flat();
  return writeTiff([{ ...first, tags: { ...first.tags, 270: xml } }, ...rest], ORDER);
}

const FILES = {
  'bands.tif': () => geoTiff(SIDE, false),
  'ten-times.tif': () => geoTiff(32_768, true),
  'one.ome.tif': () => omeTiff(1),
  'thousand.ome.tif': () => omeTiff(1000),
};

/** Writes them, unless they are there. Returns their folder. */
export async function makeFiles() {
  await mkdir(FOLDER, { recursive: true });
  for (const [name, make] of Object.entries(FILES))
    if (!existsSync(`${FOLDER}/${name}`)) await writeFile(`${FOLDER}/${name}`, make());
  return FOLDER;
}
