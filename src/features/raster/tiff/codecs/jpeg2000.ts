// oxlint-disable-next-line import/default -- the build makes this export
import wasm from '@cornerstonejs/codec-openjpeg/decodewasm?base64';
import createOpenJpeg from '@cornerstonejs/codec-openjpeg/decodewasmjs';
import { ignore } from '../../../../base/errors.js';
import { ascii } from '../../../../base/files/sniff.js';
import { ARRAYS } from '../../model/samples.js';
import type { Codec } from '../decode/encoded.js';
import { convertYCbCr, USUAL_CONVERSION } from '../decode/yCbCr.js';
import type { PixelFormat } from '../format.js';
import { Compression, Photometric } from '../tags.js';

const LOSSY = 33_004;

let library: ReturnType<typeof createOpenJpeg> | undefined;

function start(): ReturnType<typeof createOpenJpeg> {
  const wasmBinary = Uint8Array.from(atob(wasm), (letter) => letter.charCodeAt(0));
  return createOpenJpeg({ wasmBinary, locateFile: () => '', print: ignore, printErr: ignore });
}

/** What the codestream's first segment says. */
function readSize(bytes: Uint8Array) {
  const at = bytes.findIndex((byte, i) => byte === 0xff && bytes[i + 1] === 0x4f && bytes[i + 3] === 0x51);
  if (at < 0) throw new Error('it holds no JPEG 2000 codestream');
  const view = new DataView(bytes.buffer, bytes.byteOffset + at, bytes.length - at);
  const count = view.getUint16(40);
  return {
    width: view.getUint32(8) - view.getUint32(16),
    height: view.getUint32(12) - view.getUint32(20),
    count,
    isSubsampled: count > 1 && view.getUint8(46) * view.getUint8(47) > 1,
  };
}

/** Aperio's 33003 is YCbCr whatever the tags say. So is the 33004 that libvips writes, with OpenJPEG, but not that of Bio-Formats. */
function isYCbCr({ compression, photometric }: PixelFormat, bytes: Uint8Array): boolean {
  const isFromLibvips = compression === LOSSY && bytes[0] === 0xff && ascii(bytes, 0, 512).includes('OpenJPEG');
  return compression === Compression.aperioYCbCr || isFromLibvips || photometric === Photometric.yCbCr;
}

export const decode: Codec = async (bytes, { format, width, count, mostBytes }) => {
  const size = readSize(bytes);
  if (size.width !== width || size.count !== count || size.width * size.height > 8 * mostBytes)
    throw new Error(
      `it is ${size.width}×${size.height} pixels of ${size.count} samples, which its directory does not say`,
    );
  if (count !== 1 && count !== 3) throw new Error(`JPEG 2000 of ${count} samples to a pixel is not supported`);
  // The library converts it only if it is subsampled.
  const needsConverting = count === 3 && !size.isSubsampled && isYCbCr(format, bytes);
  if (needsConverting && format.bits !== 8)
    throw new Error('JPEG 2000 in YCbCr is supported only with 8 bits to a sample');
  const decoder = new (await (library ??= start())).J2KDecoder();
  try {
    decoder.getEncodedBuffer(bytes.length).set(bytes);
    decoder.decode();
    const decoded = Uint8Array.from(decoder.getDecodedBuffer());
    if (needsConverting) convertYCbCr(decoded, USUAL_CONVERSION);
    return { samples: new ARRAYS[format.sampleType](decoded.buffer) };
  } catch (cause) {
    throw new Error('its JPEG 2000 data is damaged', { cause });
  } finally {
    decoder.delete();
  }
};
