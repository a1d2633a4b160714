import { oneOf, orReport, trueOrFalse } from '../../base/checks.js';
import { listen } from '../../base/element.js';
import { callApp, type TiledCanvasError } from '../../base/errors.js';
import { screenToWorld, type PanStep } from '../../geometry/view.js';
import { fling, stepAt } from '../camera/glide.js';
import type { PressRules } from '../input/handlers.js';
import { watchKeys } from '../input/keys.js';
import { watchPointers } from '../input/pointer.js';
import { gestureRoots } from '../input/target.js';
import { watchWheel } from '../input/wheel.js';
import type { Engine } from './engine.js';
import { fitContent } from './moves.js';

export interface GestureOptions {
  /** Lets the main button, a pen or one finger pan. Without it, two fingers, the middle button and Space with a drag still do. @default true */
  drag?: boolean | undefined;
  /** Lets a double click or tap zoom in, or out with Shift. @default true */
  doubleTap?: boolean | undefined;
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

export type Gestures = { [Name in keyof GestureOptions]-?: NonNullable<GestureOptions[Name]> } & { enabled: boolean };

const FIT_MS = 250;

export function readGestures(prop: GestureOptions | boolean, report: (error: TiledCanvasError) => void): Gestures {
  const given = typeof prop === 'object' ? { ...prop } : {};
  const enabled = prop !== false;
  const isOn = (name: 'drag' | 'doubleTap') =>
    orReport(() => trueOrFalse(`gestures.${name}`, given[name] ?? true), true, report);
  const wheel = orReport(
    () => oneOf('gestures.wheel', given.wheel ?? 'zoom', ['zoom', 'pan', 'none'] as const),
    'zoom',
    report,
  );
  const { cooperative = false, inertia = true, rotate = false, keyboard = true } = given;
  return {
    enabled,
    drag: enabled && isOn('drag'),
    doubleTap: enabled && isOn('doubleTap'),
    wheel: enabled ? wheel : 'none',
    keyboard: enabled && keyboard,
    cooperative,
    inertia,
    rotate,
  };
}

/** Lets pointers, the wheel and keys move the engine's camera. The options may change in the middle of a gesture. */
export function watchGestures(engine: Engine, root: HTMLElement, options: () => Gestures) {
  const { camera, mover, arbiter } = engine;
  const { touchAction } = root.style;
  const allowed = (step: PanStep) => (options().rotate ? step : { ...step, rotation: 0 });
  // In full screen there is no page to scroll.
  const isCooperative = () => options().cooperative && (root.getRootNode() as Document).fullscreenElement !== root;

  const rules: PressRules = {
    claim: (event) => arbiter.claim(event),
    pansAlone({ button, pointerType }) {
      const { enabled, drag } = options();
      if (pointerType === 'touch') return drag && !isCooperative();
      return drag || (enabled && (button === 1 || arbiter.isPanKeyHeld));
    },
    get isOff() {
      return !options().enabled;
    },
    onPress: () => (options().enabled || arbiter.wasClaimed) && mover.interrupt(),
    onCursorRestored: () => arbiter.cursorChanged.emit(),
    onPanStart: () => mover.hold(true),
    onPan: (step) => mover.drag(allowed(step)),
    onPanEnd(velocity) {
      mover.hold(false);
      // The engine glides in its own frames, so that a move through the handle can stop it.
      if (options().inertia) mover.glide(fling(velocity, { x: 0, y: 0 }));
    },
    onTap: (point, event) => callApp(engine.options.onTap, screenToWorld(camera.view, camera.viewport, point), event),
    onDoubleTap: (point, { shiftKey }) =>
      options().doubleTap && mover.ease(stepAt(point, { scale: shiftKey ? 0.5 : 2 })),
  };

  /** Applies the options that are not read afresh for each event. */
  function update() {
    const { enabled } = (arbiter.gestures = options());
    root.style.touchAction = !enabled ? touchAction : isCooperative() ? 'pan-x pan-y' : 'none';
    gestureRoots[enabled ? 'add' : 'delete'](root);
    arbiter.cursorChanged.emit();
  }

  const stops = [
    arbiter.watch(root),
    watchPointers(root, () => rules),
    watchWheel(root, {
      mode: () => options().wheel,
      isCooperative,
      onStep: (step, eased) => mover[eased ? 'ease' : 'scroll'](allowed(step)),
    }),
    watchKeys(root, {
      options,
      onStep: (parts) => mover.ease(stepAt({ x: camera.viewport.width / 2, y: camera.viewport.height / 2 }, parts)),
      onFit: () => fitContent(engine, undefined, 0, { durationMs: FIT_MS }),
    }),
    listen(root, { fullscreenchange: update }),
  ];
  function stop() {
    for (const one of stops) one();
    root.style.touchAction = touchAction;
  }
  return { update, stop };
}
