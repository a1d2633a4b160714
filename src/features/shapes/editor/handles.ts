import { centreOf, distance, type Point } from '../../../geometry/rect.js';
import { pointOfBox } from '../geometry/boxes.js';
import { isBox, runsOf, type Cornered } from '../geometry/runs.js';
import type { BoxGeometry, Geometry } from '../types.js';
import type { Projection } from './projection.js';
import { frameOf, minus, plus, resized, spliced, turned, withoutCorner } from './reshape.js';

/** What a screen reader says. A corner's number follows `corner` and `addCorner`. */
export const EDITOR_LABELS = {
  editor: 'Selected shapes',
  corner: 'Corner',
  addCorner: 'Add a corner after',
  turn: 'Turn',
  topLeft: 'Resize top left',
  top: 'Resize top',
  topRight: 'Resize top right',
  right: 'Resize right',
  bottomRight: 'Resize bottom right',
  bottom: 'Resize bottom',
  bottomLeft: 'Resize bottom left',
  left: 'Resize left',
};

export type EditorLabel = keyof typeof EDITOR_LABELS;

/** Something to take hold of on the selected shapes. Each of its functions gives those shapes, changed. */
export interface Handle {
  /** The same for as long as it stands for the same thing. */
  key: string;
  label: EditorLabel;
  number?: number;
  screen: Point;
  /** The points are in the shapes' units. */
  drag(from: Point, to: Point, isShiftHeld: boolean): Geometry[];
  /** For the turning handle. */
  turnBy?(degrees: number): Geometry[];
  remove?(): Geometry[];
  /** For the middle of an edge: the key of the corner that it turns into. */
  becomes?: string;
}

/** In CSS pixels. */
const GAP = { betweenCorners: 14, aroundCorners: 16, toTurn: 24 };
const LEAST = { frame: 24, edge: 48 };
const MOST_CORNERS = 200;
export const TURN_STEP = 15;

const SIDES: [EditorLabel, number, number][] = [
  ['topLeft', -1, -1],
  ['top', 0, -1],
  ['topRight', 1, -1],
  ['right', 1, 0],
  ['bottomRight', 1, 1],
  ['bottom', 0, 1],
  ['bottomLeft', -1, 1],
  ['left', -1, 0],
];

function turnHandle(geometries: readonly Geometry[], frame: BoxGeometry, screen: Point): Handle {
  const pivot = centreOf(frame);
  const angleOf = ({ x, y }: Point) => (Math.atan2(y - pivot.y, x - pivot.x) * 180) / Math.PI;
  const turnBy = (degrees: number) => geometries.map((one) => turned(one, pivot, degrees));
  const { rotation = 0 } = frame;
  const snapped = (degrees: number) => Math.round((rotation + degrees) / TURN_STEP) * TURN_STEP - rotation;
  const drag: Handle['drag'] = (from, to, snaps) => turnBy((snaps ? snapped : Number)(angleOf(to) - angleOf(from)));
  return { key: 'turn', label: 'turn', screen, drag, turnBy };
}

function frameHandles(geometries: readonly Geometry[], frame: BoxGeometry, projection: Projection): Handle[] {
  const { cssPixel } = projection;
  const isLoneBox = frame === geometries[0];
  // They stand clear of the corners' own handles, and of each other on a small shape.
  const padding = (side: number) =>
    isLoneBox ? Math.max(LEAST.frame * cssPixel - side, 0) / 2 : GAP.aroundCorners * cssPixel;
  const screenOf = (across: number, down: number, further = 0) => {
    const [x, y] = [padding(frame.width), padding(frame.height) + further * cssPixel];
    const around = {
      ...frame,
      x: frame.x - x,
      y: frame.y - y,
      width: frame.width + 2 * x,
      height: frame.height + 2 * y,
    };
    return projection.toScreen(pointOfBox(around, across, down));
  };
  const hasRoom = (x: number, y: number) =>
    (x && y) || (isLoneBox && (x ? frame.height : frame.width) >= LEAST.edge * cssPixel);
  const sides = SIDES.filter(([, x, y]) => hasRoom(x, y)).map(([label, x, y]): Handle => ({
    key: label,
    label,
    screen: screenOf(x, y),
    drag: (from, to, keepsShape) => resized(geometries, { x, y }, minus(to, from), keepsShape),
  }));
  const [above, below] = [screenOf(0, -1, GAP.toTurn), screenOf(0, 1, GAP.toTurn)];
  return [...sides, turnHandle(geometries, frame, projection.isOnScreen(above) ? above : below)];
}

/** Of corners that crowd together on screen, only some get a handle. Zooming in shows the others. */
function cornerHandles(geometry: Cornered, projection: Projection, focusedKey: string | undefined): Handle[] {
  const handles: Handle[] = [];
  const keyOf = (run: number, index: number) => `corner ${run} ${index}`;
  const [, focusedRun, focusedIndex] = focusedKey?.startsWith('corner') ? focusedKey.split(' ').map(Number) : [];
  let number = 0;
  for (const [run, { points }] of runsOf(geometry).entries()) {
    let last: Point | undefined;
    for (const [index, point] of points.entries()) {
      const screen = projection.toScreen(point);
      const hasRoom = handles.length < MOST_CORNERS && (!last || distance(last, screen) >= GAP.betweenCorners);
      number++;
      if ((hasRoom && projection.isOnScreen(screen)) || (run === focusedRun && index === focusedIndex)) {
        last = screen;
        const isOnlyPoint = geometry.type === 'point' && !geometry.parts;
        handles.push({
          key: keyOf(run, index),
          label: 'corner',
          number,
          screen,
          drag: (from, to) => [spliced(geometry, run, index, 1, plus(point, minus(to, from)))],
          ...(!isOnlyPoint && { remove: () => [withoutCorner(geometry, run, index)] }),
        });
      }

      const next =
        geometry.type === 'point' ? undefined : (points[index + 1] ?? (geometry.type === 'polygon' && points[0]));
      if (!next || handles.length >= MOST_CORNERS || projection.pixelsBetween(point, next) < LEAST.edge) continue;
      const middle = { x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 };
      if (projection.isOnScreen(projection.toScreen(middle)))
        handles.push({
          key: `edge ${run} ${index}`,
          label: 'addCorner',
          number,
          screen: projection.toScreen(middle),
          drag: (from, to) => [spliced(geometry, run, index + 1, 0, plus(middle, minus(to, from)))],
          becomes: keyOf(run, index + 1),
        });
    }
  }
  return handles;
}

/** The handles that are on screen, in the order that Tab reaches them. The one with focus is always among them. */
export function handlesOf(
  geometries: readonly Geometry[],
  projection: Projection,
  focusedKey: string | undefined,
): Handle[] {
  if (!geometries.length) return [];
  const frame = frameOf(geometries);
  const lone = geometries.length === 1 && !isBox(geometries[0]!) ? geometries[0]! : undefined;
  const isLarge = Math.max(frame.width, frame.height) >= LEAST.frame * projection.cssPixel;
  const isSimple = lone && !lone.parts && (lone.type === 'point' || lone.points.length === 2);
  const showsCorners = lone && (isLarge || isSimple || focusedKey?.startsWith('corner'));
  return [
    ...(isSimple ? [] : frameHandles(geometries, frame, projection)),
    ...(showsCorners ? cornerHandles(lone, projection, focusedKey) : []),
  ].filter(({ key, screen }) => key === focusedKey || projection.isOnScreen(screen));
}
