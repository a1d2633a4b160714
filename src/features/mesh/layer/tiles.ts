import { sameKey } from '../../../base/key.js';
import type { PaintOrder } from '../../../base/paintTile.js';
import { halve, newPixels, type Pixels } from '../../../base/pixels.js';
import type { Size } from '../../../geometry/rect.js';
import type { Lens } from '../camera.js';
import type { Mesh } from '../mesh.js';
import { Bins } from '../raster/bins.js';
import { drawTriangles } from '../raster/draw.js';
import { ProjectedMesh } from '../raster/scene.js';

/** All that a layer's picture of a model depends on. Its size is in the layer's units. */
export interface Shot extends Size {
  lens: Lens;
  antialias: boolean;
}

let depths = new Float32Array(0);

/** Renders a model a tile at a time. It is projected and binned once for each shot. */
export class MeshTiles {
  private readonly scene: ProjectedMesh;
  private readonly bins: Bins;
  private shot: Shot | undefined;

  constructor(mesh: Mesh) {
    this.scene = new ProjectedMesh(mesh);
    this.bins = new Bins(this.scene);
  }

  /** `tileSize` is the step from one column or row to the next. An empty tile is `null`. */
  render(shot: Shot, order: PaintOrder, tileSize: number): Pixels | null {
    const { scene, bins } = this;
    if (!sameKey(shot, this.shot)) {
      scene.look((this.shot = shot).lens);
      bins.sort(shot);
    }
    const samples = shot.antialias ? 2 : 1;
    const whole = { width: shot.width * order.scale * samples, height: shot.height * order.scale * samples };
    const [x, y] = [order.column * tileSize * samples, order.row * tileSize * samples];
    const [width, height] = [order.width * samples, order.height * samples];
    const triangles = bins.within({ x, y, width, height }, whole);
    if (!triangles.length) return null;

    if (depths.length < width * height) depths = new Float32Array(width * height);
    const pixels = newPixels(width, height);
    const colour = new Int32Array(pixels.data.buffer);
    const depth = depths.subarray(0, colour.length).fill(Infinity);
    drawTriangles(scene, triangles, { colour, depth, x, y, width, height }, whole);
    let empty = true;
    for (let at = 0; empty && at < colour.length; at++) empty = !colour[at];
    return empty ? null : shot.antialias ? halve(pixels) : pixels;
  }
}
