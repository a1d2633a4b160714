import { LiveCanvas, type Canvas } from '../../../core/contract/index.js';
import { encode } from '../geometry/record.js';
import type { ShapeId } from '../types.js';
import { painterOf, type Mark } from './marks.js';
import type { ShapesLayer } from './shapesLayer.js';
import type { ShapeStyle } from './shapeStyle.js';

export interface Hovered {
  id: ShapeId;
  style: ShapeStyle;
}

function marksOf(layer: ShapesLayer, hovered: Hovered | undefined): Mark[] {
  const { table, styles } = layer;
  const handover = layer.reviewed();
  const marks = handover.live().flatMap(([id, geometry]) => {
    const slot = table.ids.slotOf(id);
    const resolved = slot !== undefined && styles.styleAt(slot);
    return resolved ? [{ record: encode(geometry), resolved }] : [];
  });
  const slot = hovered && table.ids.slotOf(hovered.id);
  const resolved = slot !== undefined && styles.styleAt(slot) && styles.resolveFor(hovered!.style, slot);
  return resolved
    ? [...marks, { record: encode(handover.shown(hovered!.id) ?? table.geometryOf(slot)), resolved }]
    : marks;
}

/** Draws what a layer's tiles do not hold, in the same frame as those: edits under way, and the hover. Returns what stops it. */
export function drawLiveShapes(canvas: Canvas, layer: ShapesLayer, hovered: () => Hovered | undefined): () => void {
  const live = new LiveCanvas('bottom');
  const stop = canvas.on('afterDraw', () => {
    const { root } = canvas;
    const tiles = layer.visible && layer.tiles;
    const paint = tiles && painterOf(marksOf(layer, hovered()), tiles.pose, tiles.centre);
    if (root && paint) live.draw(root, tiles.pose, layer.look.opacity, paint);
    else live.remove();
  });
  return () => (stop(), live.remove());
}
