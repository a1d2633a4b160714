import { show } from '../../base/errors.js';
import { readDescriptor, resolveFolder, type Fields } from '../../base/files/descriptor.js';
import { getFile, identify, splitQuery, type NamedFile } from '../../base/files/file.js';
import { halvingScales } from '../../geometry/grid.js';
import type { Pyramid, TileRequest, TileSource } from './types.js';

export const isDzi = (root: Fields): boolean => root.has('Image') || root.has('Collection');

/** In a sparse image, tiles exist only where they touch one of its rectangles, on that rectangle's levels. */
function readSparseness(image: Fields, tileSize: number): (tile: TileRequest) => boolean {
  const rects = [...image.child('DisplayRects').children('DisplayRect'), ...image.children('DisplayRect')].map(
    (entry) => {
      const rect = entry.child('Rect');
      return {
        minLevel: entry.integer('MinLevel', 0, 0),
        maxLevel: entry.integer('MaxLevel', 0, Number.MAX_SAFE_INTEGER),
        x: rect.integer('X', 0),
        y: rect.integer('Y', 0),
        width: rect.integer('Width', 0),
        height: rect.integer('Height', 0),
      };
    },
  );
  return ({ level, column, row, scale }) => {
    const span = tileSize * scale;
    const touches = (index: number, from: number, length: number) =>
      index * span < from + length && (index + 1) * span > from;
    const covers = (rect: (typeof rects)[number]) =>
      level >= rect.minLevel &&
      level <= rect.maxLevel &&
      touches(column, rect.x, rect.width) &&
      touches(row, rect.y, rect.height);
    return !rects.length || rects.some(covers);
  };
}

export function readDzi(root: Fields, file: NamedFile): Pyramid {
  if (root.has('Collection')) {
    throw root.error('is a Deep Zoom collection, not an image. Give the URL of one of its images.');
  }
  if (!root.has('Image')) throw root.error('is not a Deep Zoom descriptor: it has no Image.');
  const image = root.child('Image');
  const width = image.child('Size').integer('Width', 1);
  const height = image.child('Size').integer('Height', 1);
  const tileSize = image.integer('TileSize', 1);
  const format = image.text('Format')?.replace(/^\./, '');
  if (!format) throw root.error('has no Format, such as "jpg".');
  if (!/^\w+$/.test(format))
    throw root.error(`has Format ${show(format)}, which must be a file extension, such as "jpg".`);

  const name = splitQuery(file.url)[0].replace(/.*\?[^/]*=|.*\//g, '');
  const urlOf = resolveFolder(image.text('Url') ?? `./${name.replace(/\.[^.]*$/, '')}_files`, file);
  const exists = readSparseness(image, tileSize);

  // Level 0 is one pixel. The levels below the first that is a single small tile add nothing, and some writers omit them.
  const all = halvingScales({ width, height }, { width: 1, height: 1 });
  const side = Math.min(tileSize, 256);
  const scales = halvingScales({ width, height }, { width: side, height: side });
  return {
    width,
    height,
    tileSize,
    opaque: /^jpe?g$/i.test(format),
    overlap: image.integer('Overlap', 0, 0),
    levels: scales.map((scale) => ({ scale })),
    getTile(tile) {
      const level = tile.level + all.length - scales.length;
      return exists({ ...tile, level }) ? urlOf(`${level}/${tile.column}_${tile.row}.${format}`) : null;
    },
  };
}

/** A Deep Zoom image, from the URL of its descriptor (XML or JSON). */
export function dziSource(url: string | URL | Blob): TileSource {
  return {
    ...identify('dzi', url),
    async open(context) {
      const file = await getFile(url, context);
      return readDzi(await readDescriptor(file), file);
    },
  };
}
