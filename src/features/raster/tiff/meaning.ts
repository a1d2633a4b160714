import { ATTRIBUTE, textOf } from '../../../base/files/xml.js';
import type { Raster, StatedChannel } from '../model/raster.js';
import { isFloat, rangeOfType } from '../model/samples.js';
import { firstChannels, toRange, upTo } from '../model/stated.js';
import type { Directory } from './directory.js';
import { coloursIn, type PixelFormat } from './format.js';
import type { Series } from './layouts/series.js';
import { Photometric, Tag } from './tags.js';

// What a TIFF's samples stand for, and how they show when no prop says otherwise.

type Meaning = Pick<Raster, 'channels' | 'shown' | 'isRgb' | 'isLabels' | 'colormap'> & {
  /** Whether it is an ordinary picture: surely, only if it makes good use of its bits, or not. */
  isPicture: 'yes' | 'ifBright' | 'no';
};

const RGB = ['Red', 'Green', 'Blue'];
const LAB = ['L*', 'a*', 'b*'];
const NAMES: Record<number, string[]> = {
  [Photometric.rgb]: RGB,
  [Photometric.yCbCr]: RGB,
  [Photometric.cmyk]: ['Cyan', 'Magenta', 'Yellow', 'Black'],
  [Photometric.lab]: LAB,
  [Photometric.iccLab]: LAB,
};
const PALETTE_ENTRIES = 256;

/** What GDAL says of each band, by `band name`. */
async function readGdalItems(directory: Directory): Promise<Map<string, string>> {
  const items = (await directory.text(Tag.gdalMetadata)).matchAll(/<Item(\s[^<>]{0,500})>([^<]*)/g);
  return new Map(
    [...items].map(([, tag, text]) => {
      const attributes = new Map([...tag!.matchAll(ATTRIBUTE)].map(([, name, value]) => [name, value]));
      return [`${attributes.get('sample')} ${attributes.get('name')}`, textOf(text!)];
    }),
  );
}

/** For each sample, the name and the range that GDAL or the sample-value tags give it. */
async function readStated(directory: Directory, { samples, bits, sampleType }: PixelFormat): Promise<StatedChannel[]> {
  const ends = (tags: number[]) => directory.numbers(tags.find((tag) => directory.has(tag)) ?? 0, 0, samples);
  const [gdal, lows, highs] = await Promise.all([
    readGdalItems(directory),
    ends([Tag.sMinSample, Tag.minSample]),
    ends([Tag.sMaxSample, Tag.maxSample]),
  ]);
  // Writers fill these tags with the limits of the type, which says nothing.
  const typeLimit = isFloat(sampleType) ? 3e38 : Math.min(2 ** bits - 1, rangeOfType(sampleType)[1]);
  return upTo(samples).map((i) => {
    const high = highs[i] ?? highs[0] ?? NaN;
    const tagged =
      high < typeLimit && (high > 1 || isFloat(sampleType)) ? toRange(lows[i] ?? lows[0] ?? 0, high) : undefined;
    return {
      name: gdal.get(`${i} DESCRIPTION`) || undefined,
      range: toRange(gdal.get(`${i} STATISTICS_MINIMUM`), gdal.get(`${i} STATISTICS_MAXIMUM`)) ?? tagged,
    };
  });
}

function colormapOf({ palette, photometric, bits }: PixelFormat): Uint8Array | undefined {
  const entries = 2 ** bits;
  const colourAt = (share: number) =>
    upTo(3).map((part) =>
      palette ? palette[part * entries + Math.round(share * (entries - 1))]! : Math.round(255 * (1 - share)),
    );
  if (!palette && photometric !== Photometric.whiteIsZero) return undefined;
  return Uint8Array.from(upTo(PALETTE_ENTRIES).flatMap((i) => [...colourAt(i / (PALETTE_ENTRIES - 1)), 255]));
}

export async function readMeaning(directory: Directory, format: PixelFormat, series: Series): Promise<Meaning> {
  const { photometric, samples, bits, sampleType, alpha, noData } = format;
  const { groups, origin, mostPlanes } = series;
  const bands = upTo(samples).filter((sample) => sample !== alpha);
  const isGrey = coloursIn(format) === 1;
  const isMap = directory.has(Tag.geoKeys) || noData !== undefined;
  const isUnsigned = sampleType.startsWith('uint');
  // A GIS shows the first three of many bands as red, green and blue.
  const showsBands = photometric === Photometric.blackIsZero && bands.length > 2;
  const addsChannels = groups > 1 || (origin === 'microscope' && isGrey && bands.length > 1);
  const shown = addsChannels ? firstChannels(groups * samples) : bands.slice(0, isGrey && !showsBands ? 1 : 3);

  const tagged = await readStated(directory, format);
  // Bytes show as they are, unless they are channels to add or a microscope's software has given them a range.
  const isFullScale = !!format.palette || (isUnsigned && bits <= 8 && !addsChannels);
  const fullScale: [number, number] = [0, 2 ** bits - 1];
  const channels = upTo(groups * samples).map((i) => {
    const stated = series.channels?.[i];
    const sample = i % samples;
    return {
      name: stated?.name ?? tagged[sample]!.name ?? (sample === alpha ? 'Alpha' : NAMES[photometric]?.[sample]),
      color: stated?.color,
      range: stated?.range ?? (isFullScale ? fullScale : groups === 1 ? tagged[sample]!.range : undefined),
    };
  });

  const hasOwnRange = channels.some(({ range }) => range && range.join() !== fullScale.join());
  const hasOwnColour = !!series.colormap || channels.some(({ color }) => color && color !== '#ffffff');
  const hasPlanes = !!origin && mostPlanes.z * mostPlanes.t > 1;
  const isPlain = isUnsigned && !addsChannels && !showsBands && !hasOwnRange && !hasOwnColour && !hasPlanes;
  const needsConverting =
    photometric === Photometric.cmyk || NAMES[photometric] === LAB || (!!format.palette && bits > 8);
  const mayBePhotograph = bits <= 16 && !isMap && (origin !== 'microscope' || !isGrey);
  return {
    channels,
    shown,
    isRgb: !isGrey && !addsChannels,
    // Whole numbers of 32 bits are nearly always the names of objects.
    isLabels: !!format.palette || sampleType.endsWith('int32'),
    colormap: series.colormap ?? colormapOf(format),
    isPicture: needsConverting || (isPlain && isFullScale) ? 'yes' : isPlain && mayBePhotograph ? 'ifBright' : 'no',
  };
}
