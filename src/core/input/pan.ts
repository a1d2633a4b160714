import { prefersReducedMotion, windowOf } from '../../base/element.js';
import type { Point } from '../../geometry/rect.js';
import { fling, type Glide } from '../camera/glide.js';
import type { PointerHandlers } from './handlers.js';
import { watchPointers } from './pointer.js';

export interface PointerPanOptions extends PointerHandlers {
  /** Go on calling `onPan` after a quick release, slowing to a stop. @default true */
  inertia?: boolean | undefined;
  /** Ignore all pointers. @default false */
  disabled?: boolean | undefined;
}

/** Pointer gestures with inertia, and the `touch-action` that they need. Returns what stops it. */
export function watchPan(element: HTMLElement, options: () => PointerPanOptions): () => void {
  const win = windowOf(element);
  const touchAction = element.style.touchAction;
  let anchor: Point = { x: 0, y: 0 };
  let frame = 0;

  function coast(glide: Glide | null) {
    if (frame) win.cancelAnimationFrame(frame);
    frame = 0;
    if (!glide || glide.done) return;
    frame = win.requestAnimationFrame((time) => {
      const step = glide.advance(time);
      coast(glide);
      options().onPan?.(step);
    });
  }

  const stopPointers = watchPointers(element, () => ({
    ...options(),
    onPress() {
      coast(null);
      options().onPress?.();
    },
    onPan(step) {
      anchor = step.anchor;
      options().onPan?.(step);
    },
    onPanEnd(velocity) {
      if ((options().inertia ?? true) && !prefersReducedMotion(element)) coast(fling(velocity, anchor));
      options().onPanEnd?.(velocity);
    },
  }));
  element.style.touchAction = options().cooperative ? 'pan-x pan-y' : 'none';

  return () => {
    stopPointers();
    coast(null);
    element.style.touchAction = touchAction;
  };
}
