import { padded, type Point } from '../../../geometry/rect.js';
import { areaOf, contains, distanceTo } from '../geometry/hit.js';
import { Kind } from '../geometry/record.js';
import type { Table } from '../store/table.js';
import type { ResolvedStyle } from './shapeStyle.js';

/** How far from the paint of a line or a point still counts, in CSS pixels. */
export const TOLERANCE = { mouse: 4, finger: 10 };
/** The widest point with the widest stroke. */
const MOST_PIXELS = 48;
/** The search widens by these shares of that. It stops early among so many that one of them is as good as another. */
const STEPS = [0, 1 / 512, 1 / 64, 1 / 8, 1];
const PLENTY = 500;

type Rank = [kind: number, distanceOrArea: number];

export interface ShapeProbe {
  point: Point;
  /** Units of the layer to a CSS pixel. */
  cssPixel: number;
  tolerance: number;
}

/** The slot of the smallest shape at a point. Points come first and then lines, each by nearness, and the top one wins a tie. */
export function pickSlot(
  table: Table,
  styleAt: (slot: number) => ResolvedStyle | null,
  probe: ShapeProbe,
): number | undefined {
  const { point, cssPixel, tolerance } = probe;
  const { x, y } = point;
  const { records } = table;
  let thinHits = 0;
  let best: { slot: number; rank: Rank } | undefined;

  /** Lower is better. Nothing is for a miss. */
  function rankOf(slot: number): Rank | undefined {
    const { left, top, right, bottom } = records.boundsOf(slot);
    const kind = records.kinds[slot]!;
    const outside = Math.max(left - x, x - right, top - y, y - bottom);
    const hasInside = !records.isThin(slot);
    const resolved = hasInside && outside > 0 ? null : styleAt(slot);
    if (!resolved) return undefined;
    const [page, at] = [records.pageOf(slot), records.starts[slot]!];
    if (hasInside) return contains(page, at, point) ? [2, areaOf(page, at)] : undefined;
    const reach = (resolved.strokeWidth / 2 + resolved.radius + tolerance) * cssPixel;
    const distance = outside > reach ? Infinity : distanceTo(page, at, point);
    return distance <= reach ? [Number(kind !== Kind.point), distance] : undefined;
  }

  function shape(slot: number) {
    const rank = rankOf(slot);
    if (!rank) return;
    if (records.isThin(slot)) thinHits++;
    const lead = best && (best.rank[0] - rank[0] || best.rank[1] - rank[1] || table.order.compare(slot, best.slot));
    if (lead === undefined || lead > 0) best = { slot, rank };
  }

  for (const step of STEPS) {
    const reach = step * (MOST_PIXELS + tolerance) * cssPixel;
    table.index.search(padded({ left: x, top: y, right: x, bottom: y }, reach, reach), { shape, wantsThin: step > 0 });
    if (thinHits > PLENTY) break;
  }
  return best?.slot;
}
