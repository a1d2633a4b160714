import { isEmpty, newBox, type Box } from '../../geometry/rect.js';
import type { View } from '../../geometry/view.js';
import { TURNED_SLACK, type Frame } from '../frame/frame.js';
import type { Look } from '../frame/look.js';
import { isWhole, Pose, snap } from '../frame/pose.js';
import type { Level } from './tile.js';

/** To each side of the one in the middle. */
const MOST_COPIES = 16;

/** Device pixels by which two layers' edges may differ and still count as one. */
const HAIR = 0.01;

/** The camera as one layer sees it, in that layer's source units. Reused from frame to frame. */
export class LayerView {
  readonly pose: Pose;
  /** The source point at the canvas's centre, for the copy in hand. */
  x = 0;
  y = 0;
  /** Device pixels per source unit. */
  scale = 1;
  /** The part of the source in the viewport. */
  readonly visible = newBox();
  /** Pixels of the level fall on whole device pixels. */
  onGrid = false;

  /** Some of the source is in the viewport. */
  inView = false;
  /** The repeats of a source that wraps which are in or near the viewport. Any other has just copy 0. */
  firstCopy = 0;
  lastCopy = 0;
  /** The opaque layers over this one: the first `occluderCount`. */
  readonly occluders: LayerView[] = [];
  occluderCount = 0;
  /** It is one of some other's occluders, and it has all its visible tiles. */
  occludes = false;
  filled = false;
  /** Where its content is, in device pixels from the canvas's centre along its own directions. */
  private readonly placed = newBox();
  private centreX = 0;

  constructor(
    readonly frame: Frame,
    /** The part of the source that has content. */
    readonly extent: Box,
    /** The distance at which it repeats, or 0. */
    readonly period = 0,
  ) {
    this.pose = new Pose(frame);
  }

  /** The viewport's size in source units. */
  get width(): number {
    return (2 * this.pose.reachX) / this.scale;
  }

  get height(): number {
    return (2 * this.pose.reachY) / this.scale;
  }

  place(look: Look, view?: View): void {
    const { pose } = this;
    pose.place(look, view);
    this.centreX = pose.x;
    this.y = pose.y;
    this.scale = pose.scale;
    if (this.period) {
      const middle = this.centreX / this.period;
      const reach = Math.min((1.5 * this.width) / this.period, MOST_COPIES);
      this.firstCopy = Math.floor(middle - reach);
      this.lastCopy = Math.floor(middle + reach);
    }
    this.inView = false;
    for (let copy = this.firstCopy; copy <= this.lastCopy; copy++) this.inView = this.turnTo(copy) || this.inView;
  }

  /** Sets `x` and `visible` for one copy. Returns whether any of it shows. */
  turnTo(copy: number): boolean {
    this.x = this.centreX - copy * this.period;
    return !isEmpty(this.around(this.visible, 0, 0, 1, 0));
  }

  /** Where the level's pixels are a whole number of device pixels, moves by under half of one so that they line up. */
  snapTo(level: Level): void {
    const { pose, scale, extent, placed } = this;
    this.onGrid = !pose.toScreen.isOblique && isWhole(scale * level.x.scale) && isWhole(scale * level.y.scale);
    if (this.onGrid) {
      this.centreX = snap(this.centreX, Math.round(scale * level.x.scale) / level.x.scale, pose.reachX);
      this.y = snap(this.y, Math.round(scale * level.y.scale) / level.y.scale, pose.reachY);
    }
    const endless = this.period > 0 && extent.right - extent.left === this.period;
    const { clipBounds } = pose;
    placed.left = Math.max(endless ? -Infinity : (extent.left - this.centreX) * scale, clipBounds.left);
    placed.right = Math.min(endless ? Infinity : (extent.right - this.centreX) * scale, clipBounds.right);
    placed.top = Math.max((extent.top - this.y) * scale, clipBounds.top);
    placed.bottom = Math.min((extent.bottom - this.y) * scale, clipBounds.bottom);
  }

  /** Whether another layer's content is a box along this one's directions, which covers some of it. */
  liesUnder({ placed: other, pose }: LayerView): boolean {
    const { placed } = this;
    if (!pose.toWorld.turnsLike(this.pose.toWorld) || pose.isClipAskew) return false;
    return (
      placed.left < other.right && placed.right > other.left && placed.top < other.bottom && placed.bottom > other.top
    );
  }

  /** Whether a tile's part in `box` lies wholly under one opaque layer; if `now`, one that has its tiles. */
  isHidden({ x, y }: Level, column: number, row: number, box: Box, now: boolean): boolean {
    if (!this.occluderCount) return false;
    const left = (Math.max(column * x.span, box.left) - this.x) * this.scale + HAIR;
    const top = (Math.max(row * y.span, box.top) - this.y) * this.scale + HAIR;
    const right = (Math.min((column + 1) * x.span, box.right) - this.x) * this.scale - HAIR;
    const bottom = (Math.min((row + 1) * y.span, box.bottom) - this.y) * this.scale - HAIR;
    for (let i = 0; i < this.occluderCount; i++) {
      const { placed, filled } = this.occluders[i]!;
      const covers = left >= placed.left && top >= placed.top && right <= placed.right && bottom <= placed.bottom;
      if (covers && (filled || !now)) return true;
    }
    return false;
  }

  /** Sets `box` to the viewport, `spread` times as large, drawn out along a lead and by a margin, within the source and the clip. */
  around(box: Box, leadX: number, leadY: number, spread: number, margin: number): Box {
    const reachX = (this.width / 2) * spread + margin;
    const reachY = (this.height / 2) * spread + margin;
    const { x, y, scale, extent } = this;
    const { clipBounds: clip } = this.pose;
    box.left = Math.max(x - reachX + Math.min(leadX, 0), extent.left, x + clip.left / scale);
    box.top = Math.max(y - reachY + Math.min(leadY, 0), extent.top, y + clip.top / scale);
    box.right = Math.min(x + reachX + Math.max(leadX, 0), extent.right, x + clip.right / scale);
    box.bottom = Math.min(y + reachY + Math.max(leadY, 0), extent.bottom, y + clip.bottom / scale);
    return box;
  }

  isClippedAway({ x, y }: Level, column: number, row: number): boolean {
    if (!this.pose.clips.length) return false;
    const left = (column * x.span - this.x) * this.scale;
    const top = (row * y.span - this.y) * this.scale;
    return !this.pose.keeps(left, top, left + x.span * this.scale, top + y.span * this.scale);
  }

  /** Whether a tile inside `visible` really shows: a turned viewport or clip leaves the corners of that box out. */
  shows(level: Level, column: number, row: number): boolean {
    const { width, height } = this.frame;
    const { toScreen, isClipAskew } = this.pose;
    if (isClipAskew && this.isClippedAway(level, column, row)) return false;
    if (!toScreen.isOblique) return true;
    const { a, b, c, d } = toScreen;
    const halfX = (level.x.span * this.scale) / 2;
    const halfY = (level.y.span * this.scale) / 2;
    const x = (2 * column + 1) * halfX - this.x * this.scale;
    const y = (2 * row + 1) * halfY - this.y * this.scale;
    return (
      Math.abs(x * a + y * c) < width / 2 + TURNED_SLACK + Math.abs(halfX * a) + Math.abs(halfY * c) &&
      Math.abs(x * b + y * d) < height / 2 + TURNED_SLACK + Math.abs(halfX * b) + Math.abs(halfY * d)
    );
  }
}
