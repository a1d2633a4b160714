import Flatbush from 'flatbush';
import { badArgument } from '../../../base/errors.js';
import type { PaintInfo } from '../../../base/paintTile.js';
import { hasCanvas } from '../../../base/pixels.js';
import { clamp } from '../../../geometry/rect.js';
import { shadowReach } from './reach.js';
import { createRecorder, type Recording } from './recorder.js';
import { replay } from './replay.js';

/** Recorded drawing. It is a paint function, which plays only the calls that touch `rect`. */
export type Picture = (context: CanvasRenderingContext2D, area: Pick<PaintInfo, 'rect' | 'scale'>) => void;

/** Antialiasing, hairlines and the fitting of glyphs reach this many device pixels past a shape. */
const BLEED_PIXELS = 2;
const FAR = 1e30;

/**
 * Records 2D drawing calls once, with an index of where each one lands. Images, gradients and patterns are kept by
 * reference. A `Path2D` does not tell where it is, so it is played for every tile that its clip touches.
 */
export function recordPicture(draw: (context: CanvasRenderingContext2D) => void): Picture {
  if (typeof draw !== 'function') throw badArgument('recordPicture’s argument', 'a function', draw);
  // On a server there is no canvas, and nothing will be painted.
  if (!hasCanvas()) return () => {};
  const recording: Recording = { ops: [], boxes: [] };
  const outcome: unknown = draw(createRecorder(recording));
  if (outcome instanceof Promise)
    throw badArgument('recordPicture’s argument', 'a function that draws at once', 'async');
  const ops = recording.ops.splice(0);
  if (!ops.length) return () => {};

  const index = new Flatbush(ops.length);
  const near = (edge: number) => clamp(edge, -FAR, FAR);
  for (const { left, top, right, bottom } of recording.boxes.splice(0))
    index.add(near(left), near(top), near(right), near(bottom));
  index.finish();
  const longestShadow = ops.reduce((longest, { style }) => Math.max(longest, shadowReach(style)), 0);

  return (context, { rect: { x, y, width, height }, scale }) => {
    const touches = (id: number, left: number, top: number, right: number, bottom: number) => {
      const reach = (shadowReach(ops[id]!.style) + BLEED_PIXELS) / scale;
      return left - reach <= x + width && top - reach <= y + height && right + reach >= x && bottom + reach >= y;
    };
    const reach = (longestShadow + BLEED_PIXELS) / scale;
    const found = Uint32Array.from(
      index.search(x - reach, y - reach, x + width + reach, y + height + reach, touches),
    ).sort();
    const touching = Array.from(found, (id) => ops[id]!);
    replay(context, touching);
  };
}
