import type { Colour } from '../../../base/colour.js';
import { decodedMemory } from '../../../base/decodedMemory.js';
import { asError, ignore } from '../../../base/errors.js';
import { sameKey } from '../../../base/key.js';
import type { Pixels } from '../../../base/pixels.js';
import {
  Pose,
  type Drawing,
  type LayerHost,
  type Look,
  type Plane,
  type Pyramid,
  type SlotStore,
  type TilePlace,
  type ValueSpec,
  type ValueTile,
} from '../../../core/contract/index.js';
import { CELL } from '../../../geometry/grid.js';
import { EVERYTHING } from '../../../geometry/rect.js';
import { bytesOf } from '../model/samples.js';
import { findRanges, type Choice } from './choice.js';
import { Colourings } from './colouring.js';
import { Ranges } from './ranges.js';
import { SampleReader } from './sampleReader.js';
import { BYTES_IN_SLOT, loadValues, slotsFor, TILE_VALUES, type HeldValues } from './tileValues.js';

export interface OpenRaster {
  /** Its levels, in tiles of one slot. */
  pyramid: Pyramid;
  reader: SampleReader;
  ranges: Ranges;
}

const BLACK: Colour = [0, 0, 0, 1];
/** Of the room for decoded blocks, what a plane that is loaded ahead may take. */
const SHARE_AHEAD = 1 / 3;

/** Shows a choice of a raster's channels on one screen. */
export class ChannelTiles implements ValueSpec {
  readonly name: string;
  readonly pyramid: Pyramid;
  /** What tiles are loaded with, and the latest choice that called for it. A newer choice waits for the next swap. */
  private loading: { held: HeldValues; choice: Choice };
  private wanted: HeldValues;
  private isPixelated = false;
  private readonly colourings: Colourings;
  /** Where the last step between planes leads next. */
  private nextPlane: Plane | undefined;
  private ahead: { key: string; controller: AbortController } | undefined;

  /** Only the canvas's own has a `host`, and hears of later choices. */
  constructor(
    private readonly source: OpenRaster,
    private choice: Choice,
    private host?: LayerHost,
  ) {
    this.name = source.reader.raster.url;
    this.pyramid = source.pyramid;
    this.wanted = this.heldFor(choice);
    this.loading = { held: this.wanted, choice };
    this.colourings = new Colourings(source, choice);
  }

  get valueSlots(): number {
    return slotsFor(this.loading.held.channels.length, this.source.reader.type);
  }

  choose(choice: Choice): void {
    const { host } = this;
    this.choice = choice;
    this.colourings.choose(choice, this.loading.held);
    this.renew();
    host?.changed();
    if (this.colourings.isKnown) return;
    findRanges(choice, this.source.ranges).then(
      () => this.host?.changed(),
      (thrown: unknown) => this.host?.report(asError(thrown, 'source', 'A range could not be found')),
    );
  }

  onLook({ sampling }: Look): void {
    if (this.isPixelated === (sampling === 'pixelated')) return;
    this.isPixelated = !this.isPixelated;
    this.renew();
    // No other screen swaps, and none has loaded anything yet.
    if (!this.host) this.onSwap();
  }

  onSwap(): void {
    const { mostPlanes } = this.source.reader.raster;
    const [from, { z, t }] = [this.loading.held.plane, this.wanted.plane];
    const next = { z: z + Math.sign(z - from.z), t: t + Math.sign(t - from.t) };
    const exists = next.z >= 0 && next.z < mostPlanes.z && next.t >= 0 && next.t < mostPlanes.t;
    this.nextPlane = exists && (next.z !== z || next.t !== t) ? next : undefined;
    this.loading = { held: this.wanted, choice: this.choice };
  }

  async load(place: TilePlace, tile: ValueTile, signal: AbortSignal): Promise<Pixels | Colour> {
    const { held, choice } = this.loading;
    if (!held.channels.length) return BLACK;
    // It could not be coloured without its ranges.
    const [values] = await Promise.all([
      loadValues(this.source.reader, held, place, signal),
      findRanges(choice, this.source.ranges),
    ]);
    this.colourings.add(tile, held, choice);
    return values;
  }

  upload(tile: ValueTile, values: Pixels, store: SlotStore): void {
    // A copy, so that it does not hold on to a larger block.
    if (!store.keepsBytes) return void this.colourings.keptOnCpu.set(tile, { ...values, data: values.data.slice() });
    tile.slots.slice(1).forEach((slot, i) => {
      const data = values.data.subarray(i * BYTES_IN_SLOT, (i + 1) * BYTES_IN_SLOT);
      const size = { width: CELL, height: data.length / (4 * CELL) };
      store.upload(slot, { ...size, data }, { x: 0, y: 0, ...size });
    });
  }

  colouring(pose: Pose, drawn: () => ValueTile[]): Drawing {
    return this.colourings.drawingFor(pose, drawn);
  }

  /** Brings the same tiles of the next plane into the cache, if it has room for them. */
  onRest(places: TilePlace[]): void {
    const { nextPlane: plane, source } = this;
    const { held } = this.loading;
    const key = plane && JSON.stringify([plane, held.channels, places]);
    if (!key || key === this.ahead?.key) return;
    this.ahead?.controller.abort();
    const { controller } = (this.ahead = { key, controller: new AbortController() });
    const bytes = places.length * held.channels.length * TILE_VALUES * bytesOf(source.reader.type);
    if (bytes > Math.max(decodedMemory.room(), source.reader.cache.leastBytes) * SHARE_AHEAD) return;
    for (const place of places) loadValues(source.reader, { ...held, plane }, place, controller.signal).catch(ignore);
  }

  dispose(): void {
    this.ahead?.controller.abort();
    this.host = undefined;
  }

  private heldFor({ plane, channels }: Choice): HeldValues {
    const indexes = [...new Set(channels.map(({ index }) => index))].toSorted((a, b) => a - b);
    return { plane, channels: indexes, picks: this.isPixelated || this.source.reader.raster.isLabels };
  }

  /** Has the tiles loaded again, if they are to hold other values. */
  private renew(): void {
    const held = this.heldFor(this.choice);
    if (sameKey(held, this.loading.held)) this.loading.choice = this.choice;
    if (sameKey(held, this.wanted)) return;
    this.wanted = held;
    this.host?.changed(EVERYTHING);
  }
}
