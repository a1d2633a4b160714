import { trimDecoded } from '../../base/decodedMemory.js';
import type { SlotStore } from '../frame/drawing.js';
import { SLOT_BYTES } from '../frame/drawList.js';
import { cellRects } from './cells.js';
import type { Plan } from './plan.js';
import { Rank, type Tile } from './tile.js';

export const DEFAULT_MAX_BYTES = 256 * 2 ** 20;
export const MIN_MAX_BYTES = 4 * SLOT_BYTES;

/** It starts with this many times what a view needs. */
const HEADROOM = 1.25;
/** The factor that it grows by when it is full. Growing holds up a frame, so a move does it seldom. */
const GROWTH = { resting: 1.5, panning: 2, zooming: 4 };
const FEWEST_ADDED = 8;
/** Tiles of one colour take no slot, but are not kept without end either. */
const MOST_SOLIDS = 4096;

/** The GPU slots that all of a canvas's tiles share. Slots are reused, and never add up to more than the budget. */
export class Pool {
  /** The ready tiles that hold slots, and those that are one colour. */
  readonly tiles: Tile[] = [];
  readonly solids: Tile[] = [];
  private capacity = 0;
  /** In slots: the canvas's own budget, its share of the page's, and what the GPU has turned out to have room for. */
  private readonly limits = { own: Math.floor(DEFAULT_MAX_BYTES / SLOT_BYTES), page: Infinity, gpu: Infinity };
  /** How far it may grow as tiles come. */
  growthLimit = 0;
  /** A pan has evicted tiles that a larger pool would have kept. */
  private isCramped = false;
  private motion: keyof typeof GROWTH = 'resting';
  /** The GPU has been asked whether it had room for the slots. */
  private isConfirmed = true;
  private free: number[] = [];
  private store: SlotStore | null = null;

  constructor(
    private readonly plan: Plan,
    private readonly onOutOfMemory: () => void,
  ) {}

  get budget(): number {
    const { own, page, gpu } = this.limits;
    return Math.min(own, page, gpu);
  }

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
    this.limits.gpu = Infinity;
  }

  setMaxBytes(maxBytes: number): void {
    this.limits.own = Math.floor(maxBytes / SLOT_BYTES);
    if (this.capacity > this.budget) this.clear();
  }

  /** Returns whether that may change what it shows. */
  setPageShare(bytes: number): boolean {
    const { budget, plan } = this;
    this.limits.page = Math.floor(Math.max(bytes, MIN_MAX_BYTES) / SLOT_BYTES);
    if (this.capacity > this.budget) this.shrink(this.budget, (a, b) => plan.rankOf(a) - plan.rankOf(b));
    return this.budget !== budget && Math.min(this.budget, budget) < this.growthLimit;
  }

  /** Gives back all but so many slots. It keeps the tiles that come first by `order`. */
  shrink(slots: number, order: (a: Tile, b: Tile) => number): void {
    this.isCramped = false;
    let left = slots;
    const kept = new Set(this.tiles.toSorted(order).filter(({ cost }) => cost <= left && (left -= cost) >= 0));
    this.evictWhere((tile) => !tile.colour && !kept.has(tile));
    if (!this.store?.keepSlots([...kept].flatMap((tile) => tile.slots))) return this.clear();
    this.free = [];
    this.capacity = 0;
    for (const tile of kept) tile.slots = tile.slots.map(() => this.capacity++);
  }

  /** Makes sure of room for a view that needs this many slots, of content that has `total` in all. */
  reserve(need: number, total: number, motion: keyof typeof GROWTH): void {
    this.motion = motion;
    // It was made before the content's size was known, and the content turns out to be small.
    if (this.free.length === this.capacity && this.capacity > 2 * total + this.growthLimit) this.clear();
    if (this.capacity >= Math.min(need * HEADROOM, total, this.budget)) return;
    if (this.free.length === this.capacity) this.clear();
    this.growTo(
      Math.min(Math.ceil(Math.max(need * HEADROOM, this.capacity * this.growth)), Math.max(total, this.growthLimit)),
    );
  }

  get needsUpkeep(): boolean {
    return this.isCramped || !this.isConfirmed;
  }

  /** Does what would have held up a frame: checks on its first slots, and makes the room that the last pan lacked. */
  doUpkeep(): void {
    if (this.confirm() && this.isCramped) this.growTo(Math.min(2 * this.capacity, this.room));
    this.isCramped = false;
  }

  /** Gives a tile slots with its images in them, if there is room or can be made by evicting tiles that are wanted less. */
  upload(tile: Tile): boolean {
    const { store } = this;
    if (!store || !this.makeRoom(tile)) return false;
    tile.slots = this.free.splice(-tile.cost);
    const { provider } = tile.level;
    if (provider.upload) provider.upload(tile, store);
    else
      cellRects(tile).forEach((part, cell) =>
        store.upload(tile.slots[cell]!, tile.images[cell]!, tile.cost > 1 ? { ...part, x: 0, y: 0 } : part),
      );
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

  private get growth(): number {
    return GROWTH[this.motion];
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
      // It grows until half of it is a cache of what is no longer wanted, but a pan makes do with what it can evict.
      // Not so for painted tiles, which have no browser's cache to come back from.
      const isDue = this.capacity < this.room && 2 * unwanted <= this.capacity;
      const makesDo = this.motion === 'panning' && unwanted > 0 && !tile.level.provider.isMadeHere;
      this.isCramped ||= isDue && makesDo;
      if (isDue && !makesDo)
        this.growTo(Math.min(Math.max(Math.ceil(this.growth * this.capacity), FEWEST_ADDED), this.room));
      else if (worst && worst !== tile) this.evict(worst);
      else return false;
    }
    return true;
  }

  /** If there was no memory for its first slots, it starts again with half as many. */
  private confirm(): boolean {
    const hadRoom = this.isConfirmed || !this.capacity || this.store!.hasFirstSlots();
    this.isConfirmed = true;
    if (hadRoom) return true;
    this.limits.gpu = Math.floor(this.capacity / 2);
    this.clear();
    this.onOutOfMemory();
    return false;
  }

  private growTo(slots: number): void {
    const capacity = Math.min(slots, this.budget);
    if (!this.store || capacity <= this.capacity) return;
    if (!this.store.addSlots(capacity - this.capacity, this.budget - capacity)) {
      this.limits.gpu = this.capacity;
      return this.onOutOfMemory();
    }
    this.isConfirmed = this.capacity > 0;
    for (let slot = capacity - 1; slot >= this.capacity; slot--) this.free.push(slot);
    this.capacity = capacity;
    trimDecoded();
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
