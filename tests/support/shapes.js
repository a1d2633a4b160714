import fc from 'fast-check';
import { vi } from 'vitest';
import { between } from './property.js';

export const points = (...numbers) =>
  Array.from({ length: numbers.length / 2 }, (_, i) => ({ x: numbers[2 * i], y: numbers[2 * i + 1] }));

export const square = (x, y, side) => points(x, y, x + side, y, x + side, y + side, x, y + side);

export const ring = (x, y, radius, corners = 16) =>
  Array.from({ length: corners }, (_, i) => ({
    x: x + radius * Math.cos((2 * Math.PI * i) / corners),
    y: y + radius * Math.sin((2 * Math.PI * i) / corners),
  }));

/** One of each kind, within 700×500. */
export const SAMPLER = [
  { type: 'point', x: 255.5, y: 40 },
  { type: 'line', points: points(30, 30, 300, 90, 180, 270) },
  { type: 'rect', x: 200, y: 220, width: 120, height: 70 },
  { type: 'rect', x: 440, y: 200, width: 150, height: 90, rotation: 25 },
  { type: 'ellipse', x: 440, y: 20, width: 100, height: 60 },
  { type: 'ellipse', x: 20, y: 300, width: 300, height: 120, rotation: -20 },
  {
    type: 'polygon',
    points: square(380, 330, 150),
    holes: [ring(470, 400, 50, 5)],
    parts: [{ points: points(560, 340, 680, 360, 600, 480) }],
  },
];

/** Any shape, with coordinates from `number` and sizes from `size`. */
export function anyGeometry(number = between(0, 500), size = between(1, 200)) {
  const point = fc.record({ x: number, y: number }, { noNullPrototype: true });
  const corners = (minLength) => fc.array(point, { minLength, maxLength: 6 });
  const some = (item) => fc.array(item, { minLength: 1, maxLength: 2 });
  const record = (required, optional = {}) =>
    fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required), noNullPrototype: true });
  const outline = [{ points: corners(3) }, { holes: some(corners(3)) }];
  const type = (...names) => ({ type: fc.constantFrom(...names) });
  return fc.oneof(
    record({ ...type('point'), x: number, y: number }, { parts: some(point) }),
    record({ ...type('line'), points: corners(2) }, { parts: some(record({ points: corners(2) })) }),
    record(
      { ...type('rect', 'ellipse'), x: number, y: number, width: size, height: size },
      { rotation: between(1, 359) },
    ),
    record(
      { ...type('polygon'), ...outline[0] },
      { ...outline[1], parts: some(record(...outline)), nucleus: record(...outline) },
    ),
  );
}

export const allOf = (shapes) => shapes.ids().map((id) => shapes.get(id));

/** A shape's pieces as paths of the canvas's own, to hold ours against. */
export function pathsOf(shape, Path = Path2D, radius = 3) {
  const { type, x, y, width, height, rotation = 0 } = shape;
  const angle = (rotation * Math.PI) / 180;
  return [shape, ...(shape.parts ?? [])].map((piece) => {
    const path = new Path();
    const trace = (corners) => {
      corners.forEach((corner, i) => path[i ? 'lineTo' : 'moveTo'](corner.x, corner.y));
      if (type !== 'line') path.closePath();
    };
    const turned = (corner) => ({
      x: x + width / 2 + (corner.x * width * Math.cos(angle) - corner.y * height * Math.sin(angle)) / 2,
      y: y + height / 2 + (corner.x * width * Math.sin(angle) + corner.y * height * Math.cos(angle)) / 2,
    });
    if (type === 'point') path.arc(piece.x, piece.y, radius, 0, 2 * Math.PI);
    else if (type === 'ellipse') trace(ring(0, 0, 1, 720).map(turned));
    else if (type === 'rect') trace(square(-1, -1, 2).map(turned));
    else [piece.points, ...(piece.holes ?? [])].forEach(trace);
    return path;
  });
}

/** Logs each tile of shapes that is sent to a worker, with how many numbers it takes. */
export function watchTiles() {
  const tiles = [];
  Worker.prototype.postMessage.mockRestore?.();
  // oxlint-disable-next-line typescript/unbound-method
  const { postMessage } = Worker.prototype;
  vi.spyOn(Worker.prototype, 'postMessage').mockImplementation(function (message, transfer) {
    for (const { batch, order } of message.tiledCanvas.flatMap(({ input }) => (input?.batch ? input : [])))
      tiles.push({ place: `${order.column}/${order.row}`, numbers: batch.shapes.length + batch.specks.length });
    postMessage.call(this, message, transfer);
  });
  return tiles;
}

export const moved = (corners, dx, dy = 0) => corners.map(({ x, y }) => ({ x: x + dx, y: y + dy }));

export const closed = (corners) => [...corners, corners[0]].map(({ x, y }) => [x, y]);
export const polygonOf = (...rings) => ({ type: 'Polygon', coordinates: rings.map(closed) });
export const feature = (geometry, more) => ({ type: 'Feature', geometry, properties: {}, ...more });
export const collection = (...features) => ({ type: 'FeatureCollection', features });
