import type { Painter } from '../../base/paintTile.js';
import {
  paintedTiles,
  type Content,
  type LayerHost,
  type LayerKind,
  type Presentation,
} from '../../core/contract/index.js';
import { boxOf, EVERYTHING, type Rect, type Size } from '../../geometry/rect.js';

/** A layer whose tiles the app paints. */
export class PaintedLayer implements LayerKind, Content {
  readonly name = 'The painted layer';
  readonly extent = { ...EVERYTHING };
  readonly maxZoom = Infinity;
  private painter: Painter | undefined;
  private host: LayerHost | undefined;

  open(host: LayerHost): Content {
    this.host = host;
    return this;
  }

  present(): Presentation {
    return paintedTiles({ extent: this.extent, swap: 'together', painter: () => this.painter });
  }

  setPainter(painter: Painter | undefined): void {
    this.painter = painter;
  }

  /** Its painter is going: ends the paints that rely on it, and starts again. */
  restart(): void {
    this.host?.presentAgain();
  }

  /** A side of infinite length runs both ways. */
  setSize({ width, height }: Size): void {
    const { extent, host } = this;
    const old = { ...extent };
    const start = (length: number) => (length < Infinity ? 0 : -Infinity);
    Object.assign(extent, { left: start(width), top: start(height), right: width, bottom: height });
    // The tiles along an edge that has moved were painted, and judged solid, only up to it.
    if (old.right !== width) host?.changed({ ...EVERYTHING, left: Math.min(old.right, width) });
    if (old.bottom !== height) host?.changed({ ...EVERYTHING, top: Math.min(old.bottom, height) });
  }

  invalidate(rect?: Rect): void {
    this.host?.changed(rect ? boxOf(rect) : EVERYTHING);
  }
}
