import { createSprites, SpriteLayer } from 'react-tiled-canvas/sprites';
import { show } from './mount.jsx';
import { painted } from './pixels.js';

/** World units are the canvas's pixels. */
export const STAGE = { size: [200, 100], defaultView: { x: 100, y: 50, zoom: 1 } };

/** A picture with no symmetry, and with `margin` of nothing round it. */
export function figure(width = 20, height = 12, margin = 0) {
  return painted(width + 2 * margin, height + 2 * margin, (context) => {
    context.translate(margin, margin);
    Object.assign(context, { fillStyle: '#e02010' }).fillRect(0, 0, width, height);
    Object.assign(context, { fillStyle: '#10c040' }).fillRect(0, 0, width / 2, height / 2);
    Object.assign(context, { fillStyle: '#2040f0' }).fillRect(width - 2, 0, 2, height);
  });
}

export function canvasOf(image) {
  const canvas = new OffscreenCanvas(image.width, image.height);
  canvas.getContext('2d').putImageData(image, 0, 0);
  return canvas;
}

/** Shows these sprites on the stage. */
export async function showSprites(atlas, list, layerProps, props) {
  const sprites = createSprites(atlas);
  for (const sprite of list) sprites.add(sprite);
  const viewer = await show({ ...STAGE, ...props, children: <SpriteLayer sprites={sprites} {...layerProps} /> });
  return Object.assign(viewer, { sprites });
}

export const blobPixels = async (blob) => {
  const bitmap = await createImageBitmap(blob);
  return painted(bitmap.width, bitmap.height, (context) => context.drawImage(bitmap, 0, 0));
};
