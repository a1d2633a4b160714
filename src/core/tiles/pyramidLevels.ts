import { show, TiledCanvasError } from '../../base/errors.js';
import { LIMITS } from '../../base/files/limits.js';
import { GridAxis, halvingScales } from '../../geometry/grid.js';
import { boxOf, intersect, isEmpty, type Box } from '../../geometry/rect.js';
import type { Pyramid, PyramidLevel } from '../sources/types.js';
import { Level, type TileProvider } from './tile.js';

export interface LevelLayout {
  levels: Level[];
  /** The part that has content. */
  extent: Box;
}

/** Checks what a source says of itself, before anything is allocated for it, and lays out its levels. */
export function layOut(pyramid: Pyramid, provider: TileProvider, url: string | undefined): LevelLayout {
  const refuse = (code: 'format' | 'too-large', problem: string) =>
    new TiledCanvasError(code, `${url ?? 'The source'} ${problem}`, { url });
  const check = (name: string, value: number, max: number, whole = false) => {
    if (!(typeof value === 'number' && value > 0) || (whole && !Number.isInteger(value))) {
      throw refuse(
        'format',
        `has a ${name} of ${show(value)}, which must be a ${whole ? 'whole ' : ''}number above 0.`,
      );
    }
    if (value > max) throw refuse('too-large', `has a ${name} of ${value}, past the limit of ${max}.`);
    return value;
  };
  if (typeof pyramid?.getTile !== 'function')
    throw refuse('format', 'must open to an object with width, height and getTile.');

  const width = check('width', pyramid.width, LIMITS.size);
  const height = check('height', pyramid.height, LIMITS.size);
  const side = check('tile size', pyramid.tileSize ?? 256, LIMITS.tileSize, true);
  const { overlap = 0, edges } = pyramid;
  if (overlap !== 0) check('tile overlap', overlap, side, true);
  const levels: readonly PyramidLevel[] =
    pyramid.levels ?? halvingScales({ width, height }, { width: side, height: side }).map((scale) => ({ scale }));
  check('level count', levels.length, LIMITS.levels);

  const whole = { x: 0, y: 0, width, height };
  const extent = intersect(boxOf(pyramid.bounds ?? whole), boxOf(whole));
  if (isEmpty(extent)) throw refuse('format', `has bounds that hold nothing of its ${width}×${height} units.`);

  const axis = (length: number, scale: number, tileSize: number, pixels: number | undefined) => {
    const exact = length / check('level scale', scale, Number.MAX_VALUE);
    check('level size', pixels ?? exact, Number.MAX_SAFE_INTEGER, pixels !== undefined);
    check('tile size', tileSize, LIMITS.tileSize, true);
    return new GridAxis(length, scale, tileSize, overlap, edges === 'stretch', pixels);
  };
  const toLevel = (level: PyramidLevel, index: number) => {
    const { scale, scaleY = scale, tileWidth = side, tileHeight = side } = level;
    if (scale >= (levels[index - 1]?.scale ?? Infinity))
      throw refuse('format', 'must list its levels from coarse to fine.');
    return new Level(
      provider,
      index,
      axis(width, scale, tileWidth, level.width),
      axis(height, scaleY, tileHeight, level.height),
    );
  };
  return { levels: levels.map(toLevel), extent };
}
