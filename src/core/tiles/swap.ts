import { growTo, noBox, type Box } from '../../geometry/rect.js';
import type { BackingStore } from './backingStore.js';
import { Rank, type Tile } from './tile.js';
import type { TileSet } from './tileSet.js';

/** How often work under way is thrown out for newer content, before it is let finish. Any more could starve the screen. */
const RESTARTS = 2;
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
 * Takes a painted layer from one picture to the next. Tiles that an invalidation touches turn stale, and go on showing
 * until the successors of all visible ones are ready. Invalidations that come meanwhile join in twice, and then wait.
 */
export class Updates {
  /** Successors are being painted. */
  protected underWay = false;
  /** How many later invalidations may join an update that is under way. */
  protected readonly mostJoined: number = RESTARTS;
  private dirty: Dirty[] = [];
  private joined = 0;
  private hasStale = false;

  constructor(
    protected readonly set: TileSet,
    protected readonly store: BackingStore,
  ) {}

  /** Whether there is work that only another frame would find: waiting invalidations, or a tile that came stale. */
  get due(): boolean {
    const { set } = this;
    const lacksSuccessor = (tile: Tile) =>
      tile.stale && !tile.successor && tile.level === set.level && this.store.plan.rankOf(tile) === Rank.visible;
    return !this.underWay && (this.dirty.length > 0 || (this.hasStale && set.drawn.some(lacksSuccessor)));
  }

  /** Whether a tile that is painted now is part of the latest update. */
  includes(tile: Tile): boolean {
    return !!tile.replaces;
  }

  invalidate(box: Box, pixels = BLEED_PIXELS): void {
    if (this.dirty.push({ ...box, pixels }) <= MOST_BOXES) return;
    const all = { ...noBox(), pixels };
    for (const one of this.dirty) {
      growTo(all, one.left, one.top);
      growTo(all, one.right, one.bottom);
      all.pixels = Math.max(all.pixels, one.pixels);
    }
    this.dirty = [all];
  }

  /** Applies the invalidations so far, if it is their turn. Returns whether it did. */
  begin(): boolean {
    const { set, store, dirty } = this;
    if (!dirty.length || (this.underWay && this.joined >= this.mostJoined)) return false;
    this.joined = this.underWay ? this.joined + 1 : 0;
    this.dirty = [];
    this.hasStale = true;
    const isDirty = (tile: Tile) => set.owns(tile) && dirty.some((box) => touches(tile, box));

    store.queue.forgetWhere((tile) => (tile.unavailable || !!tile.replaces) && isDirty(tile));
    for (const tile of store.plan.pending) {
      if (tile.state === 'new' || !isDirty(tile)) continue;
      if (this.restarts(tile)) store.queue.restart(tile);
      else tile.stale = true;
    }
    for (const tiles of [store.pool.tiles, store.pool.solids]) for (const tile of tiles) tile.stale ||= isDirty(tile);
    // Ahead of the plan, so that it asks again for those in the margin.
    this.dropHidden();
    return true;
  }

  /** Holds back painted tiles until all that must change with them are ready. */
  review(): void {
    if (!this.hasStale) return;
    const { set, store } = this;
    const { plan, pool } = store;
    this.dropHidden();

    const own = plan.pending.filter((tile) => set.owns(tile));
    const awaited = this.awaitedOf(own);
    this.underWay = awaited.some((tile) => tile.state !== 'decoded');
    for (const tile of own) tile.uploadTurn = 'any';
    this.hold({ awaited, pending: own });
    this.hasStale =
      this.underWay ||
      [own, pool.tiles, pool.solids].some((tiles) => tiles.some((tile) => tile.stale && set.owns(tile)));
  }

  /** Which of the tiles to come the update waits for. In motion, new ones would keep coming for ever. */
  protected awaitedOf(pending: Tile[]): Tile[] {
    const { level, drawn, view } = this.set;
    const staleShows = view.frame.resting && drawn.some((tile) => tile.stale && tile.level !== level);
    return pending.filter((tile) => tile.awaited && (tile.replaces || staleShows));
  }

  /** Whether to paint a tile again that an invalidation has caught half done. If not, it comes stale. */
  protected restarts(tile: Tile): boolean {
    return tile.restarts++ < RESTARTS;
  }

  /** Holds back the tiles that the update waits for, or lets them all go. */
  protected hold({ awaited }: { awaited: Tile[]; pending: Tile[] }): void {
    for (const tile of awaited) tile.uploadTurn = this.underWay ? 'wait' : 'now';
  }

  /** A stale tile that is not showing would be out of step with its neighbours by the time that it was. */
  private dropHidden(): void {
    const { plan, pool } = this.store;
    pool.evictWhere((tile) => tile.stale && this.set.owns(tile) && plan.rankOf(tile) > Rank.standIn);
  }
}
