import { TiledCanvasError } from '../base/errors.js';

/** Past these, shapes are refused. The docs state them too. */
export const SHAPE_LIMITS = {
  fileBytes: 256 * 2 ** 20,
  shapes: 10_000_000,
  cornersInShape: 1_000_000,
  corners: 100_000_000,
  /** Of a file's objects and arrays, and of an SVG selector's groups. */
  nesting: 64,
  /** Finding which of an SVG path's rings are holes compares each with each. */
  ringsInPath: 2000,
  /** From 0, either way. */
  coordinate: 2 ** 45,
  selected: 10_000,
};

export const written = (count: number): string => count.toLocaleString('en');

export function refusePast(limit: number, count: number, what: string): void {
  if (count > limit)
    throw new TiledCanvasError('too-large', `${written(count)} ${what} are past the limit of ${written(limit)}.`);
}
