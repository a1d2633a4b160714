import { TiledCanvasError } from '../../base/errors.js';
import { LIMITS } from '../../base/files/limits.js';
import { CELL } from '../../geometry/grid.js';
import { SLOT_BYTES } from '../frame/drawList.js';
import type { Frame } from '../frame/frame.js';
import { isWorthRetrying } from '../loading/net/fileLoader.js';
import { fitBudget } from './levelChoice.js';
import { findFilled, findOccluders, isReady } from './occlusion.js';
import { Plan } from './plan.js';
import { Pool } from './pool.js';
import { LoadQueue, type QueueHost } from './queue.js';
import { Rank, type Tile } from './tile.js';
import type { TileSet } from './tileSet.js';

export const DEFAULT_MARGIN = 256;
/** Well within the look-ahead, less a network's delay. */
const PLAN_LASTS_MS = 60;
const COARSE_SLOTS = 12;

/** The one plan, queue and pool that all of a canvas's layers share. */
export class BackingStore {
  readonly plan = new Plan();
  readonly pool = new Pool(this.plan, () => this.onOutOfMemory());
  readonly queue: LoadQueue;
  margin = DEFAULT_MARGIN;
  /** Nothing is prefetched until the first view is on screen. */
  phase: 'firstView' | 'steady' = 'firstView';
  private sets: readonly TileSet[] = [];
  private opening = false;
  private readonly refused = new WeakSet<TileSet>();

  constructor(
    private readonly frame: Frame,
    private readonly host: QueueHost & { onBudgetChange(): void },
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

  /** Gives back all of the pool but a few tiles of the coarsest levels, which cover the most. */
  keepCoarse(): void {
    const { plan, pool } = this;
    const isUnwanted = (tile: Tile) => Number(plan.rankOf(tile) === Rank.unwanted);
    if (pool.bytes > COARSE_SLOTS * SLOT_BYTES)
      pool.shrink(COARSE_SLOTS, (a, b) => isUnwanted(a) - isUnwanted(b) || a.level.index - b.level.index);
    this.phase = 'firstView';
  }

  private onOutOfMemory(): void {
    fitBudget(this.sets, this.pool.budget);
    const problem = `The GPU has no memory for more than ${Math.round((this.pool.budget * SLOT_BYTES) / 2 ** 20)} MiB of tiles, so the picture may show less detail.`;
    queueMicrotask(() => {
      this.host.onError(new TiledCanvasError('renderer', problem));
      this.host.onBudgetChange();
    });
  }

  private reserve(): void {
    const { frame, pool } = this;
    // Making the pool takes a while, and is best done while the network is being waited for.
    let total = this.opening ? Infinity : 0;
    let need = 0;
    let mayNeed = 0;
    for (const set of this.sets) {
      total += set.totalSlots ?? 0;
      if (set.totalSlots === null) mayNeed += set.need;
      else need += set.need;
    }
    const viewports = (spread: number) =>
      Math.ceil((spread * frame.width) / CELL + 1) * Math.ceil((spread * frame.height) / CELL + 1);
    // Zooming shows a level at down to half its size, and as much again is kept of where the view has been.
    const roomToMove = 2 * Math.max(viewports(2), need);
    pool.growthLimit = mayNeed ? Math.max(roomToMove, 4 * (need + mayNeed)) : Math.min(roomToMove, total);
    const motion = frame.zooming ? 'zooming' : frame.inMotion ? 'panning' : 'resting';
    pool.reserve(this.opening ? Math.max(need, viewports(1)) : need, total, motion);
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
    for (const set of this.sets) set.swap?.review();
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
