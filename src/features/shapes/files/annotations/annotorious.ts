import type { Point } from '../../../../geometry/rect.js';
import { boxShape, rectAround } from '../../geometry/boxes.js';
import { checkGeometry } from '../../geometry/check.js';
import { joinPieces, outlineOfRings } from '../../geometry/runs.js';
import { isObject, type Geometry, type Json } from '../../types.js';
import { withoutUndefined } from '../../values.js';
import { ANNOTATION_CONTEXT } from './types.js';
import { writeSelectors } from './writeSelectors.js';
import { pairs, writeSvg } from './writeSvg.js';

// Annotorious 3 has a model of its own, which apps store unless they ask it for the W3C's.

type Pair = [number, number];
interface Node {
  type?: string;
  point: Pair;
  inHandle?: Pair;
  outHandle?: Pair;
}

/** As far as it is read. Each kind has its own few of these. */
interface Model extends Record<'x' | 'y' | 'w' | 'h' | 'cx' | 'cy' | 'rx' | 'ry', number> {
  rot?: number;
  closed?: boolean;
  points: Pair[];
  polygons: { rings: { points: Pair[] }[] }[];
}

const pointOf = ([x, y]: Pair): Point => ({ x, y });

const KINDS: Record<string, (model: Model) => Geometry> = {
  RECTANGLE: ({ x, y, w, h, rot = 0 }) => boxShape('rect', { x, y, width: w, height: h }, (rot * 180) / Math.PI),
  ELLIPSE: ({ cx, cy, rx, ry }) => boxShape('ellipse', rectAround({ x: cx, y: cy }, 2 * rx, 2 * ry)),
  LINE: ({ points }) => ({ type: 'line', points: points.map(pointOf) }),
  POLYGON: ({ points }) => ({ type: 'polygon', points: points.map(pointOf) }),
  MULTIPOLYGON: ({ polygons }) => ({
    type: 'polygon',
    ...joinPieces(polygons.map(({ rings }) => outlineOfRings(rings.map(({ points }) => points.map(pointOf))))),
  }),
};

function pathOf(nodes: Node[], isClosed: boolean | undefined): string {
  const spell = (...points: Pair[]) => pairs(points.map(pointOf), ' ');
  const handle = (node: Node, name: 'inHandle' | 'outHandle') => (node.type === 'CURVE' && node[name]) || node.point;
  const segments = [...nodes.slice(1), ...(isClosed ? [nodes[0]!] : [])].map((to, i) => {
    const from = nodes[i]!;
    const isCurved = from.type === 'CURVE' || to.type === 'CURVE';
    return isCurved
      ? `C ${spell(handle(from, 'outHandle'), handle(to, 'inHandle'), to.point)}`
      : `L ${spell(to.point)}`;
  });
  return [`M ${spell(nodes[0]!.point)}`, ...segments, ...(isClosed ? ['Z'] : [])].join(' ');
}

function selectorOf(type: string, model: Model): Json {
  if (type !== 'POLYLINE') return writeSelectors(checkGeometry(KINDS[type]!(model)), 'annotorious')[0]!;
  const d = pathOf(model.points as unknown as Node[], model.closed);
  return { type: 'SvgSelector', value: writeSvg({ elements: [{ name: 'path', attributes: { d } }] }) };
}

/** An annotation in Annotorious's own model as the W3C's, the way that Annotorious would export it. Any other stays as it is. */
export function asWebAnnotation(value: Json): Json {
  const { bodies, target, ...members } = value;
  if (!isObject(target) || !isObject(target.selector) || !isObject(target.selector.geometry)) return value;
  const { annotation, selector, creator, created, updated, ...others } = target;
  const type = String(target.selector.type);
  if (type !== 'POLYLINE' && !Object.hasOwn(KINDS, type)) return value;
  let written: Json;
  try {
    written = selectorOf(type, target.selector.geometry as unknown as Model);
  } catch (cause) {
    throw cause instanceof TypeError ? new Error(`its ${type} lacks some of its geometry.`, { cause }) : cause;
  }
  const bodyOf = ({ annotation: _, updated: modified, ...body }: Json) => ({
    ...body,
    ...withoutUndefined({ modified }),
  });
  return withoutUndefined({
    '@context': ANNOTATION_CONTEXT,
    type: 'Annotation',
    ...members,
    body: Array.isArray(bodies) ? bodies.map((one) => (isObject(one) ? bodyOf(one) : one)) : members.body,
    ...withoutUndefined({ creator, created, modified: updated }),
    target: { type: 'SpecificResource', ...others, selector: written },
  });
}
