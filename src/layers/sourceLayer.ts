import { callApp } from '../base/errors.js';
import { createSourceContext } from '../sources/context.js';
import type { Pyramid, TileSource } from '../sources/types.js';
import { textOf } from '../sources/xml.js';
import { withDerivedLevels } from '../tiles/derivedLevels.js';
import { LayerView } from '../tiles/layerView.js';
import { needsCoarser } from '../tiles/levelChoice.js';
import { layOut } from '../tiles/pyramidLevels.js';
import { PyramidProvider } from '../tiles/pyramidProvider.js';
import { PyramidTiles } from '../tiles/pyramidTiles.js';
import type { LayerHost } from './layer.js';
import { TiledLayer } from './tiledLayer.js';

/** CSS pixels to a pixel of the finest level, at the default limit. */
const MAX_MAGNIFICATION = 8;

/** A layer that shows a `TileSource`, from opening it to closing it. */
export class SourceLayer extends TiledLayer {
  override opening = true;
  private pyramid: Pyramid | undefined;

  constructor(private readonly source: TileSource) {
    super();
  }

  get wraps(): boolean {
    return !!this.pyramid?.wrap;
  }

  get attribution(): string | undefined {
    const markup = this.shown ? this.pyramid?.attribution : undefined;
    return typeof markup === 'string' ? textOf(markup) : undefined;
  }

  get maxZoom(): number {
    if (!this.tiles) return 0;
    return (this.pyramid?.maxZoom ?? MAX_MAGNIFICATION / this.tiles.levels.at(-1)!.x.scale) / this.look.scale;
  }

  override detach(): void {
    super.detach();
    this.pyramid = undefined;
    this.opening = true;
  }

  protected copy(): TiledLayer {
    const pyramid = this.pyramid!;
    return new SourceLayer({ key: null, name: this.source.name, open: () => pyramid });
  }

  protected open(host: LayerHost): void {
    this.openLater(this.source.name ?? 'The source', async (signal) => {
      const context = createSourceContext(host.loader, signal);
      const pyramid = await this.source.open(context);
      // A copy's is its original's to close.
      const close = () => callApp(() => this.original ?? pyramid?.close?.());
      if (signal.aborted) return close();
      signal.addEventListener('abort', close);
      const { levels, extent } = layOut(pyramid, new PyramidProvider(pyramid, context), this.source.name);
      const lacks = levels.some((level, i) => needsCoarser(level, levels[i - 1], extent));
      const all = lacks ? withDerivedLevels(levels, extent) : levels;
      if (signal.aborted) return;
      const view = new LayerView(host.frame, extent, pyramid.wrap ? pyramid.width : 0);
      this.tiles = new PyramidTiles(all, view, host.store.plan);
      this.pyramid = pyramid;
      this.knownOpaque = !!pyramid.opaque;
    });
  }
}
