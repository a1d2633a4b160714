import { createContext, useContext, useEffect, useLayoutEffect, useRef } from 'react';
import type { Engine } from '../engine/engine.js';
import type { TiledCanvasHandle } from '../engine/handle.js';
import { TiledCanvasError } from '../errors.js';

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
