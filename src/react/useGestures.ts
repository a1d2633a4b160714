import type { RefObject } from 'react';
import { oneOf, orReport } from '../base/checks.js';
import { callApp } from '../base/errors.js';
import type { Engine } from '../engine/engine.js';
import { screenToWorld } from '../geometry/view.js';
import { fling, stepAt } from '../input/glide.js';
import { watchKeys } from '../input/keys.js';
import { watchWheel } from '../input/wheel.js';
import { useBrowserLayoutEffect } from './context.js';
import { usePointerPan } from './usePointerPan.js';

export interface GestureOptions {
  /** What the wheel and two-finger scrolling do. A trackpad pinch zooms unless this is `'none'`. @default 'zoom' */
  wheel?: 'zoom' | 'pan' | 'none' | undefined;
  /**
   * Lets the wheel and one finger scroll the page. Ctrl or ⌘ with the wheel, and two fingers, still move the view.
   * @default false
   */
  cooperative?: boolean | undefined;
  /** Lets the view glide on after a quick drag. @default true */
  inertia?: boolean | undefined;
  /** Lets users turn the view, by twisting two fingers or with R and Shift+R. @default false */
  rotate?: boolean | undefined;
  /** Lets the arrow keys pan, + and − zoom, and 0 or Home show the whole picture. @default true */
  keyboard?: boolean | undefined;
}

const FIT_MS = 250;

/** Lets pointers, the wheel and keys move the engine's camera. */
export function useGestures(
  root: RefObject<HTMLElement | null>,
  engine: Engine,
  gestures: GestureOptions | boolean,
  hearsTaps: boolean,
): void {
  const { camera, mover } = engine;
  const enabled = gestures !== false;
  const {
    wheel = 'zoom',
    cooperative = false,
    inertia = true,
    rotate = false,
    keyboard = true,
  } = typeof gestures === 'object' ? { ...gestures } : {};

  usePointerPan(root, {
    disabled: !enabled && !hearsTaps,
    // With gestures off, taps are still heard, and touches are the page's.
    cooperative: cooperative || !enabled,
    // The engine glides in its own frames, so that a move through the handle can stop it.
    inertia: false,
    onTap: (point, event) => callApp(engine.options.onTap, screenToWorld(camera.view, camera.viewport, point), event),
    ...(enabled && {
      onPress: () => mover.stop(),
      onPanStart: () => mover.hold(true),
      onPan: (step) => mover.drag(rotate ? step : { ...step, rotation: 0 }),
      onPanEnd(velocity) {
        if (inertia) mover.glide(fling(velocity, { x: 0, y: 0 }));
        mover.hold(false);
      },
      onDoubleTap: (point, event) => mover.ease(stepAt(point, { scale: event.shiftKey ? 0.5 : 2 })),
    }),
  });

  useBrowserLayoutEffect(() => {
    if (!enabled) return undefined;
    const mode = orReport(
      () => oneOf('gestures.wheel', wheel, ['zoom', 'pan', 'none'] as const),
      'zoom',
      engine.errors.reportOnce,
    );
    const stop = watchWheel(root.current!, {
      wheel: mode,
      cooperative,
      onStep: (step, eased) => mover[eased ? 'ease' : 'scroll'](rotate ? step : { ...step, rotation: 0 }),
    });
    return () => {
      stop();
      mover.hold(false);
    };
  }, [root, engine, mover, enabled, wheel, cooperative, rotate]);

  useBrowserLayoutEffect(() => {
    if (!enabled || !keyboard) return undefined;
    return watchKeys(root.current!, {
      rotate,
      onStep: (parts) => mover.ease(stepAt({ x: camera.viewport.width / 2, y: camera.viewport.height / 2 }, parts)),
      onFit: () => mover.fit(undefined, 0, FIT_MS),
    });
  }, [root, camera, mover, enabled, keyboard, rotate]);
}
