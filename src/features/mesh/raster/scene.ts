import type { Lens } from '../camera.js';
import { countTriangles, type Mesh } from '../mesh.js';
import { dot } from '../vector.js';
import { surfacesOf, type MeshSurface } from './surface.js';

/** Numbers to a vertex of `seen`: x, y and z in the camera's space, and how squarely it faces the light. */
export const SEEN = 4;

/** A model as one camera sees it, whatever the picture's size. Its arrays are reused from one camera to the next. */
export class ProjectedMesh {
  lens!: Lens;
  readonly surfaces: MeshSurface[];
  readonly seen: Float64Array;
  /** Three vertices for each triangle. */
  readonly corners: Uint32Array;
  /** For each triangle: how squarely it faces the light, and 1 or −1 if it is seen from the front or behind. */
  readonly facing: Float32Array;
  readonly sides: Int8Array;
  /** The first `count` are the triangles that are left after culling, in order. */
  readonly kept: Uint32Array;
  count = 0;

  constructor(readonly mesh: Mesh) {
    const { indices, positions } = mesh;
    const triangles = countTriangles(mesh);
    this.surfaces = surfacesOf(mesh);
    this.seen = new Float64Array((positions.length / 3) * SEEN);
    this.corners =
      indices instanceof Uint32Array
        ? indices
        : indices
          ? new Uint32Array(indices)
          : new Uint32Array(triangles * 3).map((_, i) => i);
    this.facing = new Float32Array(mesh.normals ? 0 : triangles);
    this.sides = new Int8Array(triangles);
    this.kept = new Uint32Array(triangles);
  }

  look(lens: Lens): this {
    this.lens = lens;
    this.transform();
    this.cull();
    return this;
  }

  private transform(): void {
    const { seen, lens } = this;
    const { positions, normals } = this.mesh;
    const [[xx, xy, xz], [yx, yy, yz], [zx, zy, zz]] = lens.axes;
    const [centreX, centreY, centreZ] = lens.centre;
    const [offsetX, offsetY, offsetZ] = lens.offset;
    const [lightX, lightY, lightZ] = [
      dot([xx, yx, zx], lens.light),
      dot([xy, yy, zy], lens.light),
      dot([xz, yz, zz], lens.light),
    ];
    for (let from = 0, to = 0; from < positions.length; from += 3, to += SEEN) {
      const x = positions[from]! - centreX;
      const y = positions[from + 1]! - centreY;
      const z = positions[from + 2]! - centreZ;
      seen[to] = xx * x + xy * y + xz * z + offsetX;
      seen[to + 1] = yx * x + yy * y + yz * z + offsetY;
      seen[to + 2] = zx * x + zy * y + zz * z + offsetZ;
      if (!normals) continue;
      const normalX = normals[from]!;
      const normalY = normals[from + 1]!;
      const normalZ = normals[from + 2]!;
      const length = Math.sqrt(normalX * normalX + normalY * normalY + normalZ * normalZ) || 1;
      seen[to + 3] = (normalX * lightX + normalY * lightY + normalZ * lightZ) / length;
    }
  }

  private cull(): void {
    const { seen, corners, facing, sides, kept } = this;
    const { near, cull, light } = this.lens;
    let count = 0;
    for (let triangle = 0; triangle < sides.length; triangle++) {
      const a = corners[triangle * 3]! * SEEN;
      const b = corners[triangle * 3 + 1]! * SEEN;
      const c = corners[triangle * 3 + 2]! * SEEN;
      if (seen[a + 2]! < near && seen[b + 2]! < near && seen[c + 2]! < near) continue;
      const abX = seen[b]! - seen[a]!;
      const abY = seen[b + 1]! - seen[a + 1]!;
      const abZ = seen[b + 2]! - seen[a + 2]!;
      const acX = seen[c]! - seen[a]!;
      const acY = seen[c + 1]! - seen[a + 1]!;
      const acZ = seen[c + 2]! - seen[a + 2]!;
      const x = abY * acZ - abZ * acY;
      const y = abZ * acX - abX * acZ;
      const z = abX * acY - abY * acX;
      // Its signed area on screen, times its corners' depths: so the winding, also of one that reaches behind the camera.
      const winding = x * seen[a]! + y * seen[a + 1]! + z * seen[a + 2]!;
      if (!winding || (cull && winding > 0)) continue;
      sides[triangle] = winding < 0 ? 1 : -1;
      if (facing.length)
        facing[triangle] = (x * light[0] + y * light[1] + z * light[2]) / Math.sqrt(x * x + y * y + z * z);
      kept[count++] = triangle;
    }
    this.count = count;
  }
}
