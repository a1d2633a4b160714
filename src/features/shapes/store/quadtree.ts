import { runAtOnce, STRETCH, type Steps } from '../../../base/turns.js';
import type { Box } from '../../../geometry/rect.js';
import { grown } from './grow.js';
import type { Records } from './records.js';

/** A cell with more shapes than this is split, and counts as a crowd. */
const CROWD = 16;
/** Shapes at the very same place can never be parted. */
const SMALLEST_SIDE = 2 ** -30;
const NONE = -1;
const ROOT = 0;

// The fields of a cell.
const FIRST_CHILD = 0;
const FIRST_SLOT = 1;
const TOTAL = 2;
const THIN = 3;
const STAMP = 4;
const FIELDS = 5;

export interface Visitor {
  shape(slot: number): void;
  /** Cells with no thin shape may be passed over. */
  wantsThin?: boolean;
  /** Crowds in cells up to this side are given to `crowd`, with the cell's middle, in place of their shapes. */
  crowdSide?: number;
  crowd?(cell: number, x: number, y: number, side: number): void;
}

/**
 * Finds shapes by their bounds. Each lives in the cell that holds its middle, and is no larger than that cell.
 * Unlike an R-tree's, the cells lie on a fixed grid. So a crowd can be summed up by its cell, and the picture of
 * it does not depend on the order of changes.
 */
export class Quadtree {
  private cells = new Int32Array(0);
  private cellCount = 0;
  /** Each is the first of four cells that are not in use. */
  private spare: number[] = [];
  /** By slot: the next shape of the same cell. */
  private next = new Int32Array(0);
  /** Of the root, whose middle is at 0. */
  private side = 0;
  private changes = 0;

  constructor(private readonly records: Records) {
    this.rebuild();
  }

  /** Indexes all records afresh. */
  rebuild(): void {
    runAtOnce(this.rebuilding());
  }

  *rebuilding(): Steps {
    const { kinds } = this.records;
    let needed = 1;
    for (let slot = 0; slot < kinds.length; slot++) {
      if (kinds[slot]) needed = Math.max(needed, this.rootSideFor(slot));
      if (slot % STRETCH === 0) yield;
    }
    this.side = 2 ** Math.ceil(Math.log2(needed) + 2);
    this.next = grown(this.next, kinds.length);
    this.spare = [];
    this.cellCount = 0;
    this.newCells();
    for (let slot = 0; slot < kinds.length; slot++) {
      if (kinds[slot]) this.insertAt(slot, ROOT, 0, 0, this.side);
      if (slot % STRETCH === 0) yield;
    }
  }

  insert(slot: number): void {
    this.next = grown(this.next, slot + 1);
    if (this.rootSideFor(slot) >= this.side) this.rebuild();
    else this.insertAt(slot, ROOT, 0, 0, this.side);
  }

  /** While its record is still as it was when inserted. */
  remove(slot: number): void {
    const { cells, next } = this;
    const cell = this.descend(slot, ROOT, 0, 0, this.side, -1);
    let before = cells[cell * FIELDS + FIRST_SLOT]!;
    if (before === slot) return void (cells[cell * FIELDS + FIRST_SLOT] = next[slot]!);
    while (next[before] !== slot) before = next[before]!;
    next[before] = next[slot]!;
  }

  /** Visits the shapes whose bounds touch the box, in no order. */
  search(box: Box, visitor: Visitor, cell = ROOT, x = 0, y = 0, side = this.side): void {
    const { cells, next } = this;
    const { left, top, right, bottom } = box;
    const total = cells[cell * FIELDS + (visitor.wantsThin ? THIN : TOTAL)]!;
    // A shape reaches at most half a side out of its cell.
    if (!total || x + side < left || x - side > right || y + side < top || y - side > bottom) return;
    if (total > CROWD && side <= (visitor.crowdSide ?? 0)) return visitor.crowd!(cell, x, y, side);

    const { bounds } = this.records;
    for (let slot = cells[cell * FIELDS + FIRST_SLOT]!; slot !== NONE; slot = next[slot]!) {
      const at = 4 * slot;
      if (bounds[at]! <= right && bounds[at + 2]! >= left && bounds[at + 1]! <= bottom && bounds[at + 3]! >= top)
        visitor.shape(slot);
    }
    const first = cells[cell * FIELDS + FIRST_CHILD]!;
    const step = side / 4;
    for (let i = 0; first && i < 4; i++)
      this.search(box, visitor, first + i, x + (i & 1 ? step : -step), y + (i & 2 ? step : -step), side / 2);
  }

  /** Visits what is directly in a cell: its own shapes, and its four quarters if it has been split. */
  open(cell: number, shape: (slot: number) => void, quarter: (cell: number, isCrowd: boolean) => void): void {
    const { cells, next } = this;
    for (let slot = cells[cell * FIELDS + FIRST_SLOT]!; slot !== NONE; slot = next[slot]!) shape(slot);
    const first = cells[cell * FIELDS + FIRST_CHILD]!;
    for (let i = 0; first && i < 4; i++) quarter(first + i, cells[(first + i) * FIELDS + TOTAL]! > CROWD);
  }

  /** It changes whenever anything in the cell does. */
  stampOf(cell: number): number {
    return this.cells[cell * FIELDS + STAMP]!;
  }

  private rootSideFor(slot: number): number {
    const { bounds } = this.records;
    const at = 4 * slot;
    return 2 * Math.max(-bounds[at]!, -bounds[at + 1]!, bounds[at + 2]!, bounds[at + 3]!);
  }

  private insertAt(slot: number, from: number, x: number, y: number, side: number): void {
    const at = this.descend(slot, from, x, y, side, 1) * FIELDS;
    this.next[slot] = this.cells[at + FIRST_SLOT]!;
    this.cells[at + FIRST_SLOT] = slot;
  }

  /** Goes down to a shape's cell, and counts it in or out on the way. Cells are split and freed as that calls for. */
  private descend(slot: number, cell: number, x: number, y: number, side: number, count: 1 | -1): number {
    const { bounds } = this.records;
    const midX = (bounds[4 * slot]! + bounds[4 * slot + 2]!) / 2;
    const midY = (bounds[4 * slot + 1]! + bounds[4 * slot + 3]!) / 2;
    const size = Math.max(bounds[4 * slot + 2]! - bounds[4 * slot]!, bounds[4 * slot + 3]! - bounds[4 * slot + 1]!);
    const thin = this.records.isThin(slot) ? count : 0;
    const stamp = ++this.changes;
    for (; ; side /= 2) {
      const at = cell * FIELDS;
      const isFull = count > 0 && this.cells[at + TOTAL]! >= CROWD && !this.cells[at + FIRST_CHILD];
      if (isFull && side > SMALLEST_SIDE) this.split(cell, x, y, side);
      const { cells } = this;
      const first = cells[at + FIRST_CHILD]!;
      cells[at + TOTAL]! += count;
      cells[at + THIN]! += thin;
      cells[at + STAMP] = stamp;
      if (first && !cells[at + TOTAL]) {
        this.spare.push(first);
        cells[at + FIRST_CHILD] = 0;
      }
      if (!first || size > side / 2) return cell;
      cell = first + (midX < x ? 0 : 1) + (midY < y ? 0 : 2);
      x += midX < x ? -side / 4 : side / 4;
      y += midY < y ? -side / 4 : side / 4;
    }
  }

  private split(cell: number, x: number, y: number, side: number): void {
    const first = this.newCells();
    const at = cell * FIELDS;
    let slot = this.cells[at + FIRST_SLOT]!;
    this.cells[at + FIRST_CHILD] = first;
    this.cells[at + FIRST_SLOT] = NONE;
    this.cells[at + TOTAL] = this.cells[at + THIN] = 0;
    while (slot !== NONE) {
      const following = this.next[slot]!;
      this.insertAt(slot, cell, x, y, side);
      slot = following;
    }
  }

  /** Returns the first of four empty cells. */
  private newCells(): number {
    const first = this.spare.pop() ?? (this.cellCount += 4) - 4;
    const cells = (this.cells = grown(this.cells, this.cellCount * FIELDS));
    cells.fill(0, first * FIELDS, (first + 4) * FIELDS);
    for (let i = 0; i < 4; i++) cells[(first + i) * FIELDS + FIRST_SLOT] = NONE;
    return first;
  }
}
