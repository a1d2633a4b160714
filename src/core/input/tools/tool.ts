import { Signal } from '../../../base/signal.js';
import type { Point, Rect } from '../../../geometry/rect.js';
import { Camera } from '../../camera/camera.js';
import { Mover } from '../../camera/mover.js';
import type { Space } from '../../frame/look.js';

export interface ToolEvent {
  /** The world point under the pointer. In a `<Group>`, it is in the group's units. */
  world: Point;
  /** The pointer, in CSS pixels from the canvas's top left. */
  screen: Point;
  /** The world point of the press. While hovering, it equals `world`. */
  start: Point;
  /** The pointer's latest event. When only the view has moved, it is the same as last time. */
  native: PointerEvent;
}

export interface PreviewInfo {
  /** What is in view. */
  rect: Rect;
  /** Device pixels to a unit. */
  scale: number;
  /** Units to a CSS pixel. Lines start out this wide. */
  cssPixel: number;
}

export interface ToolOptions {
  /** Whether the tool takes this press. What no tool takes goes on to pan. @default every press */
  claims?: ((event: ToolEvent) => boolean) | undefined;
  /** The press has moved far enough to be a drag. */
  onDragStart?: ((event: ToolEvent) => void) | undefined;
  /** The pointer has moved, or the view has moved under it. */
  onDrag?: ((event: ToolEvent) => void) | undefined;
  /** The drag was let go. */
  onDragEnd?: ((event: ToolEvent) => void) | undefined;
  /** A second finger, Escape or the browser has ended the press. */
  onCancel?: (() => void) | undefined;
  /** The press was let go without a drag. */
  onTap?: ((event: ToolEvent) => void) | undefined;
  /** The second of two quick taps, after its `onTap`. The view does not zoom. */
  onDoubleTap?: ((event: ToolEvent) => void) | undefined;
  /** A mouse or pen has moved over the canvas, or the view has moved under it. `null` is for leaving. */
  onHover?: ((event: ToolEvent | null) => void) | undefined;
  /** A CSS cursor for the canvas. */
  cursor?: string | undefined;
  /** A press that it has claimed goes on to pan if it turns out to be a drag, so it gets only taps. @default false */
  leavesDrags?: boolean | undefined;
  /** A tap that it has claimed also goes to the canvas’s `onTap` and to layers’ `onClick`. @default false */
  leavesTaps?: boolean | undefined;
  /** Tools with a higher one are asked first. Of equals, the one that was mounted or switched on last is. @default 0 */
  priority?: number | undefined;
  /** A key was pressed on the canvas. To keep it from other tools and the view, return `true` or call `preventDefault`. */
  onKeyDown?: ((event: KeyboardEvent) => unknown) | undefined;
  /** Draws a preview above all layers, in world units. It is called in each frame, and each event or render asks for one. */
  draw?: ((context: CanvasRenderingContext2D, info: PreviewInfo) => void) | undefined;
  /** An element that holds the tool's own handles. A press in there goes to this tool alone, even on a button. */
  handles?: { readonly current: Element | null } | undefined;
  /** Switches the tool off, and cancels its press. @default false */
  disabled?: boolean | undefined;
}

/** A tool as it is now, with the units that it works in. */
export interface Tool {
  readonly options: ToolOptions;
  readonly space: Space;
}

/** What tools need of their canvas. */
export interface ToolHost {
  readonly camera: Camera;
  readonly mover: Mover;
  readonly input: InputState;
  requestFrame(): void;
}

/** What the canvas's gestures and its tools both go by. */
export class InputState {
  root: HTMLElement | undefined;
  /** The user may move the view. */
  mayMoveView = true;
  /** Space is held, so a drag pans whatever it is on. */
  isPanKeyHeld = false;
  /** The way that a document on the canvas runs in the world, if there is one. */
  readingDirection: Point | undefined;
  /** The cursor, or what a touch does, may have changed. */
  readonly cursorChanged = new Signal();
}
