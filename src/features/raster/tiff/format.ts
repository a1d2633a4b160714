import { fileError } from '../../../base/errors.js';
import { ascii } from '../../../base/files/sniff.js';
import type { SampleType } from '../../../core/contract/index.js';
import { checkCount } from '../model/limits.js';
import type { Directory } from './directory.js';
import { Compression, JPEG_2000, Photometric, Tag } from './tags.js';

/** How one image's bytes become samples and pixels. Plain data, since it goes to the worker. */
export interface PixelFormat {
  compression: number;
  photometric: number;
  bits: number;
  /** The smallest that holds those bits. */
  sampleType: SampleType;
  samples: number;
  /** Each sample is stored apart. */
  planar: boolean;
  littleEndian: boolean;
  /** Each byte's bits run from the lowest. */
  bitsReversed: boolean;
  /** 2 if samples are differences from their left neighbours, and 3 if the bytes of floats are. */
  predictor: number;
  /** The sample that is alpha, or -1. */
  alpha: number;
  premultiplied: boolean;
  /** The value that, in every colour sample, makes a pixel transparent. */
  noData: number | undefined;
  /** All reds, then all greens, then all blues, from 0 to 255. */
  palette: Uint8ClampedArray | undefined;
  jpegTables: Uint8Array | undefined;
  /** A group 3 fax's rows may be coded against the row above. */
  isFax2d: boolean;
  /** What LERC's bytes are compressed with in turn: nothing (0), Deflate or Zstd. */
  lercWrapping: number;
  yCbCr: { subsampling: number[]; coefficients: number[]; reference: number[] } | undefined;
}

const ADVICE = {
  recompress: 'Convert it with libvips: vips copy in.tif "out.tif[tile,pyramid,compression=deflate]"',
  colours: 'Convert it with libvips: vips colourspace in.tif "out.tif[tile,pyramid,compression=jpeg]" srgb',
  saveAgain: 'Save it again as grey or RGB with Deflate compression, in the program that made it.',
};

const READ = [...Object.values(Compression), ...JPEG_2000];
const NOT_READ: Record<number, [name: string, advice: string]> = {
  6: ['old-style JPEG', ADVICE.recompress],
  22_610: ['JPEG XR', ADVICE.saveAgain],
  34_661: ['JBIG', ADVICE.recompress],
  34_676: ['SGI LogLuv', ADVICE.colours],
  34_934: ['JPEG XR', ADVICE.saveAgain],
  34_925: ['LZMA', ADVICE.recompress],
  50_002: ['JPEG XL', ADVICE.saveAgain],
  52_546: ['JPEG XL', ADVICE.saveAgain],
};
/** Only these take a predictor, whatever the tag says. */
const PREDICTED = [Compression.lzw, Compression.deflate, Compression.oldDeflate, Compression.zstd];
const FAX = [Compression.faxRuns, Compression.fax3, Compression.fax4];
/** By photometric interpretation. */
const COLOURS = [1, 1, 3, 1, 1, 4, 3, undefined, 3, 3];

export const coloursIn = ({ photometric }: PixelFormat): number => COLOURS[photometric]!;

/** Writers round the largest float in several ways, so as no-data it stands for all that are near it. */
export const isVast = (value: number | undefined): boolean => Math.abs(value ?? 0) > 3.4028e38;

const hasVastNoData = ({ sampleType, noData }: PixelFormat) => sampleType === 'float32' && isVast(noData);

/** Its own samples can hide a pixel. */
export const hidesPixels = (format: PixelFormat): boolean => format.alpha >= 0 || hasVastNoData(format);

function sampleTypeOf(sampleFormat: number, bits: number): SampleType | undefined {
  if (sampleFormat === 3) return bits === 64 ? 'float64' : bits === 16 || bits === 32 ? 'float32' : undefined;
  const size = ([8, 16, 32] as const).find((most) => bits >= 1 && bits <= most);
  return size && (sampleFormat === 2 ? `int${size}` : `uint${size}`);
}

async function readPalette(directory: Directory, bits: number): Promise<Uint8ClampedArray> {
  const entries = await directory.numbers(Tag.colorMap);
  if (entries.length < 3 * 2 ** bits)
    throw fileError('format', directory.header.reader.url, 'is damaged: its palette is missing or too short.');
  // Some writers put bytes where there should be 16 bits.
  const step = entries.every((entry) => entry < 256) ? 1 : 257;
  return Uint8ClampedArray.from(entries, (entry) => entry / step);
}

async function readYCbCr(directory: Directory): Promise<NonNullable<PixelFormat['yCbCr']>> {
  const or = async (tag: number, usual: number[]) => {
    const values = await directory.numbers(tag, 0, usual.length);
    return values.length === usual.length && values.every(Number.isFinite) ? values : usual;
  };
  return {
    subsampling: await or(Tag.yCbCrSubsampling, [2, 2]),
    coefficients: await or(Tag.yCbCrCoefficients, [0.299, 0.587, 0.114]),
    reference: await or(Tag.referenceBlackWhite, [0, 255, 128, 255, 128, 255]),
  };
}

/** GDAL writes `nan` and `inf`. */
const parseNoData = (text: string) => (text ? Number.parseFloat(text.replace(/inf$/i, 'Infinity')) : undefined);

export async function readFormat(directory: Directory): Promise<PixelFormat> {
  const { reader, littleEndian } = directory.header;
  const refuse = (what: string, advice = ADVICE.saveAgain) =>
    fileError('format', reader.url, `${what}, which is not supported. ${advice}`);
  const compression = directory.single(Tag.compression) ?? Compression.none;
  const samples = directory.single(Tag.samples) ?? 1;
  const isFax = FAX.includes(compression);
  const photometric = directory.single(Tag.photometric) ?? (isFax ? 0 : samples < 3 ? 1 : 2);
  const predictor = PREDICTED.includes(compression) ? (directory.single(Tag.predictor) ?? 1) : 1;
  const planar = directory.single(Tag.planar) === 2 && samples > 1;
  checkCount('channels', samples, reader.url);
  const [[bits = 1, ...otherBits], [sampleFormat = 1], extras] = await Promise.all([
    directory.numbers(Tag.bits, 0, samples),
    directory.numbers(Tag.sampleFormat, 0, 1),
    directory.numbers(Tag.extraSamples, 0, samples),
  ]);
  const sampleType = sampleTypeOf(sampleFormat, bits);
  const colours = COLOURS[photometric] ?? Infinity;

  if (!READ.includes(compression)) {
    const [name, advice] = NOT_READ[compression] ?? ['an unknown', ADVICE.saveAgain];
    throw refuse(`uses ${name} compression (code ${compression})`, advice);
  }
  if (sampleFormat > 4) throw refuse('has complex samples', 'Save their real part or their size as floats.');
  // The library's reader for these has a fault.
  if (compression === Compression.lerc && sampleType === 'uint32')
    throw refuse('uses LERC compression on unsigned samples of 32 bits', ADVICE.recompress);
  const isLossy = compression === Compression.jpeg || compression === Compression.webp;
  if (
    !sampleType ||
    otherBits.some((other) => other !== bits) ||
    (isLossy && bits !== 8) ||
    (isFax && bits * samples !== 1)
  )
    throw refuse(
      `has samples of ${[bits, ...otherBits].join(', ')} bits`,
      'Save it with 8, 16 or 32 bits to a sample.',
    );
  if (predictor > 3 || (predictor === 2 && ![8, 16, 32, 64].includes(bits)) || (predictor === 3 && sampleFormat !== 3))
    throw refuse(`uses predictor ${predictor} on samples of ${bits} bits`);

  const isOwnYCbCr = photometric === Photometric.yCbCr && !isLossy && !JPEG_2000.includes(compression);
  const yCbCr = isOwnYCbCr ? await readYCbCr(directory) : undefined;
  const isOddYCbCr =
    yCbCr && (planar || bits !== 8 || samples !== 3 || !yCbCr.subsampling.every((step) => [1, 2, 4].includes(step)));
  const isOddColour = photometric > Photometric.rgb && sampleType !== 'uint8' && sampleType !== 'uint16';
  if (samples < colours || isOddYCbCr || isOddColour) {
    const what = `has photometric interpretation ${photometric} with ${samples} ${sampleType} samples`;
    throw refuse(what, samples < colours ? ADVICE.saveAgain : ADVICE.colours);
  }

  const alpha = extras.findIndex((extra) => extra === 1 || extra === 2);
  return {
    compression,
    photometric,
    bits,
    sampleType,
    samples,
    planar,
    littleEndian,
    bitsReversed: directory.single(Tag.fillOrder) === 2 && !isLossy,
    predictor,
    alpha: alpha < 0 || colours + alpha >= samples ? -1 : colours + alpha,
    premultiplied: extras[alpha] === 1,
    noData: parseNoData(await directory.text(Tag.gdalNoData)),
    palette: photometric === Photometric.palette ? await readPalette(directory, bits) : undefined,
    jpegTables: compression === Compression.jpeg ? await directory.bytes(Tag.jpegTables) : undefined,
    isFax2d: !!((directory.single(Tag.faxOptions) ?? 0) & 1),
    lercWrapping: (await directory.numbers(Tag.lercParameters, 1, 1))[0] ?? 0,
    yCbCr,
  };
}

/** Its colour profile, if that makes a difference. */
export async function readProfile(directory: Directory, { photometric }: PixelFormat): Promise<Uint8Array | undefined> {
  const isRgb = [Photometric.rgb, Photometric.yCbCr, Photometric.palette].includes(photometric);
  if (!isRgb && photometric !== Photometric.cmyk) return undefined;
  const profile = await directory.bytes(Tag.iccProfile);
  const isSrgb = /sRGB(?![^\0]*linear|.*g10)|s\0R\0G\0B\0\0/i.test(ascii(profile, 0, 1024));
  return ascii(profile, 16, 4) === (isRgb ? 'RGB ' : 'CMYK') && !(isRgb && isSrgb) ? profile : undefined;
}
