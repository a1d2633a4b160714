import { useEffect, useRef } from 'react';
import { watchPan, type PointerPanOptions } from '../input/pan.js';
import { useBrowserLayoutEffect, useLatest } from './context.js';

/**
 * Reports drags, pinches and taps on any element, with inertia. It needs no canvas and causes no renders.
 *
 * ```tsx
 * usePointerPan(ref, { onPan: ({ dx, dy }) => ref.current.scrollBy(-dx, -dy) });
 * ```
 */
export function usePointerPan(target: { readonly current: HTMLElement | null }, options: PointerPanOptions): void {
  const latest = useLatest(options);
  const watched = useRef<{ element: HTMLElement; cooperative: boolean; stop: () => void } | null>(null);
  const stop = () => {
    watched.current?.stop();
    watched.current = null;
  };

  // After every render, since the element behind a ref can come, go or change with any of them.
  const follow = () => {
    const element = options.disabled ? null : target.current;
    const cooperative = !!options.cooperative;
    if (element === watched.current?.element && cooperative === watched.current.cooperative) return;
    stop();
    if (element) watched.current = { element, cooperative, stop: watchPan(element, () => latest.current) };
  };
  useBrowserLayoutEffect(follow);
  // An ancestor's ref is set only after this component's layout effects.
  useEffect(follow);
  useBrowserLayoutEffect(() => stop, []);
}
