import { wholeBetween } from '../../base/checks.js';
import { badArgument } from '../../base/errors.js';
import type { Pixels } from '../../base/pixels.js';

/** How a run of triangles looks. */
export interface Material {
  /** Its first triangle. It lasts until the next material's. @default 0 */
  start?: number | undefined;
  /** Red, green and blue from 0 to 1. @default white with a texture or vertex colours, else light grey */
  color?: readonly [number, number, number] | undefined;
  /** RGBA rows from the top, as in `ImageData`. It is read once. Where it is under half opaque, nothing is drawn. */
  texture?: Pixels | undefined;
}

/** Triangles, with y up. Their front is the side from which their corners run anticlockwise. */
export interface Mesh {
  /** x, y and z for each vertex. */
  positions: ArrayLike<number>;
  /** Three vertices for each triangle. @default the vertices in order */
  indices?: ArrayLike<number> | undefined;
  /** Three for each vertex. Without them, each triangle is lit flat. */
  normals?: ArrayLike<number> | undefined;
  /** u and v for each vertex, from the texture's bottom left. It repeats. */
  uvs?: ArrayLike<number> | undefined;
  /** Red, green and blue from 0 to 1 for each vertex, where there is no texture. */
  colors?: ArrayLike<number> | undefined;
  materials?: readonly Material[] | undefined;
}

export const countTriangles = ({ positions, indices }: Mesh): number =>
  indices ? indices.length / 3 : positions.length / 9;

function checkNumbers(name: string, values: ArrayLike<number> | undefined, length: number): void {
  if (values === undefined || values === null) return;
  if (values.length !== length) throw badArgument(`The length of ${name}`, String(length), values.length);
  for (let i = 0; i < length; i++)
    if (!Number.isFinite(values[i])) throw badArgument(`${name}[${i}]`, 'a finite number', values[i]);
}

export function checkMesh(mesh: Mesh): Mesh {
  if (typeof mesh?.positions?.length !== 'number')
    throw badArgument('A mesh', 'an object with positions, as loadObj resolves to', mesh);
  const { positions, indices, normals, uvs, colors } = mesh;
  const materials = mesh.materials ?? [];
  if (!materials.every?.((one) => typeof one === 'object' && one))
    throw badArgument('materials', 'an array of objects', materials);
  const vertices = positions.length / 3;
  const triangles = countTriangles(mesh);
  if (positions.length % (indices ? 3 : 9))
    throw badArgument('The length of positions', `a multiple of ${indices ? 3 : 9}`, positions.length);
  if (!Number.isInteger(triangles)) throw badArgument('The length of indices', 'a multiple of 3', indices?.length);
  checkNumbers('positions', positions, vertices * 3);
  checkNumbers('normals', normals, vertices * 3);
  checkNumbers('uvs', uvs, vertices * 2);
  checkNumbers('colors', colors, vertices * 3);
  for (let i = 0; indices && i < indices.length; i++) {
    const index = indices[i]!;
    if (index !== index >>> 0 || index >= vertices) wholeBetween(`indices[${i}]`, index, 0, vertices - 1);
  }
  materials.forEach(({ start = 0, color, texture }, i) => {
    wholeBetween(`materials[${i}].start`, start, materials[i - 1]?.start ?? 0, triangles);
    if (texture && !uvs) throw badArgument('uvs', `given, since materials[${i}] has a texture`, uvs);
    checkNumbers(`materials[${i}].color`, color, 3);
    if (
      texture &&
      !(texture.width > 0 && texture.height > 0 && texture.data?.length === texture.width * texture.height * 4)
    )
      throw badArgument(`materials[${i}].texture`, 'a width, a height and four bytes of data for each pixel', texture);
    if (texture && texture.data.BYTES_PER_ELEMENT > 1)
      throw badArgument(`materials[${i}].texture.data`, 'bytes', texture.data[Symbol.toStringTag]);
  });
  return mesh;
}
