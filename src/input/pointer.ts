import { listen, localPoint, windowOf } from '../base/element.js';
import type { Point } from '../geometry/rect.js';
import { shortestTurn, type PanStep } from '../geometry/view.js';
import { cameFrom, NO_PAN } from './target.js';
import { VelocityTracker } from './velocity.js';

export interface PointerHandlers {
  /** A pointer went down. It may become a tap or a drag. */
  onPress?: (() => void) | undefined;
  /** A drag or a pinch began. */
  onPanStart?: (() => void) | undefined;
  /** The pointers moved. */
  onPan?: ((step: PanStep) => void) | undefined;
  /** The last pointer let go, at this velocity in CSS pixels per millisecond. */
  onPanEnd?: ((velocity: Point) => void) | undefined;
  /** A press and release in one place, not on a button or link. */
  onTap?: ((point: Point, event: PointerEvent) => void) | undefined;
  /** The second of two quick taps, after its `onTap`. */
  onDoubleTap?: ((point: Point, event: PointerEvent) => void) | undefined;
  /** Leave one-finger drags to the page. @default false */
  cooperative?: boolean | undefined;
}

const DRAG_PIXELS = { fine: 3, touch: 8 };
const TAP_MS = 500;
const DOUBLE_TAP = { ms: 350, pixels: 30 };
const CLICKABLE = 'a[href],button,label,summary,[role=button]';

/** Moves that another pointer's will follow at the same instant. The testing helpers move two fingers as one step. */
export const partialMoves = /* @__PURE__ */ new WeakSet<Event>();

const distance = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);

/** The middle of the first two pointers, and the line between them. */
function poseOf(pointers: Map<number, Point>) {
  const [a, b = a] = [...pointers.values()] as [Point, Point?];
  const angle = (Math.atan2(b.y - a.y, b.x - a.x) * 180) / Math.PI;
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, span: distance(a, b), angle };
}

/** Turns the element's pointer events into drags, pinches and taps. Returns what stops it. */
export function watchPointers(element: HTMLElement, handlers: () => PointerHandlers): () => void {
  const win = windowOf(element);
  const pointers = new Map<number, Point>();
  const velocity = new VelocityTracker();
  let dragging = false;
  let poseBefore: ReturnType<typeof poseOf> | undefined;
  let blockClick = false;
  let cursorBefore = '';
  let pressTime = 0;
  let mayTap = false;
  let lastTap: (Point & { time: number }) | undefined;
  let stopFollowing: (() => void) | undefined;

  function down(event: PointerEvent) {
    if (!pointers.size) blockClick = false;
    if (event.button > 1 || cameFrom(event, element, NO_PAN)) return;
    pointers.set(event.pointerId, localPoint(element, event));
    velocity.reset(event.timeStamp);
    pressTime = event.timeStamp;
    mayTap = pointers.size === 1 && !event.button && !cameFrom(event, element, CLICKABLE);
    // On the window, because a pointer can leave the element before it has moved enough to be captured.
    stopFollowing ??= listen(
      win,
      { pointermove: move, pointerup: up, pointercancel: up, selectstart: cancel, dragstart: cancel },
      true,
    );
    handlers().onPress?.();
  }

  function move(event: PointerEvent) {
    const from = pointers.get(event.pointerId);
    if (!from) return;
    // The button came up where no event could reach us, such as over a context menu.
    if (event.isTrusted && event.pointerType === 'mouse' && !event.buttons) return up(event);
    const to = localPoint(element, event);
    const touch = event.pointerType === 'touch';
    if (!dragging && pointers.size === 1 && distance(from, to) < DRAG_PIXELS[touch ? 'touch' : 'fine']) return;
    const before = poseBefore ?? poseOf(pointers);
    pointers.set(event.pointerId, to);
    mayTap = false;
    poseBefore = partialMoves.has(event) ? before : undefined;
    if (poseBefore) return;
    if (touch && pointers.size === 1 && handlers().cooperative) return;
    if (!dragging) startDrag();

    const { x, y, span, angle } = poseOf(pointers);
    const pinched = before.span > 0 && span > 0;
    velocity.add(event.timeStamp, x - before.x, y - before.y);
    handlers().onPan?.({
      dx: x - before.x,
      dy: y - before.y,
      scale: pinched ? span / before.span : 1,
      rotation: pinched ? shortestTurn(before.angle, angle) : 0,
      anchor: { x, y },
    });
  }

  function startDrag() {
    dragging = true;
    cursorBefore = element.style.cursor;
    element.style.cursor = 'grabbing';
    try {
      for (const id of pointers.keys()) element.setPointerCapture(id);
    } catch {
      // Synthetic pointers cannot be captured, and the window's listeners follow them anyway.
    }
    handlers().onPanStart?.();
  }

  function up(event: PointerEvent) {
    if (!pointers.delete(event.pointerId)) return;
    // What was measured belongs to the other set of fingers.
    if (pointers.size) return velocity.reset(event.timeStamp);
    const released = event.type === 'pointerup';
    blockClick = dragging;
    finish(released ? velocity.at(event.timeStamp) : { x: 0, y: 0 });
    if (released && mayTap && event.timeStamp - pressTime < TAP_MS) tap(event);
  }

  function finish(releaseVelocity: Point) {
    stopFollowing?.();
    stopFollowing = undefined;
    if (!dragging) return;
    dragging = false;
    lastTap = undefined;
    element.style.cursor = cursorBefore;
    handlers().onPanEnd?.(releaseVelocity);
  }

  function tap(event: PointerEvent) {
    const point = localPoint(element, event);
    const double =
      lastTap && event.timeStamp - lastTap.time < DOUBLE_TAP.ms && distance(lastTap, point) < DOUBLE_TAP.pixels;
    lastTap = double ? undefined : { ...point, time: event.timeStamp };
    handlers().onTap?.(point, event);
    if (double) handlers().onDoubleTap?.(point, event);
  }

  function cancel(event: Event) {
    if (event.cancelable) event.preventDefault();
  }

  function click(event: MouseEvent) {
    // A click with no count comes from the keyboard.
    if (blockClick && event.detail > 0) {
      event.preventDefault();
      event.stopPropagation();
    }
    blockClick = false;
  }

  // In cooperative mode `touch-action` lets the page scroll, which it must not do under two fingers.
  const touchmove = (event: TouchEvent) => pointers.size > 1 && cancel(event);
  const stopBubbling = listen(element, { pointerdown: down, touchmove });
  const stopCapturing = listen(element, { click }, true);
  return () => {
    stopBubbling();
    stopCapturing();
    finish({ x: 0, y: 0 });
  };
}
