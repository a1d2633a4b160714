import { wholeBetween } from '../../../base/checks.js';
import { fileError } from '../../../base/errors.js';
import { identify, type FileInput } from '../../../base/files/file.js';
import { KeptPromises } from '../../../base/keptPromises.js';
import { RangeReader, type Plane, type SourceContext, type TileSource } from '../../../core/contract/index.js';
import { openRaster } from '../channels/measuredRaster.js';
import { scalesOf } from '../model/geometry.js';
import { checkCount } from '../model/limits.js';
import type { BlockPlace, LocatedBlock, Raster, RasterLevel } from '../model/raster.js';
import { bytesOf } from '../model/samples.js';
import { blockSizeOf, readBlock } from './blocks.js';
import { Decoders } from './decode/decoders.js';
import { hidesPixels, readProfile } from './format.js';
import { readImage, type TiffImage } from './image.js';
import { openSeries } from './layouts/index.js';
import type { Series } from './layouts/series.js';
import { readMeaning } from './meaning.js';
import { openPictureTiles, type DecodePicture } from './pictureTiles.js';
import { readPixelSize } from './pixelSize.js';
import { Tag } from './tags.js';
import { TiffFile } from './tiffFile.js';

const FIRST_PLANE: Plane = { z: 0, t: 0 };
const IMAGES_KEPT = 256;

/** A level, with its place among the series' own and its image in the first plane. */
type Level = RasterLevel & { index: number; image: TiffImage };

/** From coarse to fine. */
function levelsOf(images: TiffImage[], { scales }: Series): Level[] {
  const full = images[0]!;
  const all = images.map((image, index) => {
    const { planar, samples, sampleType } = image.format;
    const block = blockSizeOf(image);
    const scale = scales?.[index];
    const unpadded = (side: 'width' | 'height') =>
      Math.min(image[side], scale ? Math.ceil(full[side] / scale) : Infinity);
    return {
      ...(scale ? { scale, scaleY: scale } : scalesOf(image, full)),
      width: unpadded('width'),
      height: unpadded('height'),
      block,
      blockBytes: block.width * block.height * (planar ? 1 : samples) * bytesOf(sampleType),
      index,
      image,
    };
  });
  return all.filter((level, i) => level.scale > (all[i - 1]?.scale ?? 0)).toReversed();
}

const layoutOf = ({ width, height, format, ...image }: TiffImage) =>
  [
    width,
    height,
    ...Object.values(blockSizeOf(image)),
    format.sampleType,
    format.samples,
    format.planar,
    format.photometric,
    format.palette,
  ].join();

/** Finds the blocks of any channel and plane. */
function blockLocator(reader: RangeReader, series: Series, levels: Level[], decoders: Decoders) {
  const images = new KeptPromises<string, TiffImage>();
  async function openImage({ index, image: first }: Level, group: number, plane: Plane): Promise<TiffImage> {
    const stored = (await series.levelsOf(group, plane))[index];
    const image = stored && (await readImage(stored));
    if (image && layoutOf(image) === layoutOf(first)) return image;
    const problem = `has a plane (z ${plane.z}, t ${plane.t}) or a channel that differs from the first in its size, levels, samples or palette.`;
    throw fileError('format', reader.url, problem);
  }

  return ({ level, column, row, channel, plane }: BlockPlace): LocatedBlock => {
    const { planar, samples, alpha } = levels[level]!.image.format;
    const [group, sample] = [Math.floor(channel / samples), channel % samples];
    const imageKey = [level, group, plane.z, plane.t].join();
    return {
      key: [imageKey, column, row, planar ? sample : 0].join(),
      within: [planar ? 0 : sample],
      async load(signal) {
        const image = await images.get(imageKey, IMAGES_KEPT, () => openImage(levels[level]!, group, plane));
        const place = { column, row, samples: alpha < 0 ? [sample] : [sample, alpha] };
        return decoders.decode('toValues', image.format, () => readBlock(reader, image, place, signal), signal);
      },
    };
  };
}

async function readRaster(reader: RangeReader, image: number, context: SourceContext): Promise<Raster> {
  const { url } = reader;
  const series = await openSeries(await TiffFile.open(reader), image);
  const stored = await series.levelsOf(0, FIRST_PLANE);
  if (!stored.length) throw fileError('format', url, 'is damaged: its metadata lists no pixels.');
  const { directory } = stored[0]!;
  const levels = levelsOf(await Promise.all(stored.map(readImage)), series);
  const { format, mask } = levels.at(-1)!.image;
  checkCount('channels', series.groups * format.samples, url);
  const [{ isPicture, ...meaning }, profile, metresPerPixel] = await Promise.all([
    readMeaning(directory, format, series),
    series.origin === 'slide' ? undefined : readProfile(directory, format),
    series.metresPerPixel ?? readPixelSize(directory),
  ]);
  const stated = directory.single(Tag.orientation) ?? 1;
  const shape = { url, levels, orientation: stated >= 1 && stated <= 8 ? stated : 1 };

  const decoders = new Decoders(format);
  const decode: DecodePicture = async (level, column, row, signal) => {
    // A level's own size leaves out any padding.
    const { image: padded, width, height } = levels[level]!;
    const read = async () => ({
      ...(await readBlock(reader, { ...padded, width, height }, { column, row }, signal)),
      profile,
    });
    return decoders.decode('toPicture', padded.format, read, signal);
  };
  const picture = {
    open: () => openPictureTiles(shape, decode, context.signal),
    fullScale: 2 ** format.bits - 1,
    isCertain: isPicture === 'yes' || directory.has(Tag.iccProfile),
  };
  return {
    ...shape,
    ...meaning,
    sampleType: format.sampleType,
    noData: format.noData,
    isMasked: !!mask || hidesPixels(format),
    firstPlane: FIRST_PLANE,
    mostPlanes: series.mostPlanes,
    metresPerPixel,
    picture: isPicture === 'no' ? undefined : picture,
    count: () => series.count(),
    locate: blockLocator(reader, series, levels, decoders),
    close: () => decoders.release(),
  };
}

export async function openTiff(input: FileInput, image: number, context: SourceContext): Promise<Raster> {
  wholeBetween('The image of tiffSource', image, 0, Infinity);
  const reader = await RangeReader.open(input, context, 'tiff');
  return reader.explain(readRaster(reader, image, context));
}

export interface TiffOptions {
  /** Which of the file's pages or series to show, counted from 0. @default 0 */
  image?: number | undefined;
}

/** A TIFF of any kind (photograph, scan, slide, OME, ImageJ or GeoTIFF), read a part at a time from a URL or a File. */
export function tiffSource(urlOrBlob: string | URL | Blob, options?: TiffOptions): TileSource {
  const image = options?.image ?? 0;
  return {
    ...identify(image === 0 ? 'tiff' : `tiff ${image}`, urlOrBlob),
    open: async (context) => openRaster(await openTiff(urlOrBlob, image, context), context.signal),
  };
}
