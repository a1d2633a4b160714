import { show } from '../../../../base/errors.js';
import type { Matrix } from '../../../../geometry/matrix.js';

const NUMBER = /[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?/gi;

/** The numbers of an SVG attribute, which may be parted by commas, spaces or their own signs. */
export function numbersIn(name: string, text: string): number[] {
  if (/[^\s,]/.test(text.replace(NUMBER, '')))
    throw new Error(`its SVG has ${name}=${show(text)}, which is not in pixels.`);
  return text.match(NUMBER)?.map(Number) ?? [];
}

const slope = (degrees: number) => Math.tan((degrees * Math.PI) / 180);
const shift = (matrix: Matrix, x: number, y: number) => matrix.transform(1, 0, 0, 1, x, y);

/** Applies the steps of a `transform` attribute. */
export function applyTransform(matrix: Matrix, text: string): Matrix {
  for (const step of text.split(')')) {
    if (!/[^\s,]/.test(step) || step.trim() === 'none') continue;
    const [name = '', list = ''] = step.split('(');
    const numbers = numbersIn('transform', list);
    const [a = NaN, b, c = 0] = numbers;
    switch (name.replaceAll(',', '').trim()) {
      case 'translate':
        shift(matrix, a, b ?? 0);
        break;
      case 'scale':
        matrix.transform(a, 0, 0, b ?? a, 0, 0);
        break;
      case 'rotate':
        shift(shift(matrix, b ?? 0, c).rotate(a), -(b ?? 0), -c);
        break;
      case 'skewX':
        matrix.transform(1, 0, slope(a), 1, 0, 0);
        break;
      case 'skewY':
        matrix.transform(1, slope(a), 0, 1, 0, 0);
        break;
      case 'matrix':
        matrix.transform(...(numbers as Parameters<Matrix['transform']>));
        break;
      default:
        throw new Error(`its SVG has the transform ${show(text)}, which is not understood.`);
    }
  }
  return matrix;
}
