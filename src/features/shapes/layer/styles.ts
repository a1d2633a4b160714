import { asError, type TiledCanvasError } from '../../../base/errors.js';
import { isInPlane } from '../plane.js';
import { lazyShape } from '../store/lazyShape.js';
import type { Table } from '../store/table.js';
import type { Shape, ShapePlane, ShapeProperties } from '../types.js';
import {
  DEFAULT_STYLE,
  MOST_REACH,
  reachOf,
  resolveStyle,
  sameStyle,
  type ResolvedStyle,
  type ShapeStyle,
} from './shapeStyle.js';

export type StyleProp<Properties = ShapeProperties> = ShapeStyle | ((shape: Shape<Properties>) => ShapeStyle | null);

const MOST_SHARED = 4096;

/** The style of each of a table's shapes, worked out when it is first needed. `null` is for a hidden shape. */
export class Styles {
  /** Of any style so far, in CSS pixels. */
  furthestReach = 0;
  /** Shapes in other planes are hidden. Forget all styles after setting it. */
  plane: ShapePlane | undefined;
  private resolvedStyles: (ResolvedStyle | null | undefined)[] = [];
  /** Recent styles by a hash, so that a million shapes of three classes share three. */
  private readonly shared = new Map<number, ResolvedStyle>();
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
      return reachOf(resolveStyle({ ...style, stroke: style.stroke ?? 'black' }, 'point'));
    } catch {
      return MOST_REACH;
    }
  }

  styleAt(slot: number): ResolvedStyle | null {
    const { resolvedStyles } = this;
    while (resolvedStyles.length <= slot) resolvedStyles.push(undefined);
    const known = resolvedStyles[slot];
    return known === undefined ? (resolvedStyles[slot] = this.workOut(slot)) : known;
  }

  /** For one shape in another style, with no memory of it. */
  resolveFor(style: StyleProp, slot: number): ResolvedStyle | null {
    const { table } = this;
    if (!isInPlane(table.planeOf(slot), this.plane)) return null;
    const shape = lazyShape(table, slot);
    try {
      const given = typeof style === 'function' ? style(shape) : style;
      return given === null ? null : resolveStyle(given, shape.type, () => table.propertiesOf(slot));
    } catch (thrown) {
      // One fault is likely to meet every shape. The app is told later, since a frame may be under way.
      const error = !this.hasFailed && asError(thrown, 'argument', 'A style function failed');
      if (error) queueMicrotask(() => this.report(error));
      this.hasFailed = true;
      return { ...DEFAULT_STYLE, radius: shape.type === 'point' ? DEFAULT_STYLE.radius : 0 };
    }
  }

  /** Returns whether it may have been painted. */
  forget(slot: number): boolean {
    const wasShown = !!this.resolvedStyles[slot];
    if (slot < this.resolvedStyles.length) this.resolvedStyles[slot] = undefined;
    return wasShown;
  }

  forgetAll(): void {
    this.resolvedStyles = [];
    this.furthestReach = 0;
  }

  /** Returns the slots whose style has changed, or `'all'` once there are more than `most`. */
  set(style: StyleProp, most: number): number[] | 'all' {
    const { resolvedStyles } = this;
    const changed: number[] = [];
    const reachBefore = this.possibleReach;
    this.style = style;
    this.hasFailed = false;
    // Shapes that were too far from a tile to be looked at may now show in it.
    let isAll = this.possibleReach > reachBefore;
    for (let slot = 0; slot < resolvedStyles.length && !isAll; slot++) {
      const old = resolvedStyles[slot];
      if (old === undefined) continue;
      const resolved = (resolvedStyles[slot] = this.workOut(slot));
      if (resolved !== old && !(resolved && old && sameStyle(resolved, old))) isAll = changed.push(slot) > most;
    }
    if (isAll) this.forgetAll();
    return isAll ? 'all' : changed;
  }

  private workOut(slot: number): ResolvedStyle | null {
    const { shared } = this;
    const resolved = this.resolveFor(this.style, slot);
    if (!resolved) return null;
    this.furthestReach = Math.max(this.furthestReach, reachOf(resolved));
    const hash = (Math.imul(resolved.stroke, 31) + resolved.fill) & 0x3fffffff;
    const twin = shared.get(hash);
    if (twin && sameStyle(twin, resolved)) return twin;
    if (shared.size >= MOST_SHARED) shared.clear();
    shared.set(hash, resolved);
    return resolved;
  }
}
