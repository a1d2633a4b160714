import type { Point } from '../../../geometry/rect.js';

export interface ToolEvent {
  /** The world point under the pointer. */
  world: Point;
  /** The pointer, in CSS pixels from the canvas's top left. */
  screen: Point;
  /** The world point of the press. While hovering, it equals `world`. */
  start: Point;
  /** The pointer's latest event. When only the view has moved, it is the same as last time. */
  native: PointerEvent;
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
  /** @internal A press that it has claimed goes on to pan if it turns out to be a drag. */
  leavesDrags?: boolean | undefined;
  /** Switches the tool off, and cancels its press. @default false */
  disabled?: boolean | undefined;
}

/** A tool as it is now. */
export type Tool = () => ToolOptions;
