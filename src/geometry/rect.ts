export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface Rect extends Point, Size {}

/** A rectangle by its edges, so that neighbours share an edge to the last bit. Right and bottom are outside it. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export const EVERYTHING: Readonly<Box> = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };

export const newBox = (): Box => ({ left: 0, top: 0, right: 0, bottom: 0 });

/** Holds nothing, until it is grown. */
export const noBox = (): Box => ({ left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity });

/** Grows `box` to reach a point. */
export function growTo(box: Box, x: number, y: number): void {
  if (x < box.left) box.left = x;
  if (x > box.right) box.right = x;
  if (y < box.top) box.top = y;
  if (y > box.bottom) box.bottom = y;
}

export const boxOf = ({ x, y, width, height }: Rect): Box => ({
  left: x,
  top: y,
  right: x + width,
  bottom: y + height,
});

export const rectOf = ({ left, top, right, bottom }: Box): Rect => ({
  x: left,
  y: top,
  width: right - left,
  height: bottom - top,
});

export const intersect = (a: Box, b: Box): Box => ({
  left: Math.max(a.left, b.left),
  top: Math.max(a.top, b.top),
  right: Math.min(a.right, b.right),
  bottom: Math.min(a.bottom, b.bottom),
});

export const padded = ({ left, top, right, bottom }: Box, x: number, y: number): Box => ({
  left: left - x,
  top: top - y,
  right: right + x,
  bottom: bottom + y,
});

export const isEmpty = (box: Box): boolean => !(box.right > box.left && box.bottom > box.top);

export const clamp = (value: number, min: number, max: number): number => Math.min(Math.max(value, min), max);

export const areaOf = ({ width, height }: Size): number => width * height;

export const centreOf = (rect: Rect): Point => ({ x: rect.x + rect.width / 2, y: rect.y + rect.height / 2 });

export function union(a: Rect | null, b: Rect): Rect {
  if (!a) return b;
  const x = Math.min(a.x, b.x);
  const y = Math.min(a.y, b.y);
  const width = Math.max(a.x + a.width, b.x + b.width) - x;
  const height = Math.max(a.y + a.height, b.y + b.height) - y;
  return { x, y, width, height };
}

export function sameRect(a: Rect | null | undefined, b: Rect | null | undefined): boolean {
  return a && b ? a.x === b.x && a.y === b.y && a.width === b.width && a.height === b.height : a === b;
}

export const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

export const rectsMeet = (a: Rect, b: Rect): boolean => !isEmpty(intersect(boxOf(a), boxOf(b)));

export const sameBox = (a: Box, b: Box): boolean =>
  a.left === b.left && a.top === b.top && a.right === b.right && a.bottom === b.bottom;
