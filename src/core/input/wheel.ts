import { listen } from '../../base/element.js';
import { localPoint } from '../../base/localPoint.js';
import type { PanStep } from '../../geometry/view.js';
import { stepAt } from '../camera/glide.js';
import { ownsWheel, pathWithin } from './target.js';

export interface WheelHandlers {
  mode(): 'zoom' | 'pan' | 'none';
  isCooperative(): boolean;
  pageHeight(): number;
  /** What scrolling by this step does to the view. Gives nothing where the view is at its end. */
  scroll(step: PanStep): PanStep | undefined;
  /** `eased` is set for a mouse's notches, which are too coarse to apply at once. */
  onStep(step: PanStep, eased: boolean): void;
}

interface SafariGestureEvent extends MouseEvent {
  scale: number;
  rotation: number;
}

const LINE_PIXELS = 33;
const NOTCH_PIXELS = 50;
const STREAM_GAP_MS = 120;
const ZOOM_PER_PIXEL = 0.003;
// Browsers report a trackpad pinch by this rate, so the picture follows the fingers.
const PINCH_PER_PIXEL = 0.01;

/** Turns wheels, trackpad scrolls and trackpad pinches into steps. Returns what stops it. */
export function watchWheel(element: HTMLElement, handlers: WheelHandlers): () => void {
  let trackpadTime = -Infinity;
  let scrollTime = -Infinity;
  let touching = false;
  let gesture = { scale: 1, rotation: 0 };

  function wheel(event: WheelEvent) {
    const modified = event.ctrlKey || event.metaKey;
    if (handlers.mode() === 'none' || (!modified && handlers.isCooperative())) return;
    // No widget has a use for a pinch, which would zoom the whole page. But a canvas inside this one may have taken it.
    if (pathWithin(event, element).some(ownsWheel) && (!modified || event.defaultPrevented)) return;

    // Firefox changes the unit of the deltas if they are read before the mode.
    const mode = event.deltaMode;
    const unit = mode === 2 ? handlers.pageHeight() : mode === 1 ? LINE_PIXELS : 1;
    const x = event.deltaX * unit;
    const y = event.deltaY * unit;
    // A trackpad starts gently; once it has, its fast deltas are still not notches.
    const streaming = event.timeStamp - trackpadTime < STREAM_GAP_MS;
    const notch = mode !== 0 || (!streaming && !(x && y) && Math.abs(x + y) >= NOTCH_PIXELS);
    if (!notch) trackpadTime = event.timeStamp;

    const anchor = localPoint(element, event);
    if (handlers.mode() === 'pan' && !modified) {
      const step = handlers.scroll(stepAt(anchor, event.shiftKey && !x ? { dx: -y } : { dx: -x, dy: -y }));
      // At the end the page scrolls on, but not with what is left of a swipe that has scrolled the view.
      if (!step && (notch || event.timeStamp - scrollTime > STREAM_GAP_MS)) return;
      scrollTime = event.timeStamp;
      if (step) handlers.onStep(step, notch);
    } else {
      const rate = event.ctrlKey && !notch ? PINCH_PER_PIXEL : ZOOM_PER_PIXEL;
      handlers.onStep(stepAt(anchor, { scale: Math.exp(Math.max(Math.min(-y * rate, 10), -10)) }), notch);
    }
    event.preventDefault();
  }

  function safariGesture(event: SafariGestureEvent) {
    // iOS sends these beside the pointer events of the same pinch.
    if (touching || handlers.mode() === 'none' || event.defaultPrevented) return;
    event.preventDefault();
    if (event.type === 'gesturechange') {
      const parts = { scale: event.scale / gesture.scale, rotation: event.rotation - gesture.rotation };
      handlers.onStep(stepAt(localPoint(element, event), parts), false);
    }
    gesture = { scale: event.scale, rotation: event.rotation };
  }

  const touch = (event: TouchEvent) => (touching = event.touches.length > 0);
  return listen(element, {
    wheel,
    gesturestart: safariGesture,
    gesturechange: safariGesture,
    touchstart: touch,
    touchend: touch,
    touchcancel: touch,
  });
}
