import { atLeast, checkedRect, checkedView, oneOf, orReport, trueOrFalse } from '../../base/checks.js';
import { premultiplied, readColour, unpackColour } from '../../base/colour.js';
import { badArgument, type TiledCanvasError } from '../../base/errors.js';
import type { RequestHook } from '../../base/files/types.js';
import type { Point, Rect } from '../../geometry/rect.js';
import type { View } from '../../geometry/view.js';
import type { CameraProps } from '../camera/camera.js';
import type { RendererChoice } from '../render/surface.js';
import { DEFAULT_MARGIN } from '../tiles/backingStore.js';
import { DEFAULT_MAX_BYTES, MIN_MAX_BYTES } from '../tiles/pool.js';
import type { Placeholder } from '../tiles/quads.js';

export interface CacheOptions {
  /** The most GPU memory that tiles may take. A view that needs more is shown with less detail. @default 256 MiB */
  maxBytes?: number | undefined;
  /**
   * How far around the canvas to load tiles ahead, in CSS pixels. With 0, nothing loads ahead at rest.
   * @default 256
   */
  margin?: number | undefined;
}

/** The props of `<TiledCanvas>` that the engine runs on. */
export interface EngineOptions {
  /** Controls the view, as `value` controls an input. The canvas still moves any field that you leave out. */
  view?: Partial<View> | undefined;
  /**
   * The view to start with. A field that you leave out is chosen to show the whole picture.
   * @default the whole picture
   */
  defaultView?: Partial<View> | undefined;
  /**
   * Called with each new view that a gesture, the handle, the first fit or a resize leads to. A changed prop does not
   * call it.
   */
  onViewChange?: ((view: View) => void) | undefined;
  /**
   * How far out the view can zoom. By default it stops when the whole picture fits, and a small picture can go down to
   * its own size.
   * @default until the picture fits
   */
  minZoom?: number | undefined;
  /**
   * How far in the view can zoom, in CSS pixels for each pixel of the picture. SVG, paint and meshes have no limit by
   * default.
   * @default 8
   */
  maxZoom?: number | undefined;
  /**
   * The world rectangle that the view stays inside. With `null`, it can go anywhere.
   * @default the edges of the content
   */
  bounds?: Rect | null | undefined;
  /** Mirrors the view from left to right. Text in overlays and controls stays readable. @default false */
  flip?: boolean | undefined;
  /** How much memory tiles may take, and how far ahead they load. */
  cache?: CacheOptions | undefined;
  /**
   * What draws the picture. `'auto'` uses WebGL 2, and Canvas 2D where that is missing or the images lack CORS
   * headers.
   * @default 'auto'
   */
  renderer?: 'auto' | 'webgl' | 'canvas2d' | undefined;
  /** What to show where a tile has not loaded yet: `'checkerboard'` or a CSS colour. @default nothing */
  placeholder?: string | undefined;
  /** Returns `fetch` options, such as headers, for a URL. It is called before every request, retries included. */
  request?: RequestHook | undefined;
  /** Outlines and labels the tiles, flashes new ones, and checks for WebGL errors, which is slow. @default false */
  debug?: boolean | undefined;
  /** Called when a source or a tile fails, or a prop is wrong. @default console.error */
  onError?: ((error: TiledCanvasError) => void) | undefined;
  /** Called each time that the view comes to rest with every visible tile sharp. */
  onIdle?: (() => void) | undefined;
  /** Called with the world point of a click or tap. The end of a drag does not count. */
  onTap?: ((point: Point, event: PointerEvent) => void) | undefined;
  /** Called when the view starts to move, by a gesture or through the handle. */
  onMoveStart?: (() => void) | undefined;
  /** Called when that move has ended, with any gliding after it. */
  onMoveEnd?: (() => void) | undefined;
}

export interface Settings extends CameraProps {
  renderer: RendererChoice;
  maxBytes: number;
  margin: number;
  placeholder: Placeholder;
}

function readZoomLimits({ minZoom, maxZoom }: EngineOptions) {
  if (minZoom !== undefined) atLeast('minZoom', minZoom, 0);
  if (maxZoom !== undefined && !(atLeast('maxZoom', maxZoom, minZoom ?? 0) > 0))
    throw badArgument('maxZoom', 'above 0', maxZoom);
  return { minZoom, maxZoom };
}

export function readSettings(
  options: EngineOptions,
  last: Settings | undefined,
  report: (error: TiledCanvasError) => void,
): Settings {
  const { bounds, cache, placeholder } = options;
  const read = <T>(get: () => T, fallback: T) => orReport(get, fallback, report);
  return {
    defaultView: read(() => checkedView('defaultView', options.defaultView), {}),
    flip: read(() => trueOrFalse('flip', options.flip ?? false), last?.flip ?? false),
    renderer: read(() => oneOf('renderer', options.renderer ?? 'auto', ['auto', 'webgl', 'canvas2d'] as const), 'auto'),
    view: read(() => checkedView('view', options.view), last?.view ?? {}),
    ...read(() => readZoomLimits(options), { minZoom: undefined, maxZoom: undefined }),
    bounds: read(() => bounds && checkedRect('bounds', bounds), undefined),
    maxBytes: read(
      () => atLeast('cache.maxBytes', cache?.maxBytes ?? DEFAULT_MAX_BYTES, MIN_MAX_BYTES),
      last?.maxBytes ?? DEFAULT_MAX_BYTES,
    ),
    margin: read(() => atLeast('cache.margin', cache?.margin ?? DEFAULT_MARGIN, 0), DEFAULT_MARGIN),
    placeholder: read(
      () =>
        placeholder === 'checkerboard'
          ? placeholder
          : placeholder
            ? premultiplied(unpackColour(readColour('placeholder', placeholder)))
            : null,
      null,
    ),
  };
}
