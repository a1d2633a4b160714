import { decodeTile } from '../../../base/files/bitmap.js';
import { joinBytes, readBytes } from '../../../base/files/file.js';
import { LIMITS } from '../../../base/files/limits.js';
import { cutParts } from '../../../base/pixels.js';
import { createTurns } from '../../../base/turns.js';
import type { Rect, Size } from '../../../geometry/rect.js';
import { download, downloadBytes, isBytes, type DownloadOptions } from '../net/download.js';
import { holdImage, type HeldImage } from './heldImage.js';

/** The work that is kept off the main thread. Where a page forbids workers, the same code runs on the page. */
export function createJobs() {
  const images = new Map<number, HeldImage>();
  const turn = createTurns();

  const decodeBlob = async ({ url, data }: { url: string; data: Blob }) =>
    decodeTile(await readBytes({ url, data }), url);

  return {
    decodeTile: decodeBlob,

    async fetchTile(
      { url, init, slow }: { url: string; init: RequestInit; slow: boolean },
      signal: AbortSignal,
    ): Promise<ImageBitmap> {
      const { parts } = await download(url, init, { signal, slow, maxBytes: LIMITS.tileBytes });
      return parts.every(isBytes) ? decodeTile(joinBytes(parts), url) : decodeBlob({ url, data: new Blob(parts) });
    },

    fetchBytes: (
      { url, init, ...options }: { url: string; init: RequestInit } & DownloadOptions,
      signal: AbortSignal,
    ) => downloadBytes(url, init, { ...options, signal }),

    async decodeBytes({ url, bytes }: { url: string; bytes: Uint8Array<ArrayBuffer> }): Promise<ImageBitmap> {
      return decodeTile(bytes, url);
    },

    /** Takes the bitmap, and gives these parts of it. */
    async cutParts({ bitmap, parts }: { bitmap: ImageBitmap; parts: Rect[] }): Promise<ImageBitmap[]> {
      return cutParts(bitmap, parts);
    },

    async openImage(
      { id, url, data, room }: { id: number; url: string; data: Blob; room: Size | undefined },
      signal: AbortSignal,
    ): Promise<Size> {
      const image = await holdImage(data, url, room, turn);
      if (signal.aborted) image.close();
      else images.set(id, image);
      return { width: image.width, height: image.height };
    },

    async cutImage({ id, halvings, part }: { id: number; halvings: number; part: Rect }): Promise<ImageBitmap> {
      return images.get(id)!.cut(halvings, part);
    },

    async closeImage({ id }: { id: number }): Promise<void> {
      images.get(id)?.close();
      images.delete(id);
    },
  };
}

export type Jobs = ReturnType<typeof createJobs>;

// For images that cannot go to a worker.
export { Cutter } from './cutter.js';
