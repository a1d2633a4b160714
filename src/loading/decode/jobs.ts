import { createTurns } from '../../base/turns.js';
import type { Rect, Size } from '../../geometry/rect.js';
import { readBytes } from '../file.js';
import { LIMITS } from '../limits.js';
import { download, isBytes, joinBytes } from '../net/download.js';
import { decodeImage, decodeTile } from './bitmap.js';
import { Cutter } from './cutter.js';

/** The work that is kept off the main thread. Where a page forbids workers, the same code runs on the page. */
export function createJobs() {
  const images = new Map<number, Cutter>();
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

    async openImage({ id, url, data }: { id: number; url: string; data: Blob }, signal: AbortSignal): Promise<Size> {
      const bitmap = await decodeImage(data, url);
      const { width, height } = bitmap;
      if (signal.aborted) bitmap.close();
      else images.set(id, new Cutter(bitmap, turn));
      return { width, height };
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
