import { atLeast, checkedArea, checkedView, finite } from '../../base/checks.js';
import { badArgument } from '../../base/errors.js';
import { localPoint } from '../../base/localPoint.js';
import { loadCodeFor } from '../../base/onDemand.js';
import type { Point, Rect } from '../../geometry/rect.js';
import { screenToWorld, worldToScreen, type View } from '../../geometry/view.js';
import type { Engine } from './engine.js';
import type { ExportOptions } from './export/toBlob.js';
import { fitContent, moveTo } from './moves.js';
import { readStats, type Stats } from './stats.js';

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

const amount = (name: string, value = 0) => atLeast(name, finite(name, value), 0);

async function flyTo(engine: Engine, target: Partial<View> | Rect, options?: FlyOptions): Promise<boolean> {
  if (typeof target !== 'object' || !target) throw badArgument('flyTo’s target', 'a view or a rectangle', target);
  const durationMs = options?.duration === undefined ? 'auto' : amount('duration', options.duration);
  const padding = amount('padding', options?.padding);
  const rect = 'width' in target || 'height' in target ? checkedArea('rect', target as Rect) : undefined;
  const view = checkedView('view', target);
  engine.page?.checkSize();
  return engine.waitFor(
    () =>
      new Promise((onEnd) => {
        const pace = { durationMs, arcs: true, onEnd } as const;
        if (rect) fitContent(engine, rect, padding, pace);
        else moveTo(engine, view, pace);
      }),
  );
}

export function createHandle(engine: Engine): TiledCanvasHandle {
  const { camera } = engine;
  return {
    getView: () => ({ ...camera.view }),
    setView: (view, options) =>
      moveTo(engine, checkedView('view', view), { durationMs: amount('duration', options?.duration) }),
    fit: (rect, options) =>
      fitContent(engine, rect ? checkedArea('rect', rect) : undefined, amount('padding', options?.padding), {
        durationMs: amount('duration', options?.duration),
      }),
    flyTo: (target, options) => flyTo(engine, target, options),
    clientToWorld(event) {
      const client = { clientX: finite('clientX', event?.clientX), clientY: finite('clientY', event.clientY) };
      const screen = engine.page ? localPoint(engine.page.element, client) : { x: client.clientX, y: client.clientY };
      return screenToWorld(camera.view, camera.viewport, screen);
    },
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
