import { clamp, type Size } from '../../../geometry/rect.js';
import { CORNER, fillTriangles } from './fill.js';
import { SEEN, type ProjectedMesh } from './scene.js';
import { ONE, type Finish, type FrameBuffer } from './shade.js';
import type { MeshSurface, Texels, Texture } from './surface.js';

/** A triangle in the camera's space, with z in place of 1 / z; and what is left of it ahead of the near plane. */
const given = new Float64Array(3 * CORNER);
const corners = new Float64Array(4 * CORNER);
/** Triangles with one finish, waiting to be filled. */
const batch = new Float64Array(64 * 3 * CORNER);

/** Gathers a triangle's corners, with their values. */
function gather(
  { seen, corners: indexes, facing, sides, mesh, lens }: ProjectedMesh,
  triangle: number,
  { color, texture }: MeshSurface,
): void {
  const { uvs, colors } = mesh;
  const { ambient } = lens;
  for (let i = 0, at = 0; i < 3; i++, at += CORNER) {
    const vertex = indexes[triangle * 3 + i]!;
    const lit = sides[triangle]! * (facing.length ? facing[triangle]! : seen[vertex * SEEN + 3]!);
    const light = ambient + (1 - ambient) * Math.max(lit, 0);
    given[at] = seen[vertex * SEEN]!;
    given[at + 1] = seen[vertex * SEEN + 1]!;
    given[at + 2] = seen[vertex * SEEN + 2]!;
    // The halves make the filler's truncation round.
    if (texture) {
      given[at + 3] = uvs![vertex * 2]!;
      given[at + 4] = 1 - uvs![vertex * 2 + 1]!;
      given[at + 5] = (light * 256 + 0.5) * ONE;
    } else {
      for (let n = 0; n < 3; n++)
        given[at + 3 + n] =
          ONE * (color[n]! * (colors ? Math.min(Math.max(colors[vertex * 3 + n]!, 0), 1) : 1) * light * 255 + 0.5);
    }
  }
}

/** Returns how many corners are left: three or four. */
function clipNear({ lens }: ProjectedMesh): number {
  const { near } = lens;
  let to = 0;
  for (let here = 0; here < 3 * CORNER; here += CORNER) {
    const next = (here + CORNER) % (3 * CORNER);
    const ahead = given[here + 2]! >= near;
    if (ahead) for (let n = 0; n < CORNER; n++) corners[to++] = given[here + n]!;
    if (ahead === given[next + 2]! >= near) continue;
    // Always from the end that is ahead, so that two triangles cut their shared edge at the same point.
    const inner = ahead ? here : next;
    const outer = ahead ? next : here;
    const share = (given[inner + 2]! - near) / (given[inner + 2]! - given[outer + 2]!);
    for (let n = 0; n < CORNER; n++)
      corners[to++] = n === 2 ? near : given[inner + n]! + (given[outer + n]! - given[inner + n]!) * share;
  }
  return to / CORNER;
}

/** The size of the texture that suits the first three corners where they are nearest. */
function levelFor(texture: Texture): Texels {
  const { width, height } = texture;
  const b = CORNER;
  const c = 2 * CORNER;
  const pixels =
    (corners[b]! - corners[0]!) * (corners[c + 1]! - corners[1]!) -
    (corners[c]! - corners[0]!) * (corners[b + 1]! - corners[1]!);
  const texels =
    (corners[b + 3]! - corners[3]!) * (corners[c + 4]! - corners[4]!) -
    (corners[c + 3]! - corners[3]!) * (corners[b + 4]! - corners[4]!);
  const nearest = Math.max(corners[2]!, corners[b + 2]!, corners[c + 2]!);
  const perspective = (corners[2]! / nearest) * (corners[b + 2]! / nearest) * (corners[c + 2]! / nearest);
  const perPixel = Math.abs(texels / pixels) * width * height * perspective;
  return texture.level(perPixel >= 4 ? (31 - Math.clz32(Math.min(perPixel, 2 ** 30))) >> 1 : 0);
}

/** Turns u and v into texels, from the repeat that they start in. Returns whether they go on into another. */
function toTexels(count: number, { width, height }: Texels): boolean {
  let repeats = false;
  for (let n = 3; n < 5; n++) {
    let least = Infinity;
    for (let at = n; at < count * CORNER; at += CORNER) least = Math.min(least, corners[at]!);
    for (let at = n; at < count * CORNER; at += CORNER) {
      const share = corners[at]! - Math.floor(least);
      repeats ||= share > 1;
      // Half a texel back to its centre, and one on for the border.
      corners[at] = (share * (n === 3 ? width : height) + 0.5) * ONE;
    }
  }
  return repeats;
}

function shadeByDepth({ colour, depth }: FrameBuffer, [near, far]: [number, number]): void {
  for (let at = 0; at < depth.length; at++) {
    if (depth[at] === Infinity) continue;
    const grey = Math.round(255 - 235 * clamp((depth[at]! - near) / (far - near), 0, 1));
    colour[at] = (grey * 0x010101) | 0xff000000;
  }
}

/** Draws some of a scene's triangles, given in order, onto a part of a picture of size `whole`. */
export function drawTriangles(scene: ProjectedMesh, triangles: Uint32Array, canvas: FrameBuffer, whole: Size): void {
  const { surfaces, lens } = scene;
  const focal = lens.focal * Math.min(whole.width, whole.height);
  const [middleX, middleY] = [whole.width / 2, whole.height / 2];
  const finish: Finish = { texels: null, repeats: false, tint: 0 };
  let length = 0;
  for (let i = 0, current = 0; i < triangles.length; i++) {
    const triangle = triangles[i]!;
    while (triangle >= surfaces[current]!.end) current++;
    const surface = surfaces[current]!;
    gather(scene, triangle, surface);
    const count = clipNear(scene);
    let sides = 0;
    for (let at = 0; at < count * CORNER; at += CORNER) {
      const q = (corners[at + 2] = 1 / corners[at + 2]!);
      const x = (corners[at] = middleX + focal * corners[at]! * q);
      const y = (corners[at + 1] = middleY + focal * corners[at + 1]! * q);
      sides |=
        (x > canvas.x ? 1 : 0) |
        (x < canvas.x + canvas.width ? 2 : 0) |
        (y > canvas.y ? 4 : 0) |
        (y < canvas.y + canvas.height ? 8 : 0);
    }
    if (sides !== 15) continue;
    const texels = surface.texture ? levelFor(surface.texture) : null;
    const repeats = !!texels && toTexels(count, texels);
    for (let at = 0; at < count * CORNER; at += CORNER)
      for (let n = 3; n < CORNER; n++) corners[at + n]! *= corners[at + 2]!;
    const alike = texels === finish.texels && repeats === finish.repeats && surface.tint === finish.tint;
    if (!alike || length + 6 * CORNER > batch.length) {
      fillTriangles(canvas, batch, length, finish);
      length = 0;
      finish.texels = texels;
      finish.repeats = repeats;
      finish.tint = surface.tint;
    }
    for (let from = CORNER; from < (count - 1) * CORNER; from += CORNER) {
      for (let n = 0; n < CORNER; n++) batch[length++] = corners[n]!;
      for (let n = 0; n < 2 * CORNER; n++) batch[length++] = corners[from + n]!;
    }
  }
  fillTriangles(canvas, batch, length, finish);
  if (lens.depthRange) shadeByDepth(canvas, lens.depthRange);
}
