import { loadCodeFor, type TiledCanvasError } from '../../base/errors.js';
import { getFile, identify, nameOf, readBytes } from '../../base/files/file.js';
import { LIMITS } from '../../base/files/limits.js';
import { throwNamingFormat } from '../../base/files/nameFormat.js';
import { ascii } from '../../base/files/sniff.js';
import type { FetchedFile } from '../../base/files/types.js';
import { createTurns } from '../../base/turns.js';
import type { Holding } from '../../base/workers/workers.js';
import type { Rect, Size } from '../../geometry/rect.js';
import { DECODER } from '../loading/decode/decoder.js';
import { loaderOf } from './context.js';
import type { Pyramid, SourceContext, TileSource } from './types.js';

/** An image that the worker has decoded, and holds until the source is closed. */
export interface WholeImage extends Size {
  /** `part` is in the pixels of the image halved this many times. */
  cut(halvings: number, part: Rect, signal: AbortSignal): Promise<ImageBitmap>;
}

let lastImageId = 0;

/** `room` is the size of the canvas that it will first be fitted to, if it will be. */
export async function decodeWhole(
  { url, data }: FetchedFile,
  context: SourceContext,
  room?: Size,
): Promise<WholeImage> {
  const { workers } = loaderOf(context);
  const id = ++lastImageId;
  const needs: Holding = { take: ['openImage', { id, url, data, room }], drop: ['closeImage', { id }] };
  context.signal.addEventListener('abort', () => workers.drop(needs));
  const size = (await workers.hold(DECODER, needs, context.signal)) as Size;
  return {
    ...size,
    cut: (halvings, part, signal) => workers.run(DECODER, 'cutImage', { id, halvings, part }, { signal, needs }),
  };
}

function pyramidOf(image: WholeImage, opaque: boolean): Pyramid {
  return {
    width: image.width,
    height: image.height,
    opaque,
    // With a pixel of each neighbour, filtering is seamless at any zoom.
    overlap: 1,
    getTile: ({ rect, scale, width, height, signal }) =>
      image.cut(Math.log2(scale), { x: rect.x / scale, y: rect.y / scale, width, height }, signal),
  };
}

export async function openImage(file: FetchedFile, context: SourceContext): Promise<Pyramid> {
  return pyramidOf(
    await decodeWhole(file, context, loaderOf(context).canvas.size()),
    ascii(await readBytes(file, 0, 2), 0, 2) === '\xff\xd8',
  );
}

/** Opens an image that could not be fetched for want of CORS, or throws `error`. It cannot go to the worker, so it is cut here. */
export async function openWithoutCors(error: unknown, context: SourceContext): Promise<Pyramid> {
  if ((error as TiledCanvasError | null)?.code !== 'cors') throw error;
  const bitmap = await loaderOf(context).withoutCors(error, context.signal);
  const { Cutter } = await loadCodeFor('images without CORS', import('../loading/decode/jobs.js'));
  const cutter = new Cutter(bitmap, createTurns());
  const cut: WholeImage['cut'] = (halvings, part) => cutter.cut(halvings, part);
  return { ...pyramidOf({ width: bitmap.width, height: bitmap.height, cut }, false), close: () => cutter.close() };
}

/** One plain image (JPEG, PNG, WebP, AVIF) of any size. It is decoded once, and cut into tiles as they are needed. */
export function imageSource(urlOrBlob: string | URL | Blob): TileSource {
  return {
    ...identify('image', urlOrBlob),
    open(context) {
      let head: Uint8Array | undefined;
      return getFile(urlOrBlob, context, (first) => ((head = first), LIMITS.imageBytes))
        .then(
          (file) => openImage(file, context),
          (error: unknown) => openWithoutCors(error, context),
        )
        .catch((error: unknown) => throwNamingFormat(error, head, nameOf(urlOrBlob)));
    },
  };
}
