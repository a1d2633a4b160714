import type { Screen } from '../../../core/scene/layer.js';
import type { Plane } from '../../../core/sources/imageInfo.js';
import type { Raster } from '../model/raster.js';
import type { LayerView } from '../../../core/tiles/layerView.js';
import { PyramidTiles } from '../../../core/tiles/pyramidTiles.js';
import type { Level, Tile } from '../../../core/tiles/tile.js';
import type { ValueProvider } from './valueProvider.js';

/** Tiles of values. When other planes or channels are chosen, the old tiles stay until all of the view can change at once. */
export class ValueTiles extends PyramidTiles {
  /** While old tiles show: the number of the last plan that knew nothing of the change. */
  private changedAfter: number | undefined;
  /** Where the last step between planes leads next. */
  private nextPlane: Plane | undefined;
  private ahead: { key: string; controller: AbortController } | undefined;

  constructor(
    levels: Level[],
    view: LayerView,
    private readonly screen: Screen,
    private readonly provider: ValueProvider,
  ) {
    super(levels, view, screen.store.plan);
  }

  /** The provider now gives other values. `from` is the plane that it gave before. */
  outdate(from: Plane, { mostPlanes }: Raster): void {
    const { plan, pool, queue } = this.screen.store;
    const old = [...pool.tiles, ...pool.solids].filter((tile) => this.owns(tile));
    queue.forgetWhere((tile) => this.owns(tile));
    for (const tile of old) tile.stale = true;
    this.changedAfter = old.length ? plan.number : undefined;

    const { z, t } = this.provider.content.plane;
    const next = { z: z + Math.sign(z - from.z), t: t + Math.sign(t - from.t) };
    const exists = next.z >= 0 && next.z < mostPlanes.z && next.t >= 0 && next.t < mostPlanes.t;
    this.nextPlane = exists && (next.z !== z || next.t !== t) ? next : undefined;
  }

  override review(): void {
    const { frame, store } = this.screen;
    if (this.changedAfter !== undefined && store.plan.number > this.changedAfter) this.changeTogether();
    if (this.changedAfter === undefined && this.nextPlane && frame.resting) this.loadAhead(this.nextPlane);
  }

  stopLoadingAhead(): void {
    this.ahead?.controller.abort();
    this.ahead = undefined;
  }

  private changeTogether(): void {
    const { provider, screen } = this;
    const coming = screen.store.plan.pending.filter((tile) => this.owns(tile));
    const isDue = coming.every((tile) => !tile.awaited || tile.state === 'decoded');
    for (const tile of coming) tile.uploadTurn = !isDue ? 'wait' : tile.awaited ? 'now' : 'any';
    if (!isDue) return;
    this.changedAfter = undefined;
    screen.store.pool.evictWhere((tile) => this.owns(tile) && provider.contents.get(tile) !== provider.content);
    // A tile whose successor has failed leaves a gap, which must be planned for.
    screen.redraw();
  }

  private loadAhead(plane: Plane): void {
    const tiles: Tile[] = [];
    const hasAll = this.allVisibleAre(
      (tile) => !!tile && tile.state !== 'new' && tile.state !== 'loading' && tiles.push(tile) > 0,
    );
    const places = tiles.map(({ column, row }) => [column, row]);
    const key = JSON.stringify([plane, this.provider.content.channels, this.level.index, places]);
    if (!hasAll || key === this.ahead?.key) return;
    this.stopLoadingAhead();
    this.ahead = { key, controller: new AbortController() };
    this.provider.loadAhead(tiles, plane, this.ahead.controller.signal);
  }
}
