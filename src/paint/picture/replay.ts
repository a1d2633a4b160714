import { STYLE_NAMES, type Call, type Clip, type Ink, type Op, type Style } from './ops.js';
import type { Matrix } from './path.js';

type Methods = Record<string, (...args: unknown[]) => unknown>;

/** Plays ops under the context's own transform and clip, setting only the state that differs from one to the next. */
export function replay(context: CanvasRenderingContext2D, ops: Iterable<Op>): void {
  const base = context.getTransform();
  const { a, b, c, d, e, f } = base;
  let matrix: Matrix | undefined;
  let style: Style | undefined;
  let fill: Ink | undefined;
  let stroke: Ink | undefined;
  let clip: Clip | null = null;

  function transform(m: Matrix) {
    if (m === matrix) return;
    matrix = m;
    context.setTransform(
      a * m.a + c * m.b,
      b * m.a + d * m.b,
      a * m.c + c * m.d,
      b * m.c + d * m.d,
      a * m.e + c * m.f + e,
      b * m.e + d * m.f + f,
    );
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

  function applyClip(next: Clip | null) {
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
