import { useEffect, useInsertionEffect, useRef, type DependencyList, type RefObject } from 'react';
import { useBrowserLayoutEffect } from './context.js';

interface Life {
  isOver: boolean;
  element?: Element | null;
  stop?: (() => void) | undefined;
}

function end(life: Life): void {
  const { stop } = life;
  life.stop = undefined;
  stop?.();
}

/**
 * A layout effect that lasts while Suspense or `<Activity>` hides the component, where React would clean it up.
 * `onHide` is told of that instead. `element` is any that the component renders.
 */
export function useLasting(
  element: RefObject<Element | null>,
  start: () => (() => void) | undefined,
  deps: DependencyList,
  onHide?: (hidden: boolean) => void,
): void {
  const current = useRef<Life>({ isOver: false });
  /* oxlint-disable react-hooks/exhaustive-deps -- The caller's list covers its callbacks. */

  // Only this kind of effect is not cleaned up by hiding. It may not update state, so the stopping is left to the next.
  useInsertionEffect(() => {
    const life: Life = (current.current = { isOver: false });
    return () => {
      life.isOver = true;
      queueMicrotask(() => end(life));
    };
  }, deps);

  useBrowserLayoutEffect(() => {
    const life = current.current;
    life.element = element.current;
    onHide?.(false);
    life.stop ??= start();
    return () => (life.isOver ? end(life) : onHide?.(true));
  }, deps);

  // Before React 19.2, this is the only clean-up for a component that is removed while hidden.
  useEffect(() => {
    const life = current.current;
    return () => {
      if (!life.element?.isConnected) end(life);
    };
  }, deps);
  /* oxlint-enable react-hooks/exhaustive-deps */
}
