import { badArgument } from '../../../base/errors.js';
import { identify, isUrl } from '../../../base/files/file.js';
import { LIMITS } from '../../../base/files/limits.js';
import { buffersFilledBy, Workers } from '../../../base/workers/workers.js';
import type { SourceContext, TileSource } from '../../../core/contract/index.js';
import { openRaster } from '../channels/measuredRaster.js';
import { scalesOf } from '../model/geometry.js';
import { checkCount } from '../model/limits.js';
import type { BlockPlace, LocatedBlock, Raster, RasterLevel } from '../model/raster.js';
import { ARRAYS, bytesOf } from '../model/samples.js';
import { toMetres } from '../model/stated.js';
import { openArray, type ZarrArray } from './array.js';
import { ChunkReader } from './chunks.js';
import { workerFor } from './decode/decoders.js';
import { openImage } from './group.js';
import { AXES, readAxes, readRendering, scaleAlong, type Axis } from './multiscale.js';
import { ZarrStore } from './store.js';

/** Of a list that has a value for each of an array's axes, the one for an axis that it may lack. */
type Along = (values: number[], axis: Axis, otherwise?: number) => number;

type Level = RasterLevel & { array: ZarrArray; chunks: ChunkReader };

function blockLocator(levels: Level[], order: Axis[], along: Along, workers: Workers) {
  const depth = along(levels.at(-1)!.array.shape, 'z');
  return ({ level, column, row, channel, plane }: BlockPlace): LocatedBlock => {
    const { array, chunks } = levels[level]!;
    const { chunk: format } = array;
    // A coarser level may have fewer planes too.
    const at = { t: plane.t, c: channel, z: Math.floor((plane.z * along(array.shape, 'z')) / depth) };
    const coordinates = order.map((axis, i) =>
      axis === 'x' ? column : axis === 'y' ? row : Math.floor(at[axis] / format.shape[i]!),
    );
    return {
      key: [level, ...coordinates].join(),
      within: (['t', 'c', 'z'] as const).map((axis) => at[axis] % along(format.shape, axis)),
      async load(signal) {
        const { url, bytes } = await chunks.read(coordinates, signal);
        if (!bytes) return { data: ARRAYS[array.sampleType].of(array.fill), stride: AXES.map(() => 0) };
        // The bytes go with their worker, so a second try reads them again.
        const read = async () => ({
          url,
          format,
          bytes: bytes.length ? bytes : (await chunks.read(coordinates, signal)).bytes!,
        });
        const handOver = (chunk: { bytes: Uint8Array }) => buffersFilledBy([chunk.bytes as typeof bytes]);
        const { data, stride } = await workers.run(workerFor(format), 'decodeChunk', read, { signal, handOver });
        return { data, stride: AXES.map((axis) => along(stride, axis, 0)) };
      },
    };
  };
}

export async function openZarr(url: string | URL, image: number, context: SourceContext): Promise<Raster> {
  if (!isUrl(url)) throw badArgument('zarrSource’s argument', 'the URL of a folder', url);
  const { store, version, attributes, multiscale, images } = await openImage(ZarrStore.at(String(url), context), image);
  const datasets = multiscale.children('datasets');
  if (!datasets.length || datasets.length > LIMITS.levels)
    throw multiscale.error(`lists ${datasets.length} levels, and must have from 1 to ${LIMITS.levels}.`);
  const arrays = await Promise.all(
    datasets.map((dataset) => openArray(store.child(dataset.label('path') ?? ''), version)),
  );
  const full = arrays[0]!;
  const { order, unitOfX } = readAxes(multiscale, full.shape.length);
  const along: Along = (values, axis, otherwise = 1) => values[order.indexOf(axis)] ?? otherwise;
  const sizeOf = (shape: number[]) => ({ width: along(shape, 'x'), height: along(shape, 'y') });
  const planes = { z: along(full.shape, 'z'), t: along(full.shape, 't') };
  checkCount('channels', along(full.shape, 'c'), store.url);
  checkCount('planes', planes.z * planes.t, store.url);

  const pixelSize = (level: number, axis: Axis) => scaleAlong(datasets[level]!, order.indexOf(axis)) ?? NaN;
  const all = arrays.map((array, i): Level => {
    const isAlike = array.shape.length === order.length && array.sampleType === full.sampleType;
    if (!isAlike || (['t', 'c'] as const).some((axis) => along(array.shape, axis) !== along(full.shape, axis)))
      throw multiscale.error(
        `has a level (${i}) whose axes, channels or type of values differ from those of the first.`,
      );
    const stated = { scale: pixelSize(i, 'x') / pixelSize(0, 'x'), scaleY: pixelSize(i, 'y') / pixelSize(0, 'y') };
    return {
      ...sizeOf(array.shape),
      ...scalesOf(sizeOf(array.shape), sizeOf(full.shape), stated),
      block: sizeOf(array.chunk.shape),
      blockBytes: array.chunk.shape.reduce((product, side) => product * side, bytesOf(array.sampleType)),
      array,
      chunks: new ChunkReader(array),
    };
  });
  // A level that is smaller only in depth is of no use here.
  const levels = all.filter(({ width }, i) => all.slice(0, i).every((finer) => width < finer.width)).toReversed();

  const workers = new Workers();
  workers.warmUp(workerFor(full.chunk));
  return {
    ...readRendering(attributes.child('omero'), along(full.shape, 'c'), planes),
    url: store.url,
    levels,
    orientation: 1,
    sampleType: full.sampleType,
    isMasked: false,
    isLabels: attributes.has('image-label'),
    isRgb: false,
    mostPlanes: planes,
    metresPerPixel: toMetres(pixelSize(0, 'x') * (scaleAlong(multiscale, order.indexOf('x')) ?? 1), unitOfX),
    count: async () => ({ images, planes }),
    locate: blockLocator(levels, order, along, workers),
    close: () => workers.release(),
  };
}

export interface ZarrOptions {
  /** Which of the store's series to show, counted from 0. @default 0 */
  image?: number | undefined;
}

/** An OME-Zarr image (0.4 or 0.5), from the URL of its folder. */
export function zarrSource(url: string | URL, options?: ZarrOptions): TileSource {
  const image = options?.image ?? 0;
  return {
    ...identify(`zarr ${image}`, url),
    open: async (context) => openRaster(await openZarr(url, image, context), context.signal),
  };
}
