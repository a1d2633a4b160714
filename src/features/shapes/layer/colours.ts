import { colourBytes } from '../../../base/colour.js';
import { badArgument } from '../../../base/errors.js';
import { memoryCanvas } from '../../../base/pixels.js';
import { canDraw } from '../../../base/simulated.js';
import { isObject, type ShapeProperties } from '../types.js';

// A colour here is one number, 0xRRGGBBAA, so that it fits in a typed array. 0 is no colour.

const MOST_KNOWN = 4096;
const UNREAD = '#010203';
const known = new Map<string, number>();
let reader: OffscreenCanvasRenderingContext2D | undefined;

const packed = ([red = 0, green = 0, blue = 0, alpha = 255]: number[]) =>
  alpha ? ((red << 24) | (green << 16) | (blue << 8) | alpha) >>> 0 : 0;

/** A colour scale can give a million colours, so the common forms are read without painting. */
function read(name: string, css: string): number {
  reader ??= memoryCanvas(1, 1);
  reader.fillStyle = UNREAD;
  reader.fillStyle = css;
  const plain = reader.fillStyle;
  if (plain !== UNREAD && /^#[\da-f]{6}$/.test(plain)) return Number.parseInt(`${plain.slice(1)}ff`, 16);
  const parts = /^rgba\((\d+), (\d+), (\d+), (0|0\.\d+)\)$/.exec(plain)?.slice(1).map(Number);
  return packed(parts ? parts.with(3, Math.round(255 * parts[3]!)) : colourBytes(name, css));
}

export function colourOf(name: string, css: string | null): number {
  let colour = css === null || css === 'none' ? 0 : known.get(css);
  if (colour !== undefined) return colour;
  if (typeof css !== 'string') throw badArgument(name, 'a CSS colour', css);
  if (!canDraw()) return packed([]);
  if (known.size >= MOST_KNOWN) known.clear();
  known.set(css, (colour = read(name, css)));
  return colour;
}

export const cssOf = (colour: number): string => `#${colour.toString(16).padStart(8, '0')}`;

function statedIn({ color, colorRGB }: ShapeProperties): number | undefined {
  const stated = color ?? colorRGB;
  if (typeof stated === 'number') return ((stated << 8) | 255) >>> 0;
  const isTriple = Array.isArray(stated) && stated.length >= 3;
  return isTriple ? packed(stated.slice(0, 3).map((byte: number) => byte & 255)) : undefined;
}

/** The colour that QuPath has given a shape, or its class. */
export const ownColourOf = (properties: ShapeProperties): number | undefined =>
  statedIn(properties) ?? (isObject(properties.classification) ? statedIn(properties.classification) : undefined);
