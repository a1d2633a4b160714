import { createContext, useContext, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { TiledCanvasError } from '../../base/errors.js';
import { sameKey } from '../../base/key.js';
import type { Engine } from '../engine/engine.js';
import type { TiledCanvasHandle } from '../engine/handle.js';
import type { View, Viewport } from '../../geometry/view.js';

export interface Canvas {
  engine: Engine;
  handle: TiledCanvasHandle;
}

export const CanvasContext = /* @__PURE__ */ createContext<Canvas | null>(null);

/** `user` is the hook or component to blame if there is no canvas around it. */
export function useCanvas(user: string): Canvas {
  const canvas = useContext(CanvasContext);
  if (!canvas) throw new TiledCanvasError('argument', `${user} must be used inside <TiledCanvas>.`);
  return canvas;
}

/** React 18 warns of layout effects on a server. */
export const useBrowserLayoutEffect = typeof document === 'undefined' ? useEffect : useLayoutEffect;

/** The value of the latest committed render, for listeners that outlive one. */
export function useLatest<T>(value: T): { readonly current: T } {
  const ref = useRef(value);
  useBrowserLayoutEffect(() => {
    ref.current = value;
  });
  return ref;
}

/** The first value for as long as later ones are equal to it. */
export function useStable<T>(value: T): T {
  const [kept, keep] = useState({ value });
  if (sameKey(kept.value, value)) return kept.value;
  keep({ value });
  return value;
}

/** Calls `place` with the view that the tiles are drawn at: after every render, and in each frame that changes something. */
export function useDrawnView(engine: Engine, place: (view: View, viewport: Viewport) => void): void {
  const latest = useLatest(place);
  useBrowserLayoutEffect(() => {
    if (engine.camera.ready && engine.timer.frames) place(engine.compositor.frame.view, engine.camera.viewport);
  });
  useBrowserLayoutEffect(() => {
    let placed: unknown[] = [];
    return engine.afterDraw.subscribe(({ view }) => {
      const { viewport, ready } = engine.camera;
      if (!ready || (placed[0] === view && placed[1] === viewport && placed[2] === engine.revision)) return;
      placed = [view, viewport, engine.revision];
      latest.current(view, viewport);
    });
  }, [engine, latest]);
}
