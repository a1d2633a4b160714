import type { Context2d } from '../../../base/pixels.js';
import { cornersOfBox } from '../geometry/boxes.js';
import { flat } from '../geometry/hit.js';
import { decodeBox, eachRun, isBoxKind, Kind } from '../geometry/record.js';
import { Role } from '../geometry/runs.js';
import { STYLE_NUMBERS, type ShapeBatch } from './batch.js';
import { cssOf } from './colours.js';
import { paintDensity } from './density.js';
import { LABEL, LONGEST_MITRE } from './shapeStyle.js';
import { traceEllipse, traceRun, type TilePlacement } from './trace.js';

/** Up to this width in CSS pixels, a stroke's corners are mitred. That looks the same as round ones, in half the time. */
const THIN_STROKE = 2;

function setWidth(context: Context2d, pixels: number, pixelRatio: number): void {
  context.lineWidth = pixels;
  context.lineJoin = pixels <= THIN_STROKE * pixelRatio ? 'miter' : 'round';
}

function paintShapes(context: Context2d, numbers: Float64Array, at: TilePlacement): void {
  const { scale, pixelRatio } = at;
  let [stroke, fill, strokeWidth, kind, radius] = [0, 0, 0, 0, 0];
  let [strokeSet, fillSet, widthSet] = [0, 0, 0];
  /** The path holds a piece that has yet to be painted, which is to be filled or not. */
  let piece: 'none' | 'filled' | 'stroked' = 'none';

  function finishPiece() {
    if (piece === 'filled' && fill) {
      if (fill !== fillSet) context.fillStyle = cssOf((fillSet = fill));
      context.fill('evenodd');
    }
    if (piece !== 'none' && stroke) {
      if (stroke !== strokeSet) context.strokeStyle = cssOf((strokeSet = stroke));
      if (strokeWidth !== widthSet) setWidth(context, (widthSet = strokeWidth), pixelRatio);
      context.stroke();
    }
    piece = 'none';
  }

  function startPiece(how: 'filled' | 'stroked') {
    finishPiece();
    context.beginPath();
    piece = how;
  }

  function addDots(_: number, from: number, to: number) {
    const { left, top, right, bottom } = at.box;
    for (let i = from; i < to; i += 2) {
      const [x, y] = [numbers[i]! * scale - at.x, numbers[i + 1]! * scale - at.y];
      if (Math.max(left - x, x - right, top - y, y - bottom) > radius + strokeWidth + 1) continue;
      startPiece('filled');
      context.arc(x, y, radius, 0, 2 * Math.PI);
    }
  }

  function addRun(role: number, from: number, to: number) {
    if (role === Role.piece || role === Role.nucleus)
      startPiece(kind === Kind.polygon && role === Role.piece ? 'filled' : 'stroked');
    traceRun(context, at, numbers, from, to, kind === Kind.polygon);
  }

  function addBox(record: number) {
    const box = decodeBox(numbers, record);
    startPiece('filled');
    if (kind === Kind.ellipse) traceEllipse(context, at, box);
    else traceRun(context, at, flat(cornersOfBox(box)), 0, 8, true);
  }

  for (let record = STYLE_NUMBERS; record < numbers.length; record += numbers[record + 1]! + STYLE_NUMBERS) {
    stroke = numbers[record - 4]!;
    fill = numbers[record - 3]!;
    strokeWidth = numbers[record - 2]! * pixelRatio;
    radius = numbers[record - 1]! * pixelRatio;
    kind = numbers[record]!;
    if (isBoxKind(kind)) addBox(record);
    else eachRun(numbers, record, kind === Kind.point ? addDots : addRun);
    finishPiece();
  }
}

function shortened(context: Context2d, text: string, width: number): string {
  const letters = Array.from(text);
  let shown = text;
  while (context.measureText(shown).width > width && letters.pop()) shown = `${letters.join('')}…`;
  return shown;
}

function paintLabels(context: Context2d, labels: ShapeBatch['labels'], at: TilePlacement): void {
  const { scale, pixelRatio } = at;
  Object.assign(context, {
    font: `${LABEL.size * pixelRatio}px sans-serif`,
    textAlign: 'center',
    textBaseline: 'middle',
    lineJoin: 'round',
    fillStyle: '#fff',
    strokeStyle: '#000c',
    lineWidth: LABEL.halo * pixelRatio,
  });
  for (const { text, x, y, rise } of labels) {
    const shown = shortened(context, text, LABEL.widest * pixelRatio);
    const place = [x * scale - at.x, y * scale - at.y - rise * pixelRatio] as const;
    context.strokeText(shown, ...place);
    context.fillText(shown, ...place);
  }
}

/** Paints on a context whose units are pixels. */
export function paintBatch(context: Context2d, { shapes, specks, labels }: ShapeBatch, at: TilePlacement): void {
  context.lineCap = 'round';
  context.miterLimit = LONGEST_MITRE;
  paintShapes(context, shapes, at);
  if (specks.length) paintDensity(context, specks, at);
  if (labels.length) paintLabels(context, labels, at);
}
