import type { ToolEvent } from '../../../core/contract/index.js';
import type { Point } from '../../../geometry/rect.js';
import type { Geometry } from '../types.js';
import type { Handle } from './handles.js';

/** A finger or a pen cannot aim as finely as a mouse. */
export const isCoarse = ({ pointerType }: PointerEvent): boolean => pointerType === 'touch' || pointerType === 'pen';

/** One of the editor's tools. It owns every press that it is told of, and its events are in the shapes' own units. */
export interface EditorTool {
  readonly cursor: string;
  /** A drag pans, and only taps are its own. */
  readonly leavesDrags?: boolean;
  /** What it is drawing, which is no shape yet. */
  readonly sketch?: Geometry[] | undefined;
  /** The two ends of a measurement. */
  readonly measured?: [Point, Point] | undefined;
  /** Returns the handle that it has taken, given those on screen and the one whose button was pressed. */
  onPress?(event: ToolEvent, handles: readonly Handle[], pressed: Handle | undefined): Handle | undefined;
  onDrag?(event: ToolEvent): void;
  onDragEnd?(event: ToolEvent): void;
  onTap?(event: ToolEvent): void;
  onDoubleTap?(event: ToolEvent): void;
  onHover?(event: ToolEvent | null): void;
  /** The press has been cut short. Corners that earlier taps have placed stay. */
  onCancel?(): void;
  /** Returns whether it had a use for the key. */
  onKey?(key: string): boolean;
  /** Takes back its last corner. Returns whether it had one. */
  stepBack?(): boolean;
}
