import { asError, type TiledCanvasError } from '../../base/errors.js';
import { closeImages } from '../../base/pixels.js';
import { isWorthRetrying } from '../loading/net/fileLoader.js';
import { loadTile, type Loaded } from './loadTile.js';
import type { Plan } from './plan.js';
import type { Pool } from './pool.js';
import { Rank, type Tile } from './tile.js';

export interface QueueHost {
  now(): number;
  /** A load ended, so the queue has work. */
  onArrival(): void;
  onError(error: TiledCanvasError): void;
}

/** Loads at once. Tiles that are not on screen yet leave most of the room to those that are. */
export const MAX_LOADS = { visible: 48, ahead: 16 };
/** Slots filled at a time. */
export const MAX_UPLOADS = { visible: 24, ahead: 12 };
/** Time for the uploads, and again for starting loads, since a tile may be painted on the spot. */
const SLICE_MS = { inMotion: 4, painting: 10, atRest: 40 };
/** The look-ahead wavers from frame to frame, and should not abort a load only to start it again. */
const GRACE_MS = 80;
const COOL_DOWN_MS = 10_000;
const MOST_UNAVAILABLE = 8192;

const byPriority = (a: Tile, b: Tile) => a.rank - b.rank || a.distance - b.distance;
/** It has loaded, and only waits for the tiles that must change with it. */
const isHeldBack = (tile: Tile) => tile.state === 'decoded' && tile.uploadTurn === 'wait';

/** Takes wanted tiles from their source into the pool, the most wanted first. */
export class LoadQueue {
  /** Loads that have started and whose tile is not in the pool yet. */
  loading = 0;
  /** Visible tiles that are still to come. */
  awaitedCount = 0;
  /** Work was put off to keep the frame short. */
  hasBacklog = false;
  /** Absent and failed tiles, oldest first, so that they are not asked for again. */
  unavailable: Tile[] = [];
  private readonly heldByRank = new Int32Array(Rank.unwanted + 1);
  private readonly reported = new WeakSet<TiledCanvasError>();

  constructor(
    private readonly plan: Plan,
    private readonly pool: Pool,
    private readonly host: QueueHost,
  ) {}

  /** Whether a tile that the screen waits for is still on the wire. */
  get isDownloadingVisible(): boolean {
    return this.plan.pending.some(
      (tile) => tile.state === 'loading' && tile.awaited && !tile.level.provider.isMadeHere,
    );
  }

  /** Applies a new plan: drops what it no longer wants, and ranks the rest. */
  rerank(inMotion: boolean): void {
    const { plan } = this;
    this.prune((tile) => {
      if (tile.wantedIn === plan.number) return false;
      tile.rank = Rank.unwanted;
      const graceIsOver = !inMotion || plan.time - tile.wantedTime > GRACE_MS;
      return tile.state === 'new' || !!tile.replaces || (tile.state === 'loading' && graceIsOver);
    });
    plan.pending.sort(byPriority);
    // The server may be back, or the token new, by the time that the view returns or has moved on for a while.
    const mayWorkNow = ({ error, wantedIn, readyTime }: Tile) => {
      const hasCooledDown = inMotion && plan.time - readyTime > COOL_DOWN_MS;
      return !!error && isWorthRetrying(error) && (wantedIn !== plan.number || hasCooledDown);
    };
    if (this.unavailable.some(mayWorkNow)) this.forgetWhere((tile) => tile.unavailable && mayWorkNow(tile));
  }

  /** Moves decoded tiles into the pool. Returns whether there were any. */
  upload(inMotion: boolean): boolean {
    const deadline = this.host.now() + SLICE_MS[inMotion ? 'inMotion' : 'atRest'];
    let slots = 0;
    for (const tile of this.plan.pending) {
      if (tile.state !== 'decoded' || tile.uploadTurn === 'wait') continue;
      const spent = slots >= MAX_UPLOADS[tile.rank <= Rank.standIn ? 'visible' : 'ahead'] || this.host.now() > deadline;
      if (slots && spent && tile.uploadTurn !== 'now') this.hasBacklog = true;
      else if (this.store(tile)) slots += tile.cost;
    }
    this.prune(() => false);
    return slots > 0;
  }

  /** Starts what there is room for, in the pool and on the wire. Returns whether any of it ended at once. */
  start(inMotion: boolean, mayPrefetch: boolean): boolean {
    const startTime = this.host.now();
    let ended = false;
    this.admit();
    let busy = this.loading - this.plan.pending.reduce((held, tile) => held + Number(isHeldBack(tile)), 0);
    // At rest, tiles that are off screen wait for those that are on it.
    const startsAhead = inMotion || (mayPrefetch && !this.awaitedCount);
    // Stand-ins are few and cheap, and only of use if they come first.
    for (const standIns of [true, false]) {
      for (const tile of this.plan.pending) {
        if (!tile.admitted || tile.state !== 'new' || (tile.rank === Rank.standIn) !== standIns) continue;
        const urgent = tile.rank <= Rank.standIn;
        const { batches } = tile.level.provider;
        const hasRoom = batches
          ? !inMotion || batches.mayStartInMotion(tile.level.sourceIndex)
          : busy < MAX_LOADS[urgent ? 'visible' : 'ahead'];
        if (!hasRoom) continue;
        if (!urgent && !startsAhead) break;
        const slice = SLICE_MS[inMotion ? 'inMotion' : tile.level.provider.isMadeHere ? 'painting' : 'atRest'];
        if (this.host.now() - startTime > slice) this.hasBacklog = true;
        else if (this.load(tile)) ended = true;
        else busy++;
      }
    }
    return ended;
  }

  /** Settles which tiles would get a slot, and counts those awaited. */
  admit(): void {
    const { plan, pool, heldByRank } = this;
    this.awaitedCount = 0;
    if (!plan.pending.length) return;
    heldByRank.fill(0);
    for (const tile of pool.tiles) heldByRank[plan.rankOf(tile)]! += tile.cost;

    let { room } = pool;
    let countedRanks = 0;
    for (const tile of plan.pending) {
      // A tile that could only get a slot from one wanted as much is not loaded: that way lies thrashing.
      while (countedRanks <= tile.rank) room -= heldByRank[countedRanks++]!;
      const cost = tile.cost - (tile.replaces?.slots.length ?? 0);
      tile.admitted = cost <= room;
      if (tile.admitted) room -= cost;
      if (tile.awaited) this.awaitedCount++;
    }
  }

  /** Aborts a tile's load, so that it starts again. */
  restart(tile: Tile): void {
    tile.controller?.abort();
    this.endLoad(tile);
    tile.colour = null;
    tile.state = 'new';
  }

  /** Forgets tiles in every state short of ready, and aborts their loads. */
  forgetWhere(test: (tile: Tile) => boolean): void {
    this.prune(test);
    for (const tile of this.unavailable) if (test(tile)) tile.level.forget(tile);
    this.unavailable = this.unavailable.filter((tile) => !test(tile));
  }

  private prune(drop: (tile: Tile) => boolean): void {
    const { pending } = this.plan;
    let kept = 0;
    for (const tile of pending) {
      if (tile.state === 'ready' || tile.unavailable) continue;
      if (drop(tile)) {
        this.restart(tile);
        tile.level.forget(tile);
      } else {
        pending[kept++] = tile;
      }
    }
    pending.length = kept;
  }

  private store(tile: Tile): boolean {
    const { pool } = this;
    if (tile.replaces) pool.evict(tile.replaces);
    if (tile.images.length && !pool.upload(tile)) {
      this.restart(tile);
      return false;
    }
    this.endLoad(tile);
    pool.commit(tile);
    tile.readyTime = this.plan.time;
    return true;
  }

  private endLoad(tile: Tile): void {
    if (tile.state !== 'new') this.loading--;
    closeImages(tile.images.splice(0));
    tile.controller = null;
  }

  /** Returns whether the result came at once. */
  private load(tile: Tile): boolean {
    const { signal } = (tile.controller = new AbortController());
    tile.state = 'loading';
    this.loading++;
    const finish = (result: Loaded) => {
      if (!signal.aborted) this.arrive(tile, result);
      else closeImages(result?.images ?? []);
    };
    const fail = (thrown: unknown) => {
      if (!signal.aborted) tile.error = asError(thrown, 'source', 'A tile failed');
      return null;
    };
    try {
      const result = loadTile(tile, signal);
      if (result instanceof Promise) {
        void result.catch(fail).then((late) => {
          const wanted = !signal.aborted;
          finish(late);
          if (wanted && !this.isWaitingForOthers(tile)) this.host.onArrival();
        });
        return false;
      }
      finish(result);
    } catch (thrown) {
      finish(fail(thrown));
    }
    return true;
  }

  /** It must change together with tiles that are still being painted, so there is nothing to do for it yet. */
  private isWaitingForOthers(tile: Tile): boolean {
    const isUnderWay = (other: Tile) =>
      other.state === 'loading' && other.uploadTurn === 'wait' && other.awaited && other.level === tile.level;
    const waitsToStart = (other: Tile) => other.state === 'new' && other.awaited;
    return isHeldBack(tile) && this.plan.pending.some(isUnderWay) && !this.plan.pending.some(waitsToStart);
  }

  private arrive(tile: Tile, result: Loaded): void {
    const { error, replaces } = tile;
    tile.controller = null;
    if (result) {
      if (result.images) tile.images = result.images;
      else tile.colour = result.colour;
      tile.state = 'decoded';
    } else {
      this.restart(tile);
      tile.state = error ? 'failed' : 'absent';
      tile.readyTime = this.plan.time;
      // The old pixels are wrong now, so they go, and this takes their place as a tile that failed.
      if (replaces) this.pool.evict(replaces);
      if (this.unavailable.push(tile) > MOST_UNAVAILABLE) {
        const oldest = this.unavailable.shift()!;
        oldest.level.forget(oldest);
      }
    }
    if (!error || this.reported.has(error)) return;
    this.reported.add(error);
    // The app may unmount a layer in answer, which must not happen while the queue is being walked.
    queueMicrotask(() => this.host.onError(error));
  }
}
