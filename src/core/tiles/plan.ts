import { Rank, Tile, type Level } from './tile.js';

/** Which tiles this frame wants, and how much. The marks are on the tiles, so a steady frame allocates nothing. */
export class Plan {
  number = 0;
  time = 0;
  /** Counts the frames drawn, to mark the tiles that are on the screen. */
  drawCount = 0;
  /** Tiles that have been wanted and are still to come: new, loading or decoded. */
  readonly pending: Tile[] = [];

  begin(time: number): void {
    this.number++;
    this.time = time;
  }

  want(level: Level, column: number, row: number, rank: number, distance: number): Tile {
    let tile = level.get(column, row);
    if (!tile) this.pending.push((tile = level.add(new Tile(level, column, row))));
    this.mark(tile, rank, distance);
    if (tile.stale && tile.state === 'ready' && rank === Rank.visible) {
      if (!tile.successor) this.pending.push((tile.successor = new Tile(level, column, row)));
      tile.successor.replaces = tile;
      this.mark(tile.successor, rank, distance);
    }
    return tile;
  }

  private mark(tile: Tile, rank: number, distance: number): void {
    if (tile.wantedIn === this.number && rank >= tile.rank) return;
    tile.wantedIn = this.number;
    tile.wantedTime = this.time;
    tile.rank = rank;
    tile.distance = distance;
  }

  rankOf(tile: Tile): number {
    const rank = tile.wantedIn === this.number ? tile.rank : Rank.unwanted;
    return tile.drawnIn === this.drawCount ? Math.min(rank, Rank.standIn) : rank;
  }
}
