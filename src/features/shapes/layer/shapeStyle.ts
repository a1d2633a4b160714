import { badArgument } from '../../../base/errors.js';
import { isObject, type ShapeProperties } from '../types.js';
import { colourOf, ownColourOf } from './colours.js';

export interface ShapeStyle {
  /** A CSS colour for the outline, or `null` for none. @default the colour that a QuPath file gives it, or else blue */
  stroke?: string | null | undefined;
  /** The outline's width in CSS pixels, up to 32. @default 1.5 */
  strokeWidth?: number | undefined;
  /** A CSS colour for the inside. @default none, but a point gets the outline's */
  fill?: string | null | undefined;
  /** A point's radius in CSS pixels, up to 32. @default 3 */
  radius?: number | undefined;
  /** Plain text to show on the shape. @default none */
  label?: string | number | null | undefined;
}

/** A style that has been checked, with its colours as numbers. */
export interface ResolvedStyle {
  stroke: number;
  fill: number;
  strokeWidth: number;
  radius: number;
  label: string;
}

/** In CSS pixels. */
export const LABEL = { size: 12, halo: 3, widest: 156, smallestShape: 24 };
/** In widths of the stroke. */
export const LONGEST_MITRE = 1.5;
const MOST_PIXELS = 32;
const LONGEST_LABEL = 80;
/** How far past a shape's bounds any style can reach, in CSS pixels. */
export const MOST_REACH = (LABEL.widest + LABEL.halo) / 2;

export const DEFAULT_STYLE: ResolvedStyle = { stroke: 0x1c7ff2ff, fill: 0, strokeWidth: 1.5, radius: 3, label: '' };

function pixels(name: string, value: number): number {
  if (typeof value === 'number' && value >= 0 && value <= MOST_PIXELS) return value;
  throw badArgument(name, `a number from 0 to ${MOST_PIXELS}`, value);
}

function labelOf(label: ShapeStyle['label']): string {
  if (typeof label === 'object' && label) throw badArgument('A style’s label', 'text', label);
  return label === undefined || label === null ? '' : String(label).slice(0, LONGEST_LABEL);
}

/** The shape's properties are asked for only if the style names no stroke. */
export function resolveStyle(
  style: ShapeStyle,
  type: string,
  propertiesOf = (): ShapeProperties => ({}),
): ResolvedStyle {
  if (!isObject(style as unknown)) throw badArgument('A style', 'an object, or null to hide the shape', style);
  const strokeWidth = pixels('A style’s strokeWidth', style.strokeWidth ?? DEFAULT_STYLE.strokeWidth);
  const colour =
    style.stroke === undefined
      ? (ownColourOf(propertiesOf()) ?? DEFAULT_STYLE.stroke)
      : colourOf('A style’s stroke', style.stroke);
  const plainFill = type === 'point' ? colour : 0;
  return {
    stroke: strokeWidth && colour,
    fill: style.fill === undefined ? plainFill : colourOf('A style’s fill', style.fill),
    strokeWidth: colour && strokeWidth,
    radius: type === 'point' ? pixels('A style’s radius', style.radius ?? DEFAULT_STYLE.radius) : 0,
    label: labelOf(style.label),
  };
}

export const sameStyle = (a: ResolvedStyle, b: ResolvedStyle): boolean =>
  a.stroke === b.stroke &&
  a.fill === b.fill &&
  a.strokeWidth === b.strokeWidth &&
  a.radius === b.radius &&
  a.label === b.label;

/** How far past its shape's bounds it paints, in CSS pixels. */
export const reachOf = ({ strokeWidth, radius, label }: ResolvedStyle): number =>
  label ? MOST_REACH : (strokeWidth * LONGEST_MITRE) / 2 + radius;
