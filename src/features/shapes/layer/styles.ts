import { asError, type TiledCanvasError } from '../../../base/errors.js';
import { isInPlane } from '../plane.js';
import { lazyShape } from '../store/lazyShape.js';
import type { Table } from '../store/table.js';
import type { Shape, ShapePlane, ShapeProperties } from '../types.js';
import { DEFAULT_INK, inkOf, MOST_REACH, reachOf, sameInk, type Ink, type ShapeStyle } from './ink.js';

export type StyleProp<Properties = ShapeProperties> = ShapeStyle | ((shape: Shape<Properties>) => ShapeStyle | null);

const MOST_SHARED = 4096;

/** The ink of each of a table's shapes, worked out when it is first needed. `null` is for a hidden shape. */
export class Styles {
  /** Of any ink so far, in CSS pixels. */
  furthestReach = 0;
  /** Shapes in other planes are hidden. Forget all inks after setting it. */
  plane: ShapePlane | undefined;
  private inks: (Ink | null | undefined)[] = [];
  /** Recent inks by a hash, so that a million shapes of three classes share three. */
  private readonly shared = new Map<number, Ink>();
  private style: StyleProp = {};
  private hasFailed = false;

  constructor(
    private readonly table: Table,
    private readonly report: (error: TiledCanvasError) => void,
  ) {}

  /** How far outside a tile a shape may lie and still show in it. There is no telling what a function will give. */
  get possibleReach(): number {
    const { style } = this;
    if (typeof style === 'function') return MOST_REACH;
    try {
      return reachOf(inkOf({ ...style, stroke: style.stroke ?? 'black' }, 'point'));
    } catch {
      return MOST_REACH;
    }
  }

  inkAt(slot: number): Ink | null {
    const { inks } = this;
    while (inks.length <= slot) inks.push(undefined);
    const known = inks[slot];
    return known === undefined ? (inks[slot] = this.workOut(slot)) : known;
  }

  /** For one shape in another style, with no memory of it. */
  inkIn(style: StyleProp, slot: number): Ink | null {
    const { table } = this;
    if (!isInPlane(table.planeOf(slot), this.plane)) return null;
    const shape = lazyShape(table, slot);
    try {
      const given = typeof style === 'function' ? style(shape) : style;
      return given === null ? null : inkOf(given, shape.type, () => table.propertiesOf(slot));
    } catch (thrown) {
      // One fault is likely to meet every shape. The app is told later, since a frame may be under way.
      const error = !this.hasFailed && asError(thrown, 'argument', 'A style function failed');
      if (error) queueMicrotask(() => this.report(error));
      this.hasFailed = true;
      return { ...DEFAULT_INK, radius: shape.type === 'point' ? DEFAULT_INK.radius : 0 };
    }
  }

  /** Returns whether it may have been painted. */
  forget(slot: number): boolean {
    const wasShown = !!this.inks[slot];
    if (slot < this.inks.length) this.inks[slot] = undefined;
    return wasShown;
  }

  forgetAll(): void {
    this.inks = [];
    this.furthestReach = 0;
  }

  /** Returns the slots whose ink has changed, or `'all'` once there are more than `most`. */
  set(style: StyleProp, most: number): number[] | 'all' {
    const { inks } = this;
    const changed: number[] = [];
    const reachBefore = this.possibleReach;
    this.style = style;
    this.hasFailed = false;
    // Shapes that were too far from a tile to be looked at may now show in it.
    let isAll = this.possibleReach > reachBefore;
    for (let slot = 0; slot < inks.length && !isAll; slot++) {
      const old = inks[slot];
      if (old === undefined) continue;
      const ink = (inks[slot] = this.workOut(slot));
      if (ink !== old && !(ink && old && sameInk(ink, old))) isAll = changed.push(slot) > most;
    }
    if (isAll) this.forgetAll();
    return isAll ? 'all' : changed;
  }

  private workOut(slot: number): Ink | null {
    const { shared } = this;
    const ink = this.inkIn(this.style, slot);
    if (!ink) return null;
    this.furthestReach = Math.max(this.furthestReach, reachOf(ink));
    const hash = (Math.imul(ink.stroke, 31) + ink.fill) & 0x3fffffff;
    const twin = shared.get(hash);
    if (twin && sameInk(twin, ink)) return twin;
    if (shared.size >= MOST_SHARED) shared.clear();
    shared.set(hash, ink);
    return ink;
  }
}
