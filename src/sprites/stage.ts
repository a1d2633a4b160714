import type { Frame } from '../frame/frame.js';
import { PLAIN_LOOK, type Look } from '../frame/look.js';
import { newBox } from '../geometry/rect.js';
import { isWhole, snap } from '../tiles/layerView.js';

/** The camera as a layer of sprites sees it, in that layer's units. Reused from frame to frame. */
export class Stage {
  /** The point at the canvas's centre. */
  x = 0;
  y = 0;
  /** Device pixels to a unit. */
  scale = 1;
  /** Device pixels to a CSS pixel. */
  pixel = 1;
  /** Units to a CSS pixel. */
  perPixel = 1;
  readonly visible = newBox();
  look = PLAIN_LOOK;

  constructor(readonly frame: Frame) {}

  place(look: Look): void {
    const { frame, visible } = this;
    const { view, reachX, reachY } = frame;
    const scale = (this.scale = frame.scale * look.scale);
    this.look = look;
    this.pixel = frame.pixelRatio * frame.markerScale;
    this.perPixel = this.pixel / scale;
    this.x = (view.x - look.x) / look.scale;
    this.y = (view.y - look.y) / look.scale;
    // As tiles do, so that whole units fall on whole pixels.
    if (isWhole(scale) && frame.cos * frame.sin === 0) {
      this.x = snap(this.x, scale, reachX);
      this.y = snap(this.y, scale, reachY);
    }
    visible.left = this.x - reachX / scale;
    visible.right = this.x + reachX / scale;
    visible.top = this.y - reachY / scale;
    visible.bottom = this.y + reachY / scale;
  }
}
