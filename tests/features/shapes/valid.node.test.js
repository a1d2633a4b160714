import SimplePointInAreaLocator from 'jsts/org/locationtech/jts/algorithm/locate/SimplePointInAreaLocator.js';
import Coordinate from 'jsts/org/locationtech/jts/geom/Coordinate.js';
import { createShapes, loadShapes } from 'react-tiled-canvas/shapes';
import { expect, test } from 'vitest';
import { seeded } from '../../../stories/support/art.ts';
import { faultOf, inJts } from '../../support/judges.js';
import { allOf, closed, points, square } from '../../support/shapes.js';

const RUNS = Number(process.env.VALID_RUNS ?? 400);
const asGiven = (shape) => ({
  type: 'MultiPolygon',
  coordinates: [shape, ...(shape.parts ?? [])].map((piece) => [piece.points, ...(piece.holes ?? [])].map(closed)),
});

/** Each makes a polygon of a kind that goes wrong in its own way. */
const MAKERS = {
  'a freehand loop that overshoots'(random) {
    const [corners, laps] = [20 + Math.floor(random() * 80), 1 + random() * 0.3];
    const at = (i) => {
      const [angle, radius] = [(2 * Math.PI * laps * i) / corners, 100 + 12 * random()];
      return { x: 40_000 + radius * Math.cos(angle), y: 9000 + radius * Math.sin(angle) };
    };
    return { points: Array.from({ length: corners }, (_, i) => at(i)) };
  },
  'rings on a small grid, which touch and overlap'(random) {
    const whole = (most) => Math.floor(random() * (most + 1));
    const some = (most, make) => Array.from({ length: whole(most) }, make);
    const ring = (from, side) =>
      Array.from({ length: 3 + whole(1) * whole(3) }, () => ({ x: from.x + whole(side), y: from.y + whole(side) }));
    const small = () => ring({ x: whole(4), y: whole(4) }, 2);
    const piece = () => {
      const holes = some(whole(3), small);
      return { points: random() < 0.5 ? square(whole(1), 0, 6) : small(), ...(holes.length && { holes }) };
    };
    const parts = some(whole(2), () => (random() < 0.8 ? { points: small() } : piece()));
    return { ...piece(), ...(parts.length && { parts }) };
  },
  'a scribble of any size, anywhere'(random) {
    const [size, place] = [10 ** (10 * random() - 4), 10 ** (7 * random())];
    const corner = () => ({ x: place + size * random(), y: -place + size * random() * random() });
    return { points: Array.from({ length: 4 + Math.floor(random() * 25) }, corner) };
  },
};

test.each(Object.keys(MAKERS))('%s is saved valid, changed only if it must be, and loads exactly', async (name) => {
  const random = seeded(20);
  const list = Array.from({ length: RUNS }, () => ({ type: 'polygon', ...MAKERS[name](random) }));
  const shapes = createShapes(list);
  const text = await (await shapes.save()).text();
  let mended = 0;
  for (const [i, { geometry, tiledCanvas }] of JSON.parse(text).features.entries()) {
    const about = JSON.stringify(list[i]);
    expect(faultOf(geometry), about).toBeUndefined();
    expect(!!tiledCanvas, about).toBe(!!faultOf(asGiven(list[i])));
    mended += !!tiledCanvas;

    // It covers the ground that the kit shows.
    const [saved, bounds] = [inJts(geometry), shapes.bounds(i)];
    const alone = createShapes([list[i]]);
    for (let probe = 0; probe < 10; probe++) {
      const [x, y] = [bounds.x + bounds.width * random(), bounds.y + bounds.height * random()];
      const isShown = (dx, dy) => alone.search({ x: x + dx, y: y + dy, width: 0, height: 0 }).length > 0;
      const hair = 1e-5 * Math.max(bounds.width, bounds.height) + 1e-13 * Math.abs(x);
      const around = [isShown(0, 0), isShown(hair, 0), isShown(-hair, 0), isShown(0, hair), isShown(0, -hair)];
      if (!bounds.width || !bounds.height || new Set(around).size > 1) continue;
      expect(SimplePointInAreaLocator.locate(new Coordinate(x, y), saved) !== 2, about).toBe(around[0]);
    }
  }
  expect([mended > RUNS / 4, mended < RUNS]).toEqual([true, true]);
  expect(allOf(await loadShapes(text))).toStrictEqual(allOf(shapes));
});

test.each([
  [{ type: 'polygon', points: points(0, 0, 1, 1, 2, 2) }, 'LineString'],
  [{ type: 'polygon', points: points(3, 3, 3, 3, 3, 3) }, 'Point'],
  [{ type: 'rect', x: 1, y: 1, width: 5, height: 0 }, 'LineString'],
  [{ type: 'ellipse', x: 1, y: 1, width: 0, height: 0 }, 'Point'],
  [{ type: 'line', points: points(1, 1, 1, 1) }, 'Point'],
  [{ type: 'line', points: points(1, 1, 1, 1), parts: [{ points: points(0, 0, 1, 2) }] }, 'LineString'],
  [{ type: 'polygon', points: square(0, 0, 9), nucleus: { points: points(1, 1, 5, 5, 5, 1, 1, 5) } }, 'Polygon'],
])('what has no inside or no length is saved as the simpler thing that it is: %j', async (shape, type) => {
  const file = createShapes([shape]).toGeoJSON();
  const [{ geometry, nucleusGeometry = geometry }] = file.features;
  expect([geometry.type, faultOf(geometry), faultOf(nucleusGeometry)]).toEqual([type, undefined, undefined]);
  expect((await loadShapes(file)).get(0)).toStrictEqual({ ...shape, id: 0, properties: {} });
});

test('a mended outline that another program has moved is read where it now is', async () => {
  const file = createShapes([{ type: 'polygon', points: points(0, 0, 10, 10, 10, 0, 0, 10) }]).toGeoJSON();
  file.features[0].geometry = { type: 'Polygon', coordinates: [closed(square(1, 1, 5))] };
  expect((await loadShapes(file)).get(0).points).toEqual(square(1, 1, 5));
});
