import { shareClient } from '../../../base/workers/jobClient.js';
import type { Painter } from '../../../base/paintTile.js';
import { leastBusy } from '../../paint/workerPool.js';
import type { Mesh } from '../mesh.js';
import { createMeshJobs } from './jobs.js';
import type { Shot } from './tiles.js';
// oxlint-disable-next-line import/default -- the build makes this export
import script from './worker.ts?script';

/** Each holds a copy of every model. */
const MOST_WORKERS = 4;
/** Of one layer: its latest, and one that an update or an export may still be using. */
const MODELS_HELD = 2;
const lenders = /* @__PURE__ */ Array.from({ length: MOST_WORKERS }, () => shareClient(script, createMeshJobs));
let lastId = 0;

const copyOf = <T extends ArrayLike<number> | undefined>(values: T) =>
  values && !ArrayBuffer.isView(values) ? Float64Array.from(values) : values;

/** Only what the workers need, since an app's mesh may carry what cannot be sent. */
const plainMesh = ({ positions, indices, normals, uvs, colors, materials }: Mesh): Mesh => ({
  positions: copyOf(positions),
  indices: copyOf(indices),
  normals: copyOf(normals),
  uvs: copyOf(uvs),
  colors: copyOf(colors),
  materials: materials?.map(({ start, color, texture }) => ({
    start,
    color,
    texture: texture && { width: texture.width, height: texture.height, data: texture.data },
  })),
});

/** One layer's use of the workers, which all layers share. A worker is sent a model with the first tile that needs it. */
export class MeshWorkers {
  private readonly workers = lenders
    .slice(0, navigator.hardwareConcurrency || 2)
    .map((borrow) => ({ ...borrow(), load: 0, held: new Map<Mesh, { id: number; kept: Promise<void> }>() }));

  painter(mesh: Mesh, shot: Shot): Painter {
    return async (order, signal) => {
      const worker = leastBusy(this.workers);
      const { client, held } = worker;
      if (!held.has(mesh)) {
        const [oldest] = held;
        if (held.size === MODELS_HELD && held.delete(oldest![0]))
          client.tell('keep', { id: oldest![1].id, mesh: null });
        // Waited for, so that it is given again if the worker turns out to be forbidden.
        const kept = client.run('keep', { id: ++lastId, mesh: plainMesh(mesh) }, new AbortController().signal);
        held.set(mesh, { id: lastId, kept });
      }
      const { id, kept } = held.get(mesh)!;
      worker.load++;
      const [tile] = await Promise.all([client.run('tile', { id, shot, order }, signal), kept]).finally(
        () => worker.load--,
      );
      return tile;
    };
  }

  release(): void {
    for (const { client, held, release } of this.workers) {
      for (const { id } of held.values()) client.tell('keep', { id, mesh: null });
      release();
    }
  }
}
