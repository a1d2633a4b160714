import type { Painter } from '../../../base/paintTile.js';
import { Workers, type Holding } from '../../../base/workers/workers.js';
import type { Mesh } from '../mesh.js';
import { createMeshJobs } from './jobs.js';
import type { Shot } from './tiles.js';
// oxlint-disable-next-line import/default -- the build makes this export
import script from './worker.ts?script';

/** Of one layer: its latest, and one that an update or an export may still be using. */
const MODELS_HELD = 2;
const MESHES = { name: 'meshes', script, createJobs: createMeshJobs };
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

/** One layer's use of the workers. A worker is sent a model with the first tile that needs it. */
export class MeshWorkers {
  private readonly workers = new Workers();
  private readonly held = new Map<Mesh, Holding & { id: number }>();

  painter(mesh: Mesh, shot: Shot): Painter {
    return (order, signal) => {
      const needs = this.held.get(mesh) ?? this.hold(mesh);
      return this.workers.run(MESHES, 'tile', { id: needs.id, shot, order }, { signal, needs });
    };
  }

  release(): void {
    this.workers.release();
  }

  private hold(mesh: Mesh): Holding & { id: number } {
    const { held } = this;
    const [oldest] = held;
    if (held.size === MODELS_HELD && held.delete(oldest![0])) this.workers.drop(oldest![1]);
    const id = ++lastId;
    return held
      .set(mesh, { id, take: ['keep', { id, mesh: plainMesh(mesh) }], drop: ['keep', { id, mesh: null }] })
      .get(mesh)!;
  }
}
