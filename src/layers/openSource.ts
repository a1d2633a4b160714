import { callApp, throwIfAborted } from '../base/errors.js';
import type { Loader } from '../loading/net/loader.js';
import { createSourceContext, type Reopen } from '../sources/context.js';
import type { Pyramid, SourceContext, TileSource } from '../sources/types.js';
import { withDerivedLevels } from '../tiles/derivedLevels.js';
import { LayerView } from '../tiles/layerView.js';
import { MissingLevelWatch } from '../tiles/missingLevels.js';
import { layOut } from '../tiles/pyramidLevels.js';
import { PyramidProvider } from '../tiles/pyramidProvider.js';
import { PyramidTiles } from '../tiles/pyramidTiles.js';
import type { Screen } from './layer.js';
import { TilePresenter } from './tilePresenter.js';

/** A source that has been opened once, for any number of screens. Only the owner of its signal can close it. */
export class OpenSource {
  /** How many of the coarsest levels that it lists have turned out not to be there. */
  private missingLevels = 0;

  private constructor(
    readonly pyramid: Pyramid,
    private readonly context: SourceContext,
    private readonly name: string | undefined,
  ) {}

  static async open(source: TileSource, loader: Loader, closed: AbortSignal, reopen: Reopen): Promise<OpenSource> {
    const context = createSourceContext(loader, closed, reopen);
    const pyramid = await source.open(context);
    const close = () => callApp(() => pyramid?.close?.());
    if (closed.aborted) close();
    else closed.addEventListener('abort', close);
    throwIfAborted(closed);
    return new OpenSource(pyramid, context, source.name);
  }

  /** Throws if what the source says of itself makes no sense. `onOutdated` says that it must be presented afresh. */
  presentOn(screen: Screen, onOutdated?: () => void): TilePresenter {
    const { pyramid } = this;
    const provider = new MissingLevelWatch(new PyramidProvider(pyramid, this.context), this.context.signal, (count) => {
      this.missingLevels = count;
      onOutdated?.();
    });
    const { levels: listed, extent } = layOut(pyramid, provider, this.name);
    const levels = listed.slice(this.missingLevels);
    if (onOutdated && !this.missingLevels) provider.watch(levels, extent);
    const view = new LayerView(screen.frame, extent, pyramid.wrap ? pyramid.width : 0);
    const tiles = new PyramidTiles(withDerivedLevels(levels, extent), view, screen.store.plan);
    return new TilePresenter(tiles, screen, !!pyramid.opaque);
  }
}
