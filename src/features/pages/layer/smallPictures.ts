import { DecodedCache } from '../../../base/decodedCache.js';
import { ignore, type TiledCanvasError } from '../../../base/errors.js';
import { Limiter } from '../../../base/turns.js';
import { group, type LayerHost, type RenderRegion } from '../../../core/contract/index.js';
import type { Book } from '../model/book.js';
import { childrenOn, paperOf } from './paper.js';
import { partsOf } from './pictureKinds.js';

/** Each may hold a whole photograph while it is taken. */
const AT_ONCE = 3;
const LEAST_BYTES = 8 * 2 ** 20;

/** Takes small pictures of whole pages, and keeps them within the page's budget. */
export class SmallPictures {
  private readonly cache: DecodedCache<OffscreenCanvas>;
  private readonly limiter = new Limiter(() => AT_ONCE);

  constructor(
    private readonly book: Book,
    private readonly host: LayerHost,
    private readonly render: RenderRegion,
  ) {
    this.cache = new DecodedCache(({ width, height }) => 4 * width * height, LEAST_BYTES, host.signal);
  }

  /** `side` is its longer one, in pixels. */
  get(index: number, side: number, signal: AbortSignal): Promise<OffscreenCanvas> {
    const load = (wanted: AbortSignal) => this.limiter.run(wanted, () => this.take(index, side, wanted));
    return this.cache.get(`${index}/${side}`, load, signal);
  }

  private async take(index: number, side: number, signal: AbortSignal): Promise<OffscreenCanvas> {
    const { book, host } = this;
    await book.measure(index, signal);
    const rect = { x: 0, y: 0, width: book.widths[index]!, height: book.heights[index]! };
    const pixels = (length: number) => Math.max(Math.round((length * side) / Math.max(rect.width, rect.height)), 1);
    const parts = partsOf(book, index);
    const scene = { beneath: [paperOf(rect, parts)], children: childrenOn(rect, parts), above: [] };
    const picture = await this.render({
      rect,
      width: pixels(rect.width),
      height: pixels(rect.height),
      content: { present: () => group(host, { arrange: () => scene, isLoading: false, onFailed: ignore }) },
      kind: 'canvas2d',
      markerScale: 1,
      onlyOpenLayers: true,
      signal,
      onError(error: TiledCanvasError) {
        throw error;
      },
    });
    return picture.canvas;
  }
}
