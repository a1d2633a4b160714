import { encode } from '../geometry/record.js';
import type { ShapeStyle } from './ink.js';
import type { ShapesLayer } from './shapesLayer.js';
import { Sheet, type Mark } from './sheet.js';
import type { ShapeId } from '../types.js';
import type { Engine } from '../../../core/engine/engine.js';

export interface Hovered {
  id: ShapeId;
  style: ShapeStyle;
}

function marksOf(layer: ShapesLayer, hovered: Hovered | undefined): Mark[] {
  const { table, styles } = layer;
  const handover = layer.reviewed();
  const marks = handover.live().flatMap(([id, geometry]) => {
    const slot = table.ids.slotOf(id);
    const ink = slot !== undefined && styles.inkAt(slot);
    return ink ? [{ record: encode(geometry), ink }] : [];
  });
  const slot = hovered && table.ids.slotOf(hovered.id);
  const ink = slot !== undefined && styles.inkAt(slot) && styles.inkIn(hovered!.style, slot);
  return ink ? [...marks, { record: encode(handover.shown(hovered!.id) ?? table.geometryOf(slot)), ink }] : marks;
}

/** Draws what a layer's tiles do not hold, in the same frame as those: edits under way, and the hover. Returns what stops it. */
export function drawLiveShapes(engine: Engine, layer: ShapesLayer, hovered: () => Hovered | undefined): () => void {
  let sheet: Sheet | undefined;
  const stop = engine.afterDraw.subscribe(() => {
    const root = engine.page?.element;
    const view = layer.visible && engine.compositor.renderer && layer.presenter?.tiles.view;
    if (!root || !view) return sheet?.remove();
    sheet ??= new Sheet(root.ownerDocument, (canvas) => root.firstElementChild!.after(canvas));
    sheet.draw(marksOf(layer, hovered()), view.pose, view, layer.look.opacity);
  });
  return () => (stop(), sheet?.remove());
}
