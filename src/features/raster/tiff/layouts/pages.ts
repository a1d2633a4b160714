import { fileError } from '../../../../base/errors.js';
import { RASTER_LIMITS } from '../../model/limits.js';
import { sameSize, type Directory } from '../directory.js';
import { Photometric, Tag } from '../tags.js';
import type { TiffFile } from '../tiffFile.js';
import { checkImage, isShapedLike, ONE_PLANE, toLevels, type Opening, type Series } from './series.js';

/** How far a page's levels may lie behind it. */
const MOST_BETWEEN = 256;

const isPage = (directory: Directory) => !directory.is('mask') && !directory.is('reduced');

/** Some writers do not mark their levels as reduced. */
function isLevelOf(full: Directory, other: Directory): boolean {
  const isMarked = other.is('reduced');
  const looksIt = other.isTiled ? isMarked || !other.is('page') : isMarked && !full.isTiled;
  return !other.is('mask') && looksIt && isShapedLike(other, full);
}

/** Planes are shown from their values, which would lose a conversion of colours or a soft alpha. */
function canBePlane(page: Directory): boolean {
  const photometric = page.single(Tag.photometric) ?? 0;
  const isGrey = photometric <= Photometric.blackIsZero;
  const isRgb = [Photometric.rgb, Photometric.palette, Photometric.yCbCr].includes(photometric);
  return (isGrey || (isRgb && !page.has(Tag.iccProfile))) && !page.single(Tag.extraSamples);
}

const areAlike = (a: Directory, b: Directory) =>
  sameSize(a, b) && [Tag.samples, Tag.bits, Tag.photometric].every((tag) => a.single(tag) === b.single(tag));

/** Finds the pages of a file, without the levels and masks that are mixed in with them. */
class Pages {
  /** The pages' places among the directories. */
  private readonly places: number[] = [];
  private first: Directory | undefined;
  /** The last page that may have levels which are not marked. */
  private lastTiled: Directory | undefined;
  private seen = 0;
  /** Of those found so far. */
  areAllAlike = true;

  constructor(private readonly file: TiffFile) {}

  /** Looks until it has found this page or the file's end. Returns how many it has found. */
  async findUpTo(page: number): Promise<number> {
    while (page >= this.places.length) {
      const place = this.seen;
      const directory = await this.file.directory(place);
      if (!directory) break;
      if (this.seen === place) this.note(directory, this.seen++);
    }
    // A file may hold nothing but a thumbnail.
    if (!this.places.length) this.places.push(0);
    return this.places.length;
  }

  /** A page that has been found, and the directories up to the next page that is at least as large. */
  async withFollowers(page: number): Promise<[Directory, ...Directory[]]> {
    const place = this.places[page]!;
    const full = await this.file.required(place);
    const followers = await this.file.childrenOf(full);
    for await (const other of this.file.walk(place + 1)) {
      const endsIt = isPage(other) && (other.width >= full.width || !(full.isTiled || other.isTiled));
      if (endsIt || followers.length >= MOST_BETWEEN) break;
      followers.push(other);
    }
    return [full, ...followers];
  }

  private note(directory: Directory, place: number): void {
    const before = this.lastTiled ?? this.first;
    if (!isPage(directory) || (before && isLevelOf(before, directory))) return;
    this.places.push(place);
    this.areAllAlike &&= canBePlane(directory) && areAlike((this.first ??= directory), directory);
    if (directory.isTiled) this.lastTiled = directory;
  }
}

/** Any TIFF. Its pages are its images, and if they are all alike, as in a stack, they are also its planes. */
export async function openPages({ file, image }: Opening): Promise<Series> {
  const pages = new Pages(file);
  checkImage(image, await pages.findUpTo(image));
  const levelsOf: Series['levelsOf'] = async (_, { z }) => {
    const count = await pages.findUpTo(image + z);
    if (image + z >= count) throw fileError('argument', file.url, `has ${count} planes, so plane.z cannot be ${z}.`);
    const [full, ...others] = await pages.withFollowers(image + z);
    return toLevels([full, ...others.filter((other) => isLevelOf(full, other))], others);
  };
  const mayBeStack = image === 0 && (await pages.findUpTo(1)) > 1 && pages.areAllAlike;
  return {
    groups: 1,
    levelsOf,
    mostPlanes: mayBeStack ? { z: RASTER_LIMITS.planes, t: 1 } : ONE_PLANE,
    async count() {
      const images = await pages.findUpTo(Infinity);
      return { images, planes: { z: mayBeStack && pages.areAllAlike ? images : 1, t: 1 } };
    },
  };
}
