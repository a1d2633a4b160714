import { createRef } from 'react';
import { TileLayer } from 'react-tiled-canvas';
import { tiffSource } from 'react-tiled-canvas/tiff';
import { valueDirectory, writeTiff } from '../../scripts/imagery/writeTiff.js';
import { mount } from './mount.jsx';
import { SIZE, valueAt } from './values.js';

/** A canvas with one `<TileLayer>`, whose props `set` changes. `infos` has what its `onOpen` was given. */
export function mountLayer(props, canvasProps = {}) {
  const ref = createRef();
  const infos = [];
  const layer = (more) => <TileLayer ref={ref} onOpen={(info) => infos.push(info)} {...props} {...more} />;
  const viewer = mount({ size: [SIZE.width, SIZE.height], ...canvasProps, children: layer() });
  return {
    ...viewer,
    infos,
    read: (point) => ref.current.read(point),
    set: (more) => viewer.update({ children: layer(more) }),
  };
}

export async function showLayer(props, canvasProps) {
  const layer = mountLayer(props, canvasProps);
  await layer.whenIdle();
  return layer;
}

/** A directory of 16-bit values of the usual size, unless told otherwise. */
export const directory = (options) => valueDirectory({ ...SIZE, Type: Uint16Array, value: valueAt, ...options });

export const tiffOf = (directories, options) => tiffSource(new File([writeTiff(directories)], 'made.tif'), options);

/** By arithmetic: the sum of these channels, each a `value(x, y)` with its `rgb`, `range` and `gamma`. NaN is missing. */
export function added(channels, { width, height } = SIZE) {
  const image = new ImageData(width, height);
  for (let i = 0; i < width * height; i++) {
    const sum = [0, 0, 0, 0];
    for (const { value, rgb = [255, 255, 255], range, gamma = 1 } of channels) {
      const share = (value(i % width, Math.floor(i / width)) - range[0]) / (range[1] - range[0]);
      if (Number.isNaN(share)) continue;
      for (let part = 0; part < 3; part++) sum[part] += rgb[part] * Math.min(Math.max(share, 0), 1) ** (1 / gamma);
      sum[3] = 255;
    }
    image.data.set(sum, 4 * i);
  }
  return image;
}

const PRIMARIES = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
];

/** The first three channels of `valueAt` as red, green and blue. */
export const asRgb = (range, z = 0, t = 0, size = SIZE) =>
  added(
    PRIMARIES.map((rgb, c) => ({ rgb, range, value: (x, y) => valueAt(x, y, c, z, t) })),
    size,
  );
