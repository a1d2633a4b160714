import { SLOT_BYTES } from '../engine/drawList.js';
import type { SlotStore } from '../render/renderer.js';
import { cellEnd, cellStart } from './cells.js';
import type { Plan } from './plan.js';
import { cellsAcross, type Tile } from './tile.js';

export const DEFAULT_MAX_BYTES = 256 * 2 ** 20;
export const MIN_MAX_BYTES = 4 * SLOT_BYTES;

/** The pool grows once it has less than this many times what a view needs, and then to that many. */
const GROW_BELOW = 1.25;
const GROW_TO = 2;

/** The GPU slots that all of a canvas's tiles share. Slots are reused, and never add up to more than the budget. */
export class Pool {
  /** The tiles that hold slots. */
  readonly tiles: Tile[] = [];
  capacity = 0;
  budget = Math.floor(DEFAULT_MAX_BYTES / SLOT_BYTES);
  private free: number[] = [];
  private store: SlotStore | null = null;

  constructor(private readonly plan: Plan) {}

  get bytes(): number {
    return this.capacity * SLOT_BYTES;
  }

  /** Starts afresh on another store, as after a lost context. */
  setStore(store: SlotStore | null): void {
    this.store = null;
    this.clear();
    this.store = store;
  }

  setMaxBytes(maxBytes: number): void {
    this.budget = Math.floor(maxBytes / SLOT_BYTES);
    if (this.capacity > this.budget) this.clear();
  }

  /** Makes sure of room for a view that needs this many slots, of content that has `total` in all. */
  reserve(need: number, total: number): void {
    // It was made before the content's size was known, and the content turns out to be small.
    if (!this.tiles.length && this.capacity > 2 * total) this.clear();
    if (!this.store || this.capacity >= Math.min(need * GROW_BELOW, total, this.budget)) return;
    if (!this.tiles.length) this.clear();
    const capacity = Math.min(Math.max(Math.min(Math.ceil(need * GROW_TO), total), this.capacity * 2), this.budget);
    this.store.addSlots(capacity - this.capacity, this.budget - capacity);
    for (let slot = capacity - 1; slot >= this.capacity; slot--) this.free.push(slot);
    this.capacity = capacity;
  }

  /** Uploads a tile's image, if there is room or can be made by evicting tiles that are wanted less. */
  put(tile: Tile, image: ImageBitmap): boolean {
    if (!this.store || !this.makeRoom(tile)) return false;
    const { level, column, row } = tile;
    // An edge tile may come padded, and the padding must not be filtered in.
    const width = (tile.imageWidth = Math.min(image.width, level.x.imageSize(column)));
    const height = (tile.imageHeight = Math.min(image.height, level.y.imageSize(row)));
    const across = cellsAcross(level.x.size(column));
    for (let cell = 0; cell < tile.cost; cell++) {
      const i = cell % across;
      const j = Math.floor(cell / across);
      const x = cellStart(i, level.x.inset(column), width);
      const y = cellStart(j, level.y.inset(row), height);
      const right = cellEnd(i, level.x.inset(column), width);
      const bottom = cellEnd(j, level.y.inset(row), height);
      this.store.upload((tile.slots[cell] = this.free.pop()!), image, { x, y, width: right - x, height: bottom - y });
    }
    level.readyCount++;
    this.tiles.push(tile);
    return true;
  }

  evictWhere(test: (tile: Tile) => boolean): void {
    for (let i = this.tiles.length - 1; i >= 0; i--) if (test(this.tiles[i]!)) this.evict(i);
  }

  private makeRoom(tile: Tile): boolean {
    const { plan, tiles } = this;
    while (this.free.length < tile.cost) {
      let worst = -1;
      let worstRank = plan.rankOf(tile);
      for (let i = 0; i < tiles.length; i++) {
        const rank = plan.rankOf(tiles[i]!);
        if (rank > worstRank || (rank === worstRank && worst >= 0 && goesBefore(tiles[i]!, tiles[worst]!))) {
          worst = i;
          worstRank = rank;
        }
      }
      if (worst < 0) return false;
      this.evict(worst);
    }
    return true;
  }

  private evict(index: number): void {
    const tile = this.tiles[index]!;
    this.tiles[index] = this.tiles.at(-1)!;
    this.tiles.pop();
    this.free.push(...tile.slots);
    tile.level.readyCount--;
    tile.level.forget(tile);
  }

  private clear(): void {
    this.evictWhere(() => true);
    this.store?.removeAllSlots();
    this.free = [];
    this.capacity = 0;
  }
}

/** Among equals, the one that was wanted longest ago goes first, and then the furthest. */
const goesBefore = (a: Tile, b: Tile) =>
  a.wantedIn === b.wantedIn ? a.distance > b.distance : a.wantedIn < b.wantedIn;
