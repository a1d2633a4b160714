import { createContext, useContext, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { TiledCanvasError } from '../../base/errors.js';
import { sameKey } from '../../base/key.js';
import type { Canvas } from '../contract/canvas.js';
import type { Engine } from '../engine/engine.js';
import type { TiledCanvasHandle } from '../engine/handle.js';
import { WORLD, type Space } from '../frame/look.js';

export interface EngineAndHandle {
  engine: Engine;
  handle: TiledCanvasHandle;
}

export const CanvasContext = /* @__PURE__ */ createContext<EngineAndHandle | null>(null);
export const SpaceContext = /* @__PURE__ */ createContext(WORLD);

/** `user` is the hook or component to blame if there is no canvas around it. */
export function useEngine(user: string): EngineAndHandle {
  const canvas = useContext(CanvasContext);
  if (!canvas) throw new TiledCanvasError('argument', `${user} must be used inside <TiledCanvas>.`);
  return canvas;
}

export const useCanvas = (user: string): Canvas => useEngine(user).engine;

export const useCanvasIfAny = (): Canvas | undefined => useContext(CanvasContext)?.engine;

/** The units of the groups around this component. It is a new object only when they change. */
export const useSpace = (): Space => useContext(SpaceContext);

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

/** What `make` gave, for as long as the key stays equal. */
export function useKeyed<T>(key: unknown, make: () => T): T {
  const renew = () => ({ key, value: make() });
  let [kept, keep] = useState(renew);
  if (!sameKey(kept.key, key)) keep((kept = renew()));
  return kept.value;
}

/** The first value for as long as later ones are equal to it. */
export const useStable = <T>(value: T): T => useKeyed(value, () => value);
