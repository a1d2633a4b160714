import { centreOf, type Point } from '../../../../geometry/rect.js';
import { cornersOfBox, pointOfBox } from '../../geometry/boxes.js';
import { isBox, joinPieces, piecesOf, ringsOf } from '../../geometry/runs.js';
import type { BoxGeometry, Geometry, Outline } from '../../types.js';
import { DOT_SIDE, type Dialect } from './types.js';

export type Attributes = Record<string, string | number>;

export interface SvgDrawing {
  elements: { name: string; attributes: Attributes }[];
  isGrouped?: boolean;
}

/** Mirador's own colour. It would else draw in black. */
export const MIRADOR_LOOK = { fill: 'none', stroke: '#00bfff' };
const MIRADOR_DOT = { radius: 0.5, strokeWidth: 6 };

export const pairs = (points: readonly Point[], between: string): string =>
  points.map(({ x, y }) => `${x},${y}`).join(between);
const lineData = (points: readonly Point[]) => `M ${pairs(points, ' L ')}`;
const ringData = (points: readonly Point[]) => `${lineData(points)} Z`;
const one = (name: string, attributes: Attributes): SvgDrawing => ({ elements: [{ name, attributes }] });
const paths = (all: Attributes[]): SvgDrawing => ({
  elements: all.map((attributes) => ({ name: 'path', attributes })),
});

function ellipseData(ellipse: BoxGeometry): string {
  const [right, left] = [pointOfBox(ellipse, 1, 0), pointOfBox(ellipse, -1, 0)].map((point) => pairs([point], ''));
  const arc = `A ${ellipse.width / 2},${ellipse.height / 2} ${ellipse.rotation ?? 0} 1,1`;
  return `M ${right} ${arc} ${left} ${arc} ${right} Z`;
}

/** With no transform, which Mirador would pass over. */
function asPaths(geometry: Geometry): SvgDrawing {
  if (geometry.type === 'point') {
    const { radius, strokeWidth } = MIRADOR_DOT;
    const dot = ({ x, y }: Point) =>
      ellipseData({ type: 'ellipse', x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius });
    return paths(piecesOf<Point>(geometry).map((point) => ({ d: dot(point), 'stroke-width': strokeWidth })));
  }
  if (isBox(geometry))
    return paths([{ d: geometry.type === 'rect' ? ringData(cornersOfBox(geometry)) : ellipseData(geometry) }]);
  const pieces = piecesOf<Outline>(geometry);
  if (geometry.type === 'line') return paths(pieces.map(({ points }) => ({ d: lineData(points) })));
  return paths(pieces.map((piece) => ({ 'fill-rule': 'evenodd', d: ringsOf(piece).map(ringData).join(' ') })));
}

/** Annotorious finds a shape by the spelling of its element, so these follow its own. */
export function asElements(geometry: Geometry): SvgDrawing {
  if (geometry.type === 'point') {
    const dot = ({ x, y }: Point) => ({ name: 'ellipse', attributes: { cx: x, cy: y, rx: 0, ry: 0 } });
    return { elements: piecesOf<Point>(geometry).map(dot) };
  }
  if (geometry.type === 'line') {
    const [from, to, more] = geometry.points as [Point, Point, Point?];
    return more || geometry.parts ? asPaths(geometry) : one('line', { x1: from.x, y1: from.y, x2: to.x, y2: to.y });
  }
  if (geometry.type === 'polygon') {
    if (geometry.holes || geometry.parts) return { ...asPaths(geometry), isGrouped: true };
    return one('polygon', { points: pairs(geometry.points, ' ') });
  }
  const { x, y, width, height, rotation } = geometry;
  const middle = centreOf(geometry);
  if (geometry.type === 'rect')
    return one('rect', { x, y, width, height, transform: `rotate(${rotation ?? 0} ${middle.x} ${middle.y})` });
  // Annotorious would drop an ellipse's transform unseen.
  if (rotation) return asElements({ type: 'polygon', points: cornersOfBox(geometry) });
  return one('ellipse', { cx: middle.x, cy: middle.y, rx: width / 2, ry: height / 2 });
}

/** Annotorious shows only the first of several points or lines, but all pieces of a polygon. So each becomes a piece with no inside. */
function forAnnotorious(geometry: Geometry): Geometry {
  if (geometry.type === 'point' && geometry.parts) {
    const dot = ({ x, y }: Point) => cornersOfBox({ type: 'rect', x, y, width: DOT_SIDE, height: DOT_SIDE });
    return { type: 'polygon', ...joinPieces(piecesOf<Point>(geometry).map((point) => ({ points: dot(point) }))) };
  }
  if (geometry.type !== 'line' || !geometry.parts) return geometry;
  const thereAndBack = ({ points }: Outline) => ({ points: [...points, ...points.slice(1).toReversed()] });
  return { type: 'polygon', ...joinPieces(piecesOf<Outline>(geometry).map(thereAndBack)) };
}

export const drawingOf = (geometry: Geometry, dialect: Dialect): SvgDrawing =>
  dialect === 'mirador' ? asPaths(geometry) : asElements(forAnnotorious(geometry));

const escaped = (text: string) => text.replace(/[&<>"]/g, (letter) => `&#${letter.charCodeAt(0)};`);
const spelled = (attributes: Attributes) =>
  Object.entries(attributes)
    .map(([name, value]) => ` ${name}="${escaped(String(value))}"`)
    .join('');

/** `look` is for each element that does not say otherwise. It comes after the element's own, as Annotorious needs. */
export function writeSvg({ elements, isGrouped }: SvgDrawing, look: Attributes = {}, root: Attributes = {}): string {
  const inner = elements.map(
    ({ name, attributes }) => `<${name}${spelled({ ...attributes, ...look, ...attributes })} />`,
  );
  return `<svg${spelled(root)}>${isGrouped ? `<g>${inner.join('')}</g>` : inner.join('')}</svg>`;
}
