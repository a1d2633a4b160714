import { shortestTurn, type View } from './view.js';

/** A way from one view to another. `span` is the canvas's longer side in CSS pixels, and `t` runs from 0 to 1. */
export type Path = (from: View, to: View, t: number, span: number) => View;

const turnAt = (from: View, to: View, t: number) => from.rotation + shortestTurn(from.rotation, to.rotation) * t;

const between = (from: View, to: View, share: number) => ({
  x: from.x + (to.x - from.x) * share,
  y: from.y + (to.y - from.y) * share,
});

/** Zoom changes at an even rate, and every point travels in a straight line. */
export const straightPath: Path = (from, to, t) => {
  const zoom = from.zoom * (to.zoom / from.zoom) ** t;
  const zooms = Math.abs(Math.log(to.zoom / from.zoom)) > 1e-6;
  const share = zooms ? (1 / zoom - 1 / from.zoom) / (1 / to.zoom - 1 / from.zoom) : t;
  return { ...between(from, to, share), zoom, rotation: turnAt(from, to, t) };
};

// Van Wijk and Nuij, "Smooth and efficient zooming and panning" (2003), with their trade-off ρ² = 2. The view's width
// follows an arc of 1/cosh, and `start` and `end` are the two views' places on that arc.
function arcOf(from: View, to: View, span: number) {
  const [width0, width1] = [span / from.zoom, span / to.zoom];
  const distance = Math.hypot(to.x - from.x, to.y - from.y);
  if (distance < 1e-6 * Math.min(width0, width1)) return null;
  const widths = width1 ** 2 - width0 ** 2;
  const start = -Math.asinh((widths + 4 * distance ** 2) / (4 * width0 * distance));
  const end = -Math.asinh((widths - 4 * distance ** 2) / (4 * width1 * distance));
  return { start, end };
}

/** Zooms out on the way, as far as the distance asks, so that the picture seems to pass at an even speed. */
export const flightPath: Path = (from, to, t, span) => {
  const arc = arcOf(from, to, span);
  if (!arc) return straightPath(from, to, t, span);
  const { start, end } = arc;
  const at = start + (end - start) * t;
  const share = (Math.sinh(at - start) * Math.cosh(end)) / (Math.sinh(end - start) * Math.cosh(at));
  const zoom = (from.zoom * Math.cosh(at)) / Math.cosh(start);
  return { ...between(from, to, share), zoom, rotation: turnAt(from, to, t) };
};

/** How far a flight seems: about 1 for a pan of one screen, or for zooming by a factor of four. */
export function flightLength(from: View, to: View, span: number): number {
  const arc = arcOf(from, to, span);
  return Math.abs(arc ? arc.end - arc.start : Math.log(to.zoom / from.zoom)) / Math.SQRT2;
}
