import type { Context2d } from '../../../base/pixels.js';
import type { Blend } from '../../frame/look.js';

export const OPERATIONS: Record<Blend, GlobalCompositeOperation> = {
  normal: 'source-over',
  multiply: 'multiply',
  screen: 'screen',
  add: 'lighter',
};

/** Gives a canvas this size, blank and with no state. */
export function blank(context: Context2d | undefined, width: number, height: number): Context2d {
  if (!context) return new OffscreenCanvas(width, height).getContext('2d')!;
  context.canvas.width = width;
  if (context.canvas.height !== height) context.canvas.height = height;
  return context;
}
