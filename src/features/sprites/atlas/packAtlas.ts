import { finite, positive, wholeBetween } from '../../../base/checks.js';
import { badArgument, show, throwIfAborted } from '../../../base/errors.js';
import { needCanvas, type Pixels } from '../../../base/pixels.js';
import { FileSet, type LoadOptions } from '../../../core/contract/index.js';
import type { Point } from '../../../geometry/rect.js';
import { buildAtlas, type Atlas, type PageOptions, type Sequence } from './atlas.js';
import { checkedFps, MOST_FRAMES } from './clips.js';
import { crop } from './images.js';
import type { AtlasPicture } from './layOut.js';
import { readImage, type ImageInput } from './readImage.js';

export interface AtlasEntry {
  /** One image, or one for each frame. */
  image: ImageInput | readonly ImageInput[];
  /** Cuts the image into frames of this many pixels, row by row. @default the image's */
  frameWidth?: number | undefined;
  frameHeight?: number | undefined;
  /** How many of those frames to keep. @default all */
  frameCount?: number | undefined;
  /** The pace of sprites that give none. @default 0, which is still */
  fps?: number | undefined;
  /** The anchor of sprites that give none. @default { x: 0.5, y: 0.5 } */
  anchor?: Point | undefined;
  /** Pixels to a unit: 2 for an image drawn at twice its size. @default 1 */
  resolution?: number | undefined;
  /** It repeats without a seam, in a tiled fill. It is then not trimmed. @default false */
  wrap?: boolean | undefined;
}

export interface PackOptions extends PageOptions, LoadOptions {}

function cutFrames(sheet: Pixels, entry: AtlasEntry, label: string): Pixels[] {
  const width = wholeBetween(`frameWidth of ${label}`, entry.frameWidth ?? sheet.width, 1, sheet.width);
  const height = wholeBetween(`frameHeight of ${label}`, entry.frameHeight ?? sheet.height, 1, sheet.height);
  const across = Math.floor(sheet.width / width);
  const length = Math.min(across * Math.floor(sheet.height / height), MOST_FRAMES + 1);
  if (width === sheet.width && height === sheet.height) return [sheet];
  return Array.from({ length }, (_, i) =>
    crop(sheet, { x: (i % across) * width, y: Math.floor(i / across) * height, width, height }),
  );
}

async function readEntry(name: string, entry: AtlasEntry, files: FileSet): Promise<AtlasPicture[]> {
  const label = `The image ${show(name)}`;
  const { anchor = { x: 0.5, y: 0.5 }, resolution = 1, wrap = false } = entry;
  const common = {
    label,
    offset: { x: 0, y: 0 },
    pivot: { x: finite(`anchor.x of ${show(name)}`, anchor?.x), y: finite(`anchor.y of ${show(name)}`, anchor.y) },
    resolution: positive(`resolution of ${show(name)}`, resolution),
    wrap,
  };
  const inputs = [entry.image].flat() as ImageInput[];
  if (!inputs.length) throw badArgument(`The number of images of ${show(name)}`, 'at least 1', 0);
  const sheets = await Promise.all(inputs.map((input) => readImage(input, label, files)));
  const frames = sheets.flatMap((sheet) => cutFrames(sheet, entry, show(name)));
  return frames
    .slice(0, wholeBetween(`frameCount of ${show(name)}`, entry.frameCount ?? frames.length, 1, frames.length))
    .map((pixels) => ({ ...common, pixels, size: { width: pixels.width, height: pixels.height } }));
}

/** Packs named images onto texture pages: trimmed, with duplicates merged, and with borders so that none bleeds. */
export async function packAtlas(
  images: Record<string, AtlasEntry | AtlasEntry['image']>,
  options: PackOptions = {},
): Promise<Atlas> {
  if (Object.prototype.toString.call(images) !== '[object Object]')
    throw badArgument('The argument of packAtlas', 'an object of images by name', images);
  needCanvas('packAtlas');
  const files = new FileSet(options);
  const read = Object.entries(images).map(async ([name, value]) => {
    const entry = (value && typeof value === 'object' && 'image' in value ? value : { image: value }) as AtlasEntry;
    const frameMs = checkedFps(`fps of ${show(name)}`, entry.fps ?? 0) && 1000 / entry.fps!;
    return { name, frameMs, own: await readEntry(name, entry, files) };
  });
  const pictures: AtlasPicture[] = [];
  const sequences = (await Promise.all(read)).map(({ name, frameMs, own }): Sequence => ({
    name,
    pictures: own.map((picture) => pictures.push(picture) - 1),
    durations: frameMs ? own.map(() => frameMs) : undefined,
  }));
  throwIfAborted(options.signal);
  return buildAtlas(pictures, sequences, options);
}
