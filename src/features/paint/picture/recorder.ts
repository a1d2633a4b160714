import { TiledCanvasError } from '../../../base/errors.js';
import { memoryCanvas } from '../../../base/pixels.js';
import { Matrix } from '../../../geometry/matrix.js';
import { EVERYTHING, intersect, isEmpty, type Box } from '../../../geometry/rect.js';
import { STYLE_NAMES, type Call, type ClipCall, type Op, type Style } from './ops.js';
import { PATH_METHODS, RecordedPath } from './path.js';
import { boxOfOp, shadowReach } from './reach.js';

export interface Recording {
  ops: Op[];
  /** By op. */
  boxes: Box[];
}

type Methods = Record<string, (...args: unknown[]) => unknown>;

const DRAWING = ['fill', 'stroke', 'fillRect', 'strokeRect', 'clearRect', 'fillText', 'strokeText', 'drawImage'];
const FONT_PARTS = ['font', 'fontVariantCaps', 'fontStretch', 'fontKerning'] as const;
const TRANSFORMS = ['translate', 'scale', 'rotate', 'transform', 'setTransform', 'resetTransform'];

/** A context that draws nothing and writes it all down. A real one stands behind it, to parse values and answer questions. */
export function createRecorder(recording: Recording): CanvasRenderingContext2D {
  const real = memoryCanvas(1, 1);
  const passOn = (name: string, args: unknown[]) => (real as unknown as Methods)[name]!(...args);
  const firstStyle = {
    ...Object.fromEntries(STYLE_NAMES.map((name) => [name, real[name]])),
    dash: [],
  } as unknown as Style;
  const firstState = {
    style: firstStyle,
    clip: null as ClipCall | null,
    clipBox: EVERYTHING,
    matrix: null as Matrix | null,
  };
  let state = { ...firstState };
  let saved: (typeof state)[] = [];
  let path = new RecordedPath();

  const matrix = () => (state.matrix ??= new Matrix().copy(real.getTransform()));

  function callOf(method: string, args: unknown[]): Call {
    const takesPath = method === 'fill' || method === 'stroke' || method === 'clip';
    const given = takesPath && typeof args[0] === 'object';
    const kept = given ? [new Path2D(args[0] as Path2D), ...args.slice(1)] : args;
    return {
      method,
      args: kept,
      matrix: matrix(),
      segments: takesPath && !given ? path.segments : null,
      length: path.segments.length,
    };
  }

  function draw(method: string, args: unknown[]) {
    const { style, clip, clipBox } = state;
    const op: Op = {
      ...callOf(method, args),
      style,
      clip,
      ink: method.startsWith('stroke') ? real.strokeStyle : real.fillStyle,
    };
    const shape = boxOfOp(op, path.box, (text) => real.measureText(text));
    // A shape outside the clip can still cast its shadow into it.
    const box = shadowReach(style) && shape !== EVERYTHING ? shape : intersect(shape, clipBox);
    if (box.right < box.left || box.bottom < box.top || isEmpty(clipBox)) return;
    recording.ops.push(op);
    recording.boxes.push(box);
  }

  const refuse = (name: string) => () => {
    const problem = `recordPicture cannot record ${name}, since a picture has no pixels. Draw images with drawImage.`;
    throw new TiledCanvasError('argument', problem);
  };
  const methods: Methods = {
    getImageData: refuse('getImageData'),
    putImageData: refuse('putImageData'),
    save: () => (real.save(), void saved.push({ ...state })),
    restore: () => (real.restore(), void (state = saved.pop() ?? state)),
    beginPath: () => (real.beginPath(), void (path = new RecordedPath())),
    setLineDash(dash) {
      real.setLineDash(dash as number[]);
      state.style = { ...state.style, dash: real.getLineDash() };
    },
    clip(...args) {
      const call = callOf('clip', args);
      state.clip = { ...call, outer: state.clip };
      state.clipBox = intersect(state.clipBox, call.segments ? path.box : EVERYTHING);
    },
    reset() {
      real.canvas.width = 1;
      [state, saved, path] = [{ ...firstState }, [], new RecordedPath()];
      recording.ops.length = recording.boxes.length = 0;
    },
  };
  for (const name of DRAWING) methods[name] = (...args) => draw(name, args);
  for (const name of TRANSFORMS) methods[name] = (...args) => (passOn(name, args), void (state.matrix = null));
  for (const method of PATH_METHODS) {
    methods[method] = (...args) => {
      passOn(method, args);
      path.add({ method, args: (method === 'roundRect' ? structuredClone(args) : args) as number[], matrix: matrix() });
    };
  }

  return new Proxy(real, {
    get(_, name: string) {
      const value: unknown = methods[name] ?? Reflect.get(real, name);
      return typeof value === 'function' ? (methods[name] ??= (...args) => passOn(name, args)) : value;
    },
    set(_, name: keyof Style, value) {
      Reflect.set(real, name, value);
      // Read back, since a context ignores what it cannot parse, and `font` resets its own parts.
      for (const changed of name === 'font' ? FONT_PARTS : name in firstStyle ? [name] : []) {
        const taken: unknown = Reflect.get(real, changed);
        if (taken !== state.style[changed]) state.style = { ...state.style, [changed]: taken };
      }
      return true;
    },
  }) as unknown as CanvasRenderingContext2D;
}
