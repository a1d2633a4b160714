import { positive, wholeBetween } from '../../../base/checks.js';
import { badArgument } from '../../../base/errors.js';
import type { Pixels } from '../../../base/pixels.js';
import { boundsOf, lensOf, type MeshCamera } from '../camera.js';
import { checkMesh, type Mesh } from '../mesh.js';
import { drawTriangles } from './draw.js';
import { ProjectedMesh } from './scene.js';

/** What to fill: a picture, or one tile of it. An `ImageData` will do. */
export interface RasterTarget extends Pixels {
  /** For each pixel, its distance ahead of the camera, or `Infinity` where there is nothing. */
  depth?: Float32Array | undefined;
  /** Where a tile lies in the whole picture, in whole pixels. @default 0 */
  x?: number | undefined;
  y?: number | undefined;
  /** The whole picture's size. @default the target's own */
  fullWidth?: number | undefined;
  fullHeight?: number | undefined;
}

/** Past this, a double cannot hold a pixel's centre. */
const FURTHEST = 2 ** 51;

/** Draws a model with no GPU, canvas or DOM. The target is cleared first, to transparent. */
export function rasterize(mesh: Mesh, camera: MeshCamera | null | undefined, target: RasterTarget): void {
  if (typeof target !== 'object' || !target) throw badArgument('target', '{ width, height, data }', target);
  const { data, width, height, x = 0, y = 0, fullWidth = width, fullHeight = height } = target;
  const area =
    wholeBetween('target.width', width, 1, 2 ** 29) *
    wholeBetween('target.height', height, 1, Math.floor(2 ** 29 / width));
  if (!ArrayBuffer.isView(data) || data.BYTES_PER_ELEMENT !== 1)
    throw badArgument('target.data', 'a Uint8ClampedArray or Uint8Array', data);
  if (data.length !== area * 4)
    throw badArgument('The length of target.data', `${area * 4}, four for each pixel`, data.length);
  if (data.byteOffset % 4) throw badArgument('The byteOffset of target.data', 'a multiple of 4', data.byteOffset);
  const { depth = new Float32Array(area) } = target;
  if (depth?.[Symbol.toStringTag] !== 'Float32Array' || depth.length !== area)
    throw badArgument('target.depth', `a Float32Array of ${area}`, depth);
  for (const [name, value] of Object.entries({ x, y })) wholeBetween(`target.${name}`, value, -FURTHEST, FURTHEST);
  const whole = { width: positive('target.fullWidth', fullWidth), height: positive('target.fullHeight', fullHeight) };

  const scene = new ProjectedMesh(checkMesh(mesh)).look(lensOf(camera ?? {}, boundsOf(mesh.positions)));
  const colour = new Int32Array(data.buffer, data.byteOffset, area).fill(0);
  drawTriangles(
    scene,
    scene.kept.subarray(0, scene.count),
    { colour, depth: depth.fill(Infinity), x, y, width, height },
    whole,
  );
}
