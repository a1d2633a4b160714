import { loadCodeFor } from '../../../../base/errors.js';
import { memoryCanvas } from '../../../../base/pixels.js';
import { inflate } from '../codecs/deflate.js';
import { decodeFax } from '../codecs/fax.js';
import { decodeLzw } from '../codecs/lzw.js';
import { decodePackBits } from '../codecs/packBits.js';
import type { PixelFormat } from '../format.js';
import { Compression } from '../tags.js';
import type { Bytes, Channel, Chunk, Codec, EncodedBlock, Expected, LoadCodec } from './encoded.js';
import { browserDecodes, decodeInBrowser } from './inBrowser.js';
import { unpack } from './unpack.js';
import { unpackYCbCr } from './yCbCr.js';

const CODECS: Record<number, Codec> = {
  [Compression.none]: (bytes) => bytes,
  [Compression.faxRuns]: decodeFax,
  [Compression.fax3]: decodeFax,
  [Compression.fax4]: decodeFax,
  [Compression.lzw]: decodeLzw,
  [Compression.deflate]: inflate,
  [Compression.oldDeflate]: inflate,
  [Compression.packBits]: decodePackBits,
};

const REVERSED = /* @__PURE__ */ new Uint8Array(256).map((_, byte) =>
  [0, 1, 2, 3, 4, 5, 6, 7].reduce((reversed, bit) => (reversed << 1) | ((byte >> bit) & 1), 0),
);

const interleaved = (values: Channel['values'], count: number, width: number): Channel[] =>
  Array.from({ length: count }, (_, first) => ({ values, first, step: count, rowStep: count * width }));

async function decodePlane(bytes: Bytes, expected: Expected, url: string, loadCodec?: LoadCodec): Promise<Channel[]> {
  const { format, width, height, count } = expected;
  if (browserDecodes(format)) {
    const bitmap = await decodeInBrowser(bytes, format, url);
    const context = memoryCanvas(width, height);
    context.drawImage(bitmap, 0, 0);
    bitmap.close();
    return interleaved(context.getImageData(0, 0, width, height).data, 4, width).slice(0, count);
  }
  const codec = CODECS[format.compression] ?? (await loadCodeFor('its compression', loadCodec!())).decode;
  const decoded = await codec(format.bitsReversed ? bytes.map((byte) => REVERSED[byte]!) : bytes, expected);
  if (!('samples' in decoded))
    return interleaved((format.yCbCr ? unpackYCbCr : unpack)(decoded, expected), count, width);
  if (decoded.samples.length < width * height * count) throw new Error('it holds too few pixels');
  return interleaved(decoded.samples, count, width);
}

export interface DecodedChunk {
  /** None for an empty chunk. */
  channels: Channel[];
  mask: Channel | undefined;
}

export async function decodeChunk(block: EncodedBlock, chunk: Chunk, loadCodec?: LoadCodec): Promise<DecodedChunk> {
  const { stored } = block;
  const decode = (bytes: Bytes, format: PixelFormat) => {
    const count = format.planar ? 1 : format.samples;
    // With room for a subsampled image's last rows and columns.
    const spare = format.yCbCr ? 4 : 0;
    const mostBytes = Math.ceil(((stored.width + spare) * count * format.bits) / 8) * (stored.height + spare);
    return decodePlane(
      bytes,
      { format, count, width: stored.width, height: chunk.height, mostBytes },
      block.url,
      loadCodec,
    );
  };
  // An empty mask hides everything.
  if ([...chunk.planes, ...chunk.maskPlanes].some(({ length }) => !length)) return { channels: [], mask: undefined };
  const channels = await Promise.all(chunk.planes.map((plane) => decode(plane, block.format)));
  const [maskPlane] = chunk.maskPlanes;
  return { channels: channels.flat(), mask: maskPlane && (await decode(maskPlane, block.maskFormat!))[0] };
}
