import { messageOf } from '../../base/errors.js';
import { Matrix } from '../../geometry/matrix.js';
import { centreOf, type Point, type Rect, type Size } from '../../geometry/rect.js';
import { parseXml, type XmlNode } from '../../sources/xml.js';
import { boxShape, cornersOfBox, rectAround } from '../geometry/boxes.js';
import { isBox, piecesOf, ringsOf, runsOf } from '../geometry/runs.js';
import { refusePast, SHAPE_LIMITS } from '../limits.js';
import type { BoxGeometry, Geometry, Outline } from '../types.js';
import { joinGeometries } from './geoJsonGeometry.js';
import { readPath } from './svgPath.js';
import { applyTransform, numbersIn } from './svgTransform.js';

// An SVG selector is only ever parsed, as text. It never reaches the page.

const GROUPS = ['svg', 'g', 'a'];
/** They show something, but have no outline of their own. */
const UNREAD = ['use', 'text', 'image', 'foreignObject', 'switch'];

const attribute = (node: XmlNode, name: string) => (typeof node[name] === 'string' ? node[name] : undefined);
const length = (node: XmlNode, name: string) =>
  numbersIn(name, attribute(node, name)?.replace(/px\s*$/, '') ?? '')[0] ?? 0;

/** A box stays one under a transform that keeps its right angles. */
function placeBox(type: BoxGeometry['type'], rect: Rect, matrix: Matrix): Geometry {
  const { a, b, c, d, scaleX, scaleY } = matrix;
  if (Math.abs(a * c + b * d) > 1e-9 * scaleX * scaleY)
    return { type: 'polygon', points: cornersOfBox({ type, ...rect }).map(({ x, y }) => matrix.apply(x, y)) };
  const { x, y } = centreOf(rect);
  const placed = rectAround(matrix.apply(x, y), rect.width * scaleX, rect.height * scaleY);
  const rounding = 1e-13 * (Math.abs(x) + Math.abs(y) + rect.width + rect.height);
  // A turn about its own middle leaves its numbers as they were written.
  const isInPlace = (['x', 'y', 'width', 'height'] as const).every(
    (key) => Math.abs(placed[key] - rect[key]) <= rounding,
  );
  return boxShape(type, isInPlace ? rect : placed, Number(((Math.atan2(b, a) * 180) / Math.PI).toPrecision(14)));
}

function ellipseOf(node: XmlNode, matrix: Matrix, radiusX: number, radiusY: number): Geometry {
  const middle = { x: length(node, 'cx'), y: length(node, 'cy') };
  if (!radiusX && !radiusY) return { type: 'point', ...matrix.apply(middle.x, middle.y) };
  return placeBox('ellipse', rectAround(middle, 2 * radiusX, 2 * radiusY), matrix);
}

function pointsOf(numbers: number[], matrix: Matrix): Point[] {
  if (numbers.length % 2) throw new Error('its SVG has a list of points with an odd count of numbers.');
  return Array.from({ length: numbers.length / 2 }, (_, i) => matrix.apply(numbers[2 * i]!, numbers[2 * i + 1]!));
}

const listedPoints = (node: XmlNode, matrix: Matrix) =>
  pointsOf(numbersIn('points', attribute(node, 'points') ?? ''), matrix);

const ELEMENTS: Record<string, (node: XmlNode, matrix: Matrix, isEvenOdd: boolean) => Geometry> = {
  rect(node, matrix) {
    const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) => length(node, name));
    return placeBox('rect', { x, y, width, height } as Rect, matrix);
  },
  circle: (node, matrix) => ellipseOf(node, matrix, length(node, 'r'), length(node, 'r')),
  ellipse: (node, matrix) => ellipseOf(node, matrix, length(node, 'rx'), length(node, 'ry')),
  line(node, matrix) {
    const ends = ['x1', 'y1', 'x2', 'y2'].map((name) => length(node, name));
    return { type: 'line', points: pointsOf(ends, matrix) };
  },
  polyline: (node, matrix) => ({ type: 'line', points: listedPoints(node, matrix) }),
  polygon: (node, matrix) => ({ type: 'polygon', points: listedPoints(node, matrix) }),
  path: (node, matrix, isEvenOdd) => readPath(attribute(node, 'd') ?? '', matrix, isEvenOdd),
};

/** A `viewBox` is laid over the whole picture. With no size known, its units are taken for pixels. */
function applyViewBox(matrix: Matrix, node: XmlNode, size: Size | undefined): void {
  const [x = 0, y = 0, width, height] = numbersIn('viewBox', attribute(node, 'viewBox') ?? '');
  if (!size || !width || !height) return;
  const [across, down] = [size.width / width, size.height / height];
  matrix.transform(across, 0, 0, down, -x * across, -y * down);
}

/** Where an element's own units lie. */
function matrixOf(name: string, node: XmlNode, outer: Matrix, isRoot: boolean, size: Size | undefined): Matrix {
  if ('transform-origin' in node || /(^|;)\s*transform/.test(attribute(node, 'style') ?? ''))
    throw new Error('its SVG has a CSS transform, which is not read.');
  const matrix = applyTransform(new Matrix().copy(outer), attribute(node, 'transform') ?? '');
  if (name !== 'svg') return matrix;
  if (isRoot) return (applyViewBox(matrix, node, size), matrix);
  if ('viewBox' in node) throw new Error('its SVG has an inner viewBox, which is not read.');
  return matrix.transform(1, 0, 0, 1, length(node, 'x'), length(node, 'y'));
}

export function readSvg(text: string, size?: Size): Geometry {
  const found: Geometry[] = [];
  let corners = 0;
  function add(geometry: Geometry) {
    for (const { points } of isBox(geometry) ? [{ points: cornersOfBox(geometry) }] : runsOf(geometry))
      corners += points.length;
    refusePast(SHAPE_LIMITS.cornersInShape, corners, 'corners in one shape');
    found.push(geometry);
  }
  function visit(parent: XmlNode, outer: Matrix, outerIsEvenOdd: boolean, depth: number) {
    refusePast(SHAPE_LIMITS.nesting, depth, 'levels of SVG groups');
    for (const [name, children] of Object.entries(parent)) {
      if (UNREAD.includes(name)) throw new Error(`its SVG has a <${name}>, which is not read.`);
      const isGroup = GROUPS.includes(name);
      if (!isGroup && !Object.hasOwn(ELEMENTS, name)) continue;
      for (const node of [children].flat().filter((child) => typeof child !== 'string')) {
        const matrix = matrixOf(name, node, outer, !depth, size);
        const rule = /fill-rule\s*:\s*(\w+)/.exec(attribute(node, 'style') ?? '')?.[1] ?? attribute(node, 'fill-rule');
        const isEvenOdd = rule ? rule === 'evenodd' : outerIsEvenOdd;
        if (isGroup) visit(node, matrix, isEvenOdd, depth + 1);
        else add(ELEMENTS[name]!(node, matrix, isEvenOdd));
      }
    }
  }
  visit(parsed(text), new Matrix(), false, 0);
  if (!found.length) throw new Error('its SVG selector holds no shape.');
  return joinGeometries(found.some(({ type }) => type === 'line') ? found.flatMap(asLines) : found);
}

/** One shape has one type, so an outline that is drawn beside lines is taken for one of them. */
function asLines(geometry: Geometry): Geometry[] {
  if (geometry.type === 'line' || geometry.type === 'point') return [geometry];
  const rings = isBox(geometry) ? [cornersOfBox(geometry)] : piecesOf<Outline>(geometry).flatMap(ringsOf);
  return rings.map((ring) => ({ type: 'line', points: [...ring, ring[0]!] }));
}

function parsed(text: string): XmlNode {
  try {
    return parseXml(text);
  } catch (cause) {
    throw new Error(`its SVG is not valid: ${messageOf(cause)}.`, { cause });
  }
}

const pairs = (points: readonly Point[], between: string) => points.map(({ x, y }) => `${x},${y}`).join(between);
const pathOf = (points: readonly Point[]) => `M ${pairs(points, ' L ')}`;

/** Annotorious finds a shape by the spelling of its element, so these follow its own. */
function elementsOf(geometry: Geometry): string[] {
  if (geometry.type === 'point')
    return piecesOf<Point>(geometry).map(({ x, y }) => `<ellipse cx="${x}" cy="${y}" rx="0" ry="0" />`);
  if (geometry.type === 'line') {
    const [from, to, more] = geometry.points as [Point, Point, Point?];
    if (!more && !geometry.parts) return [`<line x1="${from.x}" y1="${from.y}" x2="${to.x}" y2="${to.y}" />`];
    return piecesOf<Outline>(geometry).map(({ points }) => `<path d="${pathOf(points)}" />`);
  }
  if (geometry.type === 'polygon') {
    if (!geometry.holes && !geometry.parts) return [`<polygon points="${pairs(geometry.points, ' ')}" />`];
    const dataOf = (piece: Outline) => ringsOf(piece).map((ring) => `${pathOf(ring)} Z`);
    const paths = piecesOf<Outline>(geometry).map(
      (piece) => `<path fill-rule="evenodd" d="${dataOf(piece).join(' ')}" />`,
    );
    return ['<g>', ...paths, '</g>'];
  }
  const { x, y, width, height, rotation } = geometry;
  const middle = centreOf(geometry);
  if (geometry.type === 'rect')
    return [
      `<rect x="${x}" y="${y}" width="${width}" height="${height}" transform="rotate(${rotation ?? 0} ${middle.x} ${middle.y})" />`,
    ];
  // Annotorious would drop an ellipse's transform unseen.
  if (rotation) return elementsOf({ type: 'polygon', points: cornersOfBox(geometry) });
  return [`<ellipse cx="${middle.x}" cy="${middle.y}" rx="${width / 2}" ry="${height / 2}" />`];
}

export const writeSvg = (geometry: Geometry): string => `<svg>${elementsOf(geometry).join('')}</svg>`;
