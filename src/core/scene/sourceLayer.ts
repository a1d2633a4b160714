import { finite, orReport } from '../../base/checks.js';
import { callApp, fileError, throwIfAborted } from '../../base/errors.js';
import { sameKey } from '../../base/key.js';
import { layerPointOf, pivotOf } from '../frame/pose.js';
import type { Point } from '../../geometry/rect.js';
import type { ImageInfo } from '../sources/imageInfo.js';
import type { TileSource } from '../sources/types.js';
import { textOf } from '../../base/files/xml.js';
import type { LayerHost, Loan, Screen } from './layer.js';
import type { Display } from './measured.js';
import { OpenSource } from './openSource.js';
import { TiledLayer } from './tiledLayer.js';

/** CSS pixels to a pixel of the finest level, at the default limit. */
const MAX_MAGNIFICATION = 8;
const REOPENINGS = { most: 3, withinMs: 60_000 };

/** A layer that shows a `TileSource`, from opening it to closing it. */
export class SourceLayer extends TiledLayer {
  override opening = true;
  private opened: OpenSource | undefined;
  private display: Display = {};
  private onOpen: ((info: ImageInfo) => void) | undefined;
  private reopenTimes: number[] = [];
  private readonly seenVersions = new Set<string>();

  constructor(private readonly source: TileSource) {
    super();
  }

  override get whyBlank(): string | undefined {
    const { tiles } = this.presenter ?? {};
    const missing = tiles?.missingTile;
    if (!missing || !this.visible) return undefined;
    const name = this.source.name ?? 'The source';
    return (missing.error ?? fileError('source', name, 'has no tiles for this view.')).message;
  }

  override get wraps(): boolean {
    return !!this.opened?.pyramid.wrap;
  }

  override get attribution(): string | undefined {
    const markup = this.visible ? this.opened?.pyramid.attribution : undefined;
    return typeof markup === 'string' ? textOf(markup) : undefined;
  }

  override get maxZoom(): number {
    const finest = this.presenter?.tiles.levels.at(-1);
    return finest ? (this.opened?.pyramid.maxZoom ?? MAX_MAGNIFICATION / finest.x.scale) / this.look.scale : 0;
  }

  override detach(): void {
    super.detach();
    this.opened = undefined;
    this.opening = true;
  }

  lend(screen: Screen): Loan {
    return { presenter: this.opened!.presentOn(screen), closed: this.closer.signal };
  }

  setOnOpen(onOpen: ((info: ImageInfo) => void) | undefined): void {
    this.onOpen = onOpen;
  }

  setDisplay(display: Display): void {
    if (sameKey(display, this.display)) return;
    this.display = display;
    const { opened, host } = this;
    if (!opened || !host || !orReport(() => opened.setDisplay(display), false, host.report)) return;
    this.present(opened, host);
    host.changed();
  }

  /** The values of the full-size pixel at a point of the world. */
  async read(point: Point): Promise<number[] | null> {
    const world = { x: finite('point.x', point?.x), y: finite('point.y', point.y) };
    const { opened, presenter, closer } = this;
    if (!opened || !presenter) return null;
    const { extent, period } = presenter.tiles.view;
    const { x: along, y } = layerPointOf(world, this.look, pivotOf(extent));
    const x = period ? along - Math.floor(along / period) * period : along;
    if (x < extent.left || x >= extent.right || y < extent.top || y >= extent.bottom) return null;
    return (await opened.inspect()).read({ x, y }).catch((error: unknown) => {
      if (closer.signal.aborted) return null;
      throw error;
    });
  }

  protected open(host: LayerHost): void {
    let info: ImageInfo | undefined;
    const work = async (closed: AbortSignal) => {
      const opened = await OpenSource.open(this.source, host.loader, closed, (versions) =>
        this.reopenChanged(versions, closed),
      );
      // Telling of a file can take more reading, so it is done only for a listener.
      if (this.onOpen) info = await (await opened.inspect()).describe();
      throwIfAborted(closed);
      orReport(
        () => opened.setDisplay(this.display),
        false,
        (error) => host.unprompted(() => host.report(error)),
      );
      this.present(opened, host);
      this.opened = opened;
    };
    this.openLater(this.source.name ?? 'The source', work, () => info && callApp(this.onOpen, info));
  }

  private present(opened: OpenSource, host: LayerHost): void {
    this.presenter?.dispose();
    this.presenter = opened.presentOn(host, () => {
      this.present(opened, host);
      host.unprompted(() => host.changed());
    });
  }

  private reopenChanged([old, current]: [string, string], closed: AbortSignal): boolean {
    if (closed.aborted) return true;
    const now = Date.now();
    this.reopenTimes = this.reopenTimes.filter((time) => now - time < REOPENINGS.withinMs);
    // Servers behind one name may each give the same file a version of their own.
    if (this.seenVersions.has(current) || this.reopenTimes.length >= REOPENINGS.most) return false;
    this.seenVersions.add(old).add(current);
    this.reopenTimes.push(now);
    this.host?.unprompted(() => this.reopen());
    return true;
  }
}
