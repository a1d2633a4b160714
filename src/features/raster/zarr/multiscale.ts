import { show } from '../../../base/errors.js';
import { Fields } from '../../../base/files/descriptor.js';
import type { Plane } from '../../../core/contract/index.js';
import { clamp } from '../../../geometry/rect.js';
import { RASTER_LIMITS } from '../model/limits.js';
import type { Raster } from '../model/raster.js';
import { firstChannels, fromHex, toRange, upTo } from '../model/stated.js';

// What OME's metadata says of an image's axes, scales and channels.

export const AXES = ['t', 'c', 'z', 'y', 'x'] as const;
export type Axis = (typeof AXES)[number];

export interface Axes {
  /** Which each of the array's axes is. */
  order: Axis[];
  unitOfX: string | undefined;
}

const BY_TYPE = new Map<unknown, Axis>([
  ['time', 't'],
  ['channel', 'c'],
]);

/** Before 0.3 there are no axes, and in 0.3 they are only names. Others than space and time are taken for channels. */
export function readAxes(multiscale: Fields, count: number): Axes {
  const listed = (multiscale.has('axes') ? multiscale.list('axes') : AXES.slice(-count)).map(
    (axis) => new Fields(typeof axis === 'string' ? { name: axis } : axis, multiscale.url),
  );
  const order = listed.map((axis, i): Axis => {
    const named = AXES.find((name) => name === axis.text('name')?.toLowerCase());
    return (
      BY_TYPE.get(axis.text('type')) ?? named ?? (axis.text('type') === 'space' ? AXES.at(i - listed.length)! : 'c')
    );
  });
  if (order.length !== count || new Set(order).size !== count || !order.includes('x') || !order.includes('y')) {
    const names = listed.map((axis) => axis.label('name')).join();
    throw multiscale.error(
      `has the axes ${show(names)} for ${count} dimensions. It needs y and x, and may have t, c and z.`,
    );
  }
  return { order, unitOfX: listed[order.indexOf('x')]!.text('unit') };
}

/** The size of a pixel along one axis, as a level or the whole image states it. */
export function scaleAlong(holder: Fields, axis: number): number | undefined {
  const stated = holder.children('coordinateTransformations').find((one) => one.text('type') === 'scale');
  return stated && Number(stated.list('scale')[axis]);
}

export function readRendering(
  omero: Fields,
  count: number,
  planes: Plane,
): Pick<Raster, 'channels' | 'shown' | 'firstPlane'> {
  const listed = omero.children('channels');
  const active = upTo(count).filter((i) => listed[i]?.get('active') === true);
  const isOff = (i: number) => listed[i]?.get('active') === false;
  const notOff = upTo(count).filter((i) => !isOff(i));
  const first = (name: string, most: number) =>
    clamp(Math.floor(Number(omero.child('rdefs').get(name))) || 0, 0, most - 1);
  return {
    channels: upTo(count).map((i) => {
      const window = listed[i]?.child('window');
      const range = toRange(window?.get('start'), window?.get('end'));
      return {
        name: listed[i]?.label('label') || undefined,
        color: fromHex(listed[i]?.text('color')),
        range: range && listed[i]?.get('inverted') === true ? [range[1], range[0]] : range,
      };
    }),
    shown: active.length
      ? active.slice(0, RASTER_LIMITS.channelsShown)
      : firstChannels(notOff.length || 1).map((i) => notOff[i] ?? 0),
    firstPlane: { z: first('defaultZ', planes.z), t: first('defaultT', planes.t) },
  };
}
