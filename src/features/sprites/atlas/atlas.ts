import { oneOf } from '../../../base/checks.js';
import { badArgument, show, TiledCanvasError } from '../../../base/errors.js';
import { bitmapOf } from '../../../base/pixels.js';
import type { Point, Rect, Size } from '../../../geometry/rect.js';
import { createClip, MOST_FRAMES, type Clip, type ClipFrame, type Track } from './clips.js';
import { layOut, type AtlasPicture } from './layOut.js';

export interface AtlasFrame {
  /** Which of `pages` it lies on, and where, in pixels. */
  page: number;
  rect: Rect;
  /** Where that part lay in the untrimmed picture, and that picture's size, in pixels. */
  offset: Point;
  size: Size;
  /** Milliseconds, where the atlas gives a pace. */
  duration: number | undefined;
}

/** Named pictures and animations on texture pages. It belongs to no canvas, and any number may share it. */
export interface Atlas {
  readonly pages: readonly ImageBitmap[];
  readonly names: readonly string[];
  /** A name's frames, in the order that they play. */
  frames: (name: string) => AtlasFrame[];
}

export interface PageOptions {
  /** The longest side of a page: a power of two from 64 to 4096. @default 2048 */
  pageSize?: number | undefined;
  /** Keeps halved copies of each picture, for drawing it small. They take about 40% more room. @default true */
  mipmaps?: boolean | undefined;
}

/** A name, with its frames as indexes of pictures. */
export interface Sequence {
  name: string;
  pictures: number[];
  durations?: number[] | undefined;
}

const PAGE_SIZES = [64, 128, 256, 512, 1024, 2048, 4096];

export class PackedAtlas implements Atlas {
  readonly names: string[];
  /** By their addresses, which follow one another from 0 up to `tickCount`. */
  readonly tracks = new Map<number, Track>();
  readonly tickCount: number = 0;
  /** No frame reaches further from its pivot, or is larger across. */
  readonly reach: number = 0;

  constructor(
    readonly pages: ImageBitmap[],
    private readonly clips: Map<string, Clip>,
  ) {
    this.names = [...clips.keys()];
    for (const track of new Set([...clips.values()].flatMap(({ even, timed }) => [even, timed]))) {
      this.tracks.set((track.address = this.tickCount), track);
      this.tickCount += track.ticks.length;
      this.reach = Math.max(this.reach, track.clip.radius, track.clip.diagonal);
    }
  }

  readonly frames = (name: string): AtlasFrame[] => {
    const { frames, durations } = this.clip(name);
    return frames.map(({ levels: [full], box, size, pivot, resolution }, i) => {
      const { page, ...rect } = full!;
      const pixels = (units: number) => Math.round(units * resolution) + 0;
      return {
        page,
        rect,
        offset: { x: pixels(box.x + pivot.x * size.width), y: pixels(box.y + pivot.y * size.height) },
        size: { width: pixels(size.width), height: pixels(size.height) },
        duration: durations?.[i],
      };
    });
  };

  clip(name: string): Clip {
    const clip = this.clips.get(name);
    if (clip) return clip;
    const { names } = this;
    const start = String(name).slice(0, 3).toLowerCase();
    const likely = names.toSorted((a, b) => +b.toLowerCase().startsWith(start) - +a.toLowerCase().startsWith(start));
    const known = likely.slice(0, 6).map(show).join(', ') + (names.length > 6 ? ` and ${names.length - 6} more` : '');
    throw new TiledCanvasError('argument', `The atlas has nothing named ${show(name)}. It has ${known || 'no names'}.`);
  }
}

export function checkedAtlas(atlas: Atlas): PackedAtlas {
  if (atlas instanceof PackedAtlas) return atlas;
  throw badArgument('atlas', 'what packAtlas or loadAtlas resolves to', atlas);
}

/** Of two sequences with one name, the later wins. */
export async function buildAtlas(
  pictures: AtlasPicture[],
  sequences: Sequence[],
  options: PageOptions,
): Promise<Atlas> {
  const pageSize = oneOf('pageSize', options.pageSize ?? 2048, PAGE_SIZES);
  const { pages, placed } = layOut(pictures, pageSize, options.mipmaps ?? true);
  const frames = pictures.map(({ size, pivot, resolution, wrap }, i): ClipFrame => {
    const { kept, levels } = placed[i]!;
    const box = {
      x: (kept.x - pivot.x * size.width) / resolution,
      y: (kept.y - pivot.y * size.height) / resolution,
      width: kept.width / resolution,
      height: kept.height / resolution,
    };
    const units = { width: size.width / resolution, height: size.height / resolution };
    return { box, size: units, pivot, resolution, wrap, levels };
  });
  const clips = new Map<string, Clip>();
  for (const { name, pictures: indexes, durations } of sequences) {
    const own = indexes.map((index) => frames[index]!);
    const clip = createClip(name, own, durations);
    if (clip.timed.ticks.length > MOST_FRAMES)
      throw new TiledCanvasError('too-large', `${show(name)} has more than the limit of ${MOST_FRAMES} frames.`);
    clips.set(name, clip);
  }
  return new PackedAtlas(await Promise.all(pages.map(bitmapOf)), clips);
}
