import type { Matrix } from '../../../geometry/matrix.js';
import type { Segment } from './path.js';

/** The context's properties, but for its two paints, which change too often to be worth sharing. */
export const STYLE_NAMES = [
  'globalAlpha',
  'globalCompositeOperation',
  'filter',
  'imageSmoothingEnabled',
  'imageSmoothingQuality',
  'lineWidth',
  'lineCap',
  'lineJoin',
  'miterLimit',
  'lineDashOffset',
  'shadowColor',
  'shadowBlur',
  'shadowOffsetX',
  'shadowOffsetY',
  'font',
  'textAlign',
  'textBaseline',
  'direction',
  'letterSpacing',
  'wordSpacing',
  'fontKerning',
  'fontStretch',
  'fontVariantCaps',
  'textRendering',
] as const;

/** Never changed, so calls share one until a property does. */
export type Style = Pick<CanvasRenderingContext2D, (typeof STYLE_NAMES)[number]> & { dash: number[] };
export type FillStyle = CanvasRenderingContext2D['fillStyle'];

/** One call of a context's method. If it uses the current path, that is the first `length` of `segments`. */
export interface Call {
  method: string;
  args: unknown[];
  matrix: Matrix;
  segments: Segment[] | null;
  length: number;
}

export interface ClipCall extends Call {
  outer: ClipCall | null;
}

/** A call that draws, with all the state that it needs, so that it can be played without those before it. */
export interface Op extends Call {
  style: Style;
  ink: FillStyle;
  clip: ClipCall | null;
}
