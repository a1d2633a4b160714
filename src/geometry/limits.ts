import { centreOf, clamp, type Rect, type Size } from './rect.js';
import { cosDegrees, fitView, turn, turnedSize, type View } from './view.js';

/** Everything that holds the camera in. */
export interface Limits {
  viewport: Size;
  /** `null` is an endless plane. */
  bounds: Rect | null;
  /** The content repeats, so the bounds hold only above and below. */
  endlessX?: boolean;
  minZoom: number | undefined;
  maxZoom: number | undefined;
  /** How far in the content is worth zooming. */
  contentMaxZoom: number;
  /** Of the last fit, which must stay reachable. */
  padding: number;
}

// "No limit" still has to keep the arithmetic finite.
const FURTHEST = 2 ** -60;
const CLOSEST = 2 ** 60;

export function limitZoom(zoom: number, rotation: number, limits: Limits): number {
  const { bounds, viewport, minZoom, maxZoom } = limits;
  const out = bounds ? Math.min(fitView(bounds, viewport, rotation, limits.padding).zoom, 1) : FURTHEST;
  const byDefault = clamp(zoom, minZoom ?? out, maxZoom ?? Math.min(limits.contentMaxZoom, CLOSEST));
  // Where a prop and a default disagree, the prop wins.
  return clamp(Math.max(byDefault, minZoom ?? 0), FURTHEST, CLOSEST);
}

/** Keeps the viewport inside the bounds, and centres them along a side where they are the smaller. */
export function limitPosition(view: View, { bounds, viewport, endlessX }: Limits): View {
  if (!bounds) return view;
  if (endlessX) {
    const middle = centreOf(bounds).y;
    const slack = Math.max(
      (bounds.height - (viewport.height * Math.abs(cosDegrees(view.rotation))) / view.zoom) / 2,
      0,
    );
    return { ...view, y: clamp(view.y, middle - slack, middle + slack) };
  }
  // Measured along the screen's axes, so that the corners of a turned picture can be reached.
  const centre = centreOf(bounds);
  const size = turnedSize(bounds, view.rotation);
  const offset = turn({ x: view.x - centre.x, y: view.y - centre.y }, view.rotation);
  const slackX = Math.max((size.width - viewport.width / view.zoom) / 2, 0);
  const slackY = Math.max((size.height - viewport.height / view.zoom) / 2, 0);
  const kept = { x: clamp(offset.x, -slackX, slackX), y: clamp(offset.y, -slackY, slackY) };
  const back = turn(kept, -view.rotation);
  const inside = kept.x === offset.x && kept.y === offset.y;
  return {
    ...view,
    x: clamp(inside ? view.x : centre.x + back.x, bounds.x, bounds.x + bounds.width),
    y: clamp(inside ? view.y : centre.y + back.y, bounds.y, bounds.y + bounds.height),
  };
}

export function limitView(view: View, limits: Limits): View {
  return limitPosition({ ...view, zoom: limitZoom(view.zoom, view.rotation, limits) }, limits);
}
