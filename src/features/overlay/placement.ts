import { clamp, type Point, type Size } from '../../geometry/rect.js';
import { turn, worldToScreen, type View, type Viewport } from '../../geometry/view.js';

/** Where an overlay is in the world. */
export interface Pin {
  /** A point's place, or a rectangle's middle. */
  middle: Point;
  /** In the units of its group, each of which covers `unit` of the world's. */
  size: Size | null;
  unit: number;
  scaled: boolean;
  /** It has no children, which cutting it short would move. */
  isEmpty: boolean;
  /** Which point of the element is at `middle`, in shares of its size. */
  anchor: Point;
  rotation: number;
  /** The app's own CSS transform, or nothing. */
  transform: string;
}

export interface OverlayView {
  view: View;
  viewport: Viewport;
  /** The size of a device pixel to line up with, in CSS pixels, or 0 not to. */
  grid: number;
  /** Many overlays are on the move. */
  isBusy: boolean;
}

/** A browser gives up on a box of 2^25 pixels, and places one far smaller only roughly. */
const LONGEST = { laidOut: 33e6, shown: 2 ** 20, kept: 2 ** 17 };

let canRound: boolean | undefined;

/** The part of a huge rectangle that is anywhere near the screen. */
function nearPart(at: Point, size: Size, degrees: number): { at: Point; size: Size } {
  const own = turn(at, -degrees);
  const cut = (middle: number, length: number) => {
    const limit = length > LONGEST.shown ? LONGEST.kept : Infinity;
    const [from, to] = [clamp(middle - length / 2, -limit, limit), clamp(middle + length / 2, -limit, limit)];
    return { middle: (from + to) / 2, length: to - from };
  };
  const [across, down] = [cut(own.x, size.width), cut(own.y, size.height)];
  return {
    at: turn({ x: across.middle, y: down.middle }, degrees),
    size: { width: across.length, height: down.length },
  };
}

/** The inline style that puts an overlay in its place. It is worked out in doubles, so the browser sees only screen pixels. */
export function placementOf(
  pin: Pin,
  { view, viewport, grid }: OverlayView,
  measured?: Size,
): { at: Point; transform: string; size: Size | null } {
  const { anchor } = pin;
  const zoom = view.zoom * pin.unit;
  const scaled = pin.scaled && Math.max(pin.size?.width ?? 0, pin.size?.height ?? 0) < LONGEST.laidOut;
  const followsView = scaled || !!pin.size;
  const degrees = followsView ? (view.rotation + pin.rotation) * (viewport.flip ? -1 : 1) : pin.rotation;
  let at = worldToScreen(view, viewport, pin.middle);
  // The browser reads and applies this form much faster than one with percentages.
  if (measured && !followsView && !degrees && !pin.transform)
    return {
      at,
      size: null,
      transform: `translate(${at.x - measured.width * anchor.x}px, ${at.y - measured.height * anchor.y}px)`,
    };
  let size = pin.size && (scaled ? pin.size : { width: pin.size.width * zoom, height: pin.size.height * zoom });
  if (size && !scaled && Math.max(size.width, size.height) > (pin.isEmpty ? LONGEST.shown : LONGEST.laidOut))
    ({ at, size } = nearPart(at, size, degrees));

  const follows = (followsView || degrees ? ` rotate(${degrees}deg)` : '') + (scaled ? ` scale(${zoom})` : '');
  let transform = `translate(${at.x}px, ${at.y}px)${follows} translate(${-100 * anchor.x}%, ${-100 * anchor.y}%)`;
  // Between pixels, its edges and text would be blurred.
  if (grid && !scaled && degrees % 360 === 0) {
    const round = (length: number) => Math.round(length / grid) * grid;
    if (size) {
      const [left, top] = [round(at.x - size.width / 2), round(at.y - size.height / 2)];
      size = { width: round(at.x + size.width / 2) - left, height: round(at.y + size.height / 2) - top };
      transform = `translate(${left}px, ${top}px)`;
    } else if ((canRound ??= CSS.supports('transform', 'translate(round(1px - 50%, 1px))'))) {
      const along = (pixels: number, share: number) => `round(${pixels}px - ${100 * share}%, ${grid}px)`;
      transform = `translate(${along(at.x, anchor.x)}, ${along(at.y, anchor.y)})`;
    } else {
      transform = `translate(${round(at.x)}px, ${round(at.y)}px) translate(${-100 * anchor.x}%, ${-100 * anchor.y}%)`;
    }
  }
  return { at, size, transform: transform + pin.transform };
}
