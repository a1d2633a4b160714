import { resolveFolder, type Fields } from '../../base/files/descriptor.js';
import type { NamedFile } from '../../base/files/file.js';
import type { Size } from '../../geometry/rect.js';
import { createGuesser, exists } from './guess.js';
import type { Pyramid, SourceContext } from './types.js';

const TILES_IN_GROUP = 256;
/** The format says JPEG, but libvips writes whichever it is asked for. */
const FORMATS = ['jpg', 'png', 'webp'];

interface Tier extends Size {
  columns: number;
  rows: number;
  /** The running number of its first tile, over all tiers. */
  firstTile: number;
}

export const isZoomify = (root: Fields): boolean => root.has('IMAGE_PROPERTIES');

/** From tier 0, the first that fits one tile, to full size. */
function tiersOf(full: Size, tileSize: number, round: (half: number) => number): Tier[] {
  const sizes = [full];
  const half = (length: number) => Math.max(round(length / 2), 1);
  while (Math.max(sizes[0]!.width, sizes[0]!.height) > tileSize) {
    sizes.unshift({ width: half(sizes[0]!.width), height: half(sizes[0]!.height) });
  }
  let count = 0;
  return sizes.map((size) => {
    const tier = {
      ...size,
      columns: Math.ceil(size.width / tileSize),
      rows: Math.ceil(size.height / tileSize),
      firstTile: count,
    };
    count += tier.columns * tier.rows;
    return tier;
  });
}

export async function readZoomify(root: Fields, file: NamedFile, context: SourceContext): Promise<Pyramid> {
  if (!isZoomify(root)) throw root.error('is not a Zoomify descriptor: it has no IMAGE_PROPERTIES.');
  const properties = root.child('IMAGE_PROPERTIES');
  const size = { width: properties.integer('WIDTH', 1), height: properties.integer('HEIGHT', 1) };
  const tileSize = properties.integer('TILESIZE', 1, 256);
  const urlOf = resolveFolder('./', file);
  const guess = createGuesser();

  const load = (layout: Tier[], tier: number, column: number, row: number, signal: AbortSignal) => {
    const { firstTile, columns } = layout[tier]!;
    const path = `TileGroup${Math.floor((firstTile + row * columns + column) / TILES_IN_GROUP)}/${tier}-${column}-${row}`;
    const guesses = FORMATS.map((format) => ({
      url: urlOf(`${path}.${format}`),
      folder: '',
      family: format,
      form: '',
    }));
    return guess(guesses, (url) => context.fetchImage(url, signal));
  };

  // Writers halve by floor or by ceiling. Where that changes the grids, NUMTILES is not to be trusted to tell which,
  // so a tile that only the ceiling has is asked for.
  const up = tiersOf(size, tileSize, Math.ceil);
  const down = tiersOf(size, tileSize, Math.floor);
  const differs = up.findLastIndex((tier, i) => tier.columns !== down[i]?.columns || tier.rows !== down[i].rows);
  const telling = up[differs];
  const tiers =
    !telling || (await exists(load(up, differs, telling.columns - 1, telling.rows - 1, context.signal))) ? up : down;

  return {
    ...size,
    tileSize,
    levels: tiers.map(({ width, height }, i) => ({ scale: 2 ** (tiers.length - 1 - i), width, height })),
    getTile: ({ level, column, row, signal }) => load(tiers, level, column, row, signal),
  };
}
