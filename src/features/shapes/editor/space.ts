import type { Look } from '../../../core/frame/look.js';
import { layerPointOf, ORIGIN } from '../../../core/frame/pose.js';
import { Matrix } from '../../../geometry/matrix.js';
import type { Point } from '../../../geometry/rect.js';
import { screenToWorld, worldToScreen, type View, type Viewport } from '../../../geometry/view.js';

/** How the shapes' own units lie on the screen just now. */
export class Space {
  /** Units to a CSS pixel. */
  readonly cssPixel: number;
  /** The turn, from -45 to 45 degrees, of a box that looks upright. */
  readonly uprightTurn: number;
  private readonly turn: Matrix;

  constructor(
    readonly view: View,
    readonly viewport: Viewport,
    readonly look: Look,
  ) {
    const degrees = (look.flip ? 1 : -1) * (view.rotation + look.rotation);
    this.cssPixel = 1 / (view.zoom * look.scale);
    this.uprightTurn = degrees - 90 * Math.round(degrees / 90);
    this.turn = new Matrix().setTurn(look.rotation, look.flip);
  }

  fromWorld(world: Point): Point {
    return layerPointOf(world, this.look, ORIGIN);
  }

  fromScreen(screen: Point): Point {
    return this.fromWorld(screenToWorld(this.view, this.viewport, screen));
  }

  toScreen({ x, y }: Point): Point {
    const { look, turn } = this;
    const world = { x: look.x + turn.x(x, y) * look.scale, y: look.y + turn.y(x, y) * look.scale };
    return worldToScreen(this.view, this.viewport, world);
  }

  isOnScreen({ x, y }: Point): boolean {
    return x >= 0 && y >= 0 && x <= this.viewport.width && y <= this.viewport.height;
  }

  /** Between two points in the shapes' units. */
  pixelsBetween(a: Point, b: Point): number {
    return Math.hypot(a.x - b.x, a.y - b.y) / this.cssPixel;
  }
}
