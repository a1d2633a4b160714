import { growTo, noBox, padded, type Box, type Point } from '../../../geometry/rect.js';
import { pointOfBox } from '../geometry/boxes.js';
import type { Numbers } from '../geometry/record.js';
import type { BoxGeometry } from '../types.js';

/** Where shapes land on a canvas: at `scale` times their coordinates, less `x` and `y`. */
export interface TilePlacement extends Point {
  scale: number;
  /** Pixels to a CSS pixel. */
  pixelRatio: number;
  /** The pixels that are being painted. */
  box: Box;
}

/** A canvas works in single precision, so a path that goes further than this outside the box is cut short first. */
const FAR_PIXELS = 2048;
/** Up to this radius, a canvas's own ellipse is true to a small part of a pixel. */
const LARGEST_RADIUS = 64;
const CURVE_TOLERANCE = 0.03;
/** In a long outline, corners closer than this to the last add time and nothing to see. */
const CLOSE = { pixels: 0.25, fromNumbers: 256 };
/** A stroke costs by its corners, and a small outline has more than it needs. */
const UNSEEN_PIXELS = 0.25;
const THINNED_FROM = 24;

/** Keeps what lies on one side of a line. Where a path leaves, it runs along that line until it comes back. */
function cut(points: number[], axis: 0 | 1, limit: number, sign: 1 | -1, isClosed: boolean): number[] {
  const kept: number[] = [];
  const other = 1 - axis;
  for (let i = 0, j = isClosed ? points.length - 2 : 0; i < points.length; j = i, i += 2) {
    const from = sign * (points[j + axis]! - limit);
    const to = sign * (points[i + axis]! - limit);
    if (from >= 0 !== to >= 0) {
      const across = points[j + other]! + ((points[i + other]! - points[j + other]!) * from) / (from - to);
      kept.push(axis ? across : limit, axis ? limit : across);
    }
    if (to >= 0) kept.push(points[i]!, points[i + 1]!);
  }
  return kept;
}

/** Takes out every other corner where that moves the outline by less than can be seen. Returns how many numbers are left. */
function thin(points: number[], count: number): number {
  let kept = 2;
  for (let i = 2; i < count; i += 2) {
    const offX = points[i]! - (points[i - 2]! + points[i + 2]!) / 2;
    const offY = points[i + 1]! - (points[i - 1]! + points[i + 3]!) / 2;
    if (i + 2 < count && offX * offX + offY * offY < UNSEEN_PIXELS ** 2) i += 2;
    points[kept++] = points[i]!;
    points[kept++] = points[i + 1]!;
  }
  return kept;
}

let pixels: number[] = [];

export function traceRun(
  path: CanvasPath,
  at: TilePlacement,
  numbers: Numbers,
  from: number,
  to: number,
  isClosed: boolean,
) {
  const { left, top, right, bottom } = at.box;
  const least = to - from > CLOSE.fromNumbers ? CLOSE.pixels : 0;
  let count = 0;
  let isFar = false;
  for (let i = from; i < to; i += 2) {
    const x = numbers[i]! * at.scale - at.x;
    const y = numbers[i + 1]! * at.scale - at.y;
    if (least && count && i < to - 2 && Math.abs(x - pixels[count - 2]!) + Math.abs(y - pixels[count - 1]!) < least)
      continue;
    isFar ||= x < left - FAR_PIXELS || x > right + FAR_PIXELS || y < top - FAR_PIXELS || y > bottom + FAR_PIXELS;
    pixels[count++] = x;
    pixels[count++] = y;
  }
  if (count >= THINNED_FROM) count = thin(pixels, count);
  if (isFar) {
    const near = padded(at.box, FAR_PIXELS / 8, FAR_PIXELS / 8);
    pixels = cut(cut(pixels.slice(0, count), 0, near.left, 1, isClosed), 0, near.right, -1, isClosed);
    pixels = cut(cut(pixels, 1, near.top, 1, isClosed), 1, near.bottom, -1, isClosed);
    count = pixels.length;
  }
  if (!count) return;
  path.moveTo(pixels[0]!, pixels[1]!);
  for (let i = 2; i < count; i += 2) path.lineTo(pixels[i]!, pixels[i + 1]!);
  if (isClosed) path.closePath();
}

export function traceEllipse(path: CanvasPath, at: TilePlacement, ellipse: BoxGeometry): void {
  const { scale, box } = at;
  const radius = (Math.max(ellipse.width, ellipse.height) / 2) * scale;
  const pixelOf = ({ x, y }: Point) => ({ x: x * scale - at.x, y: y * scale - at.y });
  if (radius <= LARGEST_RADIUS) {
    const { x, y } = pixelOf(pointOfBox(ellipse, 0, 0));
    const turn = ((ellipse.rotation ?? 0) * Math.PI) / 180;
    path.ellipse(x, y, (ellipse.width / 2) * scale, (ellipse.height / 2) * scale, turn, 0, 2 * Math.PI);
    return path.closePath();
  }

  // Arcs are halved until they are straight to the eye, but only where they come near the box.
  const corners: number[] = [];
  const pointAt = (angle: number) => pointOfBox(ellipse, Math.cos(angle), Math.sin(angle));
  function addArc(from: number, to: number) {
    const bulge = 2 * radius * Math.sin((to - from) / 4) ** 2;
    const chord = noBox();
    for (const { x, y } of [from, to].map(pointAt).map(pixelOf)) growTo(chord, x, y);
    const gap = Math.max(
      chord.left - box.right,
      box.left - chord.right,
      chord.top - box.bottom,
      box.top - chord.bottom,
    );
    if (bulge < CURVE_TOLERANCE || gap > bulge + FAR_PIXELS / 8) return void corners.push(pointAt(to).x, pointAt(to).y);
    addArc(from, (from + to) / 2);
    addArc((from + to) / 2, to);
  }
  for (let quarter = 0; quarter < 4; quarter++) addArc((quarter * Math.PI) / 2, ((quarter + 1) * Math.PI) / 2);
  traceRun(path, at, corners, 0, corners.length, true);
}
