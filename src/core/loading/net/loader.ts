import { fileError, throwIfAborted, TiledCanvasError } from '../../../base/errors.js';
import { joinBytes } from '../../../base/files/file.js';
import { LIMITS } from '../../../base/files/limits.js';
import { ownBitmaps, PREMULTIPLIED } from '../../../base/pixels.js';
import { Workers } from '../../../base/workers/workers.js';
import type { Size } from '../../../geometry/rect.js';
import { DECODER } from '../decode/decoder.js';
import { download, isBytes } from './download.js';
import { FileLoader, type FileHost } from './fileLoader.js';

const own = (bitmap: ImageBitmap) => (ownBitmaps.add(bitmap), bitmap);

export interface LoadersCanvas {
  /** In device pixels. */
  size(): Size;
  isBare(): boolean;
  /** Makes it able to show pixels that may not be read, if allowed. Returns whether it can. */
  showsUnreadable(): boolean;
}

/** A canvas's loader, which also gets images: decoded in the worker, or blind where their server sends no CORS header. */
export class Loader extends FileLoader {
  /** Origins whose images come without CORS. */
  private readonly unreadable = new Set<string>();
  private wasRefused = false;

  constructor(
    host: FileHost,
    readonly workers: Workers,
    readonly canvas: LoadersCanvas,
  ) {
    super(host);
  }

  get hasUnreadable(): boolean {
    return this.unreadable.size > 0;
  }

  async image(url: string, signal: AbortSignal): Promise<ImageBitmap> {
    const blind =
      this.unreadable.size && this.unreadable.has(this.resolve(url).origin) && this.canvas.showsUnreadable();
    const known = blind && (await loadBlindImage(this.resolve(url).href, signal));
    if (known) return own(known);
    return this.withRetries(url, signal, (href, init, slow) => this.fetchTile(href, init, slow, signal)).catch(
      (error: unknown) => this.withoutCors(error, signal),
    );
  }

  /**
   * Has `work` download in the worker, or gives nothing if the page must do it.
   *
   * A worker knows nothing of its page's referrer policy, so it must be told. Where the policy is not known, another
   * origin's file is downloaded by the page, which applies it. So are the page's own, once one has been refused: it may
   * have been redirected to a host that wants a Referer.
   */
  async inWorker<T>(url: string, given: RequestInit, work: (init: RequestInit) => Promise<T>): Promise<T | undefined> {
    const { host } = this;
    const policy = given.referrerPolicy || host.referrerPolicy?.();
    if (!policy && (this.wasRefused || this.isForeign(new URL(url).origin))) return undefined;
    try {
      return await work({ referrer: host.pageUrl(), ...given, referrerPolicy: policy ?? 'same-origin' });
    } catch (error) {
      if (policy || (error as TiledCanvasError).status !== 403) throw error;
      this.wasRefused = true;
      return undefined;
    }
  }

  private async fetchTile(url: string, given: RequestInit, slow: boolean, signal: AbortSignal): Promise<ImageBitmap> {
    const { workers, host } = this;
    const bitmap = await this.inWorker(url, given, (init) =>
      workers.run(DECODER, 'fetchTile', { url, init, slow }, { signal }),
    );
    if (bitmap) return bitmap;
    const { parts } = await download(url, given, { signal, slow, maxBytes: LIMITS.tileBytes, fetch: host.fetch });
    if (parts.every(isBytes)) return workers.run(DECODER, 'decodeBytes', { url, bytes: joinBytes(parts) }, { signal });
    return workers.run(DECODER, 'decodeTile', { url, data: new Blob(parts) }, { signal });
  }

  /** If `error` is for want of CORS and its URL is an image, gives that image, where the canvas can show it. Else throws. */
  async withoutCors(error: unknown, signal: AbortSignal): Promise<ImageBitmap> {
    if (!(error instanceof TiledCanvasError) || error.code !== 'cors') throw error;
    const { href, origin } = this.resolve(error.url!);
    const bitmap = await loadBlindImage(href, signal);
    // Where images load blind, one that does not is most likely missing, though the browser will not say.
    if (!bitmap)
      throw this.unreadable.has(origin)
        ? fileError('http', href, 'could not be loaded, and its server hides why.', { status: 404 })
        : error;
    if (this.canvas.showsUnreadable()) return (this.unreadable.add(origin), own(bitmap));
    bitmap.close();
    const problem = `${error.message} Or set renderer="auto" or "canvas2d", which can show it without.`;
    throw new TiledCanvasError('cors', problem, error);
  }
}

/** Loads an image as an `<img>` does, with no CORS: it can be shown, but not read. `null` if it does not load. */
export async function loadBlindImage(url: string, signal: AbortSignal): Promise<ImageBitmap | null> {
  const image = new Image();
  const abort = () => image.removeAttribute('src');
  signal.addEventListener('abort', abort);
  try {
    await Object.assign(image, { src: url }).decode();
    return await createImageBitmap(image, PREMULTIPLIED);
  } catch {
    throwIfAborted(signal);
    return null;
  } finally {
    signal.removeEventListener('abort', abort);
  }
}
