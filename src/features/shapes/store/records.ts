import type { Box } from '../../../geometry/rect.js';
import { boundsOf, Kind, type Numbers } from '../geometry/record.js';
import { refusePast, SHAPE_LIMITS } from '../limits.js';
import { grown } from './grow.js';

/** In numbers. Pages are never copied, so adding to a million shapes costs no more than adding to ten. */
const PAGE = { least: 2 ** 10, most: 2 ** 20 };

/** The geometry of a store's shapes, by slot. */
export class Records {
  /** 0 where a slot is free. */
  kinds = new Uint8Array(0);
  /** Left, top, right and bottom. */
  bounds = new Float64Array(0);
  /** Where each record starts in its page. */
  starts = new Uint32Array(0);
  private pageOfSlot = new Uint32Array(0);
  private pages: Float64Array[] = [];
  private usedInLastPage = 0;
  private live = 0;
  private allocated = 0;

  pageOf(slot: number): Float64Array {
    return this.pages[this.pageOfSlot[slot]!]!;
  }

  copyOf(slot: number): Float64Array {
    const start = this.starts[slot]!;
    return this.pageOf(slot).slice(start, start + this.lengthOf(slot));
  }

  boundsOf(slot: number): Box {
    const { bounds } = this;
    const at = 4 * slot;
    return { left: bounds[at]!, top: bounds[at + 1]!, right: bounds[at + 2]!, bottom: bounds[at + 3]! };
  }

  /** Whether it has no inside: it is a point, a line, or an outline of no width or height. */
  isThin(slot: number): boolean {
    const { bounds } = this;
    const kind = this.kinds[slot];
    const isFlat = bounds[4 * slot] === bounds[4 * slot + 2] || bounds[4 * slot + 1] === bounds[4 * slot + 3];
    return isFlat || kind === Kind.point || kind === Kind.line;
  }

  reserve(slots: number): void {
    if (slots <= this.kinds.length) return;
    this.kinds = grown(this.kinds, slots);
    const { length } = this.kinds;
    this.bounds = grown(this.bounds, 4 * length);
    this.starts = grown(this.starts, length);
    this.pageOfSlot = grown(this.pageOfSlot, length);
  }

  /** Refuses a record that there is no room for, before anything has been changed for it. */
  checkRoomFor(record: Numbers, inPlaceOfSlot?: number): void {
    const freed = inPlaceOfSlot === undefined ? 0 : this.lengthOf(inPlaceOfSlot);
    refusePast(SHAPE_LIMITS.corners, (this.live - freed + record[1]!) >> 1, 'corners');
  }

  checkRoomForAll(others: Records): void {
    refusePast(SHAPE_LIMITS.corners, (this.live + others.live) >> 1, 'corners');
  }

  /** The record may be followed by other numbers. */
  set(slot: number, record: Numbers): void {
    this.reserve(slot + 1);
    const fits = record[1]! <= this.lengthOf(slot);
    this.clear(slot);
    if (!fits && this.allocated > 2 * this.live + PAGE.most) this.compact();
    if (!fits) this.allocate(slot, record[1]!);
    this.write(slot, record, 0);
    this.live += record[1]!;
    this.kinds[slot] = record[0]!;
    const { left, top, right, bottom } = boundsOf(this.pageOf(slot), this.starts[slot]);
    const { bounds } = this;
    bounds[4 * slot] = left;
    bounds[4 * slot + 1] = top;
    bounds[4 * slot + 2] = right;
    bounds[4 * slot + 3] = bottom;
  }

  clear(slot: number): void {
    this.live -= this.lengthOf(slot);
    this.kinds[slot] = 0;
  }

  private lengthOf(slot: number): number {
    return this.kinds[slot] ? this.pageOf(slot)[this.starts[slot]! + 1]! : 0;
  }

  private write(slot: number, numbers: Numbers, at: number): void {
    const page = this.pageOf(slot);
    const start = this.starts[slot]!;
    for (let i = 0, length = numbers[at + 1]!; i < length; i++) page[start + i] = numbers[at + i]!;
  }

  private allocate(slot: number, length: number): void {
    const { pages } = this;
    if (this.usedInLastPage + length > (pages.at(-1)?.length ?? 0)) {
      pages.push(new Float64Array(Math.max(length, PAGE.least, Math.min(this.allocated, PAGE.most))));
      this.usedInLastPage = 0;
    }
    this.pageOfSlot[slot] = pages.length - 1;
    this.starts[slot] = this.usedInLastPage;
    this.usedInLastPage += length;
    this.allocated += length;
  }

  /** Moves the live records into new pages, and leaves behind what changes have replaced. */
  private compact(): void {
    const old = this.pages;
    this.pages = [];
    this.allocated = 0;
    this.kinds.forEach((kind, slot) => {
      if (!kind) return;
      const [page, at] = [old[this.pageOfSlot[slot]!]!, this.starts[slot]!];
      this.allocate(slot, page[at + 1]!);
      this.write(slot, page, at);
    });
  }
}
