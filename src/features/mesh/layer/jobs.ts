import { asError } from '../../../base/errors.js';
import type { Painted, PaintOrder } from '../../../base/paintTile.js';
import { bitmapOf } from '../../../base/pixels.js';
import { CELL } from '../../../geometry/grid.js';
import type { Mesh } from '../mesh.js';
import { MeshTiles, type Shot } from './tiles.js';

/** What a mesh worker does. Models are known by the numbers that the page gives them. */
export function createMeshJobs() {
  const models = new Map<number, { mesh: Mesh; tiles?: MeshTiles }>();
  return {
    async keep({ id, mesh }: { id: number; mesh: Mesh | null }) {
      if (mesh) models.set(id, { mesh });
      else models.delete(id);
    },

    async tile({ id, shot, order }: { id: number; shot: Shot; order: PaintOrder }): Promise<Painted> {
      const model = models.get(id)!;
      try {
        const pixels = (model.tiles ??= new MeshTiles(model.mesh)).render(shot, order, CELL);
        if (!pixels) return [0, 0, 0, 0];
        return shot.antialias ? await bitmapOf(pixels) : pixels;
      } catch (thrown) {
        throw asError(thrown, 'paint', 'the model could not be rendered');
      }
    },
  };
}
