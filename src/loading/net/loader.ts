import { fileError, TiledCanvasError } from '../../base/errors.js';
import type { Decoder } from '../decode/decoder.js';
import { ownBitmaps } from '../jobs/jobClient.js';
import { loadBlindImage } from './blindImage.js';
import { FileLoader, type FileHost } from './fileLoader.js';

const own = (bitmap: ImageBitmap) => (ownBitmaps.add(bitmap), bitmap);

/** A canvas's loader, which also gets images: decoded in the worker, or blind where their server sends no CORS header. */
export class Loader extends FileLoader {
  /** Origins whose images come without CORS. */
  private readonly unreadable = new Set<string>();

  /** `showsUnreadable` makes the canvas able to show pixels that may not be read, if allowed. It returns whether it can. */
  constructor(
    host: FileHost,
    readonly decoder: Decoder,
    private readonly showsUnreadable: () => boolean,
  ) {
    super(host);
  }

  async image(url: string, signal: AbortSignal): Promise<ImageBitmap> {
    const blind = this.unreadable.size && this.unreadable.has(this.resolve(url).origin) && this.showsUnreadable();
    const known = blind && (await loadBlindImage(this.resolve(url).href, signal));
    if (known) return own(known);
    return this.withRetries(url, signal, (href, init, slow) =>
      this.decoder.run('fetchTile', { url: href, init, slow }, signal),
    ).catch((error: unknown) => this.withoutCors(error, signal));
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
    if (this.showsUnreadable()) return (this.unreadable.add(origin), own(bitmap));
    bitmap.close();
    const problem = `${error.message} Or set renderer="auto" or "canvas2d", which can show it without.`;
    throw new TiledCanvasError('cors', problem, error);
  }
}
