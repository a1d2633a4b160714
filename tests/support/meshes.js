import { rasterize } from 'react-tiled-canvas/mesh';

export function render(mesh, camera, width, height, more) {
  const target = {
    width,
    height,
    data: new Uint8ClampedArray(width * height * 4),
    depth: new Float32Array(width * height),
    ...more,
  };
  rasterize(mesh, camera, target);
  return target;
}

const checks = Uint8ClampedArray.from({ length: 6 * 5 * 4 }, (_, i) => (i % 4 === 3 ? 255 : (i * 53) % 256));

/** Two large triangles with a small texture that repeats. */
export const FLOOR = {
  positions: [-4, -0.5, 4, 4, -0.5, 4, 4, -0.5, -4, -4, -0.5, -4],
  normals: [0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0],
  uvs: [-1, -1, 1.5, -1, 1.5, 1, -1, 1],
  indices: [0, 1, 2, 0, 2, 3],
  materials: [{ texture: { width: 6, height: 5, data: checks } }],
};

export const CUBE_OBJ = `v -1 -1 1\nv 1 -1 1\nv 1 1 1\nv -1 1 1\nv -1 -1 -1\nv 1 -1 -1\nv 1 1 -1\nv -1 1 -1
f 1 2 3 4\nf 6 5 8 7\nf 2 6 7 3\nf 5 1 4 8\nf 4 3 7 8\nf 5 6 2 1\n`;
