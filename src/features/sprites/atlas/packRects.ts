import type { Point, Rect, Size } from '../../../geometry/rect.js';

export interface Packing {
  pages: Size[];
  /** For each size given, in that order. */
  places: (Point & { page: number })[];
}

interface Item extends Size {
  index: number;
}

const contains = (a: Rect, b: Rect) =>
  a.x <= b.x && a.y <= b.y && a.x + a.width >= b.x + b.width && a.y + a.height >= b.y + b.height;

/** The free rectangle that an item fits most snugly, which leaves the roomy ones whole. */
function snuggest(free: Rect[], { width, height }: Size): Rect | undefined {
  let best: Rect | undefined;
  let bestScore = Infinity;
  for (const room of free) {
    const spareX = room.width - width;
    const spareY = room.height - height;
    if (spareX < 0 || spareY < 0) continue;
    const score = Math.min(spareX, spareY) * 2 ** 16 + Math.max(spareX, spareY);
    if (score < bestScore) [best, bestScore] = [room, score];
  }
  return best;
}

/** `free` holds every largest empty rectangle, overlapping or not. Takes `used` out of them, and drops those under `least`. */
function occupy(free: Rect[], used: Rect, least: Size): void {
  const [right, bottom] = [used.x + used.width, used.y + used.height];
  const pieces: Rect[] = [];
  const touching: Rect[] = [];
  let kept = 0;
  for (const room of free) {
    const { x, y, width, height } = room;
    if (x < right && y < bottom && x + width > used.x && y + height > used.y) {
      if (used.x - x >= least.width) pieces.push({ x, y, width: used.x - x, height });
      if (used.y - y >= least.height) pieces.push({ x, y, width, height: used.y - y });
      if (x + width - right >= least.width) pieces.push({ x: right, y, width: x + width - right, height });
      if (y + height - bottom >= least.height) pieces.push({ x, y: bottom, width, height: y + height - bottom });
      continue;
    }
    free[kept++] = room;
    // A piece borders on what was used, so only a rectangle that does too can hold it.
    if (x <= right && y <= bottom && x + width >= used.x && y + height >= used.y) touching.push(room);
  }
  free.length = kept;
  pieces.forEach((piece, i) => {
    const within = (other: Rect, j: number) => j !== i && contains(other, piece) && (j < i || !contains(piece, other));
    if (!pieces.some(within) && !touching.some((room) => contains(room, piece))) free.push(piece);
  });
}

/** Places what fits of `items` on one page. With `all`, it gives up at the first that does not. */
function fillPage(items: Item[], page: Size, all: boolean): Map<Item, Point> {
  const least = { ...page };
  for (const { width, height } of items) {
    least.width = Math.min(least.width, width);
    least.height = Math.min(least.height, height);
  }
  const free = [{ x: 0, y: 0, width: page.width, height: page.height }];
  const placed = new Map<Item, Point>();
  for (const item of items) {
    const room = snuggest(free, item);
    if (!room && all) break;
    if (!room) continue;
    const used = { x: room.x, y: room.y, width: item.width, height: item.height };
    placed.set(item, used);
    occupy(free, used, least);
  }
  return placed;
}

/** The pages with power-of-two sides that might hold all of `items`, from the smallest and squarest. */
function candidates(items: Item[], side: number): Size[] {
  const area = items.reduce((sum, { width, height }) => sum + width * height, 0);
  const sides = Array.from({ length: Math.log2(side) + 1 }, (_, power) => 2 ** power);
  const long = ({ width, height }: Size) => Math.max(width, height);
  return sides
    .flatMap((height) => sides.map((width) => ({ width, height })))
    .filter(({ width, height }) => width * height >= area && width * height < side * side)
    .filter((page) => items.every(({ width, height }) => width <= page.width && height <= page.height))
    .toSorted((a, b) => a.width * a.height - b.width * b.height || long(a) - long(b));
}

function smallestPage(items: Item[], side: number): { page: Size; placed: Map<Item, Point> } | undefined {
  let last: Size | undefined;
  let tries = 0;
  for (const page of candidates(items, side)) {
    tries = last && last.width * last.height === page.width * page.height ? tries + 1 : 0;
    last = page;
    // Where the squarer shapes of one area have failed, a thinner one rarely succeeds.
    if (tries >= 4) continue;
    const placed = fillPage(items, page, true);
    if (placed.size === items.length) return { page, placed };
  }
  return undefined;
}

/** Lays rectangles out on as few and as small pages as it can, by the maximal-rectangles method. Each must fit `side`. */
export function packRects(sizes: readonly Size[], side: number): Packing {
  const packing: Packing = { pages: [], places: [] };
  let left: Item[] = sizes
    .map(({ width, height }, index) => ({ width, height, index }))
    .toSorted((a, b) => b.width * b.height - a.width * a.height || b.height - a.height);
  while (left.length) {
    const whole = { width: side, height: side };
    let best = smallestPage(left, side);
    if (!best) {
      const placed = fillPage(left, whole, false);
      best = (placed.size < left.length && smallestPage([...placed.keys()], side)) || { page: whole, placed };
    }
    const { page, placed } = best;
    for (const [{ index }, { x, y }] of placed) packing.places[index] = { x, y, page: packing.pages.length };
    packing.pages.push(page);
    left = left.filter((item) => !placed.has(item));
  }
  return packing;
}
