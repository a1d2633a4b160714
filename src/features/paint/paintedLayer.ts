import { boxOf, EVERYTHING, type Box, type Rect, type Size } from '../../geometry/rect.js';
import type { LayerHost, Loan, Screen } from '../../core/scene/layer.js';
import { TiledLayer } from '../../core/scene/tiledLayer.js';
import { PaintPresenter, type Painting } from './paintPresenter.js';
import type { Painter } from '../../base/paintTile.js';
import { Updates } from '../../core/tiles/swap.js';

/** A layer whose tiles the app paints. */
export class PaintedLayer extends TiledLayer<PaintPresenter> {
  private readonly painting: Painting = { extent: { ...EVERYTHING }, painter: undefined };

  /** `UpdateRule` says how it goes from one picture to the next. */
  constructor(private readonly UpdateRule = Updates) {
    super();
  }

  override get maxZoom(): number {
    return Infinity;
  }

  setPainter(painter: Painter | undefined): void {
    this.painting.painter = painter;
  }

  /** A side of infinite length runs both ways. */
  setSize({ width, height }: Size): void {
    const { extent } = this.painting;
    const old = { ...extent };
    Object.assign(extent, {
      left: width < Infinity ? 0 : -Infinity,
      top: height < Infinity ? 0 : -Infinity,
      right: width,
      bottom: height,
    });
    // The tiles along an edge that has moved were painted, and judged solid, only up to it.
    if (old.right !== width) this.outdate({ ...EVERYTHING, left: Math.min(old.right, width) });
    if (old.bottom !== height) this.outdate({ ...EVERYTHING, top: Math.min(old.bottom, height) });
    this.host?.changed();
  }

  invalidate(rect?: Rect): void {
    this.outdate(rect ? boxOf(rect) : EVERYTHING);
    this.host?.repainted();
    this.host?.replan();
  }

  /** Its painter has gone: ends the loans and the paints that rely on it, and repaints. */
  restart(): void {
    this.closer.abort();
    this.closer = new AbortController();
    this.presenter?.abortPaints();
    this.invalidate();
  }

  lend(screen: Screen): Loan {
    const painting = { ...this.painting, extent: { ...this.painting.extent } };
    return { presenter: new PaintPresenter(painting, screen, Updates), closed: this.closer.signal };
  }

  protected open(host: LayerHost): void {
    this.presenter = new PaintPresenter(this.painting, host, this.UpdateRule);
  }

  private outdate(box: Box): void {
    this.presenter?.tiles.updates.invalidate(box);
  }
}
