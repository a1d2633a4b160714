import { centreOf, growTo, noBox, rectOf, type Point } from '../../../geometry/rect.js';
import { shortestTurn, turn } from '../../../geometry/view.js';
import { boxShape, pointOfBox, rectAround } from '../geometry/boxes.js';
import { boundsOf, encode } from '../geometry/record.js';
import { fromRuns, isBox, mapCorners, Role, runsOf, type Cornered } from '../geometry/runs.js';
import type { BoxGeometry, Geometry } from '../types.js';

export const minus = (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y });
export const plus = (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y });

export const moved = (geometry: Geometry, by: Point): Geometry =>
  isBox(geometry) ? { ...geometry, ...plus(geometry, by) } : mapCorners(geometry, (point) => plus(point, by));

export function turned(geometry: Geometry, pivot: Point, degrees: number): Geometry {
  if (!degrees) return geometry;
  const move = (point: Point) => plus(pivot, turn(minus(point, pivot), degrees));
  if (!isBox(geometry)) return mapCorners(geometry, move);
  const middle = centreOf(geometry);
  const place = plus(geometry, minus(move(middle), middle));
  return boxShape(geometry.type, { ...geometry, ...place }, shortestTurn(0, (geometry.rotation ?? 0) + degrees));
}

/** The box that handles stand around: a lone rectangle's or ellipse's own, or else the upright one around all. */
export function frameOf(geometries: readonly Geometry[]): BoxGeometry {
  const [first] = geometries;
  if (geometries.length === 1 && isBox(first!)) return first;
  const all = noBox();
  for (const { left, top, right, bottom } of geometries.map((geometry) => boundsOf(encode(geometry)))) {
    growTo(all, left, top);
    growTo(all, right, bottom);
  }
  return { type: 'rect', ...rectOf(all) };
}

/** The box with one corner at each point, turned by `rotation`. */
export function boxBetween(type: BoxGeometry['type'], from: Point, to: Point, rotation: number, isSquare = false) {
  let span = turn(minus(to, from), -rotation);
  const side = Math.max(Math.abs(span.x), Math.abs(span.y));
  if (isSquare) span = { x: span.x < 0 ? -side : side, y: span.y < 0 ? -side : side };
  const [width, height] = [Math.abs(span.x), Math.abs(span.y)];
  if (!rotation)
    return boxShape(type, { x: from.x + Math.min(span.x, 0), y: from.y + Math.min(span.y, 0), width, height });
  return boxShape(
    type,
    rectAround(plus(from, turn({ x: span.x / 2, y: span.y / 2 }, rotation)), width, height),
    rotation,
  );
}

/** Drags a side or a corner of the frame, which `side` names by -1, 0 or 1 each way. The opposite one stays put. */
export function resized(geometries: readonly Geometry[], side: Point, by: Point, keepsShape: boolean): Geometry[] {
  const frame = frameOf(geometries);
  const { width, height, rotation = 0 } = frame;
  const along = turn(by, -rotation);
  let size = { x: width + side.x * along.x, y: height + side.y * along.y };
  const isLoneBox = frame === geometries[0];
  // A turned box can be enlarged with others, but not stretched.
  const mustKeepShape = !isLoneBox && geometries.some((one) => isBox(one) && one.rotation);
  if ((keepsShape || mustKeepShape) && side.x && side.y && width && height) {
    const factor = (size.x * width + size.y * height) / (width ** 2 + height ** 2);
    size = { x: width * factor, y: height * factor };
  }
  const towards = { x: side.x || 1, y: side.y || 1 };
  const anchor = rotation
    ? pointOfBox(frame, -towards.x, -towards.y)
    : { x: frame.x + (towards.x < 0 ? width : 0), y: frame.y + (towards.y < 0 ? height : 0) };
  if (isLoneBox) {
    const opposite = plus(anchor, turn({ x: towards.x * size.x, y: towards.y * size.y }, rotation));
    return [boxBetween(frame.type, anchor, opposite, rotation)];
  }

  const factor = { x: width ? size.x / width : 1, y: height ? size.y / height : 1 };
  const move = ({ x, y }: Point) => ({
    x: anchor.x + (x - anchor.x) * factor.x,
    y: anchor.y + (y - anchor.y) * factor.y,
  });
  return geometries.map((one) => {
    if (!isBox(one)) return mapCorners(one, move);
    const rect = rectAround(move(centreOf(one)), one.width * Math.abs(factor.x), one.height * Math.abs(factor.y));
    return boxShape(one.type, rect, one.rotation);
  });
}

/** Takes `count` corners out of one run, and puts others in. */
export function spliced(geometry: Cornered, run: number, index: number, count: number, ...corners: Point[]): Cornered {
  const runs = runsOf(geometry);
  const { role, points } = runs[run]!;
  return fromRuns(geometry.type, runs.with(run, { role, points: points.toSpliced(index, count, ...corners) }));
}

const FEWEST_CORNERS = { point: 1, line: 2, polygon: 3 };

/** A hole or a piece with no corner to spare goes whole. A shape's last piece stays as it is. */
export function withoutCorner(geometry: Cornered, run: number, index: number): Cornered {
  const runs = runsOf(geometry);
  const { role, points } = runs[run]!;
  if (points.length > FEWEST_CORNERS[geometry.type]) return spliced(geometry, run, index, 1);
  const isPiece = (one: number) => one === Role.piece || one === Role.nucleus;
  const end = runs.findIndex((one, i) => i > run && (!isPiece(role) || isPiece(one.role)));
  const rest = runs.toSpliced(run, (end < 0 ? runs.length : end) - run);
  return rest[0]?.role === Role.piece ? fromRuns(geometry.type, rest) : geometry;
}
