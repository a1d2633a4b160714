import { useMemo, type KeyboardEvent, type RefObject } from 'react';
import { ARROWS } from '../../base/element.js';
import { callApp } from '../../base/errors.js';
import {
  useGrip,
  useLatest,
  useSpace,
  type Canvas,
  type ToolEvent,
  type ToolOptions,
} from '../../core/contract/index.js';
import { toInner } from '../../geometry/placement.js';
import type { Point } from '../../geometry/rect.js';
import { screenToWorld } from '../../geometry/view.js';

export interface Movable extends Point {
  onMove?: ((point: Point) => void) | undefined;
  onMoveEnd?: ((point: Point) => void) | undefined;
}

const KEY_PIXELS = { plain: 10, shift: 1 };

const shifted = ({ x, y }: Point, from: Point, to: Point) => ({ x: x + (to.x - from.x), y: y + (to.y - from.y) });

function gripFor(movable: { readonly current: Movable }): ToolOptions {
  /** Where the overlay was when its drag began. */
  let origin: Point | undefined;
  const pointAt = ({ start, world }: ToolEvent) => shifted(origin!, start, world);
  const finishAt = (point: Point) => {
    origin = undefined;
    movable.current.onMove?.(point);
    movable.current.onMoveEnd?.(point);
  };
  return {
    cursor: 'move',
    onDragStart: () => (origin = { x: movable.current.x, y: movable.current.y }),
    onDrag: (event) => movable.current.onMove?.(pointAt(event)),
    onDragEnd: (event) => finishAt(pointAt(event)),
    onCancel: () => origin && finishAt(origin),
  };
}

/** Lets pointers drag an overlay that has `onMove`. Returns the key handler that lets arrows move it. */
export function useOverlayDrag(canvas: Canvas, element: RefObject<HTMLElement | null>, movable: Movable) {
  const latest = useLatest(movable);
  const space = useSpace();
  const canMove = !!movable.onMove;
  const grip = useMemo(() => gripFor(latest), [latest]);
  useGrip(element, grip, canMove);

  return (event: KeyboardEvent) => {
    const arrow = ARROWS[event.key];
    if (!canMove || !arrow || event.target !== event.currentTarget || event.defaultPrevented) return;
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const { view, viewport } = canvas.camera;
    const pixels = KEY_PIXELS[event.shiftKey ? 'shift' : 'plain'];
    const worldAt = (length: number) =>
      toInner(space, screenToWorld(view, viewport, { x: arrow.x * length, y: arrow.y * length }));
    const point = shifted(movable, worldAt(0), worldAt(pixels));
    callApp(movable.onMove, point);
    callApp(movable.onMoveEnd, point);
  };
}
