import { atLeast, checkedRect, checkedView, finite } from '../base/checks.js';
import { loadCodeFor } from '../base/onDemand.js';
import type { Point, Rect } from '../geometry/rect.js';
import { screenToWorld, worldToScreen, type View } from '../geometry/view.js';
import type { Engine } from './engine.js';
import type { ExportOptions } from './export/toBlob.js';
import { readStats, type Stats } from './stats.js';

export interface MoveOptions {
  /** Milliseconds to take. @default 0 */
  duration?: number | undefined;
}

export interface FitOptions extends MoveOptions {
  /** CSS pixels to leave free on each side. @default 0 */
  padding?: number | undefined;
}

/** What `<TiledCanvas ref>` and `useTiledCanvas()` give. It stays the same object, and its methods need no `this`. */
export interface TiledCanvasHandle {
  getView: () => View;
  /** Changes the given fields, within the limits. */
  setView: (view: Partial<View>, options?: MoveOptions) => void;
  /** Shows all of a world rectangle, or of the content. */
  fit: (rect?: Rect, options?: FitOptions) => void;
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

const amount = (name: string, value = 0) => atLeast(name, finite(name, value), 0);

export function createHandle(engine: Engine): TiledCanvasHandle {
  const { camera, mover } = engine;
  return {
    getView: () => ({ ...camera.view }),
    setView: (view, options) => mover.setView(checkedView('view', view), amount('duration', options?.duration)),
    fit: (rect, options) =>
      mover.fit(
        rect ? checkedRect('rect', rect) : undefined,
        amount('padding', options?.padding),
        amount('duration', options?.duration),
      ),
    screenToWorld: (point) => screenToWorld(camera.view, camera.viewport, point),
    worldToScreen: (point) => worldToScreen(camera.view, camera.viewport, point),
    invalidate: engine.invalidate,
    whenIdle: () => engine.whenIdle(),
    toBlob: (options) =>
      engine.presence.during(async () => {
        engine.page?.checkSize();
        // What is in view now, though the code may take a while to come.
        const view = camera.ready && !engine.scene.opening ? camera.view : undefined;
        return (await loadCodeFor('exporting', import('./export/toBlob.js'))).toBlob(engine, view, options);
      }),
    getStats: () => readStats(engine),
  };
}
