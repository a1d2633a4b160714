import type { Colour } from '../../../base/colour.js';
import { ignore } from '../../../base/errors.js';
import { sameKey } from '../../../base/key.js';
import type { Pixels } from '../../../base/pixels.js';
import { CELL } from '../../../core/frame/drawList.js';
import type { SlotStore } from '../../../core/frame/slotStore.js';
import { CanvasSlots } from '../../../core/render/canvas2d/slots.js';
import { bytesOf } from '../model/samples.js';
import type { Tile, TileProvider } from '../../../core/tiles/tile.js';
import type { Choice } from './choice.js';
import { findRanges } from './palette.js';
import type { Ranges } from './ranges.js';
import type { SampleReader } from './sampleReader.js';
import { BYTES_IN_SLOT, loadValues, slotsFor, TILE_VALUES, type Content } from './tileValues.js';

const BLACK: Colour = [0, 0, 0, 1];
/** Of the cache of blocks, what a plane that is loaded ahead may take. */
const SHARE_AHEAD = 1 / 3;

const contentOf = ({ plane, channels }: Choice, picks: boolean): Content => ({
  plane,
  channels: [...new Set(channels.map(({ index }) => index))].toSorted((a, b) => a - b),
  picks,
});

/** Loads tiles of values, for the plane and the channels that are chosen now. */
export class ValueProvider implements TileProvider {
  content: Content;
  /** What each tile was loaded with. */
  readonly contents = new WeakMap<Tile, Content>();
  /** Canvas 2D has no slots that keep bytes as they are. These are copies, so that none holds on to a larger block. */
  readonly keptOnCpu = new WeakMap<Tile, Pixels>();
  readonly values = { slots: 0, upload: (tile: Tile, store: SlotStore) => this.upload(tile, store) };

  constructor(
    private readonly reader: SampleReader,
    private readonly ranges: Ranges,
    private choice: Choice,
  ) {
    this.content = contentOf(choice, reader.raster.isLabels);
    this.values.slots = slotsFor(this.content.channels.length, reader.type);
  }

  /** Returns whether that calls for other values than its tiles hold. */
  choose(choice: Choice, isPixelated: boolean): boolean {
    const content = contentOf(choice, isPixelated || this.reader.raster.isLabels);
    this.choice = choice;
    if (sameKey(content, this.content)) return false;
    this.content = content;
    this.values.slots = slotsFor(content.channels.length, this.reader.type);
    return true;
  }

  async load(tile: Tile, signal: AbortSignal): Promise<Pixels | Colour> {
    const { content } = this;
    this.contents.set(tile, content);
    if (!content.channels.length) return BLACK;
    // It could not be coloured without its ranges.
    const [values] = await Promise.all([this.read(tile, content, signal), findRanges(this.choice, this.ranges)]);
    return values;
  }

  /** Brings these tiles of another plane into the cache, if it has room for them. */
  loadAhead(tiles: readonly Tile[], plane: Content['plane'], signal: AbortSignal): void {
    const { content, reader } = this;
    const bytes = tiles.length * content.channels.length * TILE_VALUES * bytesOf(reader.type);
    if (bytes > reader.cache.maxBytes * SHARE_AHEAD) return;
    for (const tile of tiles) this.read(tile, { ...content, plane }, signal).catch(ignore);
  }

  private read({ level, column, row }: Tile, content: Content, signal: AbortSignal): Promise<Pixels> {
    const own = level.base ?? level;
    const size = { level: own.sourceIndex, halvings: Math.round(Math.log2(level.x.scale / own.x.scale)) };
    const rect = { x: column * CELL, y: row * CELL, width: level.x.size(column), height: level.y.size(row) };
    return loadValues(this.reader, content, size, rect, signal);
  }

  private upload(tile: Tile, store: SlotStore): void {
    const values = tile.images[0] as Pixels;
    if (store instanceof CanvasSlots) return void this.keptOnCpu.set(tile, { ...values, data: values.data.slice() });
    tile.slots.slice(1).forEach((slot, i) => {
      const data = values.data.subarray(i * BYTES_IN_SLOT, (i + 1) * BYTES_IN_SLOT);
      const size = { width: CELL, height: data.length / (4 * CELL) };
      store.upload(slot, { ...size, data }, { x: 0, y: 0, ...size });
    });
  }
}
