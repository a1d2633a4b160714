import { sameRect, union, type Rect } from '../../geometry/rect.js';

/** What the layers add up to. */
export interface Content {
  rect: Rect | null;
  maxZoom: number;
  /** Some layer repeats to the left and right. */
  wraps: boolean;
  /** Some source has yet to say how big it is. */
  opening: boolean;
}

/** Follows the content as sources come and go. */
export class ContentWatch {
  current: Content = { rect: null, maxZoom: Infinity, wraps: false, opening: false };
  /** All content has gone since every source had last opened. */
  emptied = false;
  /** The content at that time. */
  private settled: Content | null = null;

  /** While sources come and go, the view keeps the limits that it had, and those that are open do not pull it in. */
  get inForce(): Content {
    const { current, settled } = this;
    if (!current.opening || !settled) return current;
    return {
      rect: current.rect ? union(settled.rect, current.rect) : settled.rect,
      maxZoom: Math.max(current.rect ? current.maxZoom : 0, settled.maxZoom),
      wraps: current.wraps || settled.wraps,
      opening: true,
    };
  }

  /** Returns what has now replaced the last picture, if anything has. */
  set(content: Content): 'sameSize' | 'otherSize' | undefined {
    const { emptied, settled } = this;
    this.current = content;
    if (!content.rect && settled) this.emptied = true;
    if (!content.rect || content.opening) return undefined;
    this.settled = content;
    this.emptied = false;
    return emptied ? (sameRect(content.rect, settled?.rect) ? 'sameSize' : 'otherSize') : undefined;
  }
}
