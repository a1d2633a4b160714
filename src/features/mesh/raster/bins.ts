import type { Rect, Size } from '../../../geometry/rect.js';
import { SEEN, type ProjectedMesh } from './scene.js';

/** The finest grid has 2 to this power of cells a side. Each of the others has half as many as the next. */
const FINEST = 7;
const firstCell = (level: number) => (4 ** level - 1) / 3;
const CELLS = firstCell(FINEST + 1);
/** Covers rounding, in shares of the picture. */
const HAIR = 1e-9;

const cellAt = (share: number, level: number) =>
  Math.min(Math.max(Math.floor(share * (1 << level)), 0), (1 << level) - 1);

/**
 * A scene's triangles by where they lie, at any size of picture. Each is in one cell: that of its top left, on the finest
 * grid where it is no larger than a cell.
 */
export class Bins {
  private readonly starts = new Uint32Array(CELLS + 2);
  private readonly cells: Int32Array;
  private readonly binned: Uint32Array;
  private readonly found: Uint32Array;

  constructor(private readonly scene: ProjectedMesh) {
    const { length } = scene.kept;
    this.cells = new Int32Array(length);
    this.binned = new Uint32Array(length);
    this.found = new Uint32Array(length);
  }

  /** Sorts the scene as it is now, for a picture of this shape. */
  sort({ width, height }: Size): void {
    const { starts, cells, binned, scene } = this;
    const { seen, corners, kept, count, lens } = scene;
    const { near } = lens;
    const focal = lens.focal * Math.min(width, height);
    starts.fill(0);
    for (let i = 0; i < count; i++) {
      let left = Infinity;
      let top = Infinity;
      let right = -Infinity;
      let bottom = -Infinity;
      let clipped = false;
      for (let corner = kept[i]! * 3, end = corner + 3; corner < end; corner++) {
        const at = corners[corner]! * SEEN;
        const x = 0.5 + (focal * seen[at]!) / seen[at + 2]! / width;
        const y = 0.5 + (focal * seen[at + 1]!) / seen[at + 2]! / height;
        clipped ||= seen[at + 2]! < near;
        left = Math.min(left, x);
        right = Math.max(right, x);
        top = Math.min(top, y);
        bottom = Math.max(bottom, y);
      }
      const size = clipped ? 1 : Math.max(right - left, bottom - top);
      const level = size < 0.5 ? Math.min(31 - Math.clz32(Math.min(1 / size, 1 << FINEST)), FINEST) : 0;
      // The last row and column of pixels may reach past the picture, so only what is well outside is dropped.
      const outside = !clipped && (right < 0 || bottom < 0 || left > 2 || top > 2);
      cells[i] = outside ? -1 : level && firstCell(level) + (cellAt(top, level) << level) + cellAt(left, level);
      if (!outside) starts[cells[i]! + 2]!++;
    }
    for (let cell = 2; cell < starts.length; cell++) starts[cell]! += starts[cell - 1]!;
    for (let i = 0; i < count; i++) if (cells[i]! >= 0) binned[starts[cells[i]! + 1]!++] = kept[i]!;
  }

  /** The triangles that may touch a part of a picture, in order. The array is reused. */
  within({ x, y, width, height }: Rect, whole: Size): Uint32Array {
    const [left, right] = [x / whole.width, (x + width) / whole.width];
    const [top, bottom] = [y / whole.height, (y + height) / whole.height];
    const { starts, binned, found } = this;
    let count = 0;
    for (let level = 0; level <= FINEST; level++) {
      const reach = 1 / (1 << level) + HAIR;
      for (let row = cellAt(top - reach, level); row <= cellAt(bottom + HAIR, level); row++) {
        const first = firstCell(level) + (row << level);
        const end = starts[first + cellAt(right + HAIR, level) + 1]!;
        for (let i = starts[first + cellAt(left - reach, level)]!; i < end; i++) found[count++] = binned[i]!;
      }
    }
    // oxlint-disable-next-line unicorn/no-array-sort -- in place, so that a tile allocates nothing
    return found.subarray(0, count).sort();
  }
}
