import { fileError, show } from '../../../base/errors.js';
import type { Fields } from '../../../base/files/descriptor.js';
import type { SampleType } from '../../../core/contract/index.js';
import type { ZarrVersion } from './group.js';
import type { ZarrStore } from './store.js';

/** How a chunk's bytes become values. Plain data, since it goes to the worker. */
export interface ChunkFormat {
  version: ZarrVersion;
  /** Zarr's metadata for an array of just one such chunk. */
  metadata: object;
  shape: number[];
  /** As Zarr 3 names it. */
  dataType: string;
  /** The names of its codecs. */
  codecs: string[];
}

export interface Sharding {
  /** Chunks to a shard, along each axis. */
  chunks: number[];
  indexAtEnd: boolean;
  hasChecksum: boolean;
}

export interface ZarrArray {
  store: ZarrStore;
  shape: number[];
  chunk: ChunkFormat;
  sampleType: SampleType;
  /** The value of a chunk that is missing. */
  fill: number;
  sharding: Sharding | undefined;
  /** The file of the chunk, or shard, at these coordinates. */
  pathOf(coordinates: number[]): string;
}

const KINDS: Record<string, string> = { u: 'uint', i: 'int', f: 'float' };
const SAME = /^(u?int(8|16|32)|float(32|64))$/;
const WIDENED: Record<string, SampleType> = { bool: 'uint8', float16: 'float32', int64: 'float64', uint64: 'float64' };
const CODECS = 'blosc zstd lz4 gzip zlib bytes transpose crc32c shuffle delta bitround fixedscaleoffset'.split(' ');

const sidesOf = (fields: Fields, name: string) => fields.list(name).map((side) => fields.toInteger(name, side, 1));

/** From NumPy's spelling, such as `<u2`. */
function dataTypeOf(dtype: string): string {
  const [, kind = '', bytes] = /^[<>|]([uif])(\d)$/.exec(dtype) ?? [];
  return dtype === '|b1' ? 'bool' : bytes ? `${KINDS[kind]}${8 * Number(bytes)}` : dtype;
}

function fillOf(value: unknown, dataType: string): number {
  // Zarr 3 may give a float by its bits.
  if (typeof value !== 'string' || !value.startsWith('0x')) return Number(value ?? 0);
  const view = new DataView(new ArrayBuffer(8));
  view.setBigUint64(0, BigInt(/^0x[\da-f]{1,16}$/i.test(value) ? value.padEnd(18, '0') : 0));
  return dataType === 'float64' ? view.getFloat64(0) : view.getFloat32(0);
}

type Layout = Pick<ZarrArray, 'chunk' | 'sharding' | 'pathOf'>;

function readVersion2(json: object, fields: Fields): Layout {
  const shape = sidesOf(fields, 'chunks');
  const dtype = fields.text('dtype') ?? '';
  const codecs = [...fields.children('filters'), ...fields.children('compressor')].map(
    (codec) => codec.text('id') ?? '',
  );
  // Not every browser has an array of half floats, so those are read as their bits.
  const metadata = { ...json, shape, dtype: dtype.replace('f2', 'u2').replace('b1', 'u1'), fill_value: null };
  return {
    chunk: { version: 2, metadata, shape, dataType: dataTypeOf(dtype), codecs },
    sharding: undefined,
    pathOf: (coordinates) => coordinates.join(fields.text('dimension_separator') === '/' ? '/' : '.'),
  };
}

function readSharding(settings: Fields, outer: number[], inner: number[]): Sharding {
  const chunks = outer.map((side, axis) => side / inner[axis]!);
  const index = settings.children('index_codecs');
  const isPlain = (codec: Fields) =>
    codec.text('name') === 'crc32c' ||
    (codec.text('name') === 'bytes' && codec.child('configuration').text('endian') !== 'big');
  if (!chunks.every(Number.isInteger)) throw settings.error('has shards that are no whole number of chunks.');
  if (!index.every(isPlain)) throw settings.error('encodes the index of its shards in a way that is not supported.');
  return {
    chunks,
    indexAtEnd: settings.text('index_location') !== 'start',
    hasChecksum: index.some((codec) => codec.text('name') === 'crc32c'),
  };
}

function readVersion3(fields: Fields): Layout {
  const outer = sidesOf(fields.child('chunk_grid').child('configuration'), 'chunk_shape');
  const [first, ...others] = fields.children('codecs');
  const sharded =
    first?.text('name') === 'sharding_indexed' && !others.length ? first.child('configuration') : undefined;
  const shape = sharded ? sidesOf(sharded, 'chunk_shape') : outer;
  const dataType = fields.text('data_type') ?? '';
  const encoding = fields.child('chunk_key_encoding');
  const isOldKey = encoding.text('name') === 'v2';
  const separator = encoding.child('configuration').text('separator') ?? (isOldKey ? '.' : '/');
  const metadata = {
    zarr_format: 3,
    node_type: 'array',
    shape,
    data_type: dataType.replace('float16', 'uint16').replace('bool', 'uint8'),
    chunk_grid: { name: 'regular', configuration: { chunk_shape: shape } },
    chunk_key_encoding: { name: 'default' },
    codecs: (sharded ?? fields).list('codecs'),
    fill_value: null,
  };
  const codecs = (sharded ?? fields)
    .children('codecs')
    .map((codec) => (codec.text('name') ?? '').replace('numcodecs.', ''));
  return {
    chunk: { version: 3, metadata, shape, dataType, codecs },
    sharding: sharded && readSharding(sharded, outer, shape),
    pathOf: (coordinates) => [...(isOldKey ? [] : ['c']), ...coordinates].join(separator === '.' ? '.' : '/'),
  };
}

export async function openArray(store: ZarrStore, version: ZarrVersion): Promise<ZarrArray> {
  const name = version === 3 ? 'zarr.json' : '.zarray';
  const { json, fields } = (await store.json(name)) ?? {};
  if (!json || !fields)
    throw fileError('format', store.urlOf(name), 'is missing, though the image lists it as a level.');
  const shape = sidesOf(fields, 'shape');
  const layout = version === 3 ? readVersion3(fields) : readVersion2(json, fields);
  const { dataType, codecs } = layout.chunk;
  const sampleType = SAME.test(dataType)
    ? (dataType as SampleType)
    : Object.hasOwn(WIDENED, dataType) && WIDENED[dataType];
  const unknown = codecs.find((codec) => !CODECS.includes(codec));
  if (!sampleType) throw fields.error(`has values of type ${show(dataType)}. Only integers and floats can be shown.`);
  if (unknown !== undefined)
    throw fields.error(
      `uses the codec ${show(unknown)}, which is not supported. Write it again with Blosc, Zstd or gzip.`,
    );
  if (layout.chunk.shape.length !== shape.length) throw fields.error('has chunks with other axes than its own.');
  return { ...layout, store, shape, sampleType, fill: fillOf(fields.get('fill_value'), dataType) };
}
