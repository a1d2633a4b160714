import type { Point } from '../../geometry/rect.js';
import type { PanStep } from '../../geometry/view.js';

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

/** Something that has taken one pointer's press for itself. It hears one of `onDragEnd`, `onTap` or `onCancel` last. */
export interface PressOwner {
  /** Shown during its drag. */
  readonly cursor: string;
  /** It wants only a tap, so a press that slides goes on to pan. */
  readonly leavesDrags: boolean;
  /** A tap is the canvas's too. */
  readonly leavesTaps: boolean;
  onDrag(point: Point, event: PointerEvent): void;
  onDragEnd(point: Point, event: PointerEvent): void;
  onTap(point: Point, event: PointerEvent, isDouble: boolean): void;
  onCancel(): void;
}

/** What a canvas adds to the handlers, to share presses out. */
export interface PressRules extends PointerHandlers {
  /** Asked at the first pointer's press. */
  claim?(event: PointerEvent): PressOwner | undefined;
  /** Whether this pointer pans with no other. By default it does, unless it is a finger and `cooperative` is set. */
  pansAlone?(event: PointerEvent): boolean;
  /** Asked when one finger first moves. If so, the page around scrolls in its place. */
  handsOn?(shift: Pick<PanStep, 'dx' | 'dy'>): boolean;
  /** A finger that is held still may select text. */
  selectsByTouch?: boolean;
  /** Nothing pans or pinches. Taps and claimed presses go on. */
  isOff?: boolean;
  onCursorRestored?(): void;
}
