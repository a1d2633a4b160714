import { EVERYTHING, noBox, padded, type Box } from '../../../geometry/rect.js';
import type { Op, Style } from './ops.js';
import { include } from './path.js';

/** These change pixels outside the shape too. */
const UNBOUNDED_MODES = ['copy', 'source-in', 'source-out', 'destination-in', 'destination-atop'];

function imageBox({ args, matrix }: Op): Box {
  const image = args[0] as Record<string, unknown>;
  const side = (...names: string[]) =>
    Number(names.map((name) => image[name]).find((value) => typeof value === 'number' && value));
  const [x = 0, y = 0, width, height] = args.slice(args.length > 5 ? 5 : 1).map(Number);
  const natural = [
    side('naturalWidth', 'videoWidth', 'displayWidth', 'width'),
    side('naturalHeight', 'videoHeight', 'displayHeight', 'height'),
  ];
  const [w, h] = [width ?? natural[0]!, height ?? natural[1]!];
  return Number.isNaN(w + h) ? EVERYTHING : include(noBox(), matrix, x, y, w, h);
}

function textBox({ args, matrix }: Op, measure: (text: string) => TextMetrics): Box {
  const metrics = measure(args[0] as string);
  const [x = 0, y = 0] = args.slice(1).map(Number);
  const height = metrics.actualBoundingBoxAscent + metrics.actualBoundingBoxDescent;
  // Glyphs are fitted to the pixels of each scale, and a maximum width squeezes them towards the anchor.
  const slack = 0.25 * height + 0.02 * metrics.width;
  const left = Math.max(metrics.actualBoundingBoxLeft, 0) + slack;
  const right = Math.max(metrics.actualBoundingBoxRight, 0) + slack;
  const top = metrics.actualBoundingBoxAscent + slack;
  return include(noBox(), matrix, x - left, y - top, left + right, height + 2 * slack);
}

function shapeBox(op: Op, pathBox: Box, measure: (text: string) => TextMetrics): Box {
  if (op.segments) return pathBox;
  if (op.method === 'drawImage') return imageBox(op);
  if (op.method.endsWith('Text')) return textBox(op, measure);
  // A Path2D does not tell where it is.
  if (!op.method.endsWith('Rect')) return EVERYTHING;
  return include(noBox(), op.matrix, ...(op.args.map(Number) as [number, number, number, number]));
}

/** A box that holds all that a call can change, but for its shadow and before any clip. */
export function boxOfOp(op: Op, pathBox: Box, measure: (text: string) => TextMetrics): Box {
  const { style, matrix } = op;
  if (UNBOUNDED_MODES.includes(style.globalCompositeOperation) || (style.filter ?? 'none') !== 'none')
    return EVERYTHING;
  const box = shapeBox(op, pathBox, measure);
  const mitred = style.lineJoin === 'miter' && op.method !== 'strokeRect';
  const reach = op.method.startsWith('stroke')
    ? (style.lineWidth / 2) * Math.max(mitred ? style.miterLimit : 0, Math.SQRT2)
    : 0;
  return padded(box, reach * Math.hypot(matrix.a, matrix.c), reach * Math.hypot(matrix.b, matrix.d));
}

/** How far a shadow reaches, in device pixels: a canvas does not transform shadows. */
export const shadowReach = ({ shadowBlur, shadowOffsetX, shadowOffsetY }: Style): number =>
  1.5 * shadowBlur + Math.max(Math.abs(shadowOffsetX), Math.abs(shadowOffsetY));
