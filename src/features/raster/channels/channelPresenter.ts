import { asError } from '../../../base/errors.js';
import type { DrawList } from '../../../core/frame/drawList.js';
import type { Look } from '../../../core/frame/look.js';
import type { Screen } from '../../../core/scene/layer.js';
import { TilePresenter } from '../../../core/scene/tilePresenter.js';
import type { Pyramid } from '../../../core/sources/types.js';
import { withDerivedLevels } from '../../../core/tiles/derivedLevels.js';
import { LayerView } from '../../../core/tiles/layerView.js';
import { layOut } from '../../../core/tiles/pyramidLevels.js';
import type { TileSet } from '../../../core/tiles/tileSet.js';
import type { Choice } from './choice.js';
import { Colouring } from './colouring.js';
import { findRanges, paletteOf, type Palette } from './palette.js';
import type { Ranges } from './ranges.js';
import type { SampleReader } from './sampleReader.js';
import { ValueProvider } from './valueProvider.js';
import { ValueTiles } from './valueTiles.js';

export interface OpenRaster {
  /** Its levels, in tiles of one slot. */
  pyramid: Pyramid;
  reader: SampleReader;
  ranges: Ranges;
}

/** Shows a choice of a raster's channels on one screen. */
export class ChannelPresenter extends TilePresenter<ValueTiles> {
  private readonly provider: ValueProvider;
  private readonly colouring: Colouring;
  private palette: Palette | undefined;
  private isPixelated = false;
  private isDisposed = false;

  constructor(
    private readonly source: OpenRaster,
    screen: Screen,
    private choice: Choice,
  ) {
    const provider = new ValueProvider(source.reader, source.ranges, choice);
    const { levels, extent } = layOut(source.pyramid, provider, source.reader.raster.url);
    const view = new LayerView(screen.frame, extent);
    super(new ValueTiles(withDerivedLevels(levels, extent, provider), view, screen, provider), screen);
    this.provider = provider;
    this.colouring = new Colouring(
      this.tiles,
      provider,
      () => (this.palette ??= paletteOf(this.choice, source.reader, source.ranges)),
    );
  }

  choose(choice: Choice): void {
    const { screen, source } = this;
    // Tiles that have not been drawn yet may need the palette that is going.
    this.colouring.paletteFor(this.provider.content);
    this.choice = choice;
    this.palette = paletteOf(choice, source.reader, source.ranges);
    this.renewContent();
    this.redraw();
    if (this.palette) return;
    findRanges(choice, source.ranges).then(
      () => this.redraw(),
      (thrown: unknown) => this.isDisposed || screen.report(asError(thrown, 'source', 'A range could not be found')),
    );
  }

  override place(look: Look): TileSet | null {
    if (this.isPixelated !== (look.sampling === 'pixelated')) {
      this.isPixelated = !this.isPixelated;
      this.renewContent();
    }
    return super.place(look);
  }

  override draw(list: DrawList, look: Look): void {
    const batch = list.beginBatch(this.tiles.view.pose);
    const { quadCount } = list;
    super.draw(list, look);
    if (list.quadCount > quadCount) batch.drawing = this.colouring;
  }

  override dispose(): void {
    this.isDisposed = true;
    this.tiles.stopLoadingAhead();
    super.dispose();
  }

  private renewContent(): void {
    const { plane } = this.provider.content;
    if (this.provider.choose(this.choice, this.isPixelated)) this.tiles.outdate(plane, this.source.reader.raster);
  }

  private redraw(): void {
    if (this.isDisposed) return;
    this.screen.repainted();
    this.screen.redraw();
  }
}
