import { hasCanvas } from '../../base/pixels.js';
import type { Matrix } from '../../geometry/matrix.js';
import type { Pose } from '../frame/pose.js';

const STYLE = 'position:absolute;inset:0;z-index:-1;width:100%;height:100%;pointer-events:none';
const liveCanvases = /* @__PURE__ */ new WeakSet<Element>();

/** A 2D canvas over the picture, for the little that is drawn anew in each frame. It is in the page only while in use. */
export class LiveCanvas {
  private canvas: HTMLCanvasElement | undefined;

  /** It lies just over the picture, or over the other live canvases too. */
  constructor(private readonly order: 'bottom' | 'top') {}

  /** The context is clear and clipped, in device pixels from the centre along the pose's directions. */
  draw(root: HTMLElement, pose: Pose, opacity: number, draw: (context: CanvasRenderingContext2D) => void): void {
    if (!hasCanvas()) return;
    const { width, height } = pose.frame;
    const canvas = (this.canvas ??= this.addTo(root));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    canvas.style.opacity = String(opacity);
    const context = canvas.getContext('2d');
    if (!context) return;
    const turnBy = ({ a, b, c, d }: Matrix) => context.setTransform(a, b, c, d, width / 2, height / 2);
    // Only `reset` undoes saves that were never restored. Where it is missing, so does setting the size.
    if (typeof context.reset === 'function') context.reset();
    else canvas.width = width;
    for (const { box, toScreen } of pose.clips) {
      turnBy(toScreen);
      context.rect(box.left, box.top, Math.max(box.right - box.left, 0), Math.max(box.bottom - box.top, 0));
      context.clip();
      context.beginPath();
    }
    turnBy(pose.toScreen);
    draw(context);
  }

  remove(): void {
    this.canvas?.remove();
    // Safari frees a canvas's memory late, unless it is made small.
    if (this.canvas) this.canvas.width = 0;
    this.canvas = undefined;
  }

  private addTo(root: HTMLElement): HTMLCanvasElement {
    const canvas = root.ownerDocument.createElement('canvas');
    canvas.style.cssText = STYLE;
    canvas.setAttribute('aria-hidden', 'true');
    liveCanvases.add(canvas);
    const [picture] = root.children;
    const last = this.order === 'top' ? [...root.children].findLast((child) => liveCanvases.has(child)) : undefined;
    (last ?? picture!).after(canvas);
    return canvas;
  }
}
