import { PAGE_SHARE } from '../../base/element.js';
import type { Point } from '../../geometry/rect.js';
import { turn, turnedSize, type PanStep } from '../../geometry/view.js';
import type { Camera } from '../camera/camera.js';
import { stepAt } from '../camera/glide.js';

type Shift = Pick<PanStep, 'dx' | 'dy'>;

const DOWN = { x: 0, y: 1 };
/** In CSS pixels. */
const LEAST_ROOM = 0.01;

/** What it takes to scroll as a page does. `direction` gives the way that a document runs in the world, if there is one. */
export class Scrolling {
  constructor(
    private readonly camera: Camera,
    private readonly direction: () => Point | undefined,
  ) {}

  /** Whether the view can go that way. A hand is never quite straight, so only the main direction counts. */
  hasRoom({ dx, dy }: Shift): boolean {
    const { camera } = this;
    if (!camera.canFollow) return true;
    const { x, y, zoom } = camera.after(stepAt(DOWN, Math.abs(dx) > Math.abs(dy) ? { dx } : { dy }));
    return Math.hypot(x - camera.base.x, y - camera.base.y) * zoom > LEAST_ROOM;
  }

  /** Gives nothing at the end. A swipe to the side is never handed on, since the browser would take it for Back. */
  forWheel(step: PanStep): PanStep | undefined {
    if (Math.abs(step.dx) > Math.abs(step.dy) || this.hasRoom(step)) return step;
    // A mouse's wheel turns only one way, so it follows a document that runs sideways.
    const along = { ...step, dx: this.forward.x * step.dy, dy: 0 };
    return this.hasRoom(along) ? along : undefined;
  }

  forKey({ key, shiftKey }: KeyboardEvent): Shift | undefined {
    const { viewport, base, bounds } = this.camera;
    const { x, y } = this.forward;
    const pages = { PageDown: 1, PageUp: -1, ' ': shiftKey ? -1 : 1 }[key];
    const ends = { End: 1, Home: -1 }[key];
    if (pages) return { dx: -x * pages * viewport.width * PAGE_SHARE, dy: -y * pages * viewport.height * PAGE_SHARE };
    if (!ends || !bounds) return undefined;
    const { width, height } = turnedSize(bounds, base.rotation);
    return { dx: -x * ends * width * base.zoom, dy: -y * ends * height * base.zoom };
  }

  /** The side of the screen that reading goes towards. */
  private get forward(): Point {
    const { base, viewport } = this.camera;
    const direction = this.direction();
    const { x, y } = direction ? turn(direction, base.rotation) : DOWN;
    return Math.abs(x) > Math.abs(y) ? { x: Math.sign(viewport.flip ? -x : x), y: 0 } : { x: 0, y: Math.sign(y) };
  }
}
