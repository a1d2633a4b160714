import { SLOT_BYTES } from '../frame/drawList.js';
import type { SlotStore } from '../frame/renderer.js';
import { cellRect } from './cells.js';
import type { Plan } from './plan.js';
import { Rank, type Tile } from './tile.js';

export const DEFAULT_MAX_BYTES = 256 * 2 ** 20;
export const MIN_MAX_BYTES = 4 * SLOT_BYTES;

/** The pool grows once it has less than this many times what a view needs, and then to that many. */
const GROW_BELOW = 1.25;
const GROW_TO = 2;
const FEWEST_ADDED = 8;
/** Tiles of one colour take no slot, but are not kept without end either. */
const MOST_SOLIDS = 4096;

/** A pool starts with room for the first view only, since clearing a large one would hold that view up. */
export type PoolPhase = 'firstView' | 'steady';

/** The GPU slots that all of a canvas's tiles share. Slots are reused, and never add up to more than the budget. */
export class Pool {
  /** The ready tiles that hold slots, and those that are one colour. */
  readonly tiles: Tile[] = [];
  readonly solids: Tile[] = [];
  private capacity = 0;
  budget = Math.floor(DEFAULT_MAX_BYTES / SLOT_BYTES);
  /** How far it may grow as tiles come, for layers whose need of slots cannot be told beforehand. */
  growthLimit = 0;
  private free: number[] = [];
  private store: SlotStore | null = null;

  constructor(private readonly plan: Plan) {}

  get bytes(): number {
    return this.capacity * SLOT_BYTES;
  }

  get isEmpty(): boolean {
    return !this.tiles.length && !this.solids.length;
  }

  /** The slots that loads can count on. */
  get room(): number {
    return this.store ? Math.max(this.capacity, Math.min(this.growthLimit, this.budget)) : 0;
  }

  /** Starts afresh on another store, as after a lost context. */
  setStore(store: SlotStore | null): void {
    this.store = null;
    this.clear();
    this.evictWhere(() => true);
    this.store = store;
  }

  setMaxBytes(maxBytes: number): void {
    this.budget = Math.floor(maxBytes / SLOT_BYTES);
    if (this.capacity > this.budget) this.clear();
  }

  /** Makes sure of room for a view that needs this many slots, of content that has `total` in all. */
  reserve(need: number, total: number, phase: PoolPhase): void {
    // It was made before the content's size was known, and the content turns out to be small.
    if (this.free.length === this.capacity && this.capacity > 2 * total + this.growthLimit) this.clear();
    if (this.capacity >= Math.min(need * GROW_BELOW, total, this.budget)) return;
    if (this.free.length === this.capacity) this.clear();
    this.growTo(
      Math.max(Math.min(Math.ceil(need * (phase === 'steady' ? GROW_TO : GROW_BELOW)), total), this.capacity * 2),
    );
  }

  /** Gives a tile slots with its image in them, if there is room or can be made by evicting tiles that are wanted less. */
  upload(tile: Tile, image: ImageBitmap): boolean {
    const { store } = this;
    if (!store || !this.makeRoom(tile)) return false;
    tile.slots = this.free.splice(-tile.cost);
    // An edge tile may come padded, and the padding must not be filtered in.
    tile.imageWidth = Math.min(image.width, tile.level.x.imageSize(tile.column));
    tile.imageHeight = Math.min(image.height, tile.level.y.imageSize(tile.row));
    tile.slots.forEach((slot, cell) => store.upload(slot, image, cellRect(tile, cell)));
    return true;
  }

  /** The tile has its pixels or its colour: it can be drawn, and evicted. */
  commit(tile: Tile): void {
    const { solids, plan } = this;
    tile.state = 'ready';
    tile.level.readyCount++;
    (tile.colour ? solids : this.tiles).push(tile);
    if (solids.length <= MOST_SOLIDS) return;
    const middle = solids.map(({ wantedIn }) => wantedIn).toSorted((a, b) => a - b)[MOST_SOLIDS / 2]!;
    this.evictWhere((other) => !!other.colour && other.wantedIn <= middle && plan.rankOf(other) === Rank.unwanted);
  }

  evict(tile: Tile): void {
    const list = tile.colour ? this.solids : this.tiles;
    list[list.lastIndexOf(tile)] = list.at(-1)!;
    list.pop();
    this.free.push(...tile.slots.splice(0));
    tile.level.readyCount--;
    tile.level.forget(tile);
  }

  evictWhere(test: (tile: Tile) => boolean): void {
    for (const list of [this.tiles, this.solids]) {
      for (let i = list.length - 1; i >= 0; i--) if (test(list[i]!)) this.evict(list[i]!);
    }
  }

  private makeRoom(tile: Tile): boolean {
    const { plan } = this;
    while (this.free.length < tile.cost) {
      let worstRank = plan.rankOf(tile);
      // One that the look-ahead has only just let go of is worth more than those that the view left long ago.
      let worst = worstRank === Rank.unwanted ? tile : undefined;
      let unwanted = 0;
      for (const other of this.tiles) {
        const rank = plan.rankOf(other);
        if (rank === Rank.unwanted) unwanted += other.cost;
        if (rank > worstRank || (rank === worstRank && worst && goesBefore(other, worst)))
          [worst, worstRank] = [other, rank];
      }
      // It grows until half of it is a cache of what is no longer wanted.
      if (this.capacity < this.room && 2 * unwanted <= this.capacity)
        this.growTo(Math.min(Math.max(2 * this.capacity, FEWEST_ADDED), this.room));
      else if (worst && worst !== tile) this.evict(worst);
      else return false;
    }
    return true;
  }

  private growTo(slots: number): void {
    const capacity = Math.min(slots, this.budget);
    if (!this.store) return;
    this.store.addSlots(capacity - this.capacity, this.budget - capacity);
    for (let slot = capacity - 1; slot >= this.capacity; slot--) this.free.push(slot);
    this.capacity = capacity;
  }

  private clear(): void {
    if (!this.capacity) return;
    this.evictWhere((tile) => !tile.colour);
    this.store?.removeAllSlots();
    this.free = [];
    this.capacity = 0;
  }
}

/** Among equals, the one that was wanted longest ago goes first, and then the furthest. */
const goesBefore = (a: Tile, b: Tile) =>
  a.wantedIn === b.wantedIn ? a.distance > b.distance : a.wantedIn < b.wantedIn;
