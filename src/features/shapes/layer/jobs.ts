import { asError, throwIfAborted } from '../../../base/errors.js';
import { createTurns } from '../../../base/turns.js';
import { CELL } from '../../../core/frame/drawList.js';
import { paintTile, toTile, type Paint, type Painted, type PaintOrder } from '../../../base/paintTile.js';
import type { Batch } from './batch.js';
import { paintBatch } from './paintBatch.js';

export interface TileJob {
  batch: Batch;
  order: PaintOrder;
  pixelRatio: number;
}

const TILE = { left: 0, top: 0, right: CELL, bottom: CELL };

/** What a worker does for shapes. Each tile comes with all that is in it, so the worker keeps no copy of the store. */
export function createShapeJobs() {
  const turn = createTurns();
  return {
    async tile({ batch, order, pixelRatio }: TileJob, signal: AbortSignal): Promise<Painted> {
      // Lets aborts in ahead of the tiles that they are about.
      await turn();
      throwIfAborted(signal);
      const paint: Paint = (context) => {
        context.resetTransform();
        paintBatch(context, batch, {
          scale: order.scale,
          x: order.column * CELL,
          y: order.row * CELL,
          pixelRatio,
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
