import earcut from 'earcut';
import { STRETCH, type Break } from '../../../base/turns.js';
import type { Obj } from './parseObj.js';

/** Each face's normal, as long as twice its area. This sum holds for a concave or bent face too. */
export async function faceNormals({ positions, corners, faceEnds }: Obj, rest: Break): Promise<Float64Array> {
  const normals = new Float64Array(faceEnds.length * 3);
  for (let face = 0, start = 0; face < faceEnds.length; start = faceEnds[face++]!) {
    if (face % STRETCH === 0) await rest();
    const origin = corners[start * 3]! * 3;
    for (let corner = start + 2; corner < faceEnds[face]!; corner++) {
      const a = corners[corner * 3 - 3]! * 3;
      const b = corners[corner * 3]! * 3;
      for (let axis = 0; axis < 3; axis++) {
        const u = (axis + 1) % 3;
        const v = (axis + 2) % 3;
        normals[face * 3 + axis]! +=
          (positions[a + u]! - positions[origin + u]!) * (positions[b + v]! - positions[origin + v]!) -
          (positions[a + v]! - positions[origin + v]!) * (positions[b + u]! - positions[origin + u]!);
      }
    }
  }
  return normals;
}

const turnAt = (flat: number[], a: number, b: number, c: number) =>
  (flat[b * 2]! - flat[a * 2]!) * (flat[c * 2 + 1]! - flat[a * 2 + 1]!) -
  (flat[b * 2 + 1]! - flat[a * 2 + 1]!) * (flat[c * 2]! - flat[a * 2]!);

/** A face as seen along the axis that it faces most, so that it runs anticlockwise. */
function flattened({ positions, corners }: Obj, start: number, end: number, normal: Float64Array): number[] {
  const axis = [1, 2].reduce((best, one) => (Math.abs(normal[one]!) > Math.abs(normal[best]!) ? one : best), 0);
  const flat: number[] = [];
  for (let corner = start; corner < end; corner++) {
    const at = corners[corner * 3]! * 3;
    flat.push(positions[at + ((axis + 1) % 3)]! * Math.sign(normal[axis]!), positions[at + ((axis + 2) % 3)]!);
  }
  return flat;
}

/** Three vertices for each triangle. A face of n corners always gives n − 2, some perhaps with no area. */
export async function triangulate(
  obj: Obj,
  normals: Float64Array,
  vertexOf: Uint32Array,
  rest: Break,
): Promise<Uint32Array> {
  const { faceEnds } = obj;
  const triangles = new Uint32Array((faceEnds.at(-1)! - 2 * faceEnds.length) * 3);
  for (let face = 0, start = 0, at = 0; face < faceEnds.length; start = faceEnds[face++]!) {
    if (face % STRETCH === 0) await rest();
    const count = faceEnds[face]! - start;
    const flat = count > 3 ? flattened(obj, start, start + count, normals.subarray(face * 3)) : undefined;
    // Strictly, since a repeated corner makes no turn even in a notch.
    let convex = true;
    for (let i = 0; flat && i < count; i++) convex &&= turnAt(flat, i, (i + 1) % count, (i + 2) % count) > 0;
    const ears = convex ? undefined : earcut(flat!);
    for (let i = 0; i < count - 2; i++) {
      const [a = 0, b = 0, c = 0] = ears ? ears.slice(i * 3, i * 3 + 3) : [0, i + 1, i + 2];
      const flipped = ears && turnAt(flat!, a, b, c) < 0;
      triangles[at++] = vertexOf[start + a]!;
      triangles[at++] = vertexOf[start + (flipped ? c : b)]!;
      triangles[at++] = vertexOf[start + (flipped ? b : c)]!;
    }
  }
  return triangles;
}
