import { DecodedCache } from '../../../base/decodedCache.js';
import { Limiter } from '../../../base/turns.js';
import type { Plane, SampleType } from '../../../core/contract/index.js';
import { CELL } from '../../../geometry/grid.js';
import { clamp, type Point, type Rect, type Size } from '../../../geometry/rect.js';
import { blocksUnder, storedRect } from '../model/geometry.js';
import { bytesForView, checkBlockBytes } from '../model/limits.js';
import type { Block, LocatedBlock, Raster } from '../model/raster.js';
import { ARRAYS, type Samples } from '../model/samples.js';
import { copyPart, halveSamples, turnSamples, type Part } from './resample.js';

/** One channel of one plane, at one size. */
export interface ChannelImage {
  level: number;
  /** How often that level is halved, for a size that the file lacks. */
  halvings: number;
  /** Halving picks values, and does not average them. */
  picks: boolean;
  channel: number;
  plane: Plane;
}

const MIB = 2 ** 20;
const AT_ONCE = { bytes: 256 * MIB, least: 2, most: 64 };

/** Reads any part of a raster's values, through a cache of decoded blocks. It makes the levels that the file lacks. */
export class SampleReader {
  /** What parts come as. A GPU has no doubles, and only a float can be NaN where a mask hides it. */
  readonly type: SampleType;
  readonly noData: number | undefined;
  readonly cache: DecodedCache<Block>;
  /** A made level can ask for thousands of blocks at once. */
  private readonly limiter: Limiter;

  constructor(
    readonly raster: Raster,
    closed: AbortSignal,
  ) {
    const { sampleType, isMasked, noData, levels } = raster;
    const blockBytes = Math.max(...levels.map((level) => level.blockBytes));
    this.type = isMasked || sampleType === 'float64' ? 'float32' : sampleType;
    const [held] = ARRAYS[this.type].of(noData ?? NaN);
    this.noData = (this.type === 'float32' ? !Number.isNaN(held) : held === noData) ? held : undefined;
    this.cache = new DecodedCache(
      ({ data, hidden }) => data.byteLength + (hidden?.length ?? 0),
      bytesForView(blockBytes),
      closed,
    );
    this.limiter = new Limiter(() => clamp(Math.floor(AT_ONCE.bytes / blockBytes), AT_ONCE.least, AT_ONCE.most));
  }

  /** A part of an image, the right way up, row by row. */
  async readShown(image: ChannelImage, rect: Rect, signal: AbortSignal): Promise<Samples> {
    const { orientation } = this.raster;
    const stored = storedRect(rect, this.sizeOf(image), orientation);
    return turnSamples(await this.readStored(image, stored, signal), stored, orientation);
  }

  /** A part of an image as it lies in the file. It may be the cache's own memory, so it must not be changed. */
  async readStored(image: ChannelImage, rect: Rect, signal: AbortSignal): Promise<Samples> {
    const size = this.blockSizeOf(image);
    const places = blocksUnder(rect, size);
    const parts = await Promise.all(places.map(({ column, row }) => this.partAt(image, column, row, signal)));
    const { block, start } = parts[0]!;
    const isWholeRows = parts.length === 1 && block.stride.at(-1) === 1 && block.stride.at(-2) === rect.width;
    if (isWholeRows && !block.hidden && block.data instanceof ARRAYS[this.type])
      return block.data.subarray(start + (rect.y % size.height) * rect.width).subarray(0, rect.width * rect.height);

    const values = new ARRAYS[this.type](rect.width * rect.height);
    places.forEach(({ column, row }, i) =>
      copyPart(parts[i]!, { x: column * size.width, y: row * size.height, ...size }, values, rect),
    );
    return values;
  }

  /** One full-size pixel's value, exactly as stored. */
  async readExact(channel: number, plane: Plane, pixel: Point, signal: AbortSignal): Promise<number> {
    const { levels, orientation } = this.raster;
    const image = { level: levels.length - 1, halvings: 0, picks: false, channel, plane };
    const shown = { x: Math.floor(pixel.x), y: Math.floor(pixel.y), width: 1, height: 1 };
    const { x, y } = storedRect(shown, this.sizeOf(image), orientation);
    const { width, height } = this.blockSizeOf(image);
    const { block, start } = await this.partAt(image, Math.floor(x / width), Math.floor(y / height), signal);
    return block.data[start + (y % height) * block.stride.at(-2)! + (x % width) * block.stride.at(-1)!]!;
  }

  private sizeOf({ level, halvings }: ChannelImage): Size {
    const { width, height } = this.raster.levels[level]!;
    return { width: Math.ceil(width / 2 ** halvings), height: Math.ceil(height / 2 ** halvings) };
  }

  /** A made level's blocks are as wide as the file's own, so that a band of strips is decoded only once for them. */
  private blockSizeOf({ level, halvings }: ChannelImage): Size {
    const { block } = this.raster.levels[level]!;
    return halvings ? { width: Math.max(block.width, CELL), height: CELL } : block;
  }

  private async partAt(image: ChannelImage, column: number, row: number, signal: AbortSignal): Promise<Part> {
    const { key, within, load } = image.halvings
      ? this.locateMade(image, column, row)
      : this.locateOwn(image, column, row);
    const block = await this.cache.get(key, load, signal);
    return { block, start: within.reduce((sum, index, axis) => sum + index * block.stride[axis]!, 0) };
  }

  private locateOwn({ level, channel, plane }: ChannelImage, column: number, row: number): LocatedBlock {
    const { raster } = this;
    checkBlockBytes(raster.levels[level]!.blockBytes, raster.url);
    const located = raster.locate({ level, column, row, channel, plane });
    return { ...located, load: (signal) => this.limiter.run(signal, () => located.load(signal)) };
  }

  private locateMade(image: ChannelImage, column: number, row: number): LocatedBlock {
    const { level, halvings, picks, channel, plane } = image;
    const finer = { ...image, halvings: halvings - 1 };
    const [block, whole] = [this.blockSizeOf(image), this.sizeOf(finer)];
    const [x, y] = [2 * column * block.width, 2 * row * block.height];
    const width = Math.min(2 * block.width, whole.width - x);
    const rect = { x, y, width, height: Math.min(2 * block.height, whole.height - y) };
    return {
      key: ['made', level, halvings, picks, channel, plane.z, plane.t, column, row].join(),
      within: [],
      load: async (signal) => ({
        data: halveSamples(await this.readStored(finer, rect, signal), rect, {
          type: this.type,
          noData: this.noData,
          picks,
        }),
        stride: [Math.ceil(width / 2), 1],
      }),
    };
  }
}
