import { growTo, noBox, type Box } from '../../geometry/rect.js';
import { Plan } from './plan.js';
import { Pool } from './pool.js';
import { LoadQueue } from './queue.js';
import { Rank, type Level, type Tile } from './tile.js';

export interface SwapRule {
  /** No part of one picture may show beside another, as it would tear a turning model or mix two planes. */
  isWhole: boolean;
  /** How many later changes may throw out the work of a swap that is under way. Without an end, the screen would starve. */
  restarts: number;
}

/** What a swap needs of the tiles that it swaps. */
interface Swapped {
  readonly level: Level;
  readonly drawn: readonly Tile[];
  readonly view: { readonly frame: { readonly resting: boolean } };
  owns(tile: Tile): boolean;
}

/** Past this many, a layer's dirty boxes are joined into one. */
const MOST_BOXES = 512;
/** Antialiasing reaches a little past what is drawn. */
const BLEED_PIXELS = 1;

/** A box, and how many of a level's pixels past it have changed too. */
interface Dirty extends Box {
  pixels: number;
}

function touches({ level: { x, y }, column, row }: Tile, box: Dirty): boolean {
  // Less a hair, so that a box that is exactly some pixels inside a tile touches no other.
  const bleed = (box.pixels - 1e-6) * x.scale;
  return (
    box.left - bleed < (column + 1) * x.span &&
    box.right + bleed > column * x.span &&
    box.top - bleed < (row + 1) * y.span &&
    box.bottom + bleed > row * y.span
  );
}

/**
 * Takes a set of tiles from one picture to the next. Tiles that a change touches turn stale, and go on showing until the
 * successors of all visible ones are ready.
 */
export class Swap {
  /** Counts the changes. */
  revision = 0;
  /** Successors are being made. */
  isUnderWay = false;
  /** Changes that wait for their turn. */
  private dirty: Dirty[] = [];
  private restarts = 0;
  private hasStale = false;
  /** Stand-ins have been dropped, and must be planned for again. */
  private hasLeftGaps = false;
  /** For a whole swap: the tiles that were in view when it began, or when the level last changed. */
  private inViewAtStart: { level: Level; tiles: Set<Tile> } | undefined;

  constructor(
    private readonly set: Swapped,
    private readonly store: { plan: Plan; pool: Pool; queue: LoadQueue },
    private readonly rule: SwapRule,
  ) {}

  /** Whether there is work that only another frame would find. */
  get isDue(): boolean {
    const { set, store } = this;
    const lacksSuccessor = (tile: Tile) =>
      tile.stale && !tile.successor && tile.level === set.level && store.plan.rankOf(tile) === Rank.visible;
    if (this.isUnderWay) return false;
    return this.dirty.length > 0 || this.hasLeftGaps || (this.hasStale && set.drawn.some(lacksSuccessor));
  }

  invalidate(box: Box, pixels = BLEED_PIXELS): void {
    this.revision++;
    if (this.dirty.push({ ...box, pixels }) <= MOST_BOXES) return;
    const all = { ...noBox(), pixels };
    for (const one of this.dirty) {
      growTo(all, one.left, one.top);
      growTo(all, one.right, one.bottom);
      all.pixels = Math.max(all.pixels, one.pixels);
    }
    this.dirty = [all];
  }

  /** Starts a frame: applies the changes so far, if it is their turn. Returns whether it did. */
  begin(): boolean {
    const { set, store, dirty, rule } = this;
    this.hasLeftGaps = false;
    if (!dirty.length || (this.isUnderWay && this.restarts >= rule.restarts)) return false;
    this.restarts = this.isUnderWay ? this.restarts + 1 : 0;
    this.dirty = [];
    this.hasStale = true;
    this.inViewAtStart = undefined;
    const isDirty = (tile: Tile) => set.owns(tile) && (rule.isWhole || dirty.some((box) => touches(tile, box)));
    store.queue.forgetWhere((tile) => (rule.isWhole || tile.unavailable || !!tile.replaces) && isDirty(tile));
    for (const tile of store.plan.pending) {
      if (tile.state === 'new' || !isDirty(tile)) continue;
      // One that is caught half done too often is let finish, and comes stale.
      if (tile.restarts++ < rule.restarts) store.queue.restart(tile);
      else tile.stale = true;
    }
    for (const tiles of [store.pool.tiles, store.pool.solids]) for (const tile of tiles) tile.stale ||= isDirty(tile);
    // Ahead of the plan, so that it asks again for those in the margin.
    this.dropHidden();
    return true;
  }

  /** Runs before each upload. It holds back finished tiles until all that must change with them are ready. */
  review(): void {
    if (!this.hasStale) return;
    const { set, store, rule } = this;
    const { plan, pool, queue } = store;
    this.dropHidden();
    const pending = plan.pending.filter((tile) => set.owns(tile));
    const awaited = this.awaitedAmong(pending);
    this.isUnderWay = awaited.some((tile) => tile.state !== 'decoded');
    for (const tile of pending) tile.uploadTurn = rule.isWhole && this.isUnderWay ? 'wait' : 'any';
    for (const tile of awaited) tile.uploadTurn = this.isUnderWay ? 'wait' : 'now';

    // What stands in for a tile that came into view late, or that failed, would now pass the old picture off as the new.
    if (!this.isUnderWay && (rule.isWhole || queue.unavailable.some((tile) => set.owns(tile)))) {
      this.hasLeftGaps ||= pool.tiles.some((tile) => tile.stale && !tile.successor && set.owns(tile));
      this.evictStale((tile) => rule.isWhole || tile.level !== set.level);
    }
    this.hasStale =
      this.isUnderWay ||
      [pending, pool.tiles, pool.solids].some((tiles) => tiles.some((tile) => tile.stale && set.owns(tile)));
  }

  /** Which of the tiles to come the swap waits for. In motion, new ones would keep coming for ever. */
  private awaitedAmong(pending: Tile[]): Tile[] {
    const { level, drawn, view } = this.set;
    const visible = pending.filter((tile) => tile.awaited);
    if (!this.rule.isWhole) {
      const staleStandsIn = view.frame.resting && drawn.some((tile) => tile.stale && tile.level !== level);
      return visible.filter((tile) => tile.replaces || staleStandsIn);
    }
    if (this.inViewAtStart?.level !== level) this.inViewAtStart = { level, tiles: new Set(visible) };
    return visible.filter((tile) => tile.replaces || view.frame.resting || this.inViewAtStart!.tiles.has(tile));
  }

  /** A stale tile that is not showing would be out of step with its neighbours by the time that it was. */
  private dropHidden(): void {
    this.evictStale((tile) => this.store.plan.rankOf(tile) > Rank.standIn);
  }

  private evictStale(test: (tile: Tile) => boolean): void {
    this.store.pool.evictWhere((tile) => tile.stale && this.set.owns(tile) && test(tile));
  }
}
