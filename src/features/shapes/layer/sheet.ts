import { canDraw } from '../../../base/simulated.js';
import type { Pose } from '../../../core/frame/pose.js';
import type { Point } from '../../../geometry/rect.js';
import { boundsOf, type Numbers } from '../geometry/record.js';
import { BatchWriter } from './batch.js';
import { MOST_REACH, type Ink } from './ink.js';
import { paintBatch } from './paintBatch.js';

/** A shape to draw live. */
export interface Mark {
  record: Numbers;
  ink: Ink;
}

const STYLE = 'position:absolute;inset:0;z-index:-1;width:100%;height:100%;pointer-events:none';
const writer = /* @__PURE__ */ new BatchWriter();

/** A 2D canvas over the picture, for the few shapes that are drawn in each frame. It is in the page only while there are any. */
export class Sheet {
  private canvas: HTMLCanvasElement | undefined;

  /** `insert` puts the canvas in its place in the page. */
  constructor(
    private readonly document: Document,
    private readonly insert: (canvas: HTMLCanvasElement) => void,
  ) {}

  /** `centre` is the layer's point at the middle of the canvas. */
  draw(marks: readonly Mark[], pose: Pose, centre: Point = pose, opacity = 1): void {
    const { frame, scale, reachX, reachY, clip } = pose;
    const { pixelRatio } = frame;
    for (const { record, ink } of marks) {
      const { left, top, right, bottom } = boundsOf(record);
      const outsideX = Math.max(left - centre.x, centre.x - right) * scale - reachX;
      const outsideY = Math.max(top - centre.y, centre.y - bottom) * scale - reachY;
      if (Math.max(outsideX, outsideY) <= MOST_REACH * pixelRatio)
        writer.addShape(record, 0, ink, (Math.max(right - left, bottom - top) * scale) / pixelRatio);
    }
    const batch = writer.take();
    if (!batch || !canDraw()) return this.remove();

    const canvas = this.canvas ?? this.add();
    if (canvas.width !== frame.width || canvas.height !== frame.height)
      Object.assign(canvas, { width: frame.width, height: frame.height });
    canvas.style.opacity = String(opacity);
    const context = canvas.getContext('2d');
    if (!context) return;
    const turnBy = ({ a, b, c, d }: Pose['toScreen']) =>
      context.setTransform(a, b, c, d, frame.width / 2, frame.height / 2);
    context.clearRect(0, 0, frame.width, frame.height);
    context.save();
    if (clip) {
      turnBy(frame.turn);
      context.beginPath();
      context.rect(clip.left, clip.top, clip.right - clip.left, clip.bottom - clip.top);
      context.clip();
    }
    turnBy(pose.toScreen);
    const box = { left: -reachX, top: -reachY, right: reachX, bottom: reachY };
    paintBatch(context, batch, { scale, x: centre.x * scale, y: centre.y * scale, pixelRatio, box });
    context.restore();
  }

  remove(): void {
    this.canvas?.remove();
    // Safari frees a canvas's memory late, unless it is made small.
    if (this.canvas) this.canvas.width = 0;
    this.canvas = undefined;
  }

  private add(): HTMLCanvasElement {
    const canvas = (this.canvas = this.document.createElement('canvas'));
    canvas.style.cssText = STYLE;
    canvas.setAttribute('aria-hidden', 'true');
    this.insert(canvas);
    return canvas;
  }
}
