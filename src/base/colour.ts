import { badArgument } from './errors.js';
import { hasCanvas, memoryCanvas } from './pixels.js';

/** Premultiplied red, green, blue and alpha, from 0 to 1. */
export type Colour = readonly [number, number, number, number];

const MOST_KNOWN = 4096;
const HEX = /^#[\da-f]{6}$/i;
const RGBA = /^rgba\((\d+), (\d+), (\d+), (0|0\.\d+)\)$/;

const known = /* @__PURE__ */ new Map<string, number>();
let reader: OffscreenCanvasRenderingContext2D | undefined;

export const packColour = ([red = 0, green = 0, blue = 0, alpha = 255]: Iterable<number>): number =>
  ((red << 24) | (green << 16) | (blue << 8) | alpha) >>> 0;

export const unpackColour = (colour: number): number[] => [24, 16, 8, 0].map((shift) => (colour >>> shift) & 255);

const fromHex = (hex: string) => Number.parseInt(`${hex.slice(1)}ff`, 16);

function readOnCanvas(name: string, css: string): number {
  reader ??= memoryCanvas(1, 1);
  // A canvas ignores what it cannot read, which shows by the style staying as it was.
  const unread = (reader.fillStyle = reader.createLinearGradient(0, 0, 1, 1));
  reader.fillStyle = css;
  const plain = reader.fillStyle;
  if ((plain as unknown) === unread) throw badArgument(name, 'a CSS colour', css);
  // A colour scale can give a million colours, so only the rare forms are read by painting.
  if (HEX.test(plain)) return fromHex(plain);
  const parts = RGBA.exec(plain)?.slice(1).map(Number);
  if (parts) return packColour(parts.with(3, Math.round(255 * parts[3]!)));
  reader.clearRect(0, 0, 1, 1);
  reader.fillRect(0, 0, 1, 1);
  return packColour(reader.getImageData(0, 0, 1, 1).data);
}

/** Any CSS colour as 0xRRGGBBAA, not premultiplied. With no canvas to ask, all but `#rrggbb` are white. */
export function readColour(name: string, css: string): number {
  let colour = known.get(css);
  if (colour !== undefined) return colour;
  if (typeof css !== 'string') throw badArgument(name, 'a CSS colour', css);
  if (HEX.test(css)) colour = fromHex(css);
  else if (hasCanvas()) colour = readOnCanvas(name, css);
  else return 0xffffffff;
  if (known.size >= MOST_KNOWN) known.clear();
  known.set(css, colour);
  return colour;
}

export function premultiplied(bytes: ArrayLike<number>): Colour {
  const [red = 0, green = 0, blue = 0, alpha = 0] = Array.from(bytes, (byte) => byte / 255);
  return [red * alpha, green * alpha, blue * alpha, alpha];
}
