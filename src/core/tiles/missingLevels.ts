import { TiledCanvasError } from '../../base/errors.js';
import { isBitmap } from '../../base/pixels.js';
import { tilesIn } from '../../geometry/grid.js';
import type { Box, Point } from '../../geometry/rect.js';
import { Tile, type Level, type TileProvider, type TileResult } from './tile.js';

/** A coarsest level of more tiles than this is no top of a pyramid, and a gap in it means nothing. */
const MOST_TILES = 4;
const MOST_MISSING = 4;

const isNotFound = (thrown: unknown) => thrown instanceof TiledCanvasError && thrown.status === 404;

/**
 * Notices when a source lacks the coarsest levels that it lists, as when a writer left them out. It then calls `onMissing`,
 * so that they can be made from finer tiles like those that are not listed.
 */
export class MissingLevelWatch implements TileProvider {
  readonly batches: TileProvider['batches'];
  missingLevels = 0;
  private layout: { levels: Level[]; extent: Box } | undefined;
  private search: Promise<void> | undefined;

  constructor(
    private readonly provider: Required<Pick<TileProvider, 'cut'>> & TileProvider,
    private readonly closed: AbortSignal,
    private readonly onMissing: () => void,
  ) {
    this.batches = provider.batches;
  }

  watch(levels: Level[], extent: Box): void {
    if (tilesIn(levels[0]!, extent) <= MOST_TILES) this.layout = { levels, extent };
  }

  cut: NonNullable<TileProvider['cut']> = (bitmap, parts, signal) => this.provider.cut(bitmap, parts, signal);

  load(tile: Tile, signal: AbortSignal): TileResult | Promise<TileResult> {
    const loading = this.provider.load(tile, signal);
    if (!this.layout || tile.level.sourceIndex > 0) return loading;
    const search = () => (this.search ??= this.findCoarsest());
    return Promise.resolve(loading).then(
      async (result) => result ?? (await search(), null),
      async (thrown: unknown) => {
        if (isNotFound(thrown)) await search();
        throw thrown;
      },
    );
  }

  /** Looks at two tiles of each level: in the middle of the picture, and at its top left. */
  private async findCoarsest(): Promise<void> {
    const { levels, extent } = this.layout!;
    const middle = { x: (extent.left + extent.right) / 2, y: (extent.top + extent.bottom) / 2 };
    for (const [count, level] of levels.slice(0, MOST_MISSING + 1).entries()) {
      if (!count && tilesIn(level, extent) === 1) continue;
      if (!(await this.has(level, middle)) && !(await this.has(level, { x: extent.left, y: extent.top }))) continue;
      this.missingLevels = count;
      return count ? this.onMissing() : undefined;
    }
  }

  private async has(level: Level, { x, y }: Point): Promise<boolean> {
    const tile = new Tile(level, level.x.first(x), level.y.first(y));
    const found = await Promise.resolve(this.provider.load(tile, this.closed)).catch(() => null);
    if (isBitmap(found)) found.close();
    return !!found;
  }
}
