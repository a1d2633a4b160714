import type { KeyboardEvent, RefObject } from 'react';
import { callApp } from '../../base/errors.js';
import type { Engine } from '../../core/engine/engine.js';
import type { ToolEvent, ToolOptions } from '../../core/input/tools/tool.js';
import type { Point } from '../../geometry/rect.js';
import { screenToWorld } from '../../geometry/view.js';
import { ARROWS } from '../../base/arrows.js';
import { useBrowserLayoutEffect, useLatest } from '../../core/react/context.js';

export interface Movable extends Point {
  onMove?: ((point: Point) => void) | undefined;
  onMoveEnd?: ((point: Point) => void) | undefined;
}

const KEY_PIXELS = { plain: 10, shift: 1 };

const shifted = ({ x, y }: Point, from: Point, to: Point) => ({ x: x + (to.x - from.x), y: y + (to.y - from.y) });

function gripFor(movable: () => Movable): ToolOptions {
  /** Where the overlay was when its drag began. */
  let origin: Point | undefined;
  const pointAt = ({ start, world }: ToolEvent) => shifted(origin!, start, world);
  const finishAt = (point: Point) => {
    origin = undefined;
    movable().onMove?.(point);
    movable().onMoveEnd?.(point);
  };
  return {
    cursor: 'move',
    onDragStart: () => (origin = { x: movable().x, y: movable().y }),
    onDrag: (event) => movable().onMove?.(pointAt(event)),
    onDragEnd: (event) => finishAt(pointAt(event)),
    onCancel: () => origin && finishAt(origin),
  };
}

/** Lets pointers drag an overlay that has `onMove`. Returns the key handler that lets arrows move it. */
export function useOverlayDrag(engine: Engine, element: RefObject<HTMLElement | null>, movable: Movable) {
  const latest = useLatest(movable);
  const canMove = !!movable.onMove;
  useBrowserLayoutEffect(() => {
    if (!canMove) return undefined;
    const { arbiter } = engine;
    const [dragged, grip] = [element.current!, gripFor(() => latest.current)];
    const tool = () => grip;
    arbiter.grips.set(dragged, tool);
    return () => {
      arbiter.grips.delete(dragged);
      arbiter.cancelPressOf(tool);
    };
  }, [engine, element, latest, canMove]);

  return (event: KeyboardEvent) => {
    const arrow = ARROWS[event.key];
    if (!canMove || !arrow || event.target !== event.currentTarget || event.defaultPrevented) return;
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const { view, viewport } = engine.camera;
    const pixels = KEY_PIXELS[event.shiftKey ? 'shift' : 'plain'];
    const worldAt = (length: number) => screenToWorld(view, viewport, { x: arrow.x * length, y: arrow.y * length });
    const point = shifted(movable, worldAt(0), worldAt(pixels));
    callApp(movable.onMove, point);
    callApp(movable.onMoveEnd, point);
  };
}
