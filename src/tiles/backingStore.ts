import { CELL } from '../engine/drawList.js';
import type { Frame } from '../engine/frame.js';
import { TiledCanvasError } from '../errors.js';
import { LIMITS } from '../sources/limits.js';
import { isTransient } from '../sources/net/loader.js';
import { fitBudget } from './levelChoice.js';
import { Plan } from './plan.js';
import { Pool } from './pool.js';
import { LoadQueue, type QueueHost } from './queue.js';
import type { Tile } from './tile.js';
import type { TileSet } from './tileSet.js';

export const DEFAULT_MARGIN = 256;

/** The one plan, queue and pool that all of a canvas's layers share. */
export class BackingStore {
  readonly plan = new Plan();
  readonly pool = new Pool(this.plan, () => this.queue.forgetWhere((tile) => tile.slots.length > 0));
  readonly queue: LoadQueue;
  margin = DEFAULT_MARGIN;
  /** The pool starts with room for the first view only, since clearing a large one would hold that view up. */
  roomy = false;
  private need = 0;
  private total = 0;
  private readonly refused = new WeakSet<TileSet>();

  constructor(
    private readonly frame: Frame,
    private readonly host: QueueHost,
  ) {
    this.queue = new LoadQueue(this.plan, this.pool, host);
  }

  /** Plans the frame for these sets, which have been placed. `opening` says that more are on their way. */
  prepare(sets: readonly TileSet[], opening: boolean): void {
    const { frame } = this;
    this.need = fitBudget(sets, this.pool.budget);
    // Making the pool takes a while, and is best done while the network is being waited for.
    this.total = opening ? Infinity : 0;
    for (const set of sets) this.total += set.totalSlots;
    this.roomy ||= frame.inMotion;
    this.reserve();

    this.plan.begin(frame.time);
    for (const set of sets) if (this.fits(set)) set.want(this.margin);
    this.queue.rerank(frame.inMotion);
  }

  reserve(): void {
    // Zooming shows a level at down to half its size.
    const across = (pixels: number) => Math.ceil(((this.roomy ? 2 : 1) * pixels) / CELL + 1);
    this.pool.reserve(
      Math.max(this.need, across(this.frame.width) * across(this.frame.height)),
      this.total,
      this.roomy,
    );
  }

  /** Uploads what has arrived and starts more loads. Returns whether any tile became ready. */
  pump(): boolean {
    const uploaded = this.queue.upload(this.frame.inMotion);
    this.queue.start(this.frame.inMotion, this.roomy);
    return uploaded;
  }

  /** Whether the set's view can be had at all. A source with no coarse levels may ask for millions of tiles. */
  fits(set: TileSet): boolean {
    if (set.need <= this.pool.budget && set.loads <= LIMITS.tilesInView) return true;
    if (!this.refused.has(set)) {
      this.refused.add(set);
      const problem =
        set.loads > LIMITS.tilesInView
          ? `its source has no coarse levels, and making one would take ${set.loads} tiles, past the limit of ${LIMITS.tilesInView}. Zoom in, or give it bounds or coarser levels.`
          : `even its coarsest level needs ${set.need} slots, and the pool has ${this.pool.budget}. Raise cache.maxBytes.`;
      this.host.onError(new TiledCanvasError('too-large', `A layer is not shown at this zoom: ${problem}`));
    }
    return false;
  }

  remove(set: TileSet): void {
    this.forgetWhere((tile) => set.levels[tile.level.index] === tile.level);
  }

  retryFailed(): void {
    this.forgetWhere(({ error }) => !!error && isTransient(error));
  }

  private forgetWhere(test: (tile: Tile) => boolean): void {
    this.queue.forgetWhere(test);
    this.pool.evictWhere(test);
  }
}
