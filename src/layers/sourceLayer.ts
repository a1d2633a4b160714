import { fileError, throwIfAborted } from '../base/errors.js';
import type { TileSource } from '../sources/types.js';
import { textOf } from '../sources/xml.js';
import type { LayerHost, Loan, Screen } from './layer.js';
import { OpenSource } from './openSource.js';
import { TiledLayer } from './tiledLayer.js';

/** CSS pixels to a pixel of the finest level, at the default limit. */
const MAX_MAGNIFICATION = 8;
const REOPENINGS = { most: 3, withinMs: 60_000 };

/** A layer that shows a `TileSource`, from opening it to closing it. */
export class SourceLayer extends TiledLayer {
  override opening = true;
  private opened: OpenSource | undefined;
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

  protected open(host: LayerHost): void {
    this.openLater(this.source.name ?? 'The source', async (closed) => {
      const opened = await OpenSource.open(this.source, host.loader, closed, (versions) =>
        this.reopenChanged(versions, closed),
      );
      throwIfAborted(closed);
      this.presenter = opened.presentOn(host, () => {
        this.presenter?.dispose();
        this.presenter = opened.presentOn(host);
        host.unprompted(() => host.changed());
      });
      this.opened = opened;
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
