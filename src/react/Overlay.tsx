import { useRef, type FocusEvent, type HTMLAttributes } from 'react';
import { atLeast, finite } from '../engine/checks.js';
import { orReport } from '../engine/options.js';
import type { Point } from '../geometry/rect.js';
import { turnedSize, worldToScreen } from '../geometry/view.js';
import { useCanvas, useDrawnView } from './context.js';

export interface OverlayProps extends HTMLAttributes<HTMLDivElement> {
  /** The world point that it is pinned to; with a size, the top left of its rectangle. */
  x: number;
  y: number;
  /** In world units. With both, it covers that rectangle and turns with the view. */
  width?: number | undefined;
  height?: number | undefined;
  /** Its content zooms and turns with the view, a CSS pixel to a world unit. @default false */
  scaled?: boolean | undefined;
  /** Which point of it is pinned, from 0 to 1 each way. A rectangle has none. @default { x: 0.5, y: 0.5 } */
  anchor?: Point | undefined;
}

/** DOM children pinned to the world. They move in the same frame as the tiles, with no React render. */
export function Overlay({ x, y, width, height, scaled = false, anchor, style, onFocus, ...divProps }: OverlayProps) {
  const { engine, handle } = useCanvas('<Overlay>');
  const element = useRef<HTMLDivElement>(null);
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
    if (!size) inline.width = inline.height = '';
  });

  function reveal(event: FocusEvent<HTMLDivElement>) {
    const { view, viewport } = engine.camera;
    const at = worldToScreen(view, viewport, middle);
    const reach = turnedSize(size ?? { width: 0, height: 0 }, view.rotation);
    const isOff = (along: number, length: number, own: number) =>
      Math.abs(along - length / 2) > (length + own * view.zoom) / 2;
    if (isOff(at.x, viewport.width, reach.width) || isOff(at.y, viewport.height, reach.height)) {
      // At once, or the browser would scroll the page to where it was.
      handle.setView(middle);
      engine.loop.flush();
    }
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
  return <div {...divProps} ref={element} onFocus={reveal} style={{ ...own, ...style }} />;
}
