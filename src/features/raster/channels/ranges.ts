import { KeptPromises } from '../../../base/keptPromises.js';
import type { Plane } from '../../../core/contract/index.js';
import { clamp, type Rect } from '../../../geometry/rect.js';
import type { Raster, RasterLevel } from '../model/raster.js';
import { rangeOfType } from '../model/samples.js';
import { upTo } from '../model/stated.js';
import type { ChannelImage, SampleReader } from './sampleReader.js';

export type Range = readonly [low: number, high: number];

/** The share of values that may lie past each end of a range, so that a few hot pixels do not set it. */
const OUTLIERS = 0.001;
const BLOCKS_EACH_WAY = { first: 3, again: 8 };
/** About how many pixels a row of those blocks may have, and how many of all are looked at. */
const PIXELS_IN_ROW = 2 ** 20;
const PIXELS_SORTED = 2 ** 16;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Up to `most` blocks each way, spread over a level. Of large blocks, fewer. */
function spreadBlocks({ width, height, block }: RasterLevel, most: number): Rect[] {
  const spread = (length: number, size: number, count: number) => {
    const blocks = Math.ceil(length / size);
    const starts = new Set(upTo(count).map((i) => Math.floor(((i + 0.5) * blocks) / count) * size));
    return [...starts].map((start) => ({ start, size: Math.min(size, length - start) }));
  };
  const rows = spread(height, block.height, most);
  const columns = spread(width, block.width, clamp(Math.floor(PIXELS_IN_ROW / block.width / block.height), 1, most));
  return rows.flatMap((y) => columns.map((x) => ({ x: x.start, y: y.start, width: x.size, height: y.size })));
}

function robustRange(values: number[]): Range | undefined {
  const sorted = Float64Array.from(values).toSorted();
  const trimmed = (count: number): Range => [sorted[count]!, sorted[sorted.length - 1 - count]!];
  if (!sorted.length) return undefined;
  const range = trimmed(Math.floor(sorted.length * OUTLIERS));
  // A sparse signal is all outliers.
  return range[0] < range[1] ? range : trimmed(0);
}

function union(ranges: (Range | undefined)[]): Range | undefined {
  const found = ranges.filter((range) => !!range);
  return found.length
    ? [Math.min(...found.map(([low]) => low)), Math.max(...found.map(([, high]) => high))]
    : undefined;
}

const PRIMARIES = ['#ff0000', '#00ff00', '#0000ff'];
/** What writers call a channel that is no stain. */
const PLAIN_NAME = /^(r|g|b|red|green|blue|(c|ch|channel)?[\s:\d]*)$/i;

/** Three channels of bytes are a colour picture, unless they are named or coloured otherwise. Ranges of their own would falsify it. */
const isSplitRgb = ({ sampleType, channels }: Raster) =>
  sampleType === 'uint8' &&
  channels.length === 3 &&
  channels.every(({ name = '', color }, i) => PLAIN_NAME.test(name) && (!color || color === PRIMARIES[i]));

/** Each channel's range when none is asked for: the file's own, or else one found from its first plane. */
export class Ranges {
  private readonly found = new Map<number, Range>();
  private readonly measured = new KeptPromises<number, Range | undefined>();

  constructor(
    private readonly reader: SampleReader,
    private readonly closed: AbortSignal,
  ) {}

  known(channel: number): Range | undefined {
    const { raster } = this.reader;
    return raster.channels[channel]!.range ?? (isSplitRgb(raster) ? [0, 255] : this.found.get(channel));
  }

  async find(channel: number): Promise<Range> {
    const known = this.known(channel);
    if (known) return known;
    const { isRgb, shown, sampleType } = this.reader.raster;
    const [low, high] = (await this.measure(isRgb && shown.includes(channel) ? shown : [channel])) ?? [0, 0];
    // Where all values are alike, they still show.
    const range: Range =
      low < high ? [low, high] : low ? [Math.min(low, 0), Math.max(low, 0)] : rangeOfType(sampleType);
    this.found.set(channel, range);
    return range;
  }

  /** The range that most values of these channels lie in, if they have any. */
  async measure(channels: number[]): Promise<Range | undefined> {
    const measure = (channel: number) => this.measured.get(channel, Infinity, () => this.measureOne(channel));
    return union(await Promise.all(channels.map(measure)));
  }

  private async measureOne(channel: number): Promise<Range | undefined> {
    const { raster } = this.reader;
    const first = await this.measurePlane(channel, raster.firstPlane, BLOCKS_EACH_WAY.first);
    if (first && first[0] < first[1]) return first;
    // It has met only a margin, or a blank plane.
    const { z, t } = (await raster.count()).planes;
    return union([first, await this.measurePlane(channel, { z: z >> 1, t: t >> 1 }, BLOCKS_EACH_WAY.again)]);
  }

  /** The coarsest level has all of the picture, but averaging has flattened its peaks. So the finest has a say too. */
  private async measurePlane(channel: number, plane: Plane, blocksEachWay: number): Promise<Range | undefined> {
    const finest = this.reader.raster.levels.length - 1;
    const measure = (level: number, blocks: number) =>
      this.measureImage({ level, halvings: 0, picks: false, channel, plane }, blocks);
    return union(await Promise.all([measure(0, blocksEachWay), finest ? measure(finest, 1) : undefined]));
  }

  private async measureImage(image: ChannelImage, blocksEachWay: number): Promise<Range | undefined> {
    const { reader } = this;
    const rects = spreadBlocks(reader.raster.levels[image.level]!, blocksEachWay);
    const parts = await Promise.all(rects.map((rect) => reader.readStored(image, rect, this.closed)));
    const step = Math.ceil(parts.reduce((sum, { length }) => sum + length, 0) / PIXELS_SORTED);
    const values: number[] = [];
    for (const part of parts) {
      for (let i = 0; i * step < part.length; i++) {
        // Shifted by turns, so that it does not keep to a few columns.
        const value = part[i * step + Math.floor(((i * GOLDEN_RATIO) % 1) * step)] ?? NaN;
        if (Number.isFinite(value) && value !== reader.noData) values.push(value);
      }
    }
    return robustRange(values);
  }
}
