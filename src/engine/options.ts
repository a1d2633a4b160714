import { atLeast, checkedRect, checkedView, oneOf, orReport } from '../base/checks.js';
import { parseColour } from '../base/colour.js';
import { badArgument, type TiledCanvasError } from '../base/errors.js';
import type { CameraProps } from '../camera/camera.js';
import type { Point, Rect } from '../geometry/rect.js';
import type { View } from '../geometry/view.js';
import type { RequestHook } from '../loading/types.js';
import type { RendererChoice } from '../render/surface.js';
import { DEFAULT_MARGIN } from '../tiles/backingStore.js';
import { DEFAULT_MAX_BYTES, MIN_MAX_BYTES } from '../tiles/pool.js';
import type { Placeholder } from '../tiles/quads.js';

export interface CacheOptions {
  /** The most GPU memory that tiles may take. A view that needs more gets a coarser level. @default 256 MiB */
  maxBytes?: number | undefined;
  /** CSS pixels around the viewport to load ahead. 0 also turns off prefetching at rest. @default 256 */
  margin?: number | undefined;
}

/** The props of `<TiledCanvas>` that the engine runs on. */
export interface EngineOptions {
  /** The view, controlled as an input's `value` is. Fields that are left out stay uncontrolled. */
  view?: Partial<View> | undefined;
  /** The first view. Fields that are left out come from the fit. @default all content, fitted and centred */
  defaultView?: Partial<View> | undefined;
  /** Called with each view that a gesture, the handle, a first fit or a resize leads to; never for a changed prop. */
  onViewChange?: ((view: View) => void) | undefined;
  /** CSS pixels per world unit, furthest out. @default the fit, or 1 if that is less */
  minZoom?: number | undefined;
  /** CSS pixels per world unit, furthest in. @default 8 for images */
  maxZoom?: number | undefined;
  /** The world rectangle that the view stays in; `null` for an endless plane. @default the content's rectangle */
  bounds?: Rect | null | undefined;
  /** The tile pool's budget, and the cover area. @default { maxBytes: 256 MiB, margin: 256 } */
  cache?: CacheOptions | undefined;
  /** What draws the tiles. `'auto'` is WebGL 2, or Canvas 2D where that is missing or tiles lack CORS. @default 'auto' */
  renderer?: 'auto' | 'webgl' | 'canvas2d' | undefined;
  /** What a tile with nothing to show yet gets: `'checkerboard'` or a CSS colour. @default nothing */
  placeholder?: string | undefined;
  /** Gives `fetch` options, such as headers. It is asked before every attempt at every URL. */
  request?: RequestHook | undefined;
  /** Draws tile outlines and addresses, flashes new tiles, and checks for GL errors. @default false */
  debug?: boolean | undefined;
  /** Called when a source or a tile fails, or a prop is wrong. Without it, errors go to the console. */
  onError?: ((error: TiledCanvasError) => void) | undefined;
  /** Called each time that the view comes to rest with every visible tile sharp. */
  onIdle?: (() => void) | undefined;
  /** Called with the world point of a click or tap that was no drag. */
  onTap?: ((point: Point, event: PointerEvent) => void) | undefined;
  /** Called when a gesture, or a move through the handle, starts. */
  onMoveStart?: (() => void) | undefined;
  /** Called when it has ended, inertia included. */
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
  read(() => checkedView('defaultView', options.defaultView), {});
  return {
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
        placeholder === 'checkerboard' ? placeholder : placeholder ? parseColour('placeholder', placeholder) : null,
      null,
    ),
  };
}
