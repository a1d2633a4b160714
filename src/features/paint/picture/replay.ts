import { Matrix } from '../../../geometry/matrix.js';
import { STYLE_NAMES, type Call, type ClipCall, type FillStyle, type Op, type Style } from './ops.js';

type Methods = Record<string, (...args: unknown[]) => unknown>;

/** Plays ops under the context's own transform and clip, setting only the state that differs from one to the next. */
export function replay(context: CanvasRenderingContext2D, ops: Iterable<Op>): void {
  const base = new Matrix().copy(context.getTransform());
  const whole = new Matrix();
  let matrix: Matrix | undefined;
  let style: Style | undefined;
  let fill: FillStyle | undefined;
  let stroke: FillStyle | undefined;
  let clip: ClipCall | null = null;

  function transform(m: Matrix) {
    if (m === matrix) return;
    matrix = m;
    const { a, b, c, d, e, f } = whole.copy(base).transform(m.a, m.b, m.c, m.d, m.e, m.f);
    context.setTransform(a, b, c, d, e, f);
  }

  function call({ method, args, segments, length, matrix: own }: Call) {
    if (segments) context.beginPath();
    for (let i = 0; segments && i < length; i++) {
      const segment = segments[i]!;
      transform(segment.matrix);
      (context as unknown as Methods)[segment.method]!(...segment.args);
    }
    transform(own);
    (context as unknown as Methods)[method]!(...args);
  }

  function applyClip(next: ClipCall | null) {
    if (!next) return;
    applyClip(next.outer);
    call(next);
  }

  function applyStyle(next: Style) {
    for (const name of STYLE_NAMES) if (next[name] !== (style ?? context)[name]) Reflect.set(context, name, next[name]);
    if (next.dash !== style?.dash) context.setLineDash(next.dash);
    style = next;
  }

  context.save();
  for (const op of ops) {
    if (op.clip !== clip) {
      context.restore();
      context.save();
      matrix = style = fill = stroke = undefined;
      applyClip((clip = op.clip));
    }
    if (op.style !== style) applyStyle(op.style);
    const strokes = op.method.startsWith('stroke');
    if (strokes && op.ink !== stroke) context.strokeStyle = stroke = op.ink;
    if (!strokes && op.ink !== fill) context.fillStyle = fill = op.ink;
    call(op);
  }
  context.restore();
}
