import { centreOf, type Point, type Rect, type Size } from './rect.js';

/** Where the camera is. */
export interface View {
  /** The world point at the centre of the canvas. */
  x: number;
  y: number;
  /** CSS pixels per world unit. */
  zoom: number;
  /** Degrees clockwise. */
  rotation: number;
}

/** One step of a gesture, in CSS pixels: move by `dx`, `dy`, then scale and turn about `anchor`. */
export interface PanStep {
  dx: number;
  dy: number;
  /** A factor; 1 unless pinching. */
  scale: number;
  /** Degrees clockwise; 0 unless twisting. */
  rotation: number;
  /** Where the pointer, or the middle of the fingers, now is, from the element's top left. */
  anchor: Point;
}

export const VIEW_FIELDS = ['x', 'y', 'zoom', 'rotation'] as const;

export const sameView = (a: Partial<View>, b: Partial<View>): boolean =>
  a.x === b.x && a.y === b.y && a.zoom === b.zoom && a.rotation === b.rotation;

/** Exact at quarter turns, where the last bit of `Math.cos` would tilt the picture off the pixel grid. */
export function cosDegrees(degrees: number): number {
  if (!degrees) return 1;
  const cos = Math.cos(((degrees % 360) * Math.PI) / 180);
  return degrees % 90 === 0 ? Math.round(cos) + 0 : cos;
}

export const sinDegrees = (degrees: number): number => (degrees ? cosDegrees(degrees - 90) : 0);

/** The turn from one angle to another, the short way round. */
export const shortestTurn = (from: number, to: number): number => ((((to - from) % 360) + 540) % 360) - 180;

export function turn(point: Point, degrees: number): Point {
  const cos = cosDegrees(degrees);
  const sin = sinDegrees(degrees);
  return { x: point.x * cos - point.y * sin, y: point.x * sin + point.y * cos };
}

/** The upright size that holds `size` once it is turned. */
export function turnedSize(size: Size, degrees: number): Size {
  const cos = Math.abs(cosDegrees(degrees));
  const sin = Math.abs(sinDegrees(degrees));
  return { width: size.width * cos + size.height * sin, height: size.width * sin + size.height * cos };
}

export function worldToScreen(view: View, viewport: Size, world: Point): Point {
  const offset = turn({ x: world.x - view.x, y: world.y - view.y }, view.rotation);
  return { x: offset.x * view.zoom + viewport.width / 2, y: offset.y * view.zoom + viewport.height / 2 };
}

function offsetFromCentre(view: View, viewport: Size, screen: Point): Point {
  const x = (screen.x - viewport.width / 2) / view.zoom;
  const y = (screen.y - viewport.height / 2) / view.zoom;
  return turn({ x, y }, -view.rotation);
}

export function screenToWorld(view: View, viewport: Size, screen: Point): Point {
  const offset = offsetFromCentre(view, viewport, screen);
  return { x: view.x + offset.x, y: view.y + offset.y };
}

/**
 * The steps of a gesture add up to a hair off a round number, which would keep the picture off the pixel grid.
 * This takes off a hair of up to a ten-billionth of `unit`.
 */
export function withoutResidue(value: number, unit: number): number {
  const round = Math.round(value * 1e6) / 1e6 + 0;
  return Math.abs(value - round) < unit * 1e-10 ? round : value;
}

/** The view after a gesture's step. `zoom` is passed already limited: solving for an unreachable one would slide the picture. */
export function followStep(view: View, viewport: Size, step: PanStep, zoom: number): View {
  const next = { ...view, zoom, rotation: withoutResidue(view.rotation + step.rotation, 1) };
  const held = offsetFromCentre(view, viewport, { x: step.anchor.x - step.dx, y: step.anchor.y - step.dy });
  const moved = offsetFromCentre(next, viewport, step.anchor);
  next.x = withoutResidue(view.x + (held.x - moved.x), 1 / zoom);
  next.y = withoutResidue(view.y + (held.y - moved.y), 1 / zoom);
  return next;
}

/** The view that shows all of `rect`, centred, with `padding` CSS pixels to spare on each side. */
export function fitView(rect: Rect, viewport: Size, rotation: number, padding: number): View {
  const size = turnedSize(rect, rotation);
  const zoom = Math.min(
    Math.max(viewport.width - 2 * padding, 1) / size.width,
    Math.max(viewport.height - 2 * padding, 1) / size.height,
  );
  return { ...centreOf(rect), zoom, rotation };
}

/** The view at `t` (0 to 1) of the way. Zoom changes at an even rate, and every point travels in a straight line. */
export function mixViews(from: View, to: View, t: number): View {
  const zoom = from.zoom * (to.zoom / from.zoom) ** t;
  const zooms = Math.abs(Math.log(to.zoom / from.zoom)) > 1e-6;
  const along = zooms ? (1 / zoom - 1 / from.zoom) / (1 / to.zoom - 1 / from.zoom) : t;
  return {
    x: from.x + (to.x - from.x) * along,
    y: from.y + (to.y - from.y) * along,
    zoom,
    rotation: from.rotation + shortestTurn(from.rotation, to.rotation) * t,
  };
}
