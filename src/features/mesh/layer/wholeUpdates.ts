import { Updates } from '../../../core/tiles/swap.js';
import type { Level, Tile } from '../../../core/tiles/tile.js';

/** A turning model would tear if a part of one picture showed beside another. So each update runs whole, to its end. */
export class WholeUpdates extends Updates {
  protected override readonly mostJoined = 0;
  /** The tiles that were in view when the update began, or when the level last changed. */
  private inViewAtStart: { level: Level; tiles: Set<Tile> } | undefined;

  override includes(): boolean {
    return true;
  }

  override begin(): boolean {
    const begun = super.begin();
    if (begun) this.inViewAtStart = undefined;
    return begun;
  }

  protected override restarts(): boolean {
    return true;
  }

  protected override awaitedOf(pending: Tile[]): Tile[] {
    const { level, view } = this.set;
    const visible = pending.filter((tile) => tile.awaited);
    if (this.inViewAtStart?.level !== level) this.inViewAtStart = { level, tiles: new Set(visible) };
    return visible.filter((tile) => tile.replaces || view.frame.resting || this.inViewAtStart!.tiles.has(tile));
  }

  protected override hold({ awaited, pending }: { awaited: Tile[]; pending: Tile[] }): void {
    if (awaited.length) super.hold({ awaited: pending, pending });
    // What stands in for a tile that came into view late would now show the old picture beside the new.
    if (!this.underWay) this.store.pool.evictWhere((tile) => tile.stale && !tile.successor && this.set.owns(tile));
  }
}
