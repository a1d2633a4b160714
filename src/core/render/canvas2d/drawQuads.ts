import type { Context2d } from '../../../base/pixels.js';
import { clamp } from '../../../geometry/rect.js';
import { CHECKER, QUAD, QUAD_FLOATS, SOLID, type Batch, type DrawList } from '../../frame/drawList.js';
import type { CanvasSlots } from './slots.js';

/** The pixels whose centres a quad covers, which is a GPU's rule too. Whole pixels leave no seam and are drawn once. */
export const toPixel = (edge: number) => Math.ceil(edge - 0.5);

function drawChecker(context: Context2d, box: number[], [u0 = 0, v0 = 0, u1 = 0, v1 = 0]: number[]) {
  const [left = 0, top = 0, right = 0, bottom = 0] = box;
  const x = (u: number) => Math.round(left + ((clamp(u, u0, u1) - u0) / (u1 - u0)) * (right - left));
  const y = (v: number) => Math.round(top + ((clamp(v, v0, v1) - v0) / (v1 - v0)) * (bottom - top));
  for (let v = Math.floor(v0); v < v1; v++) {
    for (let u = Math.floor(u0); u < u1; u++) {
      context.fillStyle = (u + v) % 2 ? '#ccc' : '#fff';
      context.fillRect(x(u), y(v), x(u + 1) - x(u), y(v + 1) - y(v));
    }
  }
}

/** Draws a batch along its own directions, with the view's centre at that of the canvas. Returns the number of calls. */
export function drawQuads(context: Context2d, { quads }: DrawList, batch: Batch, slots: CanvasSlots): number {
  const centreX = context.canvas.width / 2;
  const centreY = context.canvas.height / 2;
  let calls = 0;
  context.imageSmoothingEnabled = !batch.pixelated;
  for (let at = batch.first * QUAD_FLOATS; at < (batch.first + batch.count) * QUAD_FLOATS; at += QUAD_FLOATS) {
    const [x0 = 0, y0 = 0, x1 = 0, y1 = 0] = quads.subarray(at + QUAD.box);
    const [u0 = 0, v0 = 0, u1 = 0, v1 = 0] = quads.subarray(at + QUAD.source);
    const left = toPixel(x0 + centreX);
    const top = toPixel(y0 + centreY);
    const width = toPixel(x1 + centreX) - left;
    const height = toPixel(y1 + centreY) - top;
    if (width <= 0 || height <= 0) continue;
    const slot = quads[at + QUAD.slot]!;
    const alpha = (context.globalAlpha = quads[at + QUAD.colour + 3]!);
    // The part of the slot that those whole pixels show.
    const perX = (u1 - u0) / (x1 - x0);
    const perY = (v1 - v0) / (y1 - y0);
    const u = u0 + (left - centreX - x0) * perX;
    const v = v0 + (top - centreY - y0) * perY;
    calls++;
    if (slot === SOLID) {
      context.fillStyle = `rgb(${[0, 1, 2].map((i) => Math.round((255 * quads[at + QUAD.colour + i]!) / (alpha || 1))).join()})`;
      context.fillRect(left, top, width, height);
    } else if (slot === CHECKER) {
      drawChecker(context, [left, top, left + width, top + height], [u, v, u + width * perX, v + height * perY]);
    } else {
      // A part that reaches past the slot would leave pixels undrawn.
      const x = clamp(u, 0, quads[at + QUAD.filled]! - 0.01);
      const y = clamp(v, 0, quads[at + QUAD.filled + 1]! - 0.01);
      const right = clamp(u + width * perX, x + 0.01, quads[at + QUAD.filled]!);
      const bottom = clamp(v + height * perY, y + 0.01, quads[at + QUAD.filled + 1]!);
      context.drawImage(slots.contexts[slot]!.canvas, x, y, right - x, bottom - y, left, top, width, height);
    }
  }
  context.globalAlpha = 1;
  return calls;
}
