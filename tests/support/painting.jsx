import { createRef } from 'react';
import { PaintLayer } from 'react-tiled-canvas';
import { mount } from './mount.jsx';
import { painted } from './pixels.js';

/** Mounts one `<PaintLayer>` and logs its paints. With no view given, the canvas is four tiles by two from the origin. */
export function mountPaint(layerProps, canvasProps) {
  const ref = createRef();
  const paints = [];
  const layer = ({ paint, ...props }) => (
    <PaintLayer ref={ref} paint={paint && ((context, info) => (paints.push(info), paint(context, info)))} {...props} />
  );
  const viewer = mount({
    size: [1024, 512],
    defaultView: { x: 512, y: 256, zoom: 1 },
    cache: { margin: 0 },
    ...canvasProps,
    children: layer(layerProps),
  });
  return {
    ...viewer,
    paints,
    layer: ref.current,
    updateLayer: (props) => viewer.update({ children: layer({ ...layerProps, ...props }) }),
  };
}

export async function showPaint(layerProps, canvasProps) {
  const viewer = mountPaint(layerProps, canvasProps);
  await viewer.whenIdle();
  return viewer;
}

/** Fills the tile with a colour, but for one pixel's alpha, so that it is no solid tile. */
export function fill(context, { rect, scale }, colour) {
  context.fillStyle = colour;
  context.fillRect(rect.x, rect.y, rect.width, rect.height);
  context.clearRect(rect.x, rect.y, 1 / scale, 1 / scale);
}

/** What a plain canvas shows of `draw`, at a view without rotation. */
export function onPlainCanvas(width, height, { x, y, zoom }, draw) {
  return painted(width, height, (context) => {
    context.setTransform(zoom, 0, 0, zoom, Math.round(width / 2 - x * zoom), Math.round(height / 2 - y * zoom));
    draw(context, { scale: zoom });
  });
}

export const placeOf = ({ rect, scale }) =>
  `${Math.round((rect.x * scale) / 256) + 0}/${Math.round((rect.y * scale) / 256) + 0}`;
