import { PLAIN_LOOK, type Look } from '../../core/frame/look.js';
import { ORIGIN, Pose } from '../../core/frame/pose.js';
import { newBox } from '../../geometry/rect.js';
import { isWhole, snap } from '../../core/tiles/layerView.js';

/** The camera as a layer of sprites sees it, in that layer's units. Reused from frame to frame. */
export class Stage extends Pose {
  /** Device pixels to a CSS pixel. */
  pixel = 1;
  /** Units to a CSS pixel. */
  perPixel = 1;
  readonly visible = newBox();
  look = PLAIN_LOOK;

  override place(look: Look): void {
    super.place(look, ORIGIN);
    const { frame, visible, scale, reachX, reachY } = this;
    this.look = look;
    this.pixel = frame.pixelRatio * frame.markerScale;
    this.perPixel = this.pixel / scale;
    // As tiles do, so that whole units fall on whole pixels.
    if (isWhole(scale) && !this.toScreen.isOblique) {
      this.x = snap(this.x, scale, reachX);
      this.y = snap(this.y, scale, reachY);
    }
    visible.left = this.x - reachX / scale;
    visible.right = this.x + reachX / scale;
    visible.top = this.y - reachY / scale;
    visible.bottom = this.y + reachY / scale;
  }
}
