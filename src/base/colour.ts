import { badArgument } from './errors.js';
import { memoryCanvas } from './pixels.js';
import { canDraw } from './simulated.js';

/** Premultiplied red, green, blue and alpha, from 0 to 1. */
export type Colour = readonly [number, number, number, number];

let last: { css: string; colour: Colour } | undefined;

/** Reads any CSS colour by painting with it: red, green, blue and alpha from 0 to 255, not premultiplied. */
export function colourBytes(name: string, css: string): number[] {
  const context = memoryCanvas(1, 1);
  // A canvas ignores what it cannot read, which shows by the style staying as it was.
  const unread = (context.fillStyle = context.createLinearGradient(0, 0, 1, 1));
  context.fillStyle = css;
  if ((context.fillStyle as unknown) === unread) throw badArgument(name, 'a CSS colour', css);
  context.fillRect(0, 0, 1, 1);
  const bytes = [...context.getImageData(0, 0, 1, 1).data];
  // A faint pixel has lost most of its colour, which the style has kept.
  const kept = /^rgba\((\d+), (\d+), (\d+),/.exec(context.fillStyle);
  return kept ? [...kept.slice(1).map(Number), bytes[3]!] : bytes;
}

export function premultiplied(bytes: ArrayLike<number>): Colour {
  const [red = 0, green = 0, blue = 0, alpha = 0] = Array.from(bytes, (byte) => byte / 255);
  return [red * alpha, green * alpha, blue * alpha, alpha];
}

export function parseColour(name: string, css: string): Colour | null {
  if (last?.css === css) return last.colour;
  if (!canDraw()) return null;
  last = { css, colour: premultiplied(colourBytes(name, css)) };
  return last.colour;
}
