import { fileError, loadCodeFor, messageOf } from '../../../../base/errors.js';
import { fromHalf, type Samples } from '../../model/samples.js';
import type { ChunkFormat } from '../array.js';

interface EncodedChunk {
  url: string;
  bytes: Uint8Array;
  format: ChunkFormat;
}

type Zarrita = Pick<typeof import('zarrita'), 'open' | 'root'>;

/** zarrita is shown a store that holds one array of this one chunk. */
async function decode({ bytes, format }: EncodedChunk, { open, root }: Zarrita) {
  const metadata = new TextEncoder().encode(JSON.stringify(format.metadata));
  // In Jest the bytes come from another realm, and the codecs would not know them for an array.
  const chunk = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  const store = { get: async (key: string) => (/\/(\.zarray|zarr\.json)$/.test(key) ? metadata : chunk) };
  const array = await (format.version === 3
    ? open.v3(root(store), { kind: 'array' })
    : open.v2(root(store), { kind: 'array', attrs: false }));
  const { data, stride } = await array.getChunk(format.shape.map(() => 0));
  const count = format.shape.reduce((product, side) => product * side);
  if (data.length !== count) throw new Error(`it holds ${data.length} values, not ${count}`);
  if (format.dataType === 'float16') return { data: Float32Array.from(data as Uint16Array, fromHalf), stride };
  if (format.dataType.endsWith('int64')) return { data: Float64Array.from(data as BigInt64Array, Number), stride };
  // A copy has a buffer of its own, to hand over.
  return { data: (data as Samples).slice(), stride };
}

export const createZarrJobs = (loadZarrita: () => Promise<Zarrita>) => ({
  async decodeChunk(chunk: EncodedChunk): Promise<{ data: Samples; stride: number[] }> {
    return decode(chunk, await loadCodeFor('Zarr', loadZarrita())).catch((cause: unknown) => {
      const reason = messageOf((cause as Error | undefined)?.cause ?? cause);
      throw fileError('decode', chunk.url, `has a chunk that could not be decoded: ${reason}.`, { cause });
    });
  },
});
