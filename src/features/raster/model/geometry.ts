import type { PyramidLevel } from '../../../core/contract/index.js';
import type { Rect, Size } from '../../../geometry/rect.js';

type Scales = { scale: number; scaleY: number };

/** Writers round a level's size either way, so a scale that is within a pixel of it is what they meant. */
export function scalesOf(level: Size, full: Size, stated?: Scales): Scales {
  const power = 2 ** Math.round(Math.log2(full.width / level.width));
  const fits = ({ scale, scaleY }: Scales) =>
    Math.abs(full.width / scale - level.width) < 1 && Math.abs(full.height / scaleY - level.height) < 1;
  const guesses = [...(stated ? [stated] : []), { scale: power, scaleY: power }];
  return guesses.find(fits) ?? { scale: full.width / level.width, scaleY: full.height / level.height };
}

/** What an EXIF orientation does to the stored picture: it mirrors these axes, and then may swap them. */
export const turnOf = (orientation: number) => ({
  mirrorsX: [2, 3, 7, 8].includes(orientation),
  mirrorsY: [3, 4, 6, 7].includes(orientation),
  swaps: orientation > 4,
});

/** A stored level, the right way up. */
export function shownLevel({ width, height, scale, scaleY }: Size & Scales, orientation: number): PyramidLevel & Size {
  return turnOf(orientation).swaps
    ? { width: height, height: width, scale: scaleY, scaleY: scale }
    : { width, height, scale, scaleY };
}

/** Where a part of a level, as shown, is stored. */
export function storedRect(shown: Rect, stored: Size, orientation: number): Rect {
  const { mirrorsX, mirrorsY, swaps } = turnOf(orientation);
  const { x, y, width, height } = swaps ? { x: shown.y, y: shown.x, width: shown.height, height: shown.width } : shown;
  return { x: mirrorsX ? stored.width - x - width : x, y: mirrorsY ? stored.height - y - height : y, width, height };
}

/** The blocks of a grid that a rectangle touches, row by row. */
export function blocksUnder({ x, y, width, height }: Rect, block: Size): { column: number; row: number }[] {
  const found = [];
  for (let row = Math.floor(y / block.height); row * block.height < y + height; row++)
    for (let column = Math.floor(x / block.width); column * block.width < x + width; column++)
      found.push({ column, row });
  return found;
}
