import { show, TiledCanvasError } from '../errors.js';
import { GridAxis, halvingScales } from '../geometry/grid.js';
import { LIMITS } from '../sources/limits.js';
import type { Pyramid, PyramidLevel } from '../sources/types.js';
import { Level, type TileProvider } from './tile.js';

/** Checks what a source says of itself, before anything is allocated for it, and lays out its levels. */
export function levelsOf(pyramid: Pyramid, provider: TileProvider, url: string | undefined): Level[] {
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

  return levels.map(({ scale, scaleY = scale, tileWidth = side, tileHeight = side }, index) => {
    if (scale >= (levels[index - 1]?.scale ?? Infinity))
      throw refuse('format', 'must list its levels from coarse to fine.');
    const axis = (length: number, axisScale: number, tileSize: number) => {
      check('level size', length / check('level scale', axisScale, Number.MAX_VALUE), Number.MAX_SAFE_INTEGER);
      return new GridAxis(
        length,
        axisScale,
        check('tile size', tileSize, LIMITS.tileSize, true),
        overlap,
        edges === 'stretch',
      );
    };
    return new Level(provider, index, axis(width, scale, tileWidth), axis(height, scaleY, tileHeight));
  });
}
