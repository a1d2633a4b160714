import { callApp, fileError, throwIfAborted } from '../../base/errors.js';
import { loadCodeFor } from '../../base/onDemand.js';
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
import { measuredPyramids, type Display, type Measured } from './measured.js';
import { TilePresenter } from './tilePresenter.js';

/** A source that has been opened once, for any number of screens. Only the owner of its signal can close it. */
export class OpenSource {
  /** How many of the coarsest levels that it lists have turned out not to be there. */
  private missingLevels = 0;
  private plain: Pick<Measured, 'describe' | 'read'> | undefined;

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

  /** What tells its facts and reads its values. */
  async inspect(): Promise<Pick<Measured, 'describe' | 'read'>> {
    const { pyramid } = this;
    const measured = measuredPyramids.get(pyramid);
    if (measured) return measured;
    const { PlainPixels } = await loadCodeFor('reading pixels', import('./plainPixels.js'));
    return (this.plain ??= new PlainPixels(pyramid, this.context, this.name));
  }

  /** Throws for a display that it cannot show. Returns whether it must be presented afresh. */
  setDisplay(display: Display): boolean {
    const measured = measuredPyramids.get(this.pyramid);
    if (measured) return measured.setDisplay(display);
    if (!(display.channels ?? display.colormap) && !display.plane?.z && !display.plane?.t) return false;
    const problem = 'is an ordinary picture. Only tiffSource and zarrSource take channels, colormap and plane.';
    throw fileError('argument', this.name ?? 'The source', problem);
  }

  /** Throws if what the source says of itself makes no sense. `onOutdated` says that it must be presented afresh. */
  presentOn(screen: Screen, onOutdated?: () => void): TilePresenter {
    const { pyramid } = this;
    const own = measuredPyramids.get(pyramid)?.presentOn(screen, !!onOutdated);
    if (own) return own;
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
