import { useCallback, useSyncExternalStore } from 'react';
import type { View, Viewport } from '../../geometry/view.js';
import type { Canvas } from '../contract/canvas.js';
import type { TiledCanvasHandle } from '../engine/handle.js';
import type { FrameInfo } from '../frame/frame.js';
import { useBrowserLayoutEffect, useEngine, useLatest } from './context.js';

/** The handle of the canvas around this component. */
export function useTiledCanvas(): TiledCanvasHandle {
  return useEngine('useTiledCanvas').handle;
}

/** A function that asks for one frame. Any number of calls before that frame count as one. */
export function useInvalidate(): () => void {
  return useEngine('useInvalidate').handle.invalidate;
}

/** The view. The component renders whenever it changes. */
export function useView(): View;
/** A number, string or boolean made from the view. The component renders only when that changes. */
export function useView<T extends string | number | boolean | null | undefined>(select: (view: View) => T): T;
export function useView(select: (view: View) => unknown = (view) => view): unknown {
  const { engine } = useEngine('useView');
  const read = () => select(engine.camera.view);
  const subscribe = useCallback((onChange: () => void) => engine.on('view', onChange), [engine]);
  return useSyncExternalStore(subscribe, read, () => select(engine.camera.firstView));
}

export interface FrameOptions {
  /** Run after the tiles are drawn, when the frame's view is final. @default false */
  after?: boolean | undefined;
}

/**
 * Calls back in every frame, by default just before drawing, so that a move made there shows in that frame.
 * It asks for no frames itself: to keep them coming, invalidate from the callback.
 */
export function useFrame(callback: (frame: FrameInfo) => void, { after = false }: FrameOptions = {}): void {
  const { engine } = useEngine('useFrame');
  const latest = useLatest(callback);
  useBrowserLayoutEffect(
    () => engine.on(after ? 'afterDraw' : 'beforeDraw', (frame) => latest.current(frame)),
    [engine, after, latest],
  );
}

/** Calls `place` with the view that the tiles are drawn at: after every render, and in each frame that changes something. */
export function useDrawnView(canvas: Canvas, place: (view: View, viewport: Viewport) => void): void {
  const latest = useLatest(place);
  useBrowserLayoutEffect(() => {
    if (canvas.camera.ready && canvas.frame) place(canvas.frame.view, canvas.camera.viewport);
  });
  useBrowserLayoutEffect(() => {
    let placed: unknown[] = [];
    return canvas.on('afterDraw', ({ view }) => {
      const { viewport, ready } = canvas.camera;
      if (!ready || (placed[0] === view && placed[1] === viewport && placed[2] === canvas.revision)) return;
      placed = [view, viewport, canvas.revision];
      latest.current(view, viewport);
    });
  }, [canvas, latest]);
}
