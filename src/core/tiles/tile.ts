import type { Colour } from '../../base/colour.js';
import type { TiledCanvasError } from '../../base/errors.js';
import type { SlotImage } from '../../base/pixels.js';
import { CELL, type Grid, type GridAxis } from '../../geometry/grid.js';
import type { Rect } from '../../geometry/rect.js';
import type { SlotStore } from '../frame/drawing.js';

/** How much a tile is wanted. Lower comes first, and a tile only ever evicts one of a higher number. */
export const Rank = {
  visible: 0,
  /** Drawn in place of a visible tile that has not come. */
  standIn: 1,
  /** Where the motion leads, and the margin. */
  soon: 2,
  eventually: 3,
  unwanted: 4,
} as const;

/**
 * new → loading → decoded → ready, or → absent (the source has no such tile) or failed.
 * A tile that is evicted or no longer wanted is forgotten, and starts as new if it is wanted again.
 */
export type TileState = 'new' | 'loading' | 'decoded' | 'ready' | 'absent' | 'failed';

/** An image of the tile's size that is the receiver's to close; the one colour of all its pixels; or `null` for no such tile. */
export type TileResult = SlotImage | Colour | null;

/** Where a level's pixels come from. */
export interface TileProvider {
  /** Its tiles are made here, and not waited for over a network. */
  readonly isMadeHere?: boolean;
  /** Its tiles are made together, and each batch costs the page much. So all that are wanted start at once, or none. */
  readonly batches?: { mayStartInMotion(level: number): boolean } | undefined;
  /** How many slots a tile takes besides those that show. */
  extraSlots?(): number;
  /** Fills a tile's slots, where they are not simply parts of its image. */
  upload?(tile: Tile, store: SlotStore): void;
  load(tile: Tile, signal: AbortSignal): TileResult | Promise<TileResult>;
  /** Takes a bitmap and gives these parts of it, away from the page where it can. */
  cut?(bitmap: ImageBitmap, parts: Rect[], signal: AbortSignal): Promise<ImageBitmap[]>;
}

export const cellsAcross = (pixels: number): number => Math.ceil(pixels / CELL);

export class Tile {
  state: TileState = 'new';
  /** These three hold for the plan numbered `wantedIn`. */
  rank: number = Rank.unwanted;
  distance = 0;
  wantedIn = -1;
  /** There is room for it in the pool. */
  admitted = true;
  wantedTime = 0;
  drawnIn = -1;
  /** When it became ready, or failed. */
  readyTime = 0;
  /** The number of slots that it takes, and once it has them, which: row by row. */
  readonly cost: number;
  slots: number[] = [];
  /** How much of its image is real content. */
  imageWidth = 0;
  imageHeight = 0;
  /** Until it is uploaded: its whole image, or one for each of its slots. */
  images: SlotImage[] = [];
  /** If all its pixels are alike. It then takes no slot. */
  colour: Colour | null = null;
  /** Of its set, when its load began. */
  revision = 0;
  /** Its pixels are out of date. They show until its `successor`, which `replaces` it, takes over. */
  stale = false;
  successor: Tile | null = null;
  replaces: Tile | null = null;
  /** Tiles that must change together all wait, and then all go at once. */
  uploadTurn: 'any' | 'wait' | 'now' = 'any';
  /** How often an invalidation has aborted its first load. */
  restarts = 0;
  controller: AbortController | null = null;
  /** Why it failed, or why a part is missing if it was made from finer tiles. */
  error: TiledCanvasError | null = null;

  constructor(
    readonly level: Level,
    readonly column: number,
    readonly row: number,
  ) {
    this.cost = cellsAcross(level.x.size(column)) * cellsAcross(level.y.size(row)) + level.extraSlots;
  }

  /** The screen is not complete without it. */
  get awaited(): boolean {
    return this.rank === Rank.visible && this.admitted && !this.unavailable;
  }

  /** It is absent or has failed, so whatever stands in for it stays. */
  get unavailable(): boolean {
    return this.state === 'absent' || this.state === 'failed';
  }
}

/** One level of one layer: its grid, and the few of its tiles that anything is known about. */
export class Level implements Grid {
  /** How many of its tiles are in the pool. */
  readyCount = 0;
  /** By row and then column, since no single number could key a grid of 2^40 tiles a side. */
  private readonly rows = new Map<number, Map<number, Tile>>();

  /** Its place among the layer's levels, from the coarsest. */
  index: number;

  constructor(
    readonly provider: TileProvider,
    /** Its place among the source's own. */
    readonly sourceIndex: number,
    readonly x: GridAxis,
    readonly y: GridAxis,
    /** If the source lacks this level: the finer one that it is made from. */
    readonly base: Level | null = null,
  ) {
    this.index = sourceIndex;
  }

  get extraSlots(): number {
    return this.provider.extraSlots?.() ?? 0;
  }

  get tileCost(): number {
    return cellsAcross(this.x.size(0)) * cellsAcross(this.y.size(0)) + this.extraSlots;
  }

  get(column: number, row: number): Tile | undefined {
    return this.rows.get(row)?.get(column);
  }

  add(tile: Tile): Tile {
    this.rows.set(tile.row, (this.rows.get(tile.row) ?? new Map<number, Tile>()).set(tile.column, tile));
    return tile;
  }

  /** If the tile has a successor, that takes its place. */
  forget(tile: Tile): void {
    const { successor, replaces } = tile;
    const columns = this.rows.get(tile.row);
    tile.successor = tile.replaces = null;
    if (replaces) replaces.successor = null;
    else if (successor) this.add(successor).replaces = null;
    else if (columns?.delete(tile.column) && !columns.size) this.rows.delete(tile.row);
  }
}
