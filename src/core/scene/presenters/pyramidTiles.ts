import { fileError } from '../../../base/errors.js';
import type { Pyramid } from '../../sources/types.js';
import { withDerivedLevels } from '../../tiles/derivedLevels.js';
import { LayerView } from '../../tiles/layerView.js';
import { TilePresenter, type PoolScreen, type Presentation } from '../../tiles/presenter.js';
import type { LevelLayout } from '../../tiles/pyramidLevels.js';
import { PyramidTiles } from '../../tiles/pyramidTiles.js';

/** Shows tiles whose levels are fixed. */
export class PyramidPresenter extends TilePresenter<PyramidTiles> {
  constructor(
    private readonly name: string,
    tiles: PyramidTiles,
    screen: PoolScreen,
    isOpaque = false,
  ) {
    super(tiles, screen, isOpaque);
  }

  get whyBlank(): string | undefined {
    const { missingTile } = this.tiles;
    return missingTile && (missingTile.error ?? fileError('source', this.name, 'has no tiles for this view.')).message;
  }
}

export const pyramidTiles =
  (name: string, { levels, extent }: LevelLayout, { wrap, width, opaque }: Pyramid): Presentation =>
  (screen) => {
    const view = new LayerView(screen.frame, extent, wrap ? width : 0);
    const tiles = new PyramidTiles(withDerivedLevels(levels, extent), view, screen.store.plan);
    return new PyramidPresenter(name, tiles, screen, !!opaque);
  };
