import type { XmlNode } from '../../../../base/files/xml.js';
import { Matrix } from '../../../../geometry/matrix.js';
import type { Point, Size } from '../../../../geometry/rect.js';
import { isBox, runsOf } from '../../geometry/runs.js';
import type { Geometry } from '../../types.js';
import { attribute, parseSvg, sizeOfSvg, type SvgElement } from './readSvg.js';
import { eachSegment } from './svgPath.js';
import type { Dialect } from './types.js';
import { drawingOf, MIRADOR_LOOK, pairs, writeSvg, type Attributes, type SvgDrawing } from './writeSvg.js';

/** The attributes that say how an element looks, or what it is to its program, and not where it is. */
const LOOK = /^(class|style|opacity|fill|fill-opacity|stroke(-[a-z]+)?|vector-effect|data-[\w-]+)$/;

/** An SVG selector that is to be replaced, and what it was read as. */
export interface OldSvg {
  text: string;
  geometry: Geometry;
  size: Size | undefined;
}

const lookOf = (node: XmlNode): Attributes =>
  Object.fromEntries(
    Object.keys(node).flatMap((name) => (LOOK.test(name) ? [[name, attribute(node, name) ?? '']] : [])),
  );

const cornersOf = (geometry: Geometry) => (isBox(geometry) ? [] : runsOf(geometry).flatMap(({ points }) => points));

/** The transform that takes each corner of one geometry to that of another, if there is one. */
function transformBetween(before: Geometry, after: Geometry): Matrix | undefined {
  const [from, to] = [cornersOf(before), cornersOf(after)];
  if (before.type !== after.type || from.length !== to.length || !from.length) return undefined;
  const offset = (points: Point[], i: number) => ({ x: points[i]!.x - points[0]!.x, y: points[i]!.y - points[0]!.y });
  const furthest = (by: (point: Point) => number) =>
    from.reduce((best, _, i) => (by(offset(from, i)) > by(offset(from, best)) ? i : best), 0);
  const second = furthest(({ x, y }) => Math.hypot(x, y));
  const u = offset(from, second);
  const third = furthest(({ x, y }) => Math.abs(u.x * y - u.y * x));
  const [v, newU, newV] = [offset(from, third), offset(to, second), offset(to, third)];
  const area = u.x * v.y - u.y * v.x;
  const matrix = new Matrix()
    .set(newU.x, newU.y, newV.x, newV.y, to[0]!.x, to[0]!.y)
    .transform(v.y / area, -u.y / area, -v.x / area, u.x / area, 0, 0)
    .transform(1, 0, 0, 1, -from[0]!.x, -from[0]!.y);
  const tolerance = 1e-6 * Math.hypot(newU.x, newU.y);
  const lands = ({ x, y }: Point, i: number) =>
    Math.hypot(matrix.x(x, y) - to[i]!.x, matrix.y(x, y) - to[i]!.y) <= tolerance;
  return from.every(lands) ? matrix : undefined;
}

const towards = (from: Point, to: Point) => ({ x: (from.x + 2 * to.x) / 3, y: (from.y + 2 * to.y) / 3 });
/** Takes off the last digits, which are only the transform's rounding. */
const tidy = ({ x, y }: Point) => ({ x: Number(x.toPrecision(13)), y: Number(y.toPrecision(13)) });

/** With only the commands that Annotorious reads. */
function movedPath({ node, matrix, isEvenOdd }: SvgElement, move: Matrix): SvgDrawing['elements'][number] {
  const { a, b, c, d, e, f } = matrix;
  const segments: string[] = [];
  eachSegment(attribute(node, 'd') ?? '', new Matrix().copy(move).transform(a, b, c, d, e, f), (command, controls) => {
    const [from, middle, to] = controls as [Point, Point, Point];
    const points = controls.length === 3 ? [towards(from, middle), towards(to, middle), to] : controls.slice(1);
    const letter = command === 'M' ? command : points.length > 1 ? 'C' : 'L';
    segments.push(command === 'Z' ? command : `${letter} ${pairs(points.map(tidy), ' ')}`);
  });
  const rule = isEvenOdd ? { 'fill-rule': 'evenodd' } : undefined;
  return { name: 'path', attributes: { d: segments.join(' '), ...rule, ...lookOf(node) } };
}

/** The SVG for a geometry. It keeps the size and the look of the one that it replaces, and curves that were only moved, resized or turned. */
export function redraw(geometry: Geometry, wanted: Dialect, old: OldSvg | undefined): string {
  const { root, elements = [] } = old ? parseSvg(old.text, old) : {};
  const size = root && !('viewBox' in root) ? sizeOfSvg(root) : undefined;
  // Allmaps takes only a polygon in an SVG that has a size.
  const dialect = size && elements[0]?.name === 'polygon' ? 'annotorious' : wanted;
  const look = { ...(dialect === 'mirador' && MIRADOR_LOOK), ...(elements[0] && lookOf(elements[0].node)) };
  const hasCurves =
    elements.every(({ name }) => name === 'path') &&
    elements.some(({ node }) => /[csqta]/i.test(attribute(node, 'd') ?? ''));
  const move = hasCurves && geometry.type !== 'point' && transformBetween(old!.geometry, geometry);
  const drawing = move
    ? { elements: elements.map((element) => movedPath(element, move)) }
    : drawingOf(geometry, dialect);
  return writeSvg(drawing, look, { ...size });
}
