import { padded, type Box } from '../../../geometry/rect.js';
import { Kind } from '../geometry/record.js';
import type { Table } from '../store/table.js';
import { BatchWriter, type ShapeBatch } from './batch.js';
import { outshines, speckColourOf, type Crowds } from './crowds.js';
import { reachOf } from './shapeStyle.js';
import type { Styles } from './styles.js';

/** In device pixels. A smaller shape is a speck, and a crowd in a smaller cell is one speck. */
const SPECK_PIXELS = 2;
export const CROWD_PIXELS = 4;
/** In a tile with more points than this, only one is drawn in each square of `POINT_PIXELS` CSS pixels. */
const MOST_POINTS = 2000;
export const POINT_PIXELS = 2;

export interface StyledShapes {
  table: Table;
  styles: Styles;
  crowds: Crowds;
}

const writer = /* @__PURE__ */ new BatchWriter();

/** One point for each square of a grid, which is the same grid for all tiles. */
function thinned({ table, styles }: StyledShapes, points: number[], box: Box, side: number): Iterable<number> {
  const { bounds } = table.records;
  const chosen = new Map<number, number>();
  for (const slot of points) {
    const column = Math.floor(bounds[4 * slot]! / side) - Math.floor(box.left / side);
    const square = column + 2 ** 14 * (Math.floor(bounds[4 * slot + 1]! / side) - Math.floor(box.top / side));
    const rival = chosen.get(square);
    if (rival === undefined || outshines(table, styles, slot, rival)) chosen.set(square, slot);
  }
  return chosen.values();
}

/**
 * Collects what shows in a box, at `scale` device pixels to a unit. However many shapes are specks, it looks at no
 * more than a few for each pixel.
 */
export function gather(
  content: StyledShapes,
  box: Box,
  { scale, pixelRatio }: { scale: number; pixelRatio: number },
  isLeftOut: (slot: number) => boolean,
): ShapeBatch | undefined {
  const { table, styles, crowds } = content;
  const { records } = table;
  const { kinds, bounds } = records;
  const cssPixel = pixelRatio / scale;
  const slots: number[] = [];
  const points: number[] = [];
  const sideOf = (at: number) => Math.max(bounds[at + 2]! - bounds[at]!, bounds[at + 3]! - bounds[at + 1]!);
  const distanceOf = (at: number) =>
    Math.max(
      bounds[at]! - box.right,
      box.left - bounds[at + 2]!,
      bounds[at + 1]! - box.bottom,
      box.top - bounds[at + 3]!,
    );

  function shape(slot: number) {
    const at = 4 * slot;
    const side = sideOf(at);
    const isPoint = kinds[slot] === Kind.point;
    const isSpeck = !isPoint && side * scale < SPECK_PIXELS;
    if (isSpeck && distanceOf(at) * scale > SPECK_PIXELS) return;
    const resolved = styles.styleAt(slot);
    if (!resolved || isLeftOut(slot)) return;
    if (isPoint && !side) return void points.push(slot);
    if (!isSpeck) return void slots.push(slot);
    const width = bounds[at + 2]! - bounds[at]!;
    const height = bounds[at + 3]! - bounds[at + 1]!;
    writer.addSpeck(
      bounds[at]! + width / 2,
      bounds[at + 1]! + height / 2,
      side,
      1,
      width * height,
      speckColourOf(resolved),
    );
  }

  function crowd(cell: number, x: number, y: number, side: number) {
    const found = crowds.of(cell);
    if (found.count) writer.addSpeck(x, y, side, found.count, found.area, found.colour);
    if (found.topPoint >= 0) shape(found.topPoint);
  }

  const reach = (styles.possibleReach + POINT_PIXELS) * cssPixel + CROWD_PIXELS / scale;
  table.index.search(padded(box, reach, reach), { shape, crowd, crowdSide: CROWD_PIXELS / scale });
  const isCrowded = points.filter((slot) => distanceOf(4 * slot) <= 0).length > MOST_POINTS;
  for (const slot of isCrowded ? thinned(content, points, box, POINT_PIXELS * cssPixel) : points) slots.push(slot);
  for (const slot of table.order.sorted(slots)) {
    const resolved = styles.styleAt(slot)!;
    if (distanceOf(4 * slot) <= reachOf(resolved) * cssPixel + 1 / scale)
      writer.addShape(records.pageOf(slot), records.starts[slot]!, resolved, sideOf(4 * slot) / cssPixel);
  }
  return writer.take();
}
