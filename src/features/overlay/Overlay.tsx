import {
  forwardRef,
  useImperativeHandle,
  useRef,
  type CSSProperties,
  type FocusEvent,
  type HTMLAttributes,
} from 'react';
import { atLeast, callable, finite, orReport } from '../../base/checks.js';
import { ignore } from '../../base/errors.js';
import { useBrowserLayoutEffect, useCanvas, useSpace, useTiledCanvas, type Space } from '../../core/contract/index.js';
import { isInClips, toOuter } from '../../geometry/placement.js';
import type { Point } from '../../geometry/rect.js';
import { PinBoard } from './pinBoard.js';
import type { Pin } from './placement.js';
import { reveal } from './reveal.js';
import { useOverlayDrag } from './useOverlayDrag.js';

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
  /** Turns it clockwise about the point that is pinned, or a rectangle about its middle, in degrees. @default 0 */
  rotation?: number | undefined;
  /** Lets users drag it, or move it with the arrow keys. Called with its new `x` and `y`, for you to pass back. */
  onMove?: ((point: Point) => void) | undefined;
  /** Called with its `x` and `y` when a drag or a key press has ended. */
  onMoveEnd?: ((point: Point) => void) | undefined;
}

const MIDDLE = { x: 0.5, y: 0.5 };
const ORIGINS: Record<string, string> = { left: '0%', top: '0%', center: '50%', right: '100%', bottom: '100%' };

const ownStyle: CSSProperties = {
  position: 'absolute',
  left: 0,
  top: 0,
  boxSizing: 'border-box',
  transformOrigin: '0 0',
  // Far out of sight until the view is known.
  transform: 'translate(-1e6px)',
};

/** The app's own transforms, about its own origin. Left in the style, they would replace or distort the placing. */
function transformIn({ transform, rotate, scale, transformOrigin = 'center' }: CSSProperties = {}): string {
  const parts = [
    rotate && `rotate(${rotate})`,
    scale !== undefined && `scale(${String(scale).replace(' ', ',')})`,
    transform,
  ];
  const all = parts.filter((part) => part && !part.includes('none')).join(' ');
  if (!all) return '';
  const words = `${transformOrigin} center`.split(/\s+/, 2);
  if (/top|bottom/.test(words[0]!) || /left|right/.test(words[1]!)) words.reverse();
  const origin = words.map((word) => ORIGINS[word] ?? (word === '0' ? '0px' : word));
  return ` translate(${origin.join()}) ${all} translate(${origin.map((length) => `calc(-1 * ${length})`).join()})`;
}

function readPin(
  { x, y, width, height, scaled = false, anchor, rotation = 0, style, children }: OverlayProps,
  space: Space,
): Pin {
  atLeast('Overlay’s size', Math.min(width ?? 0, height ?? 0), 0);
  const size = width !== undefined && height !== undefined ? { width, height } : null;
  const degrees = finite('Overlay’s rotation', rotation);
  return {
    middle: toOuter(space, {
      x: finite('Overlay’s x', x) + (size?.width ?? 0) / 2,
      y: finite('Overlay’s y', y) + (size?.height ?? 0) / 2,
    }),
    size,
    unit: space.scale,
    scaled,
    isEmpty: !children,
    anchor: (!size && anchor) || MIDDLE,
    // Its text stays readable in a mirrored group, and only what follows the view turns with a group.
    rotation: size || scaled ? space.rotation + (space.flip ? -degrees : degrees) : degrees,
    transform: transformIn(style),
  };
}

const ifFunction = <T,>(value: T) => (typeof value === 'function' ? value : undefined);

/** DOM children pinned to the world. They move in the same frame as the tiles, with no React render. */
export const Overlay = /* @__PURE__ */ forwardRef<HTMLDivElement, OverlayProps>(function Overlay(props, ref) {
  const { x, y, width, height, scaled, anchor, rotation, onMove, onMoveEnd, style, ...divProps } = props;
  const canvas = useCanvas('<Overlay>');
  const handle = useTiledCanvas();
  const space = useSpace();
  const element = useRef<HTMLDivElement>(null);
  const pin = useRef<Pin | undefined>(undefined);
  /** Focus is away in another window or in a portal. Its return is not the user's moving it here. */
  const isFocusAway = useRef(false);
  useImperativeHandle(ref, () => element.current!, []);
  const moveByKey = useOverlayDrag(canvas, element, {
    x,
    y,
    onMove: ifFunction(onMove),
    onMoveEnd: ifFunction(onMoveEnd),
  });

  useBrowserLayoutEffect(() => {
    const { reportOnce } = canvas;
    for (const name of ['onMove', 'onMoveEnd'] as const)
      if (props[name]) orReport(() => callable(`Overlay’s ${name}`, props[name]), undefined, reportOnce);
    pin.current = orReport(() => readPin(props, space), pin.current, reportOnce);
    if (pin.current) PinBoard.of(canvas).set(element.current!, pin.current);
  });
  useBrowserLayoutEffect(() => {
    const pinned = element.current!;
    return () => PinBoard.of(canvas).delete(pinned);
  }, [canvas]);

  function onFocus(event: FocusEvent<HTMLDivElement>) {
    const { currentTarget, target, relatedTarget } = event;
    const isReturn = isFocusAway.current && !canvas.root?.contains(relatedTarget);
    isFocusAway.current = !currentTarget.contains(target);
    // The browser has scrolled the canvas's box to it already, which only the view may do.
    canvas.root?.scrollTo?.(0, 0);
    // There is no pin yet for `autoFocus`.
    if (pin.current && !isFocusAway.current && !isReturn) reveal(canvas, handle, currentTarget, target, pin.current);
    props.onFocus?.(event);
  }

  function onBlur(event: FocusEvent<HTMLDivElement>) {
    const { currentTarget, target } = event;
    if (currentTarget.contains(target))
      isFocusAway.current = (target.getRootNode() as Document).activeElement === target;
    props.onBlur?.(event);
  }

  const { transform, transformOrigin, rotate, scale, ...appStyle } = style ?? {};
  const isClipped =
    space.clips.length > 0 && !orReport(() => isInClips(space.clips, readPin(props, space).middle), true, ignore);
  const canMove = typeof onMove === 'function';
  return (
    <div
      tabIndex={canMove ? 0 : undefined}
      {...divProps}
      ref={element}
      onFocus={onFocus}
      onBlur={onBlur}
      onKeyDown={(event) => (props.onKeyDown?.(event), moveByKey(event))}
      style={{
        ...ownStyle,
        ...(canMove && { cursor: 'move', touchAction: 'none' }),
        ...appStyle,
        ...(isClipped && { visibility: 'hidden' }),
        // A rectangle's size is given here too, so that React clears it if it turns into a point.
        ...(width !== undefined && height !== undefined && { width: 0, height: 0 }),
      }}
    />
  );
});
