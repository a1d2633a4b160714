import { Matrix } from '../../geometry/matrix.js';
import { clamp, EVERYTHING, growTo, newBox, noBox, type Box, type Point, type Rect } from '../../geometry/rect.js';
import type { View } from '../../geometry/view.js';
import { TURNED_SLACK, type Frame } from './frame.js';
import type { Look } from './look.js';

export const ORIGIN: Readonly<Point> = { x: 0, y: 0 };

/** The point that a layer turns about and is mirrored in: the middle of its content, or 0 where that is endless. */
export const pivotOf = ({ left, top, right, bottom }: Box): Point => ({
  x: Number.isFinite(left + right) ? (left + right) / 2 : 0,
  y: Number.isFinite(top + bottom) ? (top + bottom) / 2 : 0,
});

/** The upright world rectangle that holds a box of a layer. */
export function worldRectOf(box: Box, { x, y, scale, rotation, flip }: Look, pivot: Point): Rect {
  const turn = new Matrix().setTurn(rotation, flip);
  const turned = noBox();
  for (const alongX of [box.left - pivot.x, box.right - pivot.x])
    for (const alongY of [box.top - pivot.y, box.bottom - pivot.y])
      growTo(turned, pivot.x + turn.x(alongX, alongY), pivot.y + turn.y(alongX, alongY));
  const { left, top, right, bottom } = turn.isUpright ? box : turned;
  return { x: x + left * scale, y: y + top * scale, width: (right - left) * scale, height: (bottom - top) * scale };
}

/** Where a point of the world lies in a layer's own units. */
export function layerPointOf(world: Point, { x, y, scale, rotation, flip }: Look, pivot: Point): Point {
  const turn = new Matrix().setTurn(rotation, flip);
  const placed = { x: (world.x - x) / scale, y: (world.y - y) / scale };
  if (turn.isUpright) return placed;
  const [alongX, alongY] = [placed.x - pivot.x, placed.y - pivot.y];
  return { x: pivot.x + turn.backX(alongX, alongY), y: pivot.y + turn.backY(alongX, alongY) };
}

/** How one layer lies under a frame's camera. Reused from frame to frame. */
export class Pose {
  /** The layer's point at the canvas's centre. It is subtracted in doubles, so the GPU sees only small numbers. */
  x = 0;
  y = 0;
  /** Device pixels to a unit of the layer. */
  scale = 1;
  /** From the layer's directions to the world's, and to the screen's. */
  readonly toWorld = new Matrix();
  readonly toScreen = new Matrix();
  /** From the centre to the edges of the box that holds the viewport, in device pixels along the layer's directions. */
  reachX = 0;
  reachY = 0;
  /** Its clip, in device pixels from the centre along the world's directions. */
  clip: Box | null = null;
  /** The box that holds the clip, along the layer's directions. */
  clipBounds: Readonly<Box> = EVERYTHING;
  private readonly clipBox = newBox();

  constructor(readonly frame: Frame) {}

  place(look: Look, pivot: Point, view: View = this.frame.view): void {
    const { frame, toWorld, toScreen } = this;
    const degrees = view.rotation + look.rotation;
    toWorld.setTurn(look.rotation, look.flip);
    toScreen.setTurn(frame.flip ? -degrees : degrees, frame.flip !== look.flip);
    const pixelsPerWorldUnit = view.zoom * frame.pixelRatio;
    this.scale = pixelsPerWorldUnit * look.scale;

    this.x = (view.x - look.x) / look.scale;
    this.y = (view.y - look.y) / look.scale;
    if (!toWorld.isUpright) {
      const [x, y] = [this.x - pivot.x, this.y - pivot.y];
      this.x = pivot.x + toWorld.backX(x, y);
      this.y = pivot.y + toWorld.backY(x, y);
    }

    const slack = toScreen.isOblique ? TURNED_SLACK : 0;
    this.reachX = slack + (frame.width * Math.abs(toScreen.a) + frame.height * Math.abs(toScreen.b)) / 2;
    this.reachY = slack + (frame.width * Math.abs(toScreen.c) + frame.height * Math.abs(toScreen.d)) / 2;
    this.placeClip(look, view, pixelsPerWorldUnit);
  }

  /** Whether the clip leaves any of a box, given in device pixels from the centre along the layer's directions. */
  keeps(left: number, top: number, right: number, bottom: number): boolean {
    const { clip, clipBounds, toWorld } = this;
    if (!clip) return true;
    if (left >= clipBounds.right || right <= clipBounds.left || top >= clipBounds.bottom || bottom <= clipBounds.top)
      return false;
    const [x, y, halfX, halfY] = [(left + right) / 2, (top + bottom) / 2, (right - left) / 2, (bottom - top) / 2];
    const reachX = Math.abs(toWorld.a) * halfX + Math.abs(toWorld.c) * halfY;
    const reachY = Math.abs(toWorld.b) * halfX + Math.abs(toWorld.d) * halfY;
    const [worldX, worldY] = [toWorld.x(x, y), toWorld.y(x, y)];
    return (
      worldX + reachX > clip.left &&
      worldX - reachX < clip.right &&
      worldY + reachY > clip.top &&
      worldY - reachY < clip.bottom
    );
  }

  private placeClip({ clip: rect }: Look, view: View, scale: number): void {
    const { clipBox: clip, toWorld, frame } = this;
    this.clip = rect ? clip : null;
    this.clipBounds = EVERYTHING;
    if (!rect) return;
    // Cut short well past all that is ever loaded, since a GPU works in single precision.
    const far = 8 * (frame.width + frame.height);
    clip.left = clamp((rect.x - view.x) * scale, -far, far);
    clip.top = clamp((rect.y - view.y) * scale, -far, far);
    clip.right = clamp((rect.x + rect.width - view.x) * scale, -far, far);
    clip.bottom = clamp((rect.y + rect.height - view.y) * scale, -far, far);
    const bounds = noBox();
    if (clip.right > clip.left && clip.bottom > clip.top)
      for (const x of [clip.left, clip.right])
        for (const y of [clip.top, clip.bottom]) growTo(bounds, toWorld.backX(x, y), toWorld.backY(x, y));
    this.clipBounds = bounds;
  }
}
