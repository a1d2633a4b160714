import { wholeBetween } from '../../../../base/checks.js';
import type { Plane } from '../../../../core/contract/index.js';
import type { StatedChannel } from '../../model/raster.js';
import { sameSize, type Directory } from '../directory.js';
import type { Stored } from '../image.js';
import { Tag } from '../tags.js';
import type { TiffFile } from '../tiffFile.js';

/** One image of a file: which directories hold its channels, planes and levels. */
export interface Series {
  /** How many directories one plane takes at one level. Each holds as many channels as it has samples. */
  groups: number;
  /** From fine to coarse. */
  levelsOf(group: number, plane: Plane): Promise<Stored[]>;
  mostPlanes: Plane;
  count(): Promise<{ images: number; planes: Plane }>;
  /** Each level's scale, where its size does not tell. */
  scales?: number[] | undefined;
  channels?: StatedChannel[] | undefined;
  colormap?: Uint8Array | undefined;
  metresPerPixel?: number | undefined;
  /** A microscope's values are never taken for a photograph's, and a slide's colours are shown as they are stored. */
  origin?: 'microscope' | 'slide';
}

export interface Opening {
  file: TiffFile;
  first: Directory;
  /** That of the first directory. */
  description: string;
  /** Which series is asked for. */
  image: number;
}

/** Gives nothing for a file of another kind. */
export type Layout = (opening: Opening) => Promise<Series | undefined>;

export const ONE_PLANE: Plane = { z: 1, t: 1 };

export function checkImage(image: number, images: number): void {
  wholeBetween('The image of tiffSource', image, 0, images - 1);
}

/** A series whose counts are known. */
export function counted(images: number, planes: Plane = ONE_PLANE): Pick<Series, 'mostPlanes' | 'count'> {
  return { mostPlanes: planes, count: async () => ({ images, planes }) };
}

/** Whether one directory could be a smaller copy of another. */
export function isShapedLike(level: Directory, full: Directory): boolean {
  const sameShape = Math.abs(level.width * full.height - level.height * full.width) <= full.width + full.height;
  return sameShape && level.width < full.width && level.single(Tag.samples) === full.single(Tag.samples);
}

/** From fine to coarse, with one of each width, and each with its mask from among `others`. */
export function toLevels(levels: Directory[], others: Directory[] = []): Stored[] {
  return levels
    .filter((level, i) => levels.findIndex(({ width }) => width === level.width) === i)
    .toSorted((a, b) => b.width - a.width)
    .map((directory) => ({ directory, mask: others.find((other) => other.is('mask') && sameSize(other, directory)) }));
}

/** A directory, with the levels that are its children. */
export async function withChildren(file: TiffFile, full: Directory): Promise<Stored[]> {
  const children = await file.childrenOf(full);
  return toLevels([full, ...children.filter((child) => !child.is('mask') && isShapedLike(child, full))], children);
}

/** For a layout that has few directories. */
export async function allOf(file: TiffFile): Promise<Directory[]> {
  const all = [];
  for await (const directory of file.walk()) all.push(directory);
  return all;
}
