import { Pose } from '../../../core/contract/index.js';
import type { Point } from '../../../geometry/rect.js';
import { boundsOf, type Numbers } from '../geometry/record.js';
import { BatchWriter } from './batch.js';
import { paintBatch } from './paintBatch.js';
import { MOST_REACH, type ResolvedStyle } from './shapeStyle.js';

/** A shape to draw live, on a 2D canvas over the tiles. */
export interface Mark {
  record: Numbers;
  resolved: ResolvedStyle;
}

const writer = /* @__PURE__ */ new BatchWriter();

/** Gives what paints the marks that are in view, if any is. `centre` is the layer's point at the middle of the canvas. */
export function painterOf(
  marks: readonly Mark[],
  pose: Pose,
  centre: Point,
): ((context: CanvasRenderingContext2D) => void) | undefined {
  const { frame, scale, reachX, reachY } = pose;
  const { pixelRatio } = frame;
  for (const { record, resolved } of marks) {
    const { left, top, right, bottom } = boundsOf(record);
    const outsideX = Math.max(left - centre.x, centre.x - right) * scale - reachX;
    const outsideY = Math.max(top - centre.y, centre.y - bottom) * scale - reachY;
    if (Math.max(outsideX, outsideY) <= MOST_REACH * pixelRatio)
      writer.addShape(record, 0, resolved, (Math.max(right - left, bottom - top) * scale) / pixelRatio);
  }
  const batch = writer.take();
  if (!batch) return undefined;
  return (context) => {
    const { a, b, c, d } = pose.toScreen;
    const box = { left: -reachX, top: -reachY, right: reachX, bottom: reachY };
    context.setTransform(a, b, c, d, frame.width / 2, frame.height / 2);
    paintBatch(context, batch, { scale, x: centre.x * scale, y: centre.y * scale, pixelRatio, box });
  };
}
