import { SLOT_BYTES } from '../engine/drawList.js';
import type { Rect } from '../geometry/rect.js';
import type { SlotStore } from '../render/renderer.js';
import { cellRect } from './cells.js';
import type { Plan } from './plan.js';
import type { Tile } from './tile.js';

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

  /** `beforeClear` must give back the slots of tiles that are still being made. */
  constructor(
    private readonly plan: Plan,
    private readonly beforeClear: () => void,
  ) {}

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
  reserve(need: number, total: number, roomy: boolean): void {
    // It was made before the content's size was known, and the content turns out to be small.
    if (this.free.length === this.capacity && this.capacity > 2 * total) this.clear();
    if (!this.store || this.capacity >= Math.min(need * GROW_BELOW, total, this.budget)) return;
    if (this.free.length === this.capacity) this.clear();
    const capacity = Math.min(
      Math.max(Math.min(Math.ceil(need * (roomy ? GROW_TO : GROW_BELOW)), total), this.capacity * 2),
      this.budget,
    );
    this.store.addSlots(capacity - this.capacity, this.budget - capacity);
    for (let slot = capacity - 1; slot >= this.capacity; slot--) this.free.push(slot);
    this.capacity = capacity;
  }

  /** Gives a tile its slots, if there is room or can be made by evicting tiles that are wanted less. */
  take(tile: Tile): boolean {
    if (!this.store || !this.makeRoom(tile)) return false;
    tile.slots = this.free.splice(-tile.cost);
    tile.imageWidth = tile.level.x.imageSize(tile.column);
    tile.imageHeight = tile.level.y.imageSize(tile.row);
    return true;
  }

  upload(tile: Tile, image: ImageBitmap): void {
    // An edge tile may come padded, and the padding must not be filtered in.
    tile.imageWidth = Math.min(image.width, tile.imageWidth);
    tile.imageHeight = Math.min(image.height, tile.imageHeight);
    tile.slots.forEach((slot, cell) => this.store?.upload(slot, image, cellRect(tile, cell)));
  }

  erase(tile: Tile): void {
    for (const slot of tile.slots) this.store?.erase(slot);
  }

  /** Draws the part `from` of an image, made smaller, over the part `to` of a tile. */
  shrinkInto(tile: Tile, image: ImageBitmap, from: Rect, to: Rect): void {
    tile.slots.forEach((slot, cell) => {
      const { x, y, width, height } = cellRect(tile, cell);
      const touches = to.x < x + width && to.x + to.width > x && to.y < y + height && to.y + to.height > y;
      if (touches) this.store?.shrinkInto(slot, image, from, { ...to, x: to.x - x, y: to.y - y });
    });
  }

  /** The tile's slots are filled: it can be drawn, and evicted. */
  commit(tile: Tile): void {
    tile.state = 'ready';
    tile.level.readyCount++;
    this.tiles.push(tile);
  }

  release(tile: Tile): void {
    this.free.push(...tile.slots.splice(0));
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
    this.release(tile);
    tile.level.readyCount--;
    tile.level.forget(tile);
  }

  private clear(): void {
    this.beforeClear();
    this.evictWhere(() => true);
    this.store?.removeAllSlots();
    this.free = [];
    this.capacity = 0;
  }
}

/** Among equals, the one that was wanted longest ago goes first, and then the furthest. */
const goesBefore = (a: Tile, b: Tile) =>
  a.wantedIn === b.wantedIn ? a.distance > b.distance : a.wantedIn < b.wantedIn;
