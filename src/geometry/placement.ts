import { boxOf, growTo, intersect, noBox, type Box, type Point, type Rect } from './rect.js';
import { turn } from './view.js';

/** How inner units lie in outer ones: mirrored from left to right, turned clockwise and scaled about 0, then moved to `x`, `y`. */
export interface Placement extends Point {
  scale: number;
  rotation: number;
  flip: boolean;
}

export const UNPLACED: Readonly<Placement> = { x: 0, y: 0, scale: 1, rotation: 0, flip: false };

export function toOuter({ x, y, scale, rotation, flip }: Placement, inner: Point): Point {
  const turned = turn({ x: flip ? -inner.x : inner.x, y: inner.y }, rotation);
  return { x: x + turned.x * scale, y: y + turned.y * scale };
}

export function toInner({ x, y, scale, rotation, flip }: Placement, outer: Point): Point {
  const turned = turn({ x: (outer.x - x) / scale, y: (outer.y - y) / scale }, -rotation);
  return flip ? { x: 0 - turned.x, y: turned.y } : turned;
}

/** Where `inner` leads once `outer` has placed it. */
export const nest = (outer: Placement, inner: Placement): Placement => ({
  ...toOuter(outer, inner),
  scale: outer.scale * inner.scale,
  rotation: outer.rotation + (outer.flip ? -inner.rotation : inner.rotation),
  flip: outer.flip !== inner.flip,
});

/** The placement that mirrors and turns about an inner point, and not about 0. */
export function turnedAbout(placement: Placement, pivot: Point): Placement {
  const { x, y, scale, rotation, flip } = placement;
  const moved = toOuter({ ...UNPLACED, rotation, flip }, pivot);
  return { x: x + (pivot.x - moved.x) * scale, y: y + (pivot.y - moved.y) * scale, scale, rotation, flip };
}

/** The upright outer rectangle that holds an inner box. */
export function outerRect(placement: Placement, box: Box): Rect {
  const turnOnly = { ...placement, x: 0, y: 0, scale: 1 };
  const turned = noBox();
  for (const x of [box.left, box.right])
    for (const y of [box.top, box.bottom]) {
      const corner = toOuter(turnOnly, { x, y });
      growTo(turned, corner.x, corner.y);
    }
  const { x, y, scale } = placement;
  const { left, top, right, bottom } = turned;
  return { x: x + left * scale, y: y + top * scale, width: (right - left) * scale, height: (bottom - top) * scale };
}

/** The inner box that holds an outer rectangle. */
export function innerBox(placement: Placement, { x, y, width, height }: Rect): Box {
  const box = noBox();
  for (const across of [x, x + width])
    for (const down of [y, y + height]) {
      const corner = toInner(placement, { x: across, y: down });
      growTo(box, corner.x, corner.y);
    }
  return box;
}

/** A rectangle of the world that may lie askew: a box along axes that are turned by `degrees`, from 0 to under 90. */
export interface WorldClip {
  degrees: number;
  box: Box;
}

/** Adds a rectangle that `placement` puts in the world. Those that lie along the same axes become one. */
export function withClip(clips: readonly WorldClip[], placement: Placement, rect: Rect | null): readonly WorldClip[] {
  if (!rect) return clips;
  const degrees = ((placement.rotation % 90) + 90) % 90;
  const box = boxOf(outerRect(nest({ ...UNPLACED, rotation: -degrees }, placement), boxOf(rect)));
  const alike = clips.find((clip) => clip.degrees === degrees);
  return [...clips.filter((clip) => clip !== alike), { degrees, box: alike ? intersect(alike.box, box) : box }];
}

export const isInClips = (clips: readonly WorldClip[], world: Point): boolean =>
  clips.every(({ degrees, box }) => {
    const { x, y } = turn(world, -degrees);
    return x >= box.left && y >= box.top && x < box.right && y < box.bottom;
  });
