import { fileError } from '../../../../base/errors.js';
import { toMetres } from '../../model/stated.js';
import type { Directory } from '../directory.js';
import { Tag } from '../tags.js';
import {
  allOf,
  checkImage,
  counted,
  isShapedLike,
  toLevels,
  type Layout,
  type Opening,
  type Series,
} from './series.js';

// Slides of one scan each, whose labels, macro photographs and thumbnails lie among its levels.

const ADVICE =
  'Convert it with libvips and OpenSlide: vips openslideload in.tif "out.tif[tile,pyramid,compression=jpeg]"';
/** Browsers decode no larger JPEG. */
const LARGEST_JPEG = { side: 65_500, pixels: 2 ** 28 };

function scanOf({ file, image }: Opening, directories: Directory[], metresPerPixel?: number): Series {
  checkImage(image, 1);
  if (!directories.length) throw fileError('format', file.url, 'is a slide with no scan in it.');
  const levels = toLevels(directories);
  return { ...counted(1), groups: 1, levelsOf: async () => levels, metresPerPixel, origin: 'slide' };
}

/** The directories whose descriptions pass a test. */
async function described(all: Directory[], test: (description: string) => boolean): Promise<Directory[]> {
  const descriptions = await Promise.all(all.map((directory) => directory.text(Tag.description)));
  return all.filter((_, i) => test(descriptions[i]!));
}

export const openAperio: Layout = async (opening) => {
  const { file, first, description } = opening;
  if (!description.startsWith('Aperio')) return undefined;
  const levels = (await allOf(file)).filter((other) => other.isTiled && isShapedLike(other, first));
  return scanOf(opening, [first, ...levels], toMetres(/\|\s*MPP\s*=\s*([\d.]+)/.exec(description)?.[1], 'µm'));
};

export const openVentana: Layout = async (opening) => {
  const { file, first } = opening;
  const xmp = await first.text(Tag.xmp);
  if (!xmp.includes('<iScan')) return undefined;
  const levels = await described(await allOf(file), (description) => /\blevel=\d/.test(description));
  if (/\bOverlap[XY]="-?0*\.?0*[1-9]/.test((await levels[0]?.text(Tag.xmp)) ?? ''))
    throw fileError('format', file.url, `is a Ventana slide whose tiles overlap, which is not supported. ${ADVICE}`);
  return scanOf(opening, levels, toMetres(/\bScanRes="([\d.]+)"/.exec(xmp)?.[1], 'µm'));
};

/** Its levels are padded to whole tiles, so only their pixels' spacing tells their scales. */
export const openPhilips: Layout = async (opening) => {
  const { file, description } = opening;
  if (!description.includes('ObjectType="DPUfsImport"')) return undefined;
  const levels = (await allOf(file)).filter(({ isTiled }) => isTiled);
  const spacings = description
    .split('ObjectType="PixelDataRepresentation"')
    .slice(1)
    .map((level) => Number(/Name="DICOM_PIXEL_SPACING"[^<>]*>(?:&quot;|"|\s)*([\d.e+-]+)/i.exec(level)?.[1]));
  const scales = levels.map((_, i) => Math.round(spacings[i]! / spacings[0]!));
  if (!scales.every((scale, i) => scale > (scales[i - 1] ?? 0)))
    throw fileError(
      'format',
      file.url,
      'is a damaged Philips slide: it does not give each of its levels a pixel spacing.',
    );
  // Padded levels may be as wide as each other.
  const stored = levels.map((directory) => ({ directory }));
  return { ...scanOf(opening, levels, toMetres(spacings[0], 'mm')), levelsOf: async () => stored, scales };
};

/** Hamamatsu's NDPI, where each level is one JPEG. Its macro photograph and its map have magnifications below 0. */
export const openNdpi: Layout = async (opening) => {
  const { file, first } = opening;
  if (!first.has(Tag.ndpiMagnification)) return undefined;
  const { width, height } = first;
  if (Math.max(width, height) > LARGEST_JPEG.side || width * height > LARGEST_JPEG.pixels)
    throw fileError(
      'too-large',
      file.url,
      `is an NDPI slide of ${width}×${height} pixels, too large for a browser to decode. ${ADVICE}`,
    );
  const scanned = (await allOf(file)).filter((directory) => (directory.single(Tag.ndpiMagnification) ?? 0) > 0);
  const inFocus = scanned.filter((directory) => !directory.single(Tag.ndpiDepth));
  return scanOf(opening, inFocus.length ? inFocus : scanned);
};
