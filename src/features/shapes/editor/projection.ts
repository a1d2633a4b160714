import type { Look } from '../../../core/contract/index.js';
import { toInner, toOuter } from '../../../geometry/placement.js';
import type { Point } from '../../../geometry/rect.js';
import { screenToWorld, worldToScreen, type View, type Viewport } from '../../../geometry/view.js';

/** How the shapes' own units lie on the screen just now. */
export class Projection {
  /** Units to a CSS pixel. */
  readonly cssPixel: number;
  /** The turn, from -45 to 45 degrees, of a box that looks upright. */
  readonly uprightTurn: number;

  constructor(
    readonly view: View,
    readonly viewport: Viewport,
    readonly look: Look,
  ) {
    const degrees = (look.flip ? 1 : -1) * (view.rotation + look.rotation);
    this.cssPixel = 1 / (view.zoom * look.scale);
    this.uprightTurn = degrees - 90 * Math.round(degrees / 90);
  }

  fromScreen(screen: Point): Point {
    return toInner(this.look, screenToWorld(this.view, this.viewport, screen));
  }

  toScreen(point: Point): Point {
    return worldToScreen(this.view, this.viewport, toOuter(this.look, point));
  }

  isOnScreen({ x, y }: Point): boolean {
    return x >= 0 && y >= 0 && x <= this.viewport.width && y <= this.viewport.height;
  }

  /** Between two points in the shapes' units. */
  pixelsBetween(a: Point, b: Point): number {
    return Math.hypot(a.x - b.x, a.y - b.y) / this.cssPixel;
  }
}
