import type { Tile } from './tile.js';
import type { TileSet } from './tileSet.js';

const hasNoHole = (tile: Tile | undefined) => !tile?.unavailable && !tile?.error;
export const isReady = (tile: Tile | undefined) => tile?.state === 'ready';

/** Tells each set, of these from back to front, which opaque ones lie over it. Their tiles need not have come yet. */
export function findOccluders(sets: readonly TileSet[]): void {
  for (const set of sets) {
    set.view.occluderCount = 0;
    set.view.occludes = false;
  }
  for (let upper = 1; upper < sets.length; upper++) {
    const set = sets[upper]!;
    if (!set.opaque || !set.view.inView) continue;
    let whole: boolean | undefined;
    for (let lower = 0; lower < upper; lower++) {
      const { view } = sets[lower]!;
      if (view.liesUnder(set.view) && (whole ??= set.allVisibleAre(hasNoHole)))
        view.occluders[view.occluderCount++] = set.view;
    }
    set.view.occludes = !!whole;
  }
}

/** What lies beneath a layer is still drawn, from what is cached, until that layer has all its tiles. */
export function findFilled(sets: readonly TileSet[]): void {
  for (const set of sets) set.view.filled = set.view.occludes && set.allVisibleAre(isReady);
}
