import { listen, windowOf } from '../../base/element.js';
import { localPoint } from '../../base/localPoint.js';
import { distance, type Point } from '../../geometry/rect.js';
import { shortestTurn } from '../../geometry/view.js';
import type { PressOwner, PressRules } from './handlers.js';
import { TapCounter, VelocityTracker } from './pointerHistory.js';
import { cameFrom, CLICKABLE, isWidget, pathWithin } from './target.js';

/** How far a press may slide and still be a tap. */
const DRAG_PIXELS: Record<string, number> = { mouse: 3, pen: 8, touch: 8 };
const TAP_MS = 500;
const STILL = { x: 0, y: 0 };

/** Moves that another pointer's will follow at the same instant. The testing helpers move two fingers as one step. */
export const partialMoves = /* @__PURE__ */ new WeakSet<Event>();

/** Elements that have a drag's cursor in place of their own. */
export const dragged = /* @__PURE__ */ new WeakSet<Element>();

/** The middle of the first two pointers, and the line between them. */
function poseOf(pointers: Map<number, Point>) {
  const [a, b = a] = [...pointers.values()] as [Point, Point?];
  const angle = (Math.atan2(b.y - a.y, b.x - a.x) * 180) / Math.PI;
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, span: distance(a, b), angle };
}

const prevent = (event: Event) => event.cancelable && event.preventDefault();

/** Turns the element's pointer events into drags, pinches and taps. Returns what stops it. */
export function watchPointers(element: HTMLElement, rules: () => PressRules): () => void {
  const pointers = new Map<number, Point>();
  const velocity = new VelocityTracker();
  const taps = new TapCounter();
  /** `'pressed'` may still be a tap. `'slid'` is no tap, and moves nothing. */
  let state: 'pressed' | 'slid' | 'dragging' = 'pressed';
  let press: PointerEvent;
  let owner: PressOwner | undefined;
  let pansAlone = false;
  let isOnButton = false;
  let isFirstTouchMove = false;
  let poseBefore: ReturnType<typeof poseOf> | undefined;
  let blockClick = false;
  let cursorBefore = '';
  let stopFollowing: (() => void) | undefined;

  function down(event: PointerEvent) {
    // The same pointer again: its release never reached us.
    if (pointers.has(event.pointerId)) abandon();
    // Fingers beside a pen are a palm, whichever came first.
    if (pointers.size && event.pointerType === 'pen') abandon();
    const isFirst = !pointers.size;
    if (isFirst) blockClick = false;
    const isPalm = !isFirst && press.pointerType === 'pen';
    if (event.button > 1 || isPalm) return;
    if (isFirst) owner = rules().claim?.(event);
    if (!(isFirst && owner) && pathWithin(event, element).some(isWidget)) return;

    if (isFirst) [state, press, isOnButton] = ['pressed', event, cameFrom(event, element, CLICKABLE)];
    else if (owner) cancelOwner();
    else if (state === 'pressed') state = 'slid';
    pansAlone = rules().pansAlone?.(event) ?? !(event.pointerType === 'touch' && rules().cooperative);
    isFirstTouchMove = isFirst && !owner && event.pointerType === 'touch';
    pointers.set(event.pointerId, localPoint(element, event));
    velocity.reset(event.timeStamp);
    // On the window, because a pointer can leave the element before it has moved enough to be captured.
    stopFollowing ??= listen(
      windowOf(element),
      {
        pointermove: move,
        pointerup: up,
        pointercancel: up,
        keydown,
        selectstart,
        dragstart: keepFromPage,
      },
      true,
    );
    rules().onPress?.();
  }

  function move(event: PointerEvent) {
    const from = pointers.get(event.pointerId);
    if (!from) return;
    // The button came up where no event could reach us, such as over a context menu.
    if (event.isTrusted && event.pointerType === 'mouse' && !event.buttons) return owner ? abandon() : up(event);
    const to = localPoint(element, event);
    if (isFirstTouchMove && distance(from, to)) {
      isFirstTouchMove = false;
      pansAlone &&= !rules().handsOn?.({ dx: to.x - from.x, dy: to.y - from.y });
    }
    if (state === 'pressed' && distance(from, to) < (DRAG_PIXELS[event.pointerType] ?? DRAG_PIXELS.mouse!)) return;
    const before = poseBefore ?? poseOf(pointers);
    pointers.set(event.pointerId, to);
    poseBefore = partialMoves.has(event) ? before : undefined;
    if (state === 'pressed' && owner?.leavesDrags) cancelOwner();
    if (state === 'pressed') state = 'slid';
    if (poseBefore || !isHandled()) return;
    if (state !== 'dragging') startDrag();
    if (owner) return owner.onDrag(to, event);

    const { x, y, span, angle } = poseOf(pointers);
    const pinched = before.span > 0 && span > 0;
    velocity.add(event.timeStamp, x - before.x, y - before.y);
    rules().onPan?.({
      dx: x - before.x,
      dy: y - before.y,
      scale: pinched ? span / before.span : 1,
      rotation: pinched ? shortestTurn(before.angle, angle) : 0,
      anchor: { x, y },
    });
  }

  /** Whether moving the pointers that are down does anything. */
  function isHandled(): boolean {
    if (owner) return true;
    if (!pointers.size || rules().isOff) return false;
    // The app may have switched dragging off in answer to the press.
    return pointers.size > 1 || (pansAlone && (state === 'dragging' || (rules().pansAlone?.(press) ?? true)));
  }

  function startDrag() {
    state = 'dragging';
    blockClick = true;
    taps.reset();
    cursorBefore = element.style.cursor;
    dragged.add(element);
    element.style.cursor = owner?.cursor ?? 'grabbing';
    try {
      for (const id of pointers.keys()) element.setPointerCapture(id);
    } catch {
      // Synthetic pointers cannot be captured, and the window's listeners follow them anyway.
    }
    if (!owner) rules().onPanStart?.();
  }

  function up(event: PointerEvent) {
    if (!pointers.delete(event.pointerId)) return;
    // What was measured belongs to the other set of fingers.
    if (pointers.size) return velocity.reset(event.timeStamp);
    if (event.type === 'pointercancel') return abandon();
    const [ending, was, point] = [owner, state, localPoint(element, event)];
    finish(velocity.at(event.timeStamp));
    if (was === 'dragging') return ending?.onDragEnd(point, event);
    const isTap = was === 'pressed' && !press.button && !isOnButton && event.timeStamp - press.timeStamp < TAP_MS;
    if (!ending && !isTap) return;
    const first = taps.add(point, event.timeStamp, !!ending);
    ending?.onTap(point, event, !!first?.claimed);
    if (ending && !(ending.leavesTaps && isTap)) return;
    rules().onTap?.(point, event);
    // A tool may have ended with the first tap, as when that closed a polygon.
    if (first && !first.claimed && !ending) rules().onDoubleTap?.(point, event);
  }

  function keydown(event: KeyboardEvent) {
    if (event.key !== 'Escape' || !owner) return;
    // So that a dialog around the canvas stays open.
    event.preventDefault();
    event.stopPropagation();
    cancelOwner();
    pansAlone = false;
    blockClick = true;
  }

  function cancelOwner() {
    const cancelled = owner;
    if (state === 'dragging') restoreCursor();
    state = 'slid';
    owner = undefined;
    cancelled?.onCancel();
  }

  function restoreCursor() {
    element.style.cursor = cursorBefore;
    dragged.delete(element);
    rules().onCursorRestored?.();
  }

  function abandon() {
    pointers.clear();
    if (owner) cancelOwner();
    finish(STILL);
    blockClick = false;
  }

  function finish(releaseVelocity: Point) {
    const [wasDragging, wasPanning] = [state === 'dragging', state === 'dragging' && !owner];
    stopFollowing?.();
    stopFollowing = owner = poseBefore = undefined;
    state = 'slid';
    if (wasDragging) restoreCursor();
    if (wasPanning) rules().onPanEnd?.(releaseVelocity);
  }

  function click(event: MouseEvent) {
    // A click with no count comes from the keyboard.
    if (blockClick && event.detail > 0) {
      event.preventDefault();
      event.stopPropagation();
    }
    blockClick = false;
  }

  /** Stops the page from selecting, scrolling or zooming where `touch-action` allows it, as in cooperative mode. */
  function keepFromPage(event: Event) {
    if (isHandled()) prevent(event);
  }

  const selectstart = (event: Event) =>
    (press.pointerType === 'touch' && rules().selectsByTouch) || keepFromPage(event);
  // The middle button would start the browser's own scrolling.
  const mousedown = (event: MouseEvent) => event.button === 1 && !isOnButton && keepFromPage(event);
  const stopBubbling = listen(element, { pointerdown: down, touchmove: keepFromPage, mousedown });
  const stopCapturing = listen(element, { click }, true);
  return () => {
    stopBubbling();
    stopCapturing();
    abandon();
  };
}
