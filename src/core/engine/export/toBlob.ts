import { checkedRect, positive } from '../../../base/checks.js';
import { windowOf } from '../../../base/element.js';
import { throwIfAborted, TiledCanvasError } from '../../../base/errors.js';
import { pause } from '../../../base/turns.js';
import type { Rect } from '../../../geometry/rect.js';
import { visibleRect, type View } from '../../../geometry/view.js';
import { renderRegion, type ExportHost } from './renderRegion.js';

export interface ExportOptions {
  /** The world rectangle. @default what is in view, upright */
  rect?: Rect | undefined;
  /** In pixels; the height follows. @default a pixel to a unit of `rect`, or else the canvas's own resolution */
  width?: number | undefined;
  /** @default 'image/png' */
  type?: string | undefined;
  /** From 0 to 1, for JPEG and WebP. */
  quality?: number | undefined;
  signal?: AbortSignal | undefined;
  /** Called with the share that is done, up to 1. */
  onProgress?: ((share: number) => void) | undefined;
}

/** What a desktop browser's canvas and encoders can hold. */
const LIMIT = { side: 32_767, webpSide: 16_383, pixels: 2 ** 28 };

export async function toBlob(host: ExportHost, asked: View | undefined, options: ExportOptions = {}): Promise<Blob> {
  const { type = 'image/png', quality, signal, onProgress } = options;
  // What is in view is not known until the canvas has mounted, and its sources have opened.
  if (!host.page()) await pause();
  host.page()?.checkSize();
  while (!options.rect && host.page() && host.scene.opening && !signal?.aborted) await pause(4);
  throwIfAborted(signal);
  if (!options.rect && !host.camera.viewport.width) {
    throw new TiledCanvasError('argument', 'Nothing is in view, since the canvas has no size. Give toBlob a rect.');
  }
  const view = asked ?? host.camera.view;
  const rect = checkedRect('rect', options.rect ?? visibleRect(view, host.camera.viewport));
  const natural = rect.width * (options.rect ? 1 : view.zoom * host.compositor.target.pixelRatio);
  const width = Math.max(Math.round(positive('width', options.width ?? natural)), 1);
  const height = Math.max(Math.round((rect.height * width) / rect.width), 1);
  const side = type === 'image/webp' ? LIMIT.webpSide : LIMIT.side;
  if (Math.max(width, height) > side || width * height > LIMIT.pixels) {
    const limit = `${side} pixels a side and ${Math.floor(LIMIT.pixels / 1e6)} megapixels`;
    const problem = `An export of ${width}×${height} is past the limit of ${limit}. Give a smaller width, or export it in parts.`;
    throw new TiledCanvasError('too-large', problem);
  }

  const onError = (error: TiledCanvasError) => {
    // A tile that does not exist has its stand-in, as on screen. Any other failure would be a silent blur.
    if (error.status !== 404) throw error;
  };
  const markerScale = options.rect ? 1 : width / (rect.width * view.zoom);
  const context = await renderRegion(host, { rect, width, height, markerScale, signal, onProgress, onError });
  const element = host.page()?.root;
  const background = element && windowOf(element).getComputedStyle(element).backgroundColor;
  if (background) {
    context.globalCompositeOperation = 'destination-over';
    context.fillStyle = background;
    context.fillRect(0, 0, width, height);
  }

  const blob = await context.canvas.convertToBlob({ type, quality }).catch((cause: Error) => {
    if (cause.name !== 'SecurityError')
      throw new TiledCanvasError('too-large', `This browser could not encode ${width}×${height} pixels.`, { cause });
    throw new TiledCanvasError(
      'cors',
      'Tiles that came without CORS headers cannot be exported. Their server must send Access-Control-Allow-Origin.',
      { cause },
    );
  });
  throwIfAborted(signal);
  return blob;
}
