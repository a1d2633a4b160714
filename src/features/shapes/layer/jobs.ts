import { asError } from '../../../base/errors.js';
import { paintTile, toTile, type Paint, type Painted, type PaintOrder } from '../../../base/paintTile.js';
import { CELL } from '../../../geometry/grid.js';
import type { ShapeBatch } from './batch.js';
import { paintBatch } from './paintBatch.js';

export interface TileJob {
  batch: ShapeBatch | undefined;
  order: PaintOrder;
}

const TILE = { left: 0, top: 0, right: CELL, bottom: CELL };

/** What a worker does for shapes. Each tile comes with all that is in it, so the worker keeps no copy of the store. */
export function createShapeJobs() {
  return {
    async tile({ batch, order }: TileJob, signal: AbortSignal): Promise<Painted> {
      if (!batch) return [0, 0, 0, 0];
      const paint: Paint = (context) => {
        context.resetTransform();
        paintBatch(context, batch, {
          scale: order.scale,
          x: order.column * CELL,
          y: order.row * CELL,
          pixelRatio: order.pixelRatio,
          box: TILE,
        });
      };
      try {
        return await toTile(paintTile(paint, order, signal));
      } catch (thrown) {
        throw asError(thrown, 'paint', 'the shapes could not be painted');
      }
    },
  };
}
