import { finite, oneOf, positive } from '../../base/checks.js';
import { badArgument, TiledCanvasError } from '../../base/errors.js';
import { cosDegrees, sinDegrees } from '../../geometry/view.js';
import { cross, dot, minus, times, unit, type Triple } from './vector.js';

/** What is left out is 0. */
export type Vector = Triple | { x?: number; y?: number; z?: number };

/** How a model is seen. With nothing given, it is framed from +z, and lit from the upper left. */
export interface MeshCamera {
  /**
   * Turns the model about its middle, in degrees: about its own y, then x, then z. A number turns it about y.
   * @default 0
   */
  rotation?: Vector | number | undefined;
  /**
   * Where the camera is, in the model’s units. By default it is on the +z side, just far enough to see all of the
   * model.
   * @default in front
   */
  position?: Vector | undefined;
  /** The point that the camera looks at. @default the model’s middle */
  target?: Vector | undefined;
  /** The direction that is up in the picture. @default [0, 1, 0] */
  up?: Vector | undefined;
  /** The camera’s angle of view across the picture’s shorter side, in degrees. @default 30 */
  fov?: number | undefined;
  /**
   * Cuts off whatever is nearer to the camera than this. The default is a thousandth of the model’s radius, or of the
   * distance to `target` if that is less.
   * @default very near
   */
  near?: number | undefined;
  /**
   * The direction towards the light, as the camera sees it: x right, y up, z back at the viewer.
   * @default [-0.4, 0.6, 1]
   */
  light?: Vector | undefined;
  /** The brightness of what faces away from the light, from 0 to 1. At 1 there is no shading. @default 0.3 */
  ambient?: number | undefined;
  /** Leaves out triangles that are seen from behind. @default true */
  cull?: boolean | undefined;
  /** `'lit'` shows the model’s colours. `'depth'` shows near parts white and far parts dark. @default 'lit' */
  shading?: 'lit' | 'depth' | undefined;
}

/** A sphere that holds the model. */
export interface Bounds {
  centre: Triple;
  radius: number;
}

/** A camera with nothing left out. Its space has x to the right, y down and z ahead. */
export interface Lens {
  centre: Triple;
  /** The axes of its space, in the model's; and where `centre` lies in it. */
  axes: [Triple, Triple, Triple];
  offset: Triple;
  /** Towards the light, in its space. */
  light: Triple;
  /** Shorter sides of the picture to a unit of x / z. */
  focal: number;
  near: number;
  ambient: number;
  cull: boolean;
  /** The distances that a depth view runs between, or `null` for a lit one. */
  depthRange: [number, number] | null;
}

export function boundsOf(positions: ArrayLike<number>): Bounds {
  const middle = (axis: number) => {
    let [low, high] = [Infinity, -Infinity];
    for (let i = axis; i < positions.length; i += 3) {
      if (positions[i]! < low) low = positions[i]!;
      if (positions[i]! > high) high = positions[i]!;
    }
    return (low + high) / 2 || 0;
  };
  const [x, y, z] = [middle(0), middle(1), middle(2)];
  let far = 0;
  for (let i = 0; i < positions.length; i += 3)
    far = Math.max(far, (positions[i]! - x) ** 2 + (positions[i + 1]! - y) ** 2 + (positions[i + 2]! - z) ** 2);
  return { centre: [x, y, z], radius: Math.sqrt(far) || 1 };
}

function tripleOf(name: string, vector: Vector): Triple {
  if (typeof vector !== 'object' || !vector)
    throw badArgument(name, `${name === 'rotation' ? 'a number, ' : ''}[x, y, z] or { x, y, z }`, vector);
  const [x, y, z] = 'length' in vector ? vector : [vector.x ?? 0, vector.y ?? 0, vector.z ?? 0];
  return [finite(`${name}.x`, x), finite(`${name}.y`, y), finite(`${name}.z`, z)];
}

/** Anticlockwise, as seen from the tip of the axis. */
function turned(vector: Triple, axis: number, degrees: number): Triple {
  const [a, b] = [(axis + 1) % 3, (axis + 2) % 3];
  const [cos, sin] = [cosDegrees(degrees), sinDegrees(degrees)];
  const result: [number, number, number] = [...vector];
  result[a] = vector[a]! * cos - vector[b]! * sin;
  result[b] = vector[a]! * sin + vector[b]! * cos;
  return result;
}

export function lensOf(camera: MeshCamera, { centre, radius }: Bounds): Lens {
  const { rotation = 0, fov = 30, ambient = 0.3 } = camera;
  if (!(positive('fov', fov) < 180)) throw badArgument('fov', 'under 180', fov);
  if (!(finite('ambient', ambient) >= 0 && ambient <= 1)) throw badArgument('ambient', 'from 0 to 1', ambient);
  const half = (fov * Math.PI) / 360;
  const target = tripleOf('target', camera.target ?? centre);
  const position = tripleOf('position', camera.position ?? minus(target, [0, 0, -radius / Math.sin(half)]));
  const ahead = unit(minus(target, position));
  if (!dot(ahead, ahead)) throw new TiledCanvasError('argument', 'The camera’s position and target must differ.');
  // Looking straight along `up`, any other will do.
  const sides = [tripleOf('up', camera.up ?? [0, 1, 0]), [0, 0, -1] as const, [0, 1, 0] as const].map((up) =>
    cross(ahead, unit(up)),
  );
  const right = unit(sides.find((side) => dot(side, side) > 1e-18)!);
  const axes = [right, cross(ahead, right), ahead];

  const [aboutX, aboutY, aboutZ] = tripleOf('rotation', typeof rotation === 'number' ? [0, rotation, 0] : rotation);
  const offset = axes.map((axis) => dot(axis, minus(centre, position))) as [number, number, number];
  const light = unit(tripleOf('light', camera.light ?? [-0.4, 0.6, 1]));
  const depth = oneOf('shading', camera.shading ?? 'lit', ['lit', 'depth']) === 'depth';
  return {
    centre,
    axes: axes.map((axis) => turned(turned(turned(axis, 2, -aboutZ), 0, -aboutX), 1, -aboutY)) as Lens['axes'],
    offset,
    light: times([-light[0], light[1], light[2]], -1),
    focal: 0.5 / Math.tan(half),
    // Any nearer, and a triangle that it cuts spans more depths than a double can interpolate.
    near: Math.max(
      positive('near', camera.near ?? Math.min(radius, Math.hypot(...minus(target, position))) / 1000),
      radius * 1e-10,
    ),
    ambient,
    cull: camera.cull ?? true,
    depthRange: depth ? [Math.max(offset[2] - radius, 0), offset[2] + radius] : null,
  };
}
