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

/** The canvas in CSS pixels. */
export interface Viewport extends Size {
  /** It shows the picture mirrored from left to right. */
  flip?: boolean;
}

export const VIEW_FIELDS = ['x', 'y', 'zoom', 'rotation'] as const;

export const sameView = (a: Partial<View>, b: Partial<View>): boolean =>
  a.x === b.x && a.y === b.y && a.zoom === b.zoom && a.rotation === b.rotation;

/** Whether two views differ by no more than rounding does. */
export const looksSame = (a: View, b: View): boolean =>
  Math.hypot(a.x - b.x, a.y - b.y) * a.zoom < 1e-6 &&
  Math.abs(a.zoom / b.zoom - 1) < 1e-12 &&
  a.rotation === b.rotation;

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

export function worldToScreen(view: View, viewport: Viewport, world: Point): Point {
  const offset = turn({ x: world.x - view.x, y: world.y - view.y }, view.rotation);
  return {
    x: (viewport.flip ? -offset.x : offset.x) * view.zoom + viewport.width / 2,
    y: offset.y * view.zoom + viewport.height / 2,
  };
}

function offsetFromCentre(view: View, viewport: Viewport, screen: Point): Point {
  const x = (screen.x - viewport.width / 2) / view.zoom;
  const y = (screen.y - viewport.height / 2) / view.zoom;
  return turn({ x: viewport.flip ? -x : x, y }, -view.rotation);
}

export function screenToWorld(view: View, viewport: Viewport, screen: Point): Point {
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
export function followStep(view: View, viewport: Viewport, step: PanStep, zoom: number): View {
  const next = {
    ...view,
    zoom,
    rotation: withoutResidue(view.rotation + (viewport.flip ? -step.rotation : step.rotation), 1),
  };
  const held = offsetFromCentre(view, viewport, { x: step.anchor.x - step.dx, y: step.anchor.y - step.dy });
  const moved = offsetFromCentre(next, viewport, step.anchor);
  next.x = withoutResidue(view.x + (held.x - moved.x), 1 / zoom);
  next.y = withoutResidue(view.y + (held.y - moved.y), 1 / zoom);
  return next;
}

/** The view that shows all of `rect`, centred, with `padding` CSS pixels to spare on each side. For a point, its zoom is infinite. */
export function fitView(rect: Rect, viewport: Size, rotation: number, padding: number): View {
  const size = turnedSize(rect, rotation);
  // However large the padding, a quarter of each side is left for the picture.
  const room = (side: number) => Math.max(side - 2 * padding, side / 4);
  const zoom = Math.min(room(viewport.width) / size.width, room(viewport.height) / size.height);
  return { ...centreOf(rect), zoom, rotation };
}

/** The upright world rectangle that holds all that is in view, or that many times as much each way. */
export function visibleRect(view: View, viewport: Size, spread = 1): Rect {
  const units = (pixels: number) => (pixels * spread) / view.zoom;
  const size = turnedSize({ width: units(viewport.width), height: units(viewport.height) }, view.rotation);
  return { x: view.x - size.width / 2, y: view.y - size.height / 2, ...size };
}
