import { STRETCH, type Break } from '../../../base/turns.js';
import { fullColour } from './parseMtl.js';
import { UNGROUPED, type Obj } from './parseObj.js';

/** Where a file names no smoothing groups, faces that meet at more than 60° keep their edge. */
const CREASE_COSINE = 0.499;
/** Comparing each face at a point with each other would take too long past this many. */
const MOST_FACES = 64;

/** The corners at each position: those of position `p` run from `starts[p]` to `starts[p + 1]`. */
function cornersByPosition({ positions, corners }: Obj) {
  const starts = new Uint32Array(positions.length / 3 + 2);
  const sorted = new Uint32Array(corners.length / 3);
  for (let at = 0; at < corners.length; at += 3) starts[corners[at]! + 2]!++;
  for (let i = 2; i < starts.length; i++) starts[i]! += starts[i - 1]!;
  for (let at = 0; at < corners.length; at += 3) sorted[starts[corners[at]! + 1]!++] = at / 3;
  return { starts, sorted };
}

/** Gives each corner its own normal, or else the mean of the faces that are smooth with its own. */
function normalFinder(obj: Obj, faceNormals: Float64Array) {
  const { corners, normals, faceEnds, smoothing } = obj;
  const faceOf = new Uint32Array(corners.length / 3);
  faceEnds.forEach((end, face) => faceOf.fill(face, faceEnds[face - 1] ?? 0, end));
  const dot = (a: number, b: number) =>
    faceNormals[a * 3]! * faceNormals[b * 3]! +
    faceNormals[a * 3 + 1]! * faceNormals[b * 3 + 1]! +
    faceNormals[a * 3 + 2]! * faceNormals[b * 3 + 2]!;
  const smooth = (a: number, b: number) =>
    a === b ||
    (smoothing[a] === smoothing[b] &&
      (smoothing[a] === UNGROUPED ? dot(a, b) > CREASE_COSINE * Math.sqrt(dot(a, a) * dot(b, b)) : !!smoothing[a]));

  return (corner: number, around: Uint32Array, into: Float32Array) => {
    const own = corners[corner * 3 + 2]! * 3;
    const face = faceOf[corner]!;
    let [x, y, z] = [normals[own] ?? 0, normals[own + 1] ?? 0, normals[own + 2] ?? 0];
    const missing = !x && !y && !z;
    for (let i = 0; missing && i < (around.length > MOST_FACES ? 1 : around.length); i++) {
      const other = around.length > MOST_FACES ? face : faceOf[around[i]!]!;
      if (!smooth(face, other)) continue;
      x += faceNormals[other * 3]!;
      y += faceNormals[other * 3 + 1]!;
      z += faceNormals[other * 3 + 2]!;
    }
    // The two sides of one sheet cancel out.
    if (missing && x * x + y * y + z * z < 1e-6 * dot(face, face))
      [x, y, z] = [faceNormals[face * 3]!, faceNormals[face * 3 + 1]!, faceNormals[face * 3 + 2]!];
    const length = Math.sqrt(x * x + y * y + z * z) || 1;
    into[0] = x / length;
    into[1] = y / length;
    into[2] = z / length;
  };
}

/** An OBJ indexes positions, UVs and normals apart. This makes a vertex of each combination, and says which each corner has. */
export async function weld(obj: Obj, faceNormals: Float64Array, rest: Break) {
  const { corners } = obj;
  const { starts, sorted } = cornersByPosition(obj);
  const findNormal = normalFinder(obj, faceNormals);
  const vertexOf = new Uint32Array(sorted.length);
  const firstCorners: number[] = [];
  const normals: number[] = [];
  const normal = new Float32Array(3);
  for (let position = 0; position < starts.length - 2; position++) {
    if (position % STRETCH === 0) await rest();
    const around = sorted.subarray(starts[position], starts[position + 1]);
    const first = firstCorners.length;
    for (const corner of around) {
      findNormal(corner, around, normal);
      const matches = (vertex: number) =>
        corners[firstCorners[vertex]! * 3 + 1] === corners[corner * 3 + 1] &&
        normals[vertex * 3] === normal[0] &&
        normals[vertex * 3 + 1] === normal[1] &&
        normals[vertex * 3 + 2] === normal[2];
      let vertex = Math.max(first, firstCorners.length - MOST_FACES);
      while (vertex < firstCorners.length && !matches(vertex)) vertex++;
      vertexOf[corner] = vertex;
      if (vertex < firstCorners.length) continue;
      firstCorners.push(corner);
      normals.push(normal[0]!, normal[1]!, normal[2]!);
    }
  }

  /** What each vertex has of one of the file's lists. */
  const gather = async <T extends Float32Array | Float64Array>(
    into: T,
    list: number[],
    kind: number,
    size: number,
    missing: number,
  ) => {
    for (let vertex = 0, to = 0; to < into.length; vertex++) {
      if (vertex % STRETCH === 0) await rest();
      const from = corners[firstCorners[vertex]! * 3 + kind]! * size;
      for (let i = 0; i < size; i++) into[to++] = list[from + i] ?? missing;
    }
    return into;
  };
  const count = firstCorners.length;
  const colorScale = fullColour(obj.colors);
  return {
    vertexOf,
    positions: await gather(new Float64Array(count * 3), obj.positions, 0, 3, 0),
    normals: new Float32Array(normals),
    uvs: obj.uvs.length ? await gather(new Float32Array(count * 2), obj.uvs, 1, 2, 0) : undefined,
    colors: obj.colors.length
      ? (await gather(new Float32Array(count * 3), obj.colors, 0, 3, -1)).map((value) =>
          value < 0 ? 1 : value / colorScale,
        )
      : undefined,
  };
}
