import { sameRect, union, type Rect } from '../../geometry/rect.js';

/** What the layers add up to. */
export interface SceneExtent {
  rect: Rect | null;
  maxZoom: number;
  /** Some layer repeats to the left and right. */
  wraps: boolean;
  /** Some source has yet to say how big it is. */
  opening: boolean;
}

type Bounds = Rect | null | undefined;

/** Follows what the layers add up to, as sources come and go. */
export class ExtentWatch {
  current: SceneExtent = { rect: null, maxZoom: Infinity, wraps: false, opening: false };
  /** Set from when all layers have gone until the next have opened, with the canvas's `bounds` as they were then. */
  private replacing: { bounds: Bounds } | undefined;
  /** As it was when every source had last opened. */
  private settled: SceneExtent | null = null;

  get hasSettled(): boolean {
    return !!this.settled;
  }

  get isReplacing(): boolean {
    return !!this.replacing;
  }

  /** While sources come and go, the view keeps the limits that it had, and those that are open do not pull it in. */
  get inForce(): SceneExtent {
    const { current, settled } = this;
    if (!current.opening || !settled) return current;
    return {
      rect: current.rect ? union(settled.rect, current.rect) : settled.rect,
      maxZoom: Math.max(current.rect ? current.maxZoom : 0, settled.maxZoom),
      wraps: current.wraps || settled.wraps,
      opening: true,
    };
  }

  /** Returns what has now replaced the last layers, if anything has: more of the same world, or another picture. */
  set(extent: SceneExtent, bounds: Bounds): 'samePlace' | 'otherPicture' | undefined {
    const { replacing, settled } = this;
    this.current = extent;
    if (!extent.rect && settled) this.replacing ??= { bounds };
    if (!extent.rect || extent.opening) return undefined;
    this.settled = extent;
    this.replacing = undefined;
    if (!replacing) return undefined;
    // Bounds that stay are a world of which the layers show a part, as in a long book. Not so if they were just the last picture's edges.
    const isSameWorld = !!bounds && sameRect(bounds, replacing.bounds) && !sameRect(bounds, settled?.rect);
    return isSameWorld || sameRect(extent.rect, settled?.rect) ? 'samePlace' : 'otherPicture';
  }
}
