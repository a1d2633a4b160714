import { oneOf, orReport, trueOrFalse } from '../../base/checks.js';
import { listen, windowOf } from '../../base/element.js';
import type { TiledCanvasError } from '../../base/errors.js';
import type { Platform } from '../../base/platform.js';
import type { Point } from '../../geometry/rect.js';
import { screenToWorld, type PanStep } from '../../geometry/view.js';
import { Camera } from '../camera/camera.js';
import { fling, stepAt } from '../camera/glide.js';
import { Mover, type Pace } from '../camera/mover.js';
import type { PressRules } from './handlers.js';
import { watchKeys } from './keys.js';
import { dragged, watchPointers } from './pointer.js';
import { Scrolling } from './scrolling.js';
import { watchSpace } from './space.js';
import { gestureRoots } from './target.js';
import { Arbiter } from './tools/arbiter.js';
import { InputState } from './tools/tool.js';
import { watchWheel } from './wheel.js';

export interface GestureOptions {
  /** Lets the main button, a pen or one finger pan. Without it, two fingers, the middle button and Space with a drag still do. @default true */
  drag?: boolean | undefined;
  /** Lets a double click or tap zoom in, or out with Shift. @default true */
  doubleTap?: boolean | undefined;
  /**
   * What the wheel and two-finger scrolling do. A trackpad pinch zooms unless this is `'none'`.
   * @default 'zoom', or 'pan' with Pages
   */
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
  /**
   * Lets the arrow keys pan, + and − zoom, and 0 or Home show the whole picture. With `'scroll'`, Page Up, Page Down, Space,
   * Home and End scroll as in a page.
   * @default true
   */
  keyboard?: boolean | 'scroll' | undefined;
}

export type Gestures = { [Name in Exclude<keyof GestureOptions, 'wheel'>]-?: NonNullable<GestureOptions[Name]> } & {
  enabled: boolean;
  wheel: GestureOptions['wheel'];
};

const FIT_MS = 250;

export function readGestures(prop: GestureOptions | boolean, report: (error: TiledCanvasError) => void): Gestures {
  const given = typeof prop === 'object' ? { ...prop } : {};
  const enabled = prop !== false;
  const isOn = (name: 'drag' | 'doubleTap') =>
    orReport(() => trueOrFalse(`gestures.${name}`, given[name] ?? true), true, report);
  const wheel = orReport(
    () =>
      (given.wheel ?? undefined) === undefined
        ? undefined
        : oneOf('gestures.wheel', given.wheel, ['zoom', 'pan', 'none'] as const),
    undefined,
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

/** What gestures need of their canvas. */
interface GestureHost {
  camera: Camera;
  mover: Mover;
  input: InputState;
  /** There is none until something needs one. */
  arbiter: () => Arbiter | undefined;
  platform: Platform;
  onTap(world: Point, event: PointerEvent): void;
  fit(pace: Pace): void;
}

export interface GestureWatch {
  /** Applies the options that are not read afresh for each event. */
  update: () => void;
  stop: () => void;
}

/** The cursor that the app has given the canvas, by a class or by its style. */
function appCursorOf(root: HTMLElement): string | undefined {
  const cursorOf = (element: Element | null) => (element && windowOf(root).getComputedStyle(element).cursor) || 'auto';
  const cursor = root.style.cursor || cursorOf(root);
  return root.style.cursor || (cursor !== 'auto' && cursor !== cursorOf(root.parentElement)) ? cursor : undefined;
}

/** Lets pointers, the wheel and keys move the camera. The options may change in the middle of a gesture. */
export function watchGestures(
  root: HTMLElement,
  picture: HTMLElement,
  options: () => Gestures,
  host: GestureHost,
): GestureWatch {
  const { camera, mover, input, arbiter } = host;
  input.root = root;
  const { touchAction } = root.style;
  const allowed = (step: PanStep) => (options().rotate ? step : { ...step, rotation: 0 });
  // In full screen there is no page to scroll.
  const isCooperative = () => options().cooperative && (root.getRootNode() as Document).fullscreenElement !== root;
  const scrolling = new Scrolling(camera, () => input.readingDirection);
  const isDocument = () => options().keyboard === 'scroll' || !!input.readingDirection;

  const rules: PressRules = {
    claim: (event) => arbiter()?.claim(event),
    pansAlone({ button, pointerType }) {
      const { enabled, drag } = options();
      if (pointerType === 'touch') return drag && !isCooperative();
      return drag || (enabled && (button === 1 || input.isPanKeyHeld));
    },
    handsOn: (shift) => isDocument() && !scrolling.hasRoom(shift),
    get selectsByTouch() {
      return isDocument();
    },
    get isOff() {
      return !options().enabled;
    },
    onPress: () => (options().enabled || arbiter()?.wasClaimed) && mover.interrupt(),
    onCursorRestored: () => input.cursorChanged.emit(),
    onPanStart: () => mover.hold(true),
    onPan: (step) => mover.drag(allowed(step)),
    onPanEnd(velocity) {
      mover.hold(false);
      // The engine glides in its own frames, so that a move through the handle can stop it.
      if (options().inertia) mover.glide(fling(velocity, { x: 0, y: 0 }));
    },
    onTap: (point, event) => host.onTap(screenToWorld(camera.view, camera.viewport, point), event),
    onDoubleTap: (point, { shiftKey }) =>
      options().doubleTap && mover.ease(stepAt(point, { scale: shiftKey ? 0.5 : 2 })),
  };

  function showStyles() {
    const mayScrollPage = isCooperative() || isDocument();
    root.style.touchAction = !options().enabled ? touchAction : mayScrollPage ? 'pan-x pan-y' : 'none';
    // During a drag the root has our own, which must not be taken for the app's.
    if (!dragged.has(root))
      picture.style.cursor =
        (input.isPanKeyHeld ? 'grab' : arbiter()?.cursor) ?? appCursorOf(root) ?? (options().drag ? 'grab' : '');
  }

  function update() {
    const { enabled } = options();
    input.mayMoveView = enabled;
    gestureRoots[enabled ? 'add' : 'delete'](root);
    input.cursorChanged.emit();
  }

  const follow = (event: PointerEvent | null) => arbiter()?.follow(event);
  const stops = [
    input.cursorChanged.subscribe(showStyles),
    listen(root, { pointermove: follow, pointerup: follow, pointerleave: () => follow(null) }),
    () => follow(null),
    watchSpace(
      root,
      () => options().enabled && !isDocument() && (!options().drag || !!arbiter()?.takesDrags),
      (isHeld) => {
        input.isPanKeyHeld = isHeld;
        showStyles();
      },
    ),
    watchPointers(root, () => rules),
    watchWheel(root, {
      mode: () => options().wheel ?? (input.readingDirection ? 'pan' : 'zoom'),
      scroll: (step) => scrolling.forWheel(step),
      isCooperative,
      pageHeight: () => host.platform.sizeOf(root).height,
      onStep: (step, eased) => mover[eased ? 'ease' : 'scroll'](allowed(step)),
    }),
    watchKeys(root, {
      options,
      scrolling: () => (isDocument() ? scrolling : undefined),
      isFromHandles: (event) => !!arbiter()?.ownerOf(event),
      offerToTools: (event) => !!arbiter()?.offerKey(event),
      onStep: (parts, isInstant) =>
        isInstant ? mover.scroll(stepAt({ x: 0, y: 0 }, parts)) : mover.easeAboutMiddle(parts),
      onFit: () => host.fit({ durationMs: FIT_MS }),
    }),
    listen(root, { fullscreenchange: update, pointerenter: showStyles }),
  ];
  function stop() {
    for (const one of stops) one();
    root.style.touchAction = touchAction;
  }
  return { update, stop };
}
