import { TiledCanvasError } from '../../base/errors.js';

/** Past these, shapes are refused. The docs state them too. */
export const SHAPE_LIMITS = {
  fileBytes: 16 * 2 ** 30,
  /** Of one entry of a file, and of all that stands around its entries. Each is parsed as one string. */
  entryBytes: 256 * 2 ** 20,
  shapes: 10_000_000,
  cornersInShape: 1_000_000,
  corners: 100_000_000,
  /** Of the objects and arrays in a shape's properties, or in anything else that is kept of a file. */
  nesting: 128,
  svgGroups: 64,
  /** Finding which of an SVG path's rings are holes compares each with each. */
  ringsInPath: 2000,
  /** From 0, either way. */
  coordinate: 2 ** 45,
  selected: 10_000,
  historyBytes: 64 * 2 ** 20,
};

export const written = (count: number): string => count.toLocaleString('en');

export function refusePast(limit: number, count: number, what: string): void {
  if (count > limit)
    throw new TiledCanvasError('too-large', `${written(count)} ${what} are past the limit of ${written(limit)}.`);
}
