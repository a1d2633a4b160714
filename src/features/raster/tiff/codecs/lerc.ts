import Lerc from 'lerc';
import { isFloat } from '../../model/samples.js';
import { decodeZstd } from '../../model/zstd.js';
import type { Codec } from '../decode/encoded.js';
import { inflate } from './deflate.js';

const Wrapping = { deflate: 1, zstd: 2 };

export const decode: Codec = async (wrapped, { format, count, width, mostBytes }) => {
  // Noise can come out a little larger than it went in.
  const room = 2 * mostBytes + 1024;
  const bytes =
    format.lercWrapping === Wrapping.zstd
      ? await decodeZstd(wrapped, room)
      : format.lercWrapping === Wrapping.deflate
        ? await inflate(wrapped, { mostBytes: room })
        : wrapped;
  const { pixels, mask, ...decoded } = Lerc.decode(bytes.slice().buffer, { returnPixelInterleavedDims: true });
  const samples = pixels[0]!;
  if (decoded.width !== width) throw new Error(`it is ${decoded.width} pixels wide, not ${width}`);
  // libtiff leaves NaN out, by a mask.
  if (isFloat(format.sampleType))
    mask?.forEach((isValid, i) => isValid || samples.fill(NaN, i * count, (i + 1) * count));
  return { samples };
};
