import type { Point } from '../../../geometry/rect.js';
import type { Geometry } from '../types.js';
import type { Handle } from './handles.js';

/** A pointer, with its places in the shapes' units. */
export interface Pointer {
  point: Point;
  /** Where it was pressed. */
  start: Point;
  screen: Point;
  isShiftHeld: boolean;
  /** A finger or a pen, which cannot aim as finely as a mouse. */
  isCoarse: boolean;
}

/** One of the editor's tools. It owns every press that it is told of. */
export interface EditorTool {
  readonly cursor: string;
  /** A drag pans, and only taps are its own. */
  readonly leavesDrags?: boolean;
  /** What it is drawing, which is no shape yet. */
  readonly sketch?: Geometry[] | undefined;
  /** The two ends of a measurement. */
  readonly measured?: [Point, Point] | undefined;
  /** Returns the handle that it has taken, given those on screen and the one whose button was pressed. */
  onPress?(pointer: Pointer, handles: readonly Handle[], pressed: Handle | undefined): Handle | undefined;
  onDrag?(pointer: Pointer): void;
  onDragEnd?(pointer: Pointer): void;
  onTap?(pointer: Pointer): void;
  onDoubleTap?(pointer: Pointer): void;
  onHover?(pointer: Pointer | null): void;
  /** The press has been cut short. Corners that earlier taps have placed stay. */
  onCancel?(): void;
  /** Returns whether it had a use for the key. */
  onKey?(key: string): boolean;
  /** Takes back its last corner. Returns whether it had one. */
  stepBack?(): boolean;
}
