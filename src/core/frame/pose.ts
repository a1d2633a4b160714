import { Matrix } from '../../geometry/matrix.js';
import { toInner, type WorldClip } from '../../geometry/placement.js';
import { clamp, EVERYTHING, growTo, intersect, isEmpty, noBox, type Box } from '../../geometry/rect.js';
import type { View } from '../../geometry/view.js';
import { TURNED_SLACK, type Frame } from './frame.js';
import type { Look } from './look.js';

// A painted level's scale is rounded to single precision.
export const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-6 && value > 0.5;

// The bias keeps an exact half from going either way by rounding error.
export const snap = (centre: number, scale: number, reach: number): number =>
  (Math.round(centre * scale - reach - 1e-3) + reach) / scale;

/** A clip under a frame's camera. */
export interface PosedClip {
  /** In device pixels from the canvas's centre, along the clip's own directions. */
  box: Box;
  /** From those directions to the world's, the screen's and the layer's. */
  toWorld: Matrix;
  toScreen: Matrix;
  toLayer: Matrix;
}

const NO_CLIPS: readonly PosedClip[] = [];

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
  clips = NO_CLIPS;
  /** The box that holds what the clips leave, along the layer's directions. */
  clipBounds: Readonly<Box> = EVERYTHING;
  /** Some clip does not lie along the layer's directions, so cutting to `clipBounds` is not enough. */
  isClipAskew = false;

  constructor(readonly frame: Frame) {}

  place(look: Look, view: View = this.frame.view): void {
    const { frame, toWorld, toScreen } = this;
    const degrees = view.rotation + look.rotation;
    toWorld.setTurn(look.rotation, look.flip);
    toScreen.setTurn(frame.flip ? -degrees : degrees, frame.flip !== look.flip);
    this.scale = view.zoom * frame.pixelRatio * look.scale;
    ({ x: this.x, y: this.y } = toInner(look, view));
    const slack = toScreen.isOblique ? TURNED_SLACK : 0;
    this.reachX = slack + (frame.width * Math.abs(toScreen.a) + frame.height * Math.abs(toScreen.b)) / 2;
    this.reachY = slack + (frame.width * Math.abs(toScreen.c) + frame.height * Math.abs(toScreen.d)) / 2;

    this.clips = look.clips.length ? look.clips.map((clip) => this.posed(clip, look, view)) : NO_CLIPS;
    this.clipBounds = this.clips.reduce((bounds, clip) => intersect(bounds, boundsOf(clip)), EVERYTHING);
    this.isClipAskew = this.clips.some(isAskew);
  }

  /** Moves by under half a pixel, as tiles do, if that puts whole units on whole pixels. */
  snapToPixels(): void {
    if (!isWhole(this.scale) || this.toScreen.isOblique) return;
    this.x = snap(this.x, this.scale, this.reachX);
    this.y = snap(this.y, this.scale, this.reachY);
  }

  /** Whether the clips leave any of a box, given in device pixels from the centre along the layer's directions. */
  keeps(left: number, top: number, right: number, bottom: number): boolean {
    const { clipBounds: bounds } = this;
    if (left >= bounds.right || right <= bounds.left || top >= bounds.bottom || bottom <= bounds.top) return false;
    const [x, y, halfX, halfY] = [(left + right) / 2, (top + bottom) / 2, (right - left) / 2, (bottom - top) / 2];
    return this.clips.every(({ box, toLayer }) => {
      const reachX = Math.abs(toLayer.a) * halfX + Math.abs(toLayer.b) * halfY;
      const reachY = Math.abs(toLayer.c) * halfX + Math.abs(toLayer.d) * halfY;
      const [alongX, alongY] = [toLayer.backX(x, y), toLayer.backY(x, y)];
      return (
        alongX + reachX > box.left &&
        alongX - reachX < box.right &&
        alongY + reachY > box.top &&
        alongY - reachY < box.bottom
      );
    });
  }

  private posed({ degrees, box }: WorldClip, look: Look, view: View): PosedClip {
    const { width, height, pixelRatio, flip } = this.frame;
    const toWorld = new Matrix().setTurn(degrees, false);
    const [x, y] = [toWorld.backX(view.x, view.y), toWorld.backY(view.x, view.y)];
    // Cut short well past all that is ever loaded, since a GPU works in single precision.
    const far = 8 * (width + height);
    const pixels = (units: number) => clamp(units * (view.zoom * pixelRatio), -far, far);
    return {
      box: {
        left: pixels(box.left - x),
        top: pixels(box.top - y),
        right: pixels(box.right - x),
        bottom: pixels(box.bottom - y),
      },
      toWorld,
      toScreen: new Matrix().setTurn((view.rotation + degrees) * (flip ? -1 : 1), flip),
      toLayer: new Matrix().setTurn((degrees - look.rotation) * (look.flip ? -1 : 1), look.flip),
    };
  }
}

const isAskew = ({ toLayer }: PosedClip) => toLayer.isOblique;

function boundsOf({ box, toLayer }: PosedClip): Box {
  const bounds = noBox();
  if (isEmpty(box)) return bounds;
  for (const x of [box.left, box.right])
    for (const y of [box.top, box.bottom]) growTo(bounds, toLayer.x(x, y), toLayer.y(x, y));
  return bounds;
}
