import type { ImageFileDirectory } from 'geotiff';
import { fileError } from '../../base/errors.js';

export const Compression = { none: 1, jpeg: 7, webp: 50_001 };
export const Photometric = { whiteIsZero: 0, blackIsZero: 1, rgb: 2, palette: 3, mask: 4, cmyk: 5, yCbCr: 6 };

/** How one image's bytes become pixels. Plain data, since it goes to the worker. */
export interface PixelFormat {
  compression: number;
  photometric: number;
  bits: number;
  samples: number;
  /** Each sample is stored apart. */
  planar: boolean;
  littleEndian: boolean;
  /** Samples are stored as differences from their left neighbours. */
  differenced: boolean;
  /** The sample that is alpha, or -1. */
  alpha: number;
  premultiplied: boolean;
  /** The value that stands for full brightness. */
  max: number;
  /** The value that, in every colour sample, makes a pixel transparent. */
  noData: number | undefined;
  palette: number[] | undefined;
  jpegTables: number[] | undefined;
}

const ADVICE = {
  convert: 'Convert it with libvips: vips colourspace in.tif "out.tif[tile,pyramid,compression=jpeg]" srgb',
  scale: 'Scale it to 8 bits with libvips: vips scale in.tif "out.tif[tile,pyramid,compression=deflate]"',
};

const SUPPORTED = [1, 5, 7, 8, 32_773, 32_946, 50_000, 50_001];
const UNSUPPORTED: Record<number, string> = {
  2: 'CCITT',
  3: 'CCITT fax 3',
  4: 'CCITT fax 4',
  6: 'old-style JPEG',
  33_003: 'JPEG 2000',
  33_004: 'JPEG 2000',
  33_005: 'JPEG 2000',
  34_712: 'JPEG 2000',
  34_887: 'LERC',
  34_925: 'LZMA',
  50_002: 'JPEG XL',
  52_546: 'JPEG XL',
};
const COLOURS = [1, 1, 3, 1, 1, 4, 3];

/** Reads a tag as numbers; none if it is missing. */
export type TagReader = (name: Parameters<ImageFileDirectory['hasTag']>[0]) => Promise<number[]>;

export async function readFormat(
  tag: TagReader,
  noDataText: unknown,
  littleEndian: boolean,
  url: string,
): Promise<PixelFormat> {
  const refuse = (what: string, advice = ADVICE.convert) =>
    fileError('format', url, `${what}, which is not supported. ${advice}`);
  const [compression = 1] = await tag('Compression');
  const [samples = 1] = await tag('SamplesPerPixel');
  const [photometric = samples < 3 ? 1 : 2] = await tag('PhotometricInterpretation');
  const [bits = 1, ...otherBits] = await tag('BitsPerSample');
  const [sampleFormat = 1] = await tag('SampleFormat');
  const [predictor = 1] = await tag('Predictor');
  const extras = await tag('ExtraSamples');
  const palette = photometric === Photometric.palette ? await tag('ColorMap') : undefined;
  const colours = COLOURS[photometric] ?? Infinity;

  if (!SUPPORTED.includes(compression))
    throw refuse(`uses ${UNSUPPORTED[compression] ?? 'an unknown'} compression (code ${compression})`);
  if (sampleFormat !== 1) throw refuse(`has ${sampleFormat === 2 ? 'signed' : 'floating-point'} samples`, ADVICE.scale);
  const wrongBits =
    ![1, 2, 4, 8, 16].includes(bits) ||
    otherBits.some((other) => other !== bits) ||
    (compression === Compression.jpeg && bits !== 8);
  if (wrongBits)
    throw refuse(`has samples of ${[bits, ...otherBits].join(', ')} bits`, 'Save it with 8 or 16 bits to a sample.');
  if (predictor > 2) throw refuse(`uses predictor ${predictor}`);
  if (samples < colours || samples > 64 || (photometric === Photometric.yCbCr && compression !== Compression.jpeg)) {
    throw refuse(
      `has photometric interpretation ${photometric} with ${samples} samples and compression ${compression}`,
    );
  }
  if (palette && palette.length < 3 * 2 ** bits)
    throw fileError('format', url, 'is damaged: its palette is missing or too short.');

  const alpha = extras.findIndex((extra) => extra === 1 || extra === 2);
  const [declaredMax = 0] = bits === 16 ? await tag('MaxSampleValue') : [];
  const noData = Number.parseFloat(String(noDataText));
  return {
    compression,
    photometric,
    bits,
    samples,
    planar: (await tag('PlanarConfiguration'))[0] === 2 && samples > 1,
    littleEndian,
    differenced: predictor === 2,
    alpha: alpha < 0 || colours + alpha >= samples ? -1 : colours + alpha,
    premultiplied: extras[alpha] === 1,
    max: declaredMax > 1 ? declaredMax : 2 ** bits - 1,
    noData: Number.isNaN(noData) ? undefined : noData,
    palette,
    jpegTables: compression === Compression.jpeg ? await tag('JPEGTables') : undefined,
  };
}
