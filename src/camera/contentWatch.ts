import { sameRect, union, type Rect } from '../geometry/rect.js';

/** What the layers add up to. */
export interface Content {
  rect: Rect | null;
  maxZoom: number;
  /** Some layer repeats to the left and right. */
  wraps: boolean;
  /** Some source has yet to say how big it is. */
  opening: boolean;
}

/** Follows the content as sources come and go. `Mark` is whatever the camera wants remembered from when it all went. */
export class ContentWatch<Mark> {
  current: Content = { rect: null, maxZoom: Infinity, wraps: false, opening: false };
  /** Set when all content has gone since every source had last opened. */
  emptied: { mark: Mark } | null = null;
  /** Its rectangle at that time. */
  private settledRect: Rect | null = null;

  /** While sources come and go, those that happen to be open must not pull the view in. */
  get rect(): Rect | null {
    const { rect, opening } = this.current;
    return rect && opening ? union(this.settledRect, rect) : rect;
  }

  /** Returns whether a picture of another size has now replaced the last, with `mark` the same throughout. */
  set(content: Content, mark: Mark): boolean {
    const { rect, opening } = content;
    const { current } = this;
    this.current = opening
      ? { ...content, maxZoom: Math.max(content.maxZoom, current.rect ? current.maxZoom : 0) }
      : content;
    if (!rect && this.settledRect) this.emptied ??= { mark };
    if (!rect || opening) return false;
    const another = this.emptied?.mark === mark && !sameRect(rect, this.settledRect);
    this.settledRect = rect;
    this.emptied = null;
    return another;
  }
}
