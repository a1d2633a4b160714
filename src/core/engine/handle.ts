import { atLeast, checkedArea, checkedView, finite } from '../../base/checks.js';
import { badArgument, loadCodeFor } from '../../base/errors.js';
import { localPoint } from '../../base/localPoint.js';
import type { Point, Rect } from '../../geometry/rect.js';
import { screenToWorld, visibleRect, worldToScreen, type View } from '../../geometry/view.js';
import type { ExportHost } from './export/renderRegion.js';
import type { ExportOptions } from './export/toBlob.js';
import { Moves } from './moves.js';
import type { FrameStats, Stats } from './stats.js';
import { Waiting } from './waiting.js';

export interface MoveOptions {
  /** Milliseconds to take. @default 0 */
  duration?: number | undefined;
}

export interface FitOptions extends MoveOptions {
  /** CSS pixels to leave free on each side. @default 0 */
  padding?: number | undefined;
}

export interface FlyOptions {
  /** Milliseconds to take. @default from 400 to 4000, by the distance */
  duration?: number | undefined;
  /** For a rectangle: CSS pixels to leave free on each side. @default 0 */
  padding?: number | undefined;
}

/** What `<TiledCanvas ref>` and `useTiledCanvas()` give. It stays the same object, and its methods need no `this`. */
export interface TiledCanvasHandle {
  getView: () => View;
  /** The upright world rectangle that holds all that is in view. Until the canvas has a size, it is empty. */
  getVisibleRect: () => Rect;
  /** The world rectangle that the view stays inside: the `bounds` prop, or else the layers' edges. `null` if there is none. */
  getBounds: () => Rect | null;
  /** Changes the given fields, within the limits. */
  setView: (view: Partial<View>, options?: MoveOptions) => void;
  /** Shows all of a world rectangle, or of the content. */
  fit: (rect?: Rect, options?: FitOptions) => void;
  /** Flies to a view or a rectangle, zooming out on the way. Resolves to whether it arrived, or was interrupted. */
  flyTo: (target: Partial<View> | Rect, options?: FlyOptions) => Promise<boolean>;
  /** The world point under a mouse, pointer or drag event, such as a drop. */
  clientToWorld: (event: { clientX: number; clientY: number }) => Point;
  /** From CSS pixels off the canvas's top left to world units. */
  screenToWorld: (point: Point) => Point;
  worldToScreen: (point: Point) => Point;
  /** Asks for one frame. */
  invalidate: () => void;
  /** Resolves once every source has opened or failed and every visible tile is sharp or has failed; also on unmount. */
  whenIdle: () => Promise<void>;
  getStats: () => Stats;
  /** Renders any world rectangle at any size, from sharp tiles, without moving the view. */
  toBlob: (options?: ExportOptions) => Promise<Blob>;
}

interface HandleHost extends ExportHost {
  moves: Moves;
  waiting: Waiting;
  invalidate: () => void;
  stats(): FrameStats;
}

const amount = (name: string, value = 0) => atLeast(name, finite(name, value), 0);

async function flyTo(host: HandleHost, target: Partial<View> | Rect, options?: FlyOptions): Promise<boolean> {
  if (typeof target !== 'object' || !target) throw badArgument('flyTo’s target', 'a view or a rectangle', target);
  const durationMs = options?.duration === undefined ? 'auto' : amount('duration', options.duration);
  const padding = amount('padding', options?.padding);
  const rect = 'width' in target || 'height' in target ? checkedArea('rect', target as Rect) : undefined;
  const view = checkedView('view', target);
  host.page()?.checkSize();
  return host.waiting.runFramesDuring(
    () =>
      new Promise((onEnd) => {
        const pace = { durationMs, arcs: true, onEnd } as const;
        if (rect) host.moves.fit(rect, padding, pace);
        else host.moves.setView(view, pace);
      }),
  );
}

export function createHandle(host: HandleHost): TiledCanvasHandle {
  const { camera } = host;
  return {
    getView: () => ({ ...camera.view }),
    getVisibleRect: () => visibleRect(camera.view, camera.viewport),
    getBounds: () => camera.limitingBounds && { ...camera.limitingBounds },
    setView: (view, options) =>
      host.moves.setView(checkedView('view', view), { durationMs: amount('duration', options?.duration) }),
    fit: (rect, options) =>
      host.moves.fit(rect ? checkedArea('rect', rect) : undefined, amount('padding', options?.padding), {
        durationMs: amount('duration', options?.duration),
      }),
    flyTo: (target, options) => flyTo(host, target, options),
    clientToWorld(event) {
      const client = { clientX: finite('clientX', event?.clientX), clientY: finite('clientY', event.clientY) };
      const root = host.page()?.root;
      const screen = root ? localPoint(root, client) : { x: client.clientX, y: client.clientY };
      return screenToWorld(camera.view, camera.viewport, screen);
    },
    screenToWorld: (point) => screenToWorld(camera.view, camera.viewport, point),
    worldToScreen: (point) => worldToScreen(camera.view, camera.viewport, point),
    invalidate: host.invalidate,
    whenIdle: () => (host.page()?.checkSize(), host.waiting.whenIdle()),
    toBlob: (options) =>
      host.waiting.awakeDuring(async () => {
        host.page()?.checkSize();
        // What is in view now, though the code may take a while to come.
        const view = camera.ready && !host.scene.opening ? camera.view : undefined;
        return (await loadCodeFor('exporting', import('./export/toBlob.js'))).toBlob(host, view, options);
      }),
    getStats() {
      const { history, cpuMs, gpuMs, lastError, ...stats } = host.stats();
      return stats;
    },
  };
}
