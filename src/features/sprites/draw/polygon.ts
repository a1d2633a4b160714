/** Numbers to a corner: x and y, and two that vary along with them. */
export const CORNER = 4;

/** A convex polygon in device pixels from the canvas's centre. It is reused from one shape to the next. */
export class Polygon {
  corners = new Float64Array(12 * CORNER);
  count = 0;
  /** `clip` has cut some of it off. */
  cut = false;
  private spare = new Float64Array(12 * CORNER);

  reset(): this {
    this.count = 0;
    this.cut = false;
    return this;
  }

  add(x: number, y: number, u = 0, v = 0): this {
    const at = this.count++ * CORNER;
    this.corners[at] = x;
    this.corners[at + 1] = y;
    this.corners[at + 2] = u;
    this.corners[at + 3] = v;
    return this;
  }

  /**
   * Returns whether any of it is within `reachX` and `reachY` of the centre. If so, cuts off what lies past `limit`: in
   * doubles, so that what is left fits a short vertex however far the view is zoomed in.
   */
  clip(reachX: number, reachY: number, limit: number): boolean {
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let at = 0; at < this.count * CORNER; at += CORNER) {
      left = Math.min(left, this.corners[at]!);
      right = Math.max(right, this.corners[at]!);
      top = Math.min(top, this.corners[at + 1]!);
      bottom = Math.max(bottom, this.corners[at + 1]!);
    }
    if (!(left < reachX && right > -reachX && top < reachY && bottom > -reachY)) return false;
    if (left < -limit) this.cutAt(0, -1, limit);
    if (right > limit) this.cutAt(0, 1, limit);
    if (top < -limit) this.cutAt(1, -1, limit);
    if (bottom > limit) this.cutAt(1, 1, limit);
    return this.count > 2;
  }

  /** The least of one of the numbers. */
  least(which: number): number {
    let least = Infinity;
    for (let i = 0; i < this.count; i++) least = Math.min(least, this.corners[i * CORNER + which]!);
    return least;
  }

  private cutAt(axis: number, side: number, limit: number): void {
    const { corners, spare, count } = this;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const [here, next] = [i * CORNER, ((i + 1) % count) * CORNER];
      const [past, nextPast] = [corners[here + axis]! * side - limit, corners[next + axis]! * side - limit];
      if (past <= 0) for (let n = 0; n < CORNER; n++) spare[kept++] = corners[here + n]!;
      if (past <= 0 === nextPast <= 0) continue;
      // Always from the inner end, so that two shapes cut a shared edge at the same point.
      const [from, to, share] =
        past <= 0 ? [here, next, past / (past - nextPast)] : [next, here, nextPast / (nextPast - past)];
      for (let n = 0; n < CORNER; n++)
        spare[kept++] =
          n === axis ? side * limit : corners[from + n]! + (corners[to + n]! - corners[from + n]!) * share;
    }
    [this.corners, this.spare, this.count, this.cut] = [spare, corners, kept / CORNER, true];
  }
}
