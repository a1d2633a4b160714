import { packColour, readColour } from '../../../base/colour.js';
import { isObject, type ShapeProperties } from '../types.js';

// A colour here is one number, 0xRRGGBBAA, so that it fits in a typed array. 0 is no colour.

export function colourOf(name: string, css: string | null): number {
  const colour = css === null || css === 'none' ? 0 : readColour(name, css);
  return colour & 255 ? colour : 0;
}

export const cssOf = (colour: number): string => `#${colour.toString(16).padStart(8, '0')}`;

function statedIn({ color, colorRGB }: ShapeProperties): number | undefined {
  const stated = color ?? colorRGB;
  if (typeof stated === 'number') return ((stated << 8) | 255) >>> 0;
  const isTriple = Array.isArray(stated) && stated.length >= 3;
  return isTriple ? packColour(stated.slice(0, 3).map((byte: number) => byte & 255)) : undefined;
}

/** The colour that QuPath has given a shape, or its class. */
export const ownColourOf = (properties: ShapeProperties): number | undefined =>
  statedIn(properties) ?? (isObject(properties.classification) ? statedIn(properties.classification) : undefined);
