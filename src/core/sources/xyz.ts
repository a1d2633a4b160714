import { checkedRect, wholeBetween } from '../../base/checks.js';
import { badArgument, fileError, TiledCanvasError } from '../../base/errors.js';
import type { Rect, Size } from '../../geometry/rect.js';
import { tileSizeOf, type MapScale } from './mercator.js';
import type { Pyramid, SourceContext, TileSource } from './types.js';

export interface XyzOptions extends MapScale {
  /** A template with `{z}`, `{x}` and `{y}`; `{-y}` counts rows from the bottom, and `{s}` is a subdomain. */
  url: string;
  /** The finest level. A world unit is one of its pixels. */
  maxLevel: number;
  /** The coarsest level that the server has. Coarser ones are made from it. @default 0 */
  minLevel?: number | undefined;
  /** What `{s}` takes turns at: a list, or a string of letters. @default 'abc' */
  subdomains?: string | readonly string[] | undefined;
  /** `{y}` counts rows from the bottom. @default false */
  tms?: boolean | undefined;
  /** The tiles of level 0; geodetic TMS has two columns. @default { columns: 1, rows: 1 } */
  rootTiles?: { columns?: number | undefined; rows?: number | undefined } | undefined;
  /** The world rectangle that has tiles, if that is not all of it. */
  bounds?: Rect | undefined;
  /** Repeat to the left and right. @default false */
  wrap?: boolean | undefined;
  /** A credit for the corner of the canvas. Markup is reduced to its text. */
  attribution?: string | undefined;
}

const MAX_LEVEL = 36;
const NO_TILE = [204, 404, 410];

/** The levels of a map, from coarse to fine. */
export const mapLevels = (min: number, max: number, { width: tileWidth, height: tileHeight }: Size) =>
  Array.from({ length: max - min + 1 }, (_, i) => ({ scale: 2 ** (max - min - i), tileWidth, tileHeight }));

function checkTemplate(url: string, subdomains: readonly string[]): void {
  if (typeof url !== 'string') throw badArgument('xyzSource’s url', 'a template string', url);
  const unknown = /\{(?!(?:[zxys]|-y)\})[^{}]*\}/.exec(url)?.[0];
  if (unknown) throw fileError('argument', url, `has ${unknown}, but only {z}, {x}, {y}, {-y} and {s} are filled in.`);
  if (!url.includes('{x}') || !/\{-?y\}/.test(url))
    throw fileError('argument', url, 'is no tile template: it lacks {x} or {y}.');
  if (url.includes('{s}') && !subdomains.length)
    throw fileError('argument', url, 'has {s}, but there are no subdomains.');
}

function openXyz(options: XyzOptions, context: SourceContext): Pyramid {
  const { url, tms, rootTiles, bounds, wrap, attribution } = options;
  const subdomains = Array.from(options.subdomains ?? 'abc');
  checkTemplate(url, subdomains);
  const maxLevel = wholeBetween('xyzSource’s maxLevel', options.maxLevel, 0, MAX_LEVEL);
  const minLevel = wholeBetween('xyzSource’s minLevel', options.minLevel ?? 0, 0, maxLevel);
  const columns = wholeBetween('xyzSource’s rootTiles.columns', rootTiles?.columns ?? 1, 1, 2 ** 20);
  const rows = wholeBetween('xyzSource’s rootTiles.rows', rootTiles?.rows ?? 1, 1, 2 ** 20);
  const tile = tileSizeOf(options);
  for (const side of [tile?.width, tile?.height]) wholeBetween('xyzSource’s tileSize', side, 1, Infinity);
  let served = false;

  return {
    width: columns * tile.width * 2 ** maxLevel,
    height: rows * tile.height * 2 ** maxLevel,
    bounds: bounds && checkedRect('xyzSource’s bounds', bounds),
    wrap,
    opaque: /\.jpe?g($|\?)/i.test(url),
    attribution,
    levels: mapLevels(minLevel, maxLevel, tile),
    async getTile({ level, column, row, signal }) {
      const z = minLevel + level;
      const fromBottom = rows * 2 ** z - 1 - row;
      // A tile always gets the same subdomain, so that the browser's cache finds it.
      const values = {
        z,
        x: column,
        y: tms ? fromBottom : row,
        '-y': fromBottom,
        s: subdomains[(column + row) % subdomains.length],
      };
      try {
        const href = url.replace(/\{([^}]+)\}/g, (_, name: keyof typeof values) => String(values[name]));
        const image = await context.fetchImage(href, signal);
        served = true;
        return image;
      } catch (error) {
        if (!(error instanceof TiledCanvasError)) throw error;
        // Many servers leave the CORS header off their 404s.
        if (NO_TILE.includes(error.status ?? 0) || (error.code === 'cors' && served)) return null;
        throw error;
      }
    },
  };
}

/** Map tiles by a URL template, XYZ or TMS. A tile that the server lacks is no error: a coarser one shows. */
export function xyzSource(options: XyzOptions): TileSource {
  return { key: ['xyz', { ...options }], name: options?.url, open: (context) => openXyz({ ...options }, context) };
}
