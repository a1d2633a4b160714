import { sameKey } from '../../../base/key.js';
import {
  valueTiles,
  type DeclaringPyramid,
  type Display,
  type Displayer,
  type ImageInfo,
  type LayerHost,
  type Presentation,
  type Pyramid,
  type Screen,
  type TileRequest,
} from '../../../core/contract/index.js';
import { CELL } from '../../../geometry/grid.js';
import type { Point } from '../../../geometry/rect.js';
import { shownLevel } from '../model/geometry.js';
import { checkBlockBytes, RASTER_LIMITS } from '../model/limits.js';
import type { Raster } from '../model/raster.js';
import { ChannelTiles, type OpenRaster } from './channelTiles.js';
import { findRanges, paletteOf, readChoice, type Choice } from './choice.js';
import { colourOnCpu } from './colourOnCpu.js';
import { ownColourOf } from './colours.js';
import { Ranges } from './ranges.js';
import { SampleReader } from './sampleReader.js';
import { loadValues } from './tileValues.js';

/** Shares of the full scale. Values that stay lower, or closer together, would show as black or as flat. */
const PHOTOGRAPH = { brightest: 1 / 4, spread: 1 / 16 };

/** An opened raster, with what its layer has chosen to show of it. */
class MeasuredRaster implements Displayer, OpenRaster {
  readonly pyramid: Pyramid;
  speaksFor: Pyramid;
  readonly reader: SampleReader;
  readonly ranges: Ranges;
  private readonly ownChoice: Choice;
  private choice: Choice;
  /** It can be shown as ordinary tiles, and is, for as long as no display calls for its values. */
  private isPicture = false;
  private showsValues = true;
  private host: LayerHost | undefined;
  private live: ChannelTiles | undefined;

  constructor(
    private readonly raster: Raster,
    private readonly closed: AbortSignal,
  ) {
    const levels = raster.levels.map((level) => shownLevel(level, raster.orientation));
    const { width, height } = levels.at(-1)!;
    this.pyramid = this.speaksFor = { width, height, levels, tileSize: CELL, getTile: (tile) => this.colourTile(tile) };
    this.reader = new SampleReader(raster, closed);
    this.ranges = new Ranges(this.reader, closed);
    this.choice = this.ownChoice = readChoice(raster, {});
  }

  /** Settles whether it is an ordinary picture, and gives its tiles as they look with no props. */
  async open(): Promise<Pyramid> {
    const { raster } = this;
    const blockBytes = Math.max(...raster.levels.map((level) => level.blockBytes));
    const { picture } = raster;
    const mustLook = !picture?.isCertain && blockBytes <= RASTER_LIMITS.blockBytes;
    this.isPicture = !!picture && (!mustLook || (await this.fills(picture.fullScale)));
    this.showsValues = !this.isPicture;
    if (!this.isPicture) {
      checkBlockBytes(blockBytes, raster.url);
      return { ...this.pyramid, close: () => raster.close() };
    }
    this.reader.cache.clear();
    for (const channel of raster.channels) channel.range ??= [0, picture!.fullScale];
    const tiles = picture!.open();
    return { ...tiles, close: () => (tiles.close?.(), raster.close()) };
  }

  async describe(): Promise<ImageInfo> {
    const { raster, pyramid } = this;
    const [{ images, planes }, ranges] = await Promise.all([
      raster.count(),
      Promise.all(raster.channels.map((_, index) => this.ranges.find(index))),
    ]);
    return {
      width: pyramid.width,
      height: pyramid.height,
      images,
      planes: { ...planes },
      channels: ranges.map((range, index) => ({
        name: raster.channels[index]!.name ?? `Channel ${index + 1}`,
        color: ownColourOf(raster, index),
        range: [...range],
      })),
      sampleType: raster.sampleType,
      metresPerPixel: raster.metresPerPixel,
    };
  }

  read(pixel: Point): Promise<number[]> {
    const { plane } = this.choice;
    return Promise.all(this.raster.channels.map((_, index) => this.reader.readExact(index, plane, pixel, this.closed)));
  }

  setDisplay(display: Display, host: LayerHost): void {
    const showedValues = this.showsValues;
    const stepsThrough = !!display.plane && !sameKey(this.raster.mostPlanes, { z: 1, t: 1 });
    this.host = host;
    this.choice = readChoice(this.raster, display);
    this.showsValues = !this.isPicture || stepsThrough || !!(display.channels ?? display.colormap);
    if (this.showsValues !== showedValues) host.presentAgain();
    else this.live?.choose(this.choice);
  }

  present({ isLive }: Screen): Presentation | undefined {
    const tiles = this.showsValues ? new ChannelTiles(this, this.choice, isLive ? this.host : undefined) : undefined;
    if (isLive) this.live = tiles;
    return tiles && valueTiles(tiles);
  }

  private async fills(fullScale: number): Promise<boolean> {
    const [low, high] = (await this.ranges.measure(this.raster.shown)) ?? [0, 0];
    const isFlat = low < high && high - low < fullScale * PHOTOGRAPH.spread;
    return high >= fullScale * PHOTOGRAPH.brightest && !isFlat;
  }

  /** For an app's own source that wraps this one. */
  private async colourTile({ level, column, row, width, height, signal }: TileRequest): Promise<ImageData> {
    const { ownChoice: choice, reader, ranges } = this;
    const content = { plane: choice.plane, channels: choice.channels.map(({ index }) => index), picks: false };
    const rect = { x: column * CELL, y: row * CELL, width, height };
    const [values] = await Promise.all([
      loadValues(reader, content, { level, halvings: 0, rect }, signal),
      findRanges(choice, ranges),
    ]);
    return new ImageData(colourOnCpu(values, content.channels, paletteOf(choice, reader, ranges)!).data, width, height);
  }
}

/** Makes a pyramid of a raster, which a `<TileLayer>` can also take the channels, planes and values of. */
export async function openRaster(raster: Raster, closed: AbortSignal): Promise<DeclaringPyramid> {
  try {
    const measured = new MeasuredRaster(raster, closed);
    measured.speaksFor = await measured.open();
    return { ...measured.speaksFor, displayer: measured };
  } catch (error) {
    raster.close();
    throw error;
  }
}
