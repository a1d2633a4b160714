import { forwardRef, useImperativeHandle, useRef, type FocusEvent, type HTMLAttributes } from 'react';
import { atLeast, finite, orReport } from '../base/checks.js';
import { localPoint } from '../base/element.js';
import type { Engine } from '../engine/engine.js';
import type { Point } from '../geometry/rect.js';
import { screenToWorld, worldToScreen } from '../geometry/view.js';
import { useCanvas, useDrawnView } from './context.js';

export interface OverlayProps extends HTMLAttributes<HTMLDivElement> {
  /** The world x that it is pinned to. For a rectangle, this is the left edge. */
  x: number;
  /** The world y that it is pinned to. For a rectangle, this is the top edge. */
  y: number;
  /** Its width in world units. With `height`, it covers that rectangle of the picture and turns with the view. */
  width?: number | undefined;
  /** Its height in world units. It counts only together with `width`. */
  height?: number | undefined;
  /**
   * Makes its content zoom and turn with the picture. One CSS pixel of it then covers one world unit.
   * @default false
   */
  scaled?: boolean | undefined;
  /**
   * Which point of the element sits on `x`, `y`, from 0 to 1 across and down. A rectangle ignores it.
   * @default { x: 0.5, y: 0.5 }
   */
  anchor?: Point | undefined;
}

/** The world point at an element's centre, if none of the element shows. With no layout, it is taken to be at `otherwise`. */
function offScreenCentre(
  { page, camera: { view, viewport } }: Engine,
  element: Element,
  otherwise: Point,
): Point | null {
  if (!page) return null;
  const box = element.getBoundingClientRect();
  const laidOut = box.width > 0 || box.height > 0;
  const at = laidOut
    ? localPoint(page.element, { clientX: box.x + box.width / 2, clientY: box.y + box.height / 2 })
    : worldToScreen(view, viewport, otherwise);
  const isOff = (along: number, length: number, own: number) => Math.abs(along - length / 2) >= (length + own) / 2;
  return isOff(at.x, viewport.width, box.width) || isOff(at.y, viewport.height, box.height)
    ? screenToWorld(view, viewport, at)
    : null;
}

/** DOM children pinned to the world. They move in the same frame as the tiles, with no React render. */
export const Overlay = /* @__PURE__ */ forwardRef<HTMLDivElement, OverlayProps>(function Overlay(props, ref) {
  const { x, y, width, height, scaled = false, anchor, style, onFocus, ...divProps } = props;
  const { engine, handle } = useCanvas('<Overlay>');
  const element = useRef<HTMLDivElement>(null);
  useImperativeHandle(ref, () => element.current!, []);
  const size = width !== undefined && height !== undefined ? { width, height } : null;
  const middle = { x: x + (size?.width ?? 0) / 2, y: y + (size?.height ?? 0) / 2 };

  useDrawnView(engine, (view, viewport) => {
    const { style: inline } = element.current!;
    const check = () =>
      finite('Overlay’s x', x) +
      finite('Overlay’s y', y) +
      atLeast('Overlay’s size', Math.min(width ?? 0, height ?? 0), 0);
    if (orReport(check, null, engine.errors.reportOnce) === null) return;
    // Placed by its middle, in doubles, so that the browser sees only where it is on screen.
    const at = worldToScreen(view, viewport, middle);
    const pin = (!size && anchor) || { x: 0.5, y: 0.5 };
    const follows = scaled
      ? ` rotate(${view.rotation}deg) scale(${view.zoom})`
      : size
        ? ` rotate(${view.rotation}deg)`
        : '';
    inline.transform = `translate(${at.x}px, ${at.y}px)${follows} translate(${-100 * pin.x}%, ${-100 * pin.y}%)`;
    if (size) inline.width = `${size.width * (scaled ? 1 : view.zoom)}px`;
    if (size) inline.height = `${size.height * (scaled ? 1 : view.zoom)}px`;
  });

  function reveal(event: FocusEvent<HTMLDivElement>) {
    // The browser has scrolled the canvas's box to it already, which only the view may do.
    engine.page?.element.scrollTo?.(0, 0);
    // A point's own place is known exactly, however far off it is.
    const goTo = (point: Point) => (handle.setView(point), engine.loop.flush());
    // Focus can come before the canvas is on screen, and only a frame puts the overlay in its place.
    void engine.presence.during(async () => {
      engine.loop.flush();
      if (!engine.camera.ready) return goTo(middle);
      if (!size && offScreenCentre(engine, event.target, middle)) goTo(middle);
      const centre = offScreenCentre(engine, event.target, middle);
      if (centre) goTo(centre);
    });
    onFocus?.(event);
  }

  // Far out of sight until the view is known.
  const own = {
    position: 'absolute',
    left: 0,
    top: 0,
    boxSizing: 'border-box',
    transformOrigin: '0 0',
    transform: 'translate(-1e6px)',
  } as const;
  // A rectangle's size is given here too, so that React clears it if it turns into a point.
  return (
    <div
      {...divProps}
      ref={element}
      onFocus={reveal}
      style={{ ...own, ...style, ...(size && { width: 0, height: 0 }) }}
    />
  );
});
