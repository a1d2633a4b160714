import { messageOf } from '../../../../base/errors.js';
import { parseXml, type XmlNode } from '../../../../base/files/xml.js';
import { Matrix } from '../../../../geometry/matrix.js';
import { centreOf, type Point, type Rect, type Size } from '../../../../geometry/rect.js';
import { boxShape, cornersOfBox, rectAround } from '../../geometry/boxes.js';
import { joinGeometries } from '../../geometry/join.js';
import { isBox, piecesOf, ringsOf, runsOf } from '../../geometry/runs.js';
import { refusePast, SHAPE_LIMITS } from '../../limits.js';
import type { BoxGeometry, Geometry, Outline } from '../../types.js';
import type { Warn } from '../note.js';
import { readPath } from './svgPath.js';
import { applyTransform, numbersIn } from './svgTransform.js';

// An SVG selector is only ever parsed, as text. It never reaches the page.

const GROUPS = ['svg', 'g', 'a'];
/** They show something, but have no outline of their own. */
const UNREAD = ['use', 'text', 'image', 'foreignObject', 'switch'];

export const attribute = (node: XmlNode, name: string) => (typeof node[name] === 'string' ? node[name] : undefined);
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

/** What a selector is measured against, and where to say what had to be guessed. */
export interface Measure {
  size?: Size | undefined;
  warn?: Warn | undefined;
}

/** The size that an `<svg>` gives itself, if that is in pixels. */
export function sizeOfSvg(node: XmlNode): Size | undefined {
  const [width, height] = ['width', 'height'].map((name) => Number(attribute(node, name)?.replace(/px\s*$/, '')));
  return width && height ? { width, height } : undefined;
}

/** A `viewBox` stands for the whole picture, unless it can only be a frame around some of its pixels. */
function applyViewBox(matrix: Matrix, node: XmlNode, { size = sizeOfSvg(node), warn }: Measure): void {
  const [x, y, width, height] = numbersIn('viewBox', attribute(node, 'viewBox') ?? '');
  if (!width || !height) return;
  if (!size && Math.max(width, height) <= 1)
    throw new Error('its SVG’s viewBox is in fractions of the picture. Give loadShapes the picture’s size.');
  if (!size)
    return warn?.('its SVG has a viewBox, whose units are taken for pixels. Give the picture’s size to be sure.');
  const [across, down] = [size.width / width, size.height / height];
  const isStretched = attribute(node, 'preserveAspectRatio')?.trim() === 'none';
  // A square one is in fractions, percent or the like.
  const isWhole = !x && !y && (Math.abs(across / down - 1) < 0.02 || width === height || isStretched);
  if (isWhole) matrix.transform(across, 0, 0, down, 0, 0);
  else warn?.('its SVG has a viewBox that does not fit the whole picture, so its units are taken for pixels.');
}

/** Where an element's own units lie. */
function matrixOf(name: string, node: XmlNode, outer: Matrix, isRoot: boolean, measure: Measure): Matrix {
  if ('transform-origin' in node || /(^|;)\s*transform/.test(attribute(node, 'style') ?? ''))
    throw new Error('its SVG has a CSS transform, which is not read.');
  const matrix = applyTransform(new Matrix().copy(outer), attribute(node, 'transform') ?? '');
  if (name !== 'svg') return matrix;
  if (isRoot) return (applyViewBox(matrix, node, measure), matrix);
  if ('viewBox' in node) throw new Error('its SVG has an inner viewBox, which is not read.');
  return matrix.transform(1, 0, 0, 1, length(node, 'x'), length(node, 'y'));
}

/** An element that has an outline, with what it gets from the groups around it. */
export interface SvgElement {
  name: string;
  node: XmlNode;
  matrix: Matrix;
  isEvenOdd: boolean;
}

export function parseSvg(text: string, measure: Measure): { root: XmlNode | undefined; elements: SvgElement[] } {
  const elements: SvgElement[] = [];
  let root: XmlNode | undefined;
  function visit(parent: XmlNode, outer: Matrix, outerIsEvenOdd: boolean, depth: number) {
    refusePast(SHAPE_LIMITS.svgGroups, depth, 'levels of SVG groups');
    for (const [name, children] of Object.entries(parent)) {
      if (UNREAD.includes(name)) throw new Error(`its SVG has a <${name}>, which is not read.`);
      const isGroup = GROUPS.includes(name);
      if (!isGroup && !Object.hasOwn(ELEMENTS, name)) continue;
      for (const node of [children].flat().filter((child) => typeof child !== 'string')) {
        const matrix = matrixOf(name, node, outer, !depth, measure);
        const rule = /fill-rule\s*:\s*(\w+)/.exec(attribute(node, 'style') ?? '')?.[1] ?? attribute(node, 'fill-rule');
        const isEvenOdd = rule ? rule === 'evenodd' : outerIsEvenOdd;
        if (name === 'svg') root ??= node;
        if (isGroup) visit(node, matrix, isEvenOdd, depth + 1);
        else elements.push({ name, node, matrix, isEvenOdd });
      }
    }
  }
  visit(parsed(text), new Matrix(), false, 0);
  return { root, elements };
}

export function readSvg(text: string, measure: Measure): Geometry {
  let corners = 0;
  const found = parseSvg(text, measure).elements.map(({ name, node, matrix, isEvenOdd }) => {
    const geometry = ELEMENTS[name]!(node, matrix, isEvenOdd);
    for (const { points } of isBox(geometry) ? [{ points: cornersOfBox(geometry) }] : runsOf(geometry))
      corners += points.length;
    refusePast(SHAPE_LIMITS.cornersInShape, corners, 'corners in one shape');
    return geometry;
  });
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
