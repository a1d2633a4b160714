import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import Blosc from 'numcodecs/blosc';
import LZ4 from 'numcodecs/lz4';
import Zstd from 'numcodecs/zstd';
import { bytesOf } from '../../../scripts/imagery/writeTiff.js';
import { patternPixel } from '../pattern.js';
import { SIZE, valueAt } from '../values.js';

const COMPRESS = {
  none: (bytes) => bytes,
  gzip: (bytes) => gzipSync(bytes),
  blosc: (bytes) => Blosc.fromConfig({}).encode(bytes),
  lz4: (bytes) => LZ4.fromConfig({}).encode(bytes),
  zstd: (bytes) => Zstd.fromConfig({}).encode(bytes),
};
const AXIS_TYPES = { t: 'time', c: 'channel' };
const CHANNELS = ['FF0000', '00FF00', '0000FF'].map((color, i) => ({
  color,
  label: `Stain ${i}`,
  window: { start: 0, end: 4000 },
}));

/** Every list of coordinates within these counts, with the last changing fastest. */
const within = (counts) =>
  counts.reduce((all, count) => all.flatMap((head) => Array.from({ length: count }, (_, i) => [...head, i])), [[]]);

async function write(path, content) {
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, ArrayBuffer.isView(content) ? content : JSON.stringify(content));
}

function chunkValues({ axes, chunk, Type, value }, scale, place) {
  const values = new Type(chunk.reduce((product, side) => product * side));
  const at = { t: 0, c: 0, z: 0 };
  for (let i = 0; i < values.length; i++) {
    for (let axis = axes.length - 1, rest = i; axis >= 0; rest = Math.floor(rest / chunk[axis--]))
      at[axes[axis]] = place[axis] * chunk[axis] + (rest % chunk[axis]);
    values[i] = value(at.x * scale, at.y * scale, at.c, at.z, at.t);
  }
  return values;
}

/** Its chunks last first, so that only the index tells where they are. The checksum is left as zeros. */
async function shardOf(chunks, indexAtStart) {
  const index = new BigUint64Array(2 * chunks.length).fill(2n ** 64n - 1n);
  const parts = [];
  let offset = indexAtStart ? index.byteLength + 4 : 0;
  for (const [i, bytes] of [...(await Promise.all(chunks)).entries()].toReversed()) {
    if (!bytes) continue;
    index.set([BigInt(offset), BigInt(bytes.length)], 2 * i);
    offset += parts[parts.push(bytes) - 1].length;
  }
  const table = [Buffer.from(index.buffer), Buffer.alloc(4)];
  return Buffer.concat(indexAtStart ? [...table, ...parts] : [...parts, ...table]);
}

function arrayMetadata({ version, chunk, shard, codec, Type, fill, bigEndian, indexAtStart, separator }, shape) {
  const name = Type.name.replace(/Big|Array/g, '').toLowerCase();
  if (version === 2) {
    const dtype = `${bigEndian ? '>' : '<'}${name[0]}${Type.BYTES_PER_ELEMENT}`;
    const compressor = codec === 'none' ? null : { id: codec };
    return {
      zarr_format: 2,
      shape,
      chunks: chunk,
      dtype,
      compressor,
      fill_value: fill,
      order: 'C',
      dimension_separator: separator,
    };
  }
  const bytes = { name: 'bytes', configuration: { endian: 'little' } };
  const codecs = [bytes, { name: codec, configuration: {} }];
  const index = { index_codecs: [bytes, { name: 'crc32c' }], index_location: indexAtStart ? 'start' : 'end' };
  return {
    zarr_format: 3,
    node_type: 'array',
    shape,
    data_type: name,
    fill_value: fill,
    chunk_grid: { name: 'regular', configuration: { chunk_shape: chunk.map((side, i) => side * (shard?.[i] ?? 1)) } },
    chunk_key_encoding: { name: 'default' },
    codecs: shard ? [{ name: 'sharding_indexed', configuration: { chunk_shape: chunk, codecs, ...index } }] : codecs,
  };
}

async function writeLevel(folder, store, scale) {
  const { version, axes, sizes, chunk, shard = chunk.map(() => 1), codec, bigEndian, separator, isMissing } = store;
  const shape = [...axes].map(
    (axis) => ({ x: Math.ceil(SIZE.width / scale), y: Math.ceil(SIZE.height / scale), ...sizes })[axis],
  );
  await write(join(folder, version === 2 ? '.zarray' : 'zarr.json'), arrayMetadata(store, shape));
  const encode = async (place) =>
    isMissing?.(place) ? undefined : COMPRESS[codec](bytesOf(chunkValues(store, scale, place), !bigEndian));
  for (const outer of within(shape.map((side, i) => Math.ceil(side / chunk[i] / shard[i])))) {
    const chunks = within(shard).map((inner) => encode(inner.map((at, i) => outer[i] * shard[i] + at)));
    const bytes = await (store.shard ? shardOf(chunks, store.indexAtStart) : chunks[0]);
    if (bytes) await write(join(folder, version === 2 ? outer.join(separator) : `c/${outer.join('/')}`), bytes);
  }
}

const writeGroup = (folder, version, attributes) =>
  version === 2
    ? write(join(folder, '.zattrs'), attributes)
    : write(join(folder, 'zarr.json'), { zarr_format: 3, node_type: 'group', attributes: { ome: attributes } });

async function writeImage(folder, options) {
  const usual = { version: 3, axes: 'cyx', sizes: { c: 3 }, chunk: [1, 128, 160], codec: 'gzip', Type: Uint16Array };
  const store = {
    ...usual,
    value: valueAt,
    scales: [1],
    fill: 0,
    separator: '/',
    attributes: { omero: { channels: CHANNELS } },
    ...options,
  };
  const names = [...store.axes];
  const datasets = store.scales.map((scale, level) => ({
    path: `s${level}`,
    coordinateTransformations: [{ type: 'scale', scale: names.map((name) => ('xy'.includes(name) ? 0.5 * scale : 1)) }],
  }));
  const axes = names.map((name) => ({ name, type: AXIS_TYPES[name] ?? 'space', unit: 'micrometer' }));
  await writeGroup(folder, store.version, { multiscales: [{ axes, datasets }], ...store.attributes });
  for (const [level, scale] of store.scales.entries()) await writeLevel(join(folder, `s${level}`), store, scale);
}

const ONE_CHANNEL = { axes: 'yx', chunk: [200, 300], attributes: {} };
const STORES = {
  'v2-blosc': { version: 2, codec: 'blosc' },
  'v2-lz4': { version: 2, codec: 'lz4', separator: '.' },
  'v2-big-endian': { version: 2, codec: 'none', bigEndian: true },
  'v3-zstd': { codec: 'zstd' },
  sharded: { shard: [3, 2, 2], scales: [1, 2] },
  'index-first': { shard: [1, 2, 2], indexAtStart: true },
  'channels-last': { axes: 'yxc', chunk: [100, 100, 3] },
  spanning: { axes: 'tczyx', sizes: { t: 2, c: 3, z: 3 }, chunk: [1, 2, 2, 200, 300] },
  stack: { axes: 'czyx', sizes: { c: 3, z: 5 }, chunk: [1, 1, 256, 256] },
  thirds: { scales: [1, 3] },
  holes: { ...ONE_CHANNEL, fill: 77, isMissing: ([row, column]) => row === column },
  'sharded-holes': { ...ONE_CHANNEL, fill: 77, shard: [2, 2], isMissing: ([row, column]) => row === column },
  labels: {
    ...ONE_CHANNEL,
    Type: BigInt64Array,
    value: (x) => (x % 2 ? 0n : 2n ** 40n),
    attributes: { 'image-label': {} },
  },
  'picture.zarr': {
    sizes: { c: 3, x: 1101, y: 703 },
    chunk: [3, 256, 256],
    codec: 'blosc',
    Type: Uint8Array,
    value: (x, y, c) => patternPixel(x, y, 1101, 703)[c],
    attributes: { omero: { channels: CHANNELS.map((channel) => ({ ...channel, window: { start: 0, end: 255 } })) } },
  },
  'series/0': ONE_CHANNEL,
  'series/1': {},
};

export async function writeStores(folder) {
  for (const [name, options] of Object.entries(STORES)) await writeImage(join(folder, name), options);
  await writeGroup(join(folder, 'series'), 3, { 'bioformats2raw.layout': 3 });
  await writeGroup(join(folder, 'plate'), 3, { plate: { wells: [{ path: 'B/2' }] } });
}
