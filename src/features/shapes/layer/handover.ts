import type { ShownTiles } from '../../../core/contract/index.js';
import type { Box } from '../../../geometry/rect.js';
import { boundsOf, encode } from '../geometry/record.js';
import type { Geometry, ShapeId } from '../types.js';

/** Tiles that were painted from revision `from` and before `until` show the shape like this. */
interface Copy {
  geometry: Geometry;
  box: Box;
  from: number;
  until: number;
}

interface Passing {
  /** As it is to be drawn live. */
  geometry: Geometry;
  isHeld: boolean;
  copies: Copy[];
  /** The copy that tiles on screen show, if any do. The live shape is then not drawn. */
  onScreen: Copy | undefined;
}

const overlap = (a: Box, b: Box) => a.left <= b.right && a.right >= b.left && a.top <= b.bottom && a.bottom >= b.top;
const copyOf = (geometry: Geometry, from: number): Copy => ({
  geometry,
  box: boundsOf(encode(geometry)),
  from,
  until: Infinity,
});

/**
 * Passes shapes from the tiles to live drawing while they are edited, and back. Tiles are repainted some frames after
 * they are asked to be, so a live shape is drawn in just those frames whose tiles do not show it.
 */
export class Handover {
  private readonly passing = new Map<ShapeId, Passing>();

  get isEmpty(): boolean {
    return !this.passing.size;
  }

  isHeld(id: ShapeId): boolean {
    return !!this.passing.get(id)?.isHeld;
  }

  /** Paints from `revision` on leave the shape out. `stored` is what earlier ones show, if it is not new. */
  hold(id: ShapeId, geometry: Geometry, stored: Geometry | undefined, revision: number): void {
    const { copies = stored ? [copyOf(stored, -Infinity)] : [], onScreen } = this.passing.get(id) ?? {
      onScreen: undefined,
    };
    for (const copy of copies) copy.until = Math.min(copy.until, revision);
    this.passing.set(id, { geometry, isHeld: true, copies, onScreen });
  }

  /** Paints from `revision` on show the shape as it is stored, unless it is gone. */
  settle(id: ShapeId, stored: Geometry | undefined, revision: number): void {
    const passing = this.passing.get(id);
    if (!passing || !stored) return void this.passing.delete(id);
    for (const copy of passing.copies) copy.until = Math.min(copy.until, revision);
    passing.copies.push(copyOf(stored, revision));
    passing.geometry = stored;
    passing.isHeld = false;
  }

  /** Takes note of what a frame has drawn. */
  review(tiles: ReturnType<ShownTiles['drawn']>): void {
    for (const [id, passing] of this.passing) {
      const { copies, isHeld } = passing;
      const under = ({ box }: Copy) => tiles.filter((tile) => overlap(tile.box, box));
      const shows = (copy: Copy) => under(copy).some(({ revision }) => revision >= copy.from && revision < copy.until);
      passing.onScreen = copies.findLast(shows);
      const last = copies.at(-1);
      if (last && !isHeld && under(last).every(({ revision }) => revision >= last.from)) this.passing.delete(id);
    }
  }

  /** What is to be drawn over the tiles in this frame. */
  live(): [ShapeId, Geometry][] {
    return [...this.passing].flatMap(([id, { onScreen, geometry }]) => (onScreen ? [] : [[id, geometry]]));
  }

  /** The shape as the screen shows it, where that may differ from how it is stored. */
  shown(id: ShapeId): Geometry | undefined {
    const passing = this.passing.get(id);
    return passing?.onScreen?.geometry ?? passing?.geometry;
  }

  has(id: ShapeId): boolean {
    return this.passing.has(id);
  }

  clear(): void {
    this.passing.clear();
  }
}
