import { asError, type TiledCanvasError } from '../errors.js';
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
export const MAX_UPLOADS = { visible: 24, ahead: 4 };
/** Time for the uploads, and again for starting loads, since a source may draw its tiles on the spot. */
const SLICE_MS = { inMotion: 4, atRest: 40 };
/** The look-ahead wavers from frame to frame, and should not abort a load only to start it again. */
const GRACE_MS = 80;
const REMEMBERED_GONE = 8192;

const byPriority = (a: Tile, b: Tile) => a.rank - b.rank || a.distance - b.distance;

/** Takes wanted tiles from their source into the pool, the most wanted first. */
export class LoadQueue {
  /** Loads that have started and whose tile is not in the pool yet. */
  loading = 0;
  /** Visible tiles that are still to come. */
  awaited = 0;
  /** Work was put off to keep the frame short. */
  behind = false;
  /** Absent and failed tiles, oldest first, so that they are not asked for again. */
  gone: Tile[] = [];
  private readonly heldByRank = new Int32Array(Rank.unwanted + 1);

  constructor(
    private readonly plan: Plan,
    private readonly pool: Pool,
    private readonly host: QueueHost,
  ) {}

  /** Whether a tile that the screen waits for is still on the wire. */
  get visibleUnderWay(): boolean {
    return this.plan.pending.some((tile) => tile.state === 'loading' && tile.rank === Rank.visible && !tile.optional);
  }

  /** Applies a new plan: drops what it no longer wants, and ranks the rest. */
  rerank(inMotion: boolean): void {
    const { plan } = this;
    this.prune((tile) => {
      if (tile.wantedIn === plan.number) return false;
      tile.rank = Rank.unwanted;
      return (
        tile.state === 'new' || (tile.state === 'loading' && (!inMotion || plan.time - tile.wantedTime > GRACE_MS))
      );
    });
    plan.pending.sort(byPriority);
  }

  /** Moves decoded tiles into the pool. Returns whether there were any. */
  upload(inMotion: boolean): boolean {
    const deadline = this.deadline(inMotion);
    let slots = 0;
    this.behind = false;
    for (const tile of this.plan.pending) {
      if (tile.state !== 'decoded') continue;
      if (
        slots &&
        (slots >= MAX_UPLOADS[tile.rank === Rank.visible ? 'visible' : 'ahead'] || this.host.now() > deadline)
      ) {
        this.behind = true;
        break;
      }
      if (tile.image && !this.pool.take(tile)) {
        this.unload(tile);
        continue;
      }
      if (tile.image) this.pool.upload(tile, tile.image);
      this.endLoad(tile);
      this.pool.commit(tile);
      tile.readyTime = this.plan.time;
      slots += tile.cost;
    }
    this.prune(() => false);
    return slots > 0;
  }

  /** Starts what there is room for, in the pool and on the wire. */
  start(inMotion: boolean, prefetch: boolean): void {
    const { plan, pool, heldByRank } = this;
    this.awaited = 0;
    if (!plan.pending.length) return;
    heldByRank.fill(0);
    for (const tile of pool.tiles) heldByRank[plan.rankOf(tile)]! += tile.cost;

    const deadline = this.deadline(inMotion);
    let room = pool.capacity;
    let countedRanks = 0;
    for (const tile of plan.pending) {
      // A tile that could only get a slot from one wanted as much is not loaded: that way lies thrashing.
      while (countedRanks <= tile.rank) room -= heldByRank[countedRanks++]!;
      if (tile.cost > room) continue;
      room -= tile.cost;
      const visible = tile.rank === Rank.visible;
      if (visible && !tile.optional) this.awaited++;
      if (tile.state !== 'new' || this.loading >= MAX_LOADS[visible ? 'visible' : 'ahead']) continue;
      if (!visible && !inMotion && (this.awaited || !prefetch)) break;
      if (this.host.now() > deadline) this.behind = true;
      else this.load(tile);
    }
  }

  /** Forgets tiles in every state short of ready, and aborts their loads. */
  forgetWhere(test: (tile: Tile) => boolean): void {
    this.prune(test);
    for (const tile of this.gone) if (test(tile)) tile.level.forget(tile);
    this.gone = this.gone.filter((tile) => !test(tile));
  }

  private deadline(inMotion: boolean): number {
    return this.host.now() + SLICE_MS[inMotion ? 'inMotion' : 'atRest'];
  }

  private prune(drop: (tile: Tile) => boolean): void {
    const { pending } = this.plan;
    let kept = 0;
    for (const tile of pending) {
      if (tile.state === 'ready' || tile.gone) continue;
      if (drop(tile)) {
        tile.controller?.abort();
        this.unload(tile);
        tile.level.forget(tile);
      } else {
        pending[kept++] = tile;
      }
    }
    pending.length = kept;
  }

  private endLoad(tile: Tile): void {
    if (tile.state !== 'new') this.loading--;
    tile.image?.close();
    tile.image = tile.controller = null;
  }

  private unload(tile: Tile): void {
    this.endLoad(tile);
    this.pool.release(tile);
    tile.state = 'new';
  }

  private load(tile: Tile): void {
    // A tile that is made from finer ones is drawn into its slots as they come.
    if (tile.level.base && !this.pool.take(tile)) return;
    const { signal } = (tile.controller = new AbortController());
    tile.state = 'loading';
    this.loading++;
    tile.level.provider.load(tile, signal).then(
      (result) => {
        if (!signal.aborted) this.arrive(tile, result);
        else if (result !== 'inPlace') result?.close();
      },
      (thrown: unknown) => {
        if (signal.aborted) return;
        tile.error = asError(thrown, 'source', 'A tile failed');
        this.arrive(tile, null);
      },
    );
  }

  private arrive(tile: Tile, result: ImageBitmap | 'inPlace' | null): void {
    if (result) {
      tile.image = result === 'inPlace' ? null : result;
      tile.controller = null;
      tile.state = 'decoded';
    } else {
      this.unload(tile);
      tile.state = tile.error ? 'failed' : 'absent';
      const oldest = this.gone.push(tile) > REMEMBERED_GONE ? this.gone.shift() : undefined;
      oldest?.level.forget(oldest);
    }
    this.host.onArrival();
    if (tile.error) this.host.onError(tile.error);
  }
}
