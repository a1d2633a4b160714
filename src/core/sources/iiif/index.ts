import type { Fields } from '../../../base/files/descriptor.js';
import type { NamedFile } from '../../../base/files/file.js';
import { LIMITS } from '../../../base/files/limits.js';
import { KeptPromises } from '../../../base/keptPromises.js';
import { CELL, halvingScales } from '../../../geometry/grid.js';
import type { Rect, Size } from '../../../geometry/rect.js';
import { createGuesser, exists } from '../guess.js';
import { decodeWhole, type WholeImage } from '../image.js';
import type { Pyramid, PyramidLevel, SourceContext } from '../types.js';
import { readInfo, type Info } from './info.js';
import { createSpeller } from './urls.js';

const DEFAULT_TILE = 512;
const PROBE_MS = 3000;

type Tiling = Info['tiles'][number];
/** Loads a region at a size with `load`, by whichever spelling of its URL works. */
type Getter = <T>(region: Rect, size: Size, load: (url: string) => Promise<T>) => Promise<T>;

/** A server that cuts on demand can be asked for smaller tiles than it lists. */
function withinLimits(info: Info, tiling: Tiling): Tiling {
  let { width, height } = tiling;
  const tooLarge = () => !info.allows({ width, height }) || Math.max(width, height) > LIMITS.tileSize;
  while (info.dynamic && width * height > 1 && tooLarge())
    [width, height] = [Math.ceil(width / 2), Math.ceil(height / 2)];
  return { ...tiling, width, height };
}

/** From fine to coarse, without the factors that add nothing: those close to a finer one, or past one small tile. */
function usefulTilings(info: Info, tilings: Tiling[]): Tiling[] {
  const useful: Tiling[] = [];
  for (const tiling of tilings.toSorted((a, b) => a.factor - b.factor)) {
    const last = useful.at(-1);
    const fits = (length: number, tile: number) => length <= last!.factor * Math.min(tile, CELL);
    if (last && fits(info.width, last.width) && fits(info.height, last.height)) break;
    if (!last || tiling.factor >= 2 * last.factor) useful.push(withinLimits(info, tiling));
  }
  return useful;
}

/** Whether an image comes, and soon. The answer only saves work, so it is not worth a long wait or a failure. */
async function answers(load: (signal: AbortSignal) => Promise<ImageBitmap>, context: SourceContext): Promise<boolean> {
  const controller = new AbortController();
  const abort = () => controller.abort();
  const timer = setTimeout(abort, PROBE_MS);
  context.signal.addEventListener('abort', abort);
  return exists(load(controller.signal))
    .catch(() => false)
    .finally(() => clearTimeout(timer));
}

async function openTiles(info: Info, get: Getter, context: SourceContext): Promise<Pyramid> {
  const load = ({ factor, ...tile }: Tiling, column: number, row: number, signal: AbortSignal) => {
    const x = column * tile.width * factor;
    const y = row * tile.height * factor;
    const region = {
      x,
      y,
      width: Math.min(tile.width * factor, info.width - x),
      height: Math.min(tile.height * factor, info.height - y),
    };
    const size = { width: Math.ceil(region.width / factor), height: Math.ceil(region.height / factor) };
    const whole = region.width === info.width && region.height === info.height;
    const listed = info.sizes.find(
      ({ width, height }) => Math.abs(width - size.width) <= 1 && Math.abs(height - size.height) <= 1,
    );
    return get(region, (whole && factor > 1 && listed) || size, (url) => context.fetchImage(url, signal));
  };

  const listed = usefulTilings(info, info.tiles);
  const tile = listed[0] ?? withinLimits(info, { width: DEFAULT_TILE, height: DEFAULT_TILE, factor: 1 });
  const halving = halvingScales(info, tile).map((factor) => ({ ...tile, factor }));
  const unlisted = halving.filter(({ factor }) => listed.every((one) => Math.abs(Math.log2(one.factor / factor)) >= 1));
  // Asking for a missing level is far cheaper than making it, but only a real server has it. One request tells.
  const serves =
    !listed.length ||
    (info.dynamic && unlisted[0] && (await answers((signal) => load(unlisted[0]!, 0, 0, signal), context)));
  const tilings = (serves ? usefulTilings(info, [...listed, ...unlisted]) : listed).toReversed();

  return {
    width: info.width,
    height: info.height,
    edges: 'stretch',
    levels: tilings.map(({ factor, width, height }) => ({ scale: factor, tileWidth: width, tileHeight: height })),
    getTile: ({ level, column, row, signal }) => load(tilings[level]!, column, row, signal),
  };
}

/** With no tiles, each listed size is one plain image, fetched when it is first needed. */
function openSizes(info: Info, get: Getter, context: SourceContext): Pyramid {
  const { width, height } = info;
  // The full size is always on offer, but with others listed, a static set is unlikely to hold it unlisted.
  const usable = info.sizes.filter((size) => info.allows(size) && size.width <= width);
  const sizes = [...new Map((usable.length ? usable : [{ width, height }]).map((size) => [size.width, size])).values()];
  const levels: (PyramidLevel & Size)[] = sizes
    .toSorted((a, b) => a.width - b.width)
    .map((size) => ({ ...size, scale: width / size.width, scaleY: height / size.height }));

  const images = new KeptPromises<number, WholeImage>();
  const decode = async (url: string) => decodeWhole(await context.fetch(url, { maxBytes: LIMITS.imageBytes }), context);

  return {
    width,
    height,
    overlap: 1,
    levels,
    async getTile({ level, rect, signal }) {
      const image = await images.get(level, Infinity, () => get({ x: 0, y: 0, width, height }, levels[level]!, decode));
      // By the size that came, which may not be the one that was asked for.
      const [across, down] = [image.width / width, image.height / height];
      const [x, y] = [Math.round(rect.x * across), Math.round(rect.y * down)];
      const part = {
        x,
        y,
        width: Math.round((rect.x + rect.width) * across) - x || 1,
        height: Math.round((rect.y + rect.height) * down) - y || 1,
      };
      return image.cut(0, part, signal);
    },
  };
}

export function readIiif(
  root: Fields,
  file: NamedFile,
  context: SourceContext,
  format?: string,
): Pyramid | Promise<Pyramid> {
  const info = readInfo(root);
  const spell = createSpeller(format ? { ...info, formats: [format] } : info, file);
  const guess = createGuesser();
  const get: Getter = (region, size, load) => guess(spell(region, size), load);
  return info.tiles.length || info.dynamic ? openTiles(info, get, context) : openSizes(info, get, context);
}
