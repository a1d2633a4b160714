import type { DrawList } from '../frame/drawList.js';
import { isVisible, type Look } from '../frame/look.js';
import type { TileSet } from '../tiles/tileSet.js';
import type { Presenter, Screen } from './layer.js';

/** Shows a set of tiles, which are kept in its screen's pool. */
export class TilePresenter<Tiles extends TileSet = TileSet> implements Presenter {
  constructor(
    readonly tiles: Tiles,
    protected readonly screen: Screen,
    private readonly knownOpaque = false,
  ) {}

  place(look: Look): TileSet | null {
    const { tiles } = this;
    if (!isVisible(look)) return null;
    tiles.place(look);
    tiles.opaque = (look.opaque ?? this.knownOpaque) && look.opacity === 1 && look.blend === 'normal';
    return tiles;
  }

  draw(list: DrawList, look: Look): void {
    const { tiles, screen } = this;
    if (isVisible(look) && screen.store.fits(tiles)) tiles.draw(list, look, screen.placeholder);
  }

  dispose(): void {
    this.screen.store.remove(this.tiles);
  }
}
