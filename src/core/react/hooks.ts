import { useSyncExternalStore } from 'react';
import type { FrameInfo } from '../engine/engine.js';
import type { TiledCanvasHandle } from '../engine/handle.js';
import type { View } from '../../geometry/view.js';
import { useBrowserLayoutEffect, useCanvas, useLatest } from './context.js';

/** The handle of the canvas around this component. */
export function useTiledCanvas(): TiledCanvasHandle {
  return useCanvas('useTiledCanvas').handle;
}

/** A function that asks for one frame. Any number of calls before that frame count as one. */
export function useInvalidate(): () => void {
  return useCanvas('useInvalidate').engine.invalidate;
}

/** The view. The component renders whenever it changes. */
export function useView(): View;
/** A number, string or boolean made from the view. The component renders only when that changes. */
export function useView<T extends string | number | boolean | null | undefined>(select: (view: View) => T): T;
export function useView(select: (view: View) => unknown = (view) => view): unknown {
  const { engine } = useCanvas('useView');
  const read = () => select(engine.camera.view);
  return useSyncExternalStore(engine.viewChanged.subscribe, read, () => select(engine.camera.firstView));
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
  const { engine } = useCanvas('useFrame');
  const latest = useLatest(callback);
  useBrowserLayoutEffect(
    () => (after ? engine.afterDraw : engine.beforeDraw).subscribe((frame) => latest.current(frame)),
    [engine, after, latest],
  );
}
