// Three ways to back a viewport without tiles, to compare with. None of them is part of the kit.
import type { Point, Rect } from 'react-tiled-canvas';

export interface Scene {
  width: number;
  height: number;
  paint(context: CanvasRenderingContext2D, info: { rect: Rect }): void;
}

/** Shows a scene in an element at a fixed zoom. `show` takes the world point at the centre. */
export type Strategy = (
  element: HTMLElement,
  scene: Scene,
  zoom: number,
) => { bytes: number; show(centre: Point): void };

function addCanvas(element: HTMLElement, width = element.clientWidth, height = element.clientHeight) {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.style.position = 'absolute';
  return {
    canvas: element.appendChild(canvas),
    context: canvas.getContext('2d')!,
    width,
    height,
    bytes: width * height * 4,
  };
}

/** The scene's pixel at the element's top left. */
const cornerOf = ({ x, y }: Point, { width, height }: { width: number; height: number }, zoom: number) => ({
  x: Math.round(x * zoom - width / 2),
  y: Math.round(y * zoom - height / 2),
});

/** Repaints a part of a canvas whose top left is the scene's pixel `corner`, with only the shapes in that part. */
function repaint(
  context: CanvasRenderingContext2D,
  scene: Scene,
  zoom: number,
  corner: Point,
  { x, y, width, height }: Rect,
) {
  if (!width || !height) return;
  context.save();
  context.beginPath();
  context.rect(x, y, width, height);
  context.clip();
  context.clearRect(x, y, width, height);
  context.setTransform(zoom, 0, 0, zoom, -corner.x, -corner.y);
  scene.paint(context, {
    rect: { x: (corner.x + x) / zoom, y: (corner.y + y) / zoom, width: width / zoom, height: height / zoom },
  });
  context.restore();
}

export const repaintEveryFrame: Strategy = (element, scene, zoom) => {
  const { context, bytes, width, height } = addCanvas(element);
  return {
    bytes,
    show: (centre) =>
      repaint(context, scene, zoom, cornerOf(centre, { width, height }, zoom), { x: 0, y: 0, width, height }),
  };
};

export const fullPageBitmap: Strategy = (element, scene, zoom) => {
  const { canvas, context, bytes, width, height } = addCanvas(
    element,
    Math.ceil(scene.width * zoom),
    Math.ceil(scene.height * zoom),
  );
  const viewport = { width: element.clientWidth, height: element.clientHeight };
  repaint(context, scene, zoom, { x: 0, y: 0 }, { x: 0, y: 0, width, height });
  canvas.style.willChange = 'transform';
  return {
    bytes,
    show(centre) {
      const { x, y } = cornerOf(centre, viewport, zoom);
      canvas.style.transform = `translate(${-x}px, ${-y}px)`;
    },
  };
};

/** Shifts what it has, and paints the strips that this uncovers. */
export const viewportStore: Strategy = (element, scene, zoom) => {
  const { canvas, context, bytes, width, height } = addCanvas(element);
  let last = { x: -1e9, y: -1e9 };
  const strip = (shift: number, length: number) => ({
    from: shift > 0 ? Math.max(length - shift, 0) : 0,
    size: Math.min(Math.abs(shift), length),
  });
  return {
    bytes,
    show(centre) {
      const corner = cornerOf(centre, { width, height }, zoom);
      const [across, down] = [strip(corner.x - last.x, width), strip(corner.y - last.y, height)];
      context.globalCompositeOperation = 'copy';
      context.drawImage(canvas, last.x - corner.x, last.y - corner.y);
      context.globalCompositeOperation = 'source-over';
      repaint(context, scene, zoom, corner, { x: across.from, y: 0, width: across.size, height });
      repaint(context, scene, zoom, corner, { x: 0, y: down.from, width, height: down.size });
      last = corner;
    },
  };
};
