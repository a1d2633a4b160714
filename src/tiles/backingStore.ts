import { TiledCanvasError } from '../base/errors.js';
import { CELL } from '../frame/drawList.js';
import type { Frame } from '../frame/frame.js';
import { LIMITS } from '../loading/limits.js';
import { isWorthRetrying } from '../loading/net/fileLoader.js';
import { fitBudget } from './levelChoice.js';
import { findFilled, findOccluders, isReady } from './occlusion.js';
import { Plan } from './plan.js';
import { Pool, type PoolPhase } from './pool.js';
import { LoadQueue, type QueueHost } from './queue.js';
import type { Tile } from './tile.js';
import type { TileSet } from './tileSet.js';

export const DEFAULT_MARGIN = 256;
/** Well within the look-ahead, less a network's delay. */
const PLAN_LASTS_MS = 60;

/** The one plan, queue and pool that all of a canvas's layers share. */
export class BackingStore {
  readonly plan = new Plan();
  readonly pool = new Pool(this.plan);
  readonly queue: LoadQueue;
  margin = DEFAULT_MARGIN;
  phase: PoolPhase = 'firstView';
  private sets: readonly TileSet[] = [];
  private opening = false;
  private readonly refused = new WeakSet<TileSet>();

  constructor(
    private readonly frame: Frame,
    private readonly host: QueueHost,
  ) {
    this.queue = new LoadQueue(this.plan, this.pool, host);
  }

  /**
   * Readies these sets to be drawn with no new plan, if the view is moving over tiles that are all there. Planning, starting
   * loads and uploading cost much less when done every few frames together. Returns whether it did.
   */
  reusePlan(sets: readonly TileSet[]): boolean {
    const { frame } = this;
    const planIsFresh = frame.time - this.plan.time <= PLAN_LASTS_MS && !this.queue.hasBacklog;
    if (!frame.moved || !frame.inMotion || !planIsFresh) return false;
    fitBudget(sets, this.pool.budget);
    for (const set of sets) {
      // Painting is spread over frames by its own budget, and what a layer hides changes with the view.
      if (set.totalSlots === null || set.view.occludes) return false;
      set.view.snapTo(set.level);
      if (!set.allVisibleAre(isReady)) return false;
    }
    return true;
  }

  /** Plans the frame for these sets, which have been placed. `opening` says that more are on their way. */
  prepare(sets: readonly TileSet[], opening: boolean): void {
    const { frame } = this;
    this.sets = sets;
    this.opening = opening;
    if (frame.inMotion) this.phase = 'steady';
    fitBudget(sets, this.pool.budget);
    this.reserve();

    for (const set of sets) set.view.snapTo(set.level);
    findOccluders(sets);
    this.plan.begin(frame.time);
    for (const set of sets) if (this.fits(set) && !set.loadsPaused) set.want(this.margin);
    this.queue.rerank(frame.inMotion);
  }

  /** The first view is on screen, so the pool may take its full size and tiles may be prefetched. */
  endFirstView(): void {
    this.phase = 'steady';
    this.reserve();
  }

  private reserve(): void {
    const { frame, pool, phase } = this;
    // Making the pool takes a while, and is best done while the network is being waited for.
    let total = this.opening ? Infinity : 0;
    let need = 0;
    let mayNeed = 0;
    for (const set of this.sets) {
      total += set.totalSlots ?? 0;
      if (set.totalSlots === null) mayNeed += set.need;
      else need += set.need;
    }
    // Zooming shows a level at down to half its size.
    const spread = phase === 'steady' ? 2 : 1;
    const viewport = Math.ceil((spread * frame.width) / CELL + 1) * Math.ceil((spread * frame.height) / CELL + 1);
    pool.growthLimit = mayNeed && Math.max(2 * viewport, 4 * (need + mayNeed));
    pool.reserve(Math.max(need, viewport), total, phase);
  }

  /** Uploads what has arrived and starts more loads. Returns whether any tile became ready or failed. */
  pump(): boolean {
    const { queue } = this;
    queue.hasBacklog = false;
    let changed = this.upload();
    if (queue.start(this.frame.inMotion, this.phase === 'steady')) {
      // What was painted on the spot shows in this frame, and may have made way for more.
      this.upload();
      changed = true;
      queue.admit();
      queue.hasBacklog = true;
    }
    findFilled(this.sets);
    return changed;
  }

  private upload(): boolean {
    for (const set of this.sets) set.review();
    return this.queue.upload(this.frame.inMotion);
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
    this.forgetWhere((tile) => set.owns(tile));
  }

  retryFailed(): void {
    this.forgetWhere(({ error }) => !!error && isWorthRetrying(error));
  }

  forgetWhere(test: (tile: Tile) => boolean): void {
    this.queue.forgetWhere(test);
    this.pool.evictWhere(test);
  }
}
