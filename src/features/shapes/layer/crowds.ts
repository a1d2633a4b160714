import { Kind } from '../geometry/record.js';
import type { Table } from '../store/table.js';
import { reachOf, type ResolvedStyle } from './shapeStyle.js';
import type { Styles } from './styles.js';

/** The shapes of one of the index's cells, summed up. Hidden ones do not count. */
export class Crowd {
  /** These are of all but its points, which keep their size on screen. */
  count = 0;
  area = 0;
  red = 0;
  green = 0;
  blue = 0;
  alpha = 0;
  /** The slot of the point that stands for all of its points, or -1. */
  topPoint = -1;

  constructor(readonly stamp: number) {}

  get colour(): number {
    const mean = (sum: number) => Math.round(sum / this.count);
    return ((mean(this.red) << 24) | (mean(this.green) << 16) | (mean(this.blue) << 8) | mean(this.alpha)) >>> 0;
  }
}

/** What a shape looks like once its outline has closed over its inside. */
export const speckColourOf = (resolved: ResolvedStyle): number => resolved.stroke || resolved.fill;

/** Of two points in one spot, whether the first is the one to draw: the larger, or else the one on top. */
export function outshines(table: Table, styles: Styles, slot: number, rival: number): boolean {
  const larger = reachOf(styles.styleAt(slot)!) - reachOf(styles.styleAt(rival)!);
  return (larger || table.order.compare(slot, rival)) > 0;
}

/** Sums up crowds, and remembers each until something in it changes. */
export class Crowds {
  private readonly known = new Map<number, Crowd>();

  constructor(
    private readonly table: Table,
    private readonly styles: Styles,
  ) {}

  of(cell: number): Crowd {
    const stamp = this.table.index.stampOf(cell);
    let crowd = this.known.get(cell);
    if (crowd?.stamp === stamp) return crowd;
    this.known.set(cell, (crowd = new Crowd(stamp)));
    this.addCell(crowd, cell);
    return crowd;
  }

  forgetAll(): void {
    this.known.clear();
  }

  private addCell(crowd: Crowd, cell: number): void {
    this.table.index.open(
      cell,
      (slot) => this.addShape(crowd, slot),
      (quarter, isCrowd) => (isCrowd ? this.addCrowd(crowd, this.of(quarter)) : this.addCell(crowd, quarter)),
    );
  }

  private addShape(crowd: Crowd, slot: number): void {
    const { kinds, bounds } = this.table.records;
    const resolved = this.styles.styleAt(slot);
    if (!resolved) return;
    if (kinds[slot] === Kind.point) return this.addPoint(crowd, slot);
    const colour = speckColourOf(resolved);
    if (!colour) return;
    crowd.count++;
    crowd.area += (bounds[4 * slot + 2]! - bounds[4 * slot]!) * (bounds[4 * slot + 3]! - bounds[4 * slot + 1]!);
    crowd.red += colour >>> 24;
    crowd.green += (colour >>> 16) & 255;
    crowd.blue += (colour >>> 8) & 255;
    crowd.alpha += colour & 255;
  }

  private addCrowd(crowd: Crowd, part: Crowd): void {
    for (const sum of ['count', 'area', 'red', 'green', 'blue', 'alpha'] as const) crowd[sum] += part[sum];
    if (part.topPoint >= 0) this.addPoint(crowd, part.topPoint);
  }

  private addPoint(crowd: Crowd, slot: number): void {
    if (crowd.topPoint < 0 || outshines(this.table, this.styles, slot, crowd.topPoint)) crowd.topPoint = slot;
  }
}
