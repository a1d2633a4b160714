import { orReport } from '../../base/checks.js';
import { callApp, fileError, ignore, loadCodeFor, throwIfAborted, TiledCanvasError } from '../../base/errors.js';
import { textOf } from '../../base/files/xml.js';
import { sameKey } from '../../base/key.js';
import type { Box, Point } from '../../geometry/rect.js';
import type { Content, LayerHost, LayerKind, Screen } from '../contract/layers.js';
import type { DeclaringPyramid, Displayer, Inspector } from '../contract/pictures.js';
import type { Display, ImageInfo } from '../sources/imageInfo.js';
import type { TileSource } from '../sources/types.js';
import { MissingLevelWatch } from '../tiles/missingLevels.js';
import type { Presentation } from '../tiles/presenter.js';
import { layOut } from '../tiles/pyramidLevels.js';
import { PyramidProvider } from '../tiles/pyramidProvider.js';
import { pyramidTiles } from './presenters/pyramidTiles.js';

/** CSS pixels to a pixel of the finest level, at the default limit. */
const MAX_MAGNIFICATION = 8;
const UNNAMED = 'The source';
const TILE_FIELDS = ['getTile', 'width', 'height', 'levels', 'bounds', 'wrap'] as const;

/** A source that has been opened once, for any number of screens. */
class SourceContent implements Content {
  readonly extent: Box;
  readonly maxZoom: number;
  readonly wraps: boolean;
  readonly attribution: string | undefined;
  onShown = ignore;
  private readonly provider: MissingLevelWatch;
  private readonly displayer: Displayer | undefined;
  private plainPixels: Inspector | undefined;

  /** Throws if what the source says of itself makes no sense. */
  constructor(
    private readonly pyramid: DeclaringPyramid,
    private readonly host: LayerHost,
    private readonly name: string | undefined,
  ) {
    this.provider = new MissingLevelWatch(new PyramidProvider(pyramid, host.context), host.signal, () =>
      host.presentAgain(),
    );
    const { levels, extent } = layOut(pyramid, this.provider, name);
    const { displayer, attribution } = pyramid;
    this.provider.watch(levels, extent);
    this.extent = extent;
    this.maxZoom = pyramid.maxZoom ?? MAX_MAGNIFICATION / levels.at(-1)!.x.scale;
    this.wraps = !!pyramid.wrap;
    this.attribution = typeof attribution === 'string' ? textOf(attribution) : undefined;
    if (TILE_FIELDS.every((field) => pyramid[field] === displayer?.speaksFor[field])) this.displayer = displayer;
  }

  present(screen: Screen): Presentation {
    const { pyramid, provider, name } = this;
    const { levels, extent } = layOut(pyramid, provider, name);
    const layout = { levels: levels.slice(provider.missingLevels), extent };
    const own = pyramid.painted?.speaksFor === pyramid.getTile ? pyramid.painted : this.displayer;
    return own?.present(screen) ?? pyramidTiles(name ?? UNNAMED, layout, pyramid);
  }

  async inspect(): Promise<Inspector> {
    if (this.displayer) return this.displayer;
    const { PlainPixels } = await loadCodeFor('reading pixels', import('./plainPixels.js'));
    return (this.plainPixels ??= new PlainPixels(this.pyramid, this.host.context, this.name));
  }

  /** Throws for a display that it cannot show. */
  setDisplay(display: Display): void {
    if (this.displayer) return this.displayer.setDisplay(display, this.host);
    if (!(display.channels ?? display.colormap) && !display.plane?.z && !display.plane?.t) return;
    const problem = 'is an ordinary picture. Only a source of measured values takes channels, colormap and plane.';
    throw fileError('argument', this.name ?? UNNAMED, problem);
  }

  async read({ x: along, y }: Point): Promise<number[] | null> {
    const { extent, wraps, pyramid } = this;
    const x = wraps ? along - Math.floor(along / pyramid.width) * pyramid.width : along;
    if (x < extent.left || x >= extent.right || y < extent.top || y >= extent.bottom) return null;
    return (await this.inspect()).read({ x, y }).catch((error: unknown) => {
      if (this.host.signal.aborted) return null;
      throw error;
    });
  }
}

/** The kind of layer that shows a `TileSource`. */
export class SourceLayer implements LayerKind {
  readonly name: string;
  private onOpen: ((info: ImageInfo) => void) | undefined;
  private display: Display = {};
  private opened: { content: SourceContent; host: LayerHost } | undefined;

  constructor(private readonly source: TileSource) {
    this.name = source.name ?? UNNAMED;
  }

  setOnOpen(onOpen: ((info: ImageInfo) => void) | undefined): void {
    this.onOpen = onOpen;
  }

  setDisplay(display: Display): void {
    if (sameKey(display, this.display)) return;
    this.display = display;
    const { opened } = this;
    if (opened)
      orReport(
        () => opened.content.setDisplay(display),
        undefined,
        (error) => opened.host.report(error),
      );
  }

  /** The values of the full-size pixel at a point of the picture. */
  async read(point: Point): Promise<number[] | null> {
    return this.opened?.content.read(point) ?? null;
  }

  async open(host: LayerHost): Promise<Content> {
    const { signal } = host;
    // A layer that is replaced in the commit that added it opens nothing.
    await Promise.resolve();
    throwIfAborted(signal);
    const pyramid = await this.source.open(host.context);
    const close = () => callApp(() => pyramid?.close?.());
    if (signal.aborted) close();
    throwIfAborted(signal);
    signal.addEventListener('abort', () => ((this.opened = undefined), close()));

    const content = new SourceContent(pyramid, host, this.source.name);
    // Telling of a file can take more reading, so it is done only for a listener.
    const info = this.onOpen && (await (await content.inspect()).describe());
    throwIfAborted(signal);
    let wrongDisplay: TiledCanvasError | undefined;
    orReport(
      () => content.setDisplay(this.display),
      undefined,
      (error) => (wrongDisplay = error),
    );
    content.onShown = () => {
      if (wrongDisplay) host.report(wrongDisplay);
      if (info) callApp(this.onOpen, info);
    };
    this.opened = { content, host };
    return content;
  }
}
