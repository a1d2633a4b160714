import { shareClient } from '../../../base/workers/jobClient.js';
import type { Painted } from '../../../base/paintTile.js';
import { leastBusy } from '../../paint/workerPool.js';
import { createShapeJobs, type TileJob } from './jobs.js';
// oxlint-disable-next-line import/default -- the build makes this export
import script from './worker.ts?script';

const MOST_WORKERS = 4;
const lenders = /* @__PURE__ */ Array.from({ length: MOST_WORKERS }, () => shareClient(script, createShapeJobs));

/** One layer's use of the workers, which all layers of shapes share. */
export class ShapeWorkers {
  private readonly workers = lenders
    .slice(0, navigator.hardwareConcurrency || 2)
    .map((borrow) => ({ ...borrow(), load: 0 }));

  paint(job: TileJob, signal: AbortSignal): Promise<Painted> {
    const { shapes, specks } = job.batch;
    const worker = leastBusy(this.workers);
    // Tiles differ a thousandfold in their work.
    const work = shapes.length + specks.length;
    worker.load += work;
    return worker.client.run('tile', job, signal, [shapes.buffer, specks.buffer]).finally(() => (worker.load -= work));
  }

  release(): void {
    for (const { release } of this.workers) release();
  }
}
