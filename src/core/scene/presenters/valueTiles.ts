import type { Pixels } from '../../../base/pixels.js';
import { CELL } from '../../../geometry/grid.js';
import type { TilePlace, ValueSpec } from '../../contract/pictures.js';
import type { Drawing } from '../../frame/drawing.js';
import { DrawList } from '../../frame/drawList.js';
import type { Look } from '../../frame/look.js';
import { withDerivedLevels } from '../../tiles/derivedLevels.js';
import { LayerView } from '../../tiles/layerView.js';
import { isReady } from '../../tiles/occlusion.js';
import type { PoolScreen, Presentation } from '../../tiles/presenter.js';
import { layOut } from '../../tiles/pyramidLevels.js';
import { PyramidTiles } from '../../tiles/pyramidTiles.js';
import { Swap } from '../../tiles/swap.js';
import { Tile, type TileProvider } from '../../tiles/tile.js';
import { TileSet } from '../../tiles/tileSet.js';
import { PyramidPresenter } from './pyramidTiles.js';

function placeOf({ level, column, row }: Tile): TilePlace {
  const own = level.base ?? level;
  return {
    level: own.sourceIndex,
    halvings: Math.round(Math.log2(level.x.scale / own.x.scale)),
    rect: { x: column * CELL, y: row * CELL, width: level.x.size(column), height: level.y.size(row) },
  };
}

class ValuePresenter extends PyramidPresenter {
  private readonly swap: Swap;
  private readonly colouring: Drawing;

  constructor(
    private readonly spec: ValueSpec,
    screen: PoolScreen,
  ) {
    const provider: TileProvider = {
      load: (tile, signal) => spec.load(placeOf(tile), tile, signal),
      extraSlots: () => spec.valueSlots,
      upload: (tile, slots) => spec.upload(tile, tile.images[0] as Pixels, slots),
    };
    const { levels, extent } = layOut(spec.pyramid, provider, spec.name);
    const view = new LayerView(screen.frame, extent);
    const tiles = new PyramidTiles(withDerivedLevels(levels, extent, provider), view, screen.store.plan);
    super(spec.name, tiles, screen);
    this.swap = tiles.swap = new Swap(tiles, screen.store, { isWhole: true, restarts: 2 });
    this.colouring = spec.colouring(view.pose, () => tiles.drawn.filter((tile) => !tile.colour));
  }

  override place(look: Look): readonly TileSet[] {
    this.spec.onLook(look);
    if (this.swap.begin()) this.spec.onSwap();
    return super.place(look);
  }

  override draw(list: DrawList, look: Look): void {
    const { tiles, screen } = this;
    const batch = list.beginBatch(tiles.view.pose);
    const { quadCount } = list;
    super.draw(list, look);
    if (list.quadCount === quadCount) return;
    batch.drawing = this.colouring;
    if (!screen.frame.inMotion && !this.swap.isUnderWay && tiles.allVisibleAre(isReady))
      this.spec.onRest(tiles.drawn.map(placeOf));
  }

  override dispose(): void {
    this.spec.dispose();
    super.dispose();
  }
}

export const valueTiles =
  (spec: ValueSpec): Presentation =>
  (screen) =>
    new ValuePresenter(spec, screen);
