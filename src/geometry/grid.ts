import type { Box, Rect, Size } from './rect.js';

/** Pixels along the side of a painted tile, and of what one slot of the pool holds. A larger tile takes several slots. */
export const CELL = 256;

/** One axis of one level's grid of tiles. Positions are in source units, sizes in the level's pixels. */
export class GridAxis {
  /** The level's size. Unless given, it rounds up, so a coarse level covers slightly more than the source. */
  readonly pixels: number;
  readonly tiles: number;
  /** Source units that one tile covers. */
  readonly span: number;
  /** An axis of infinite length runs both ways. */
  private readonly lowest: number;

  constructor(
    /** The source's size. */
    readonly length: number,
    /** Source units per pixel. */
    readonly scale: number,
    readonly tileSize: number,
    readonly overlap: number,
    /** The last tile is stretched to end where the source does, instead of running past it. */
    readonly stretched = false,
    // A scale made by dividing two sizes must give the smaller size back, not one more.
    pixels = Math.max(Math.ceil(length / scale - 1e-7), 1),
  ) {
    this.pixels = pixels;
    this.tiles = Math.ceil(this.pixels / tileSize);
    this.span = tileSize * scale;
    this.lowest = length === Infinity ? -Infinity : 0;
  }

  /** The first tile that reaches past `from`. */
  first(from: number): number {
    return Math.min(Math.max(Math.floor(from / this.span), this.lowest), this.tiles - 1);
  }

  /** The last tile that starts before `to`. */
  last(to: number): number {
    return Math.min(Math.max(Math.ceil(to / this.span) - 1, this.lowest), this.tiles - 1);
  }

  /** The most tiles that a window of this length touches, wherever it lies. */
  mostWithin(length: number): number {
    return Math.min(Math.ceil(length / this.span) + 1, this.tiles);
  }

  /** A tile's own pixels, without overlap. */
  size(index: number): number {
    return Math.min(this.tileSize, this.pixels - index * this.tileSize);
  }

  /** Source units per pixel of one tile. */
  scaleOf(index: number): number {
    return this.stretched && index === this.tiles - 1
      ? (this.length - index * this.span) / this.size(index)
      : this.scale;
  }

  /** Pixels of overlap ahead of a tile's own. Only inner edges have any. */
  inset(index: number): number {
    return index > 0 ? this.overlap : 0;
  }

  /** The size of a tile's image, overlap included. */
  imageSize(index: number): number {
    return this.inset(index) + Math.min(this.tileSize + this.overlap, this.pixels - index * this.tileSize);
  }
}

export interface Grid {
  readonly x: GridAxis;
  readonly y: GridAxis;
}

/** The part of the source that a tile's image shows, overlap included. */
export function imageRect({ x, y }: Grid, column: number, row: number): Rect {
  return {
    x: column * x.span - x.inset(column) * x.scale,
    y: row * y.span - y.inset(row) * y.scale,
    width: x.imageSize(column) * x.scaleOf(column),
    height: y.imageSize(row) * y.scaleOf(row),
  };
}

/** Scales that halve from the first level that fits `tile` down to 1. */
export function halvingScales(source: Size, tile: Size): number[] {
  const scales = [1];
  for (let scale = 1; source.width > tile.width * scale || source.height > tile.height * scale;) {
    scales.unshift((scale *= 2));
  }
  return scales;
}

export function tilesIn({ x, y }: Grid, box: Box): number {
  return (x.last(box.right) - x.first(box.left) + 1) * (y.last(box.bottom) - y.first(box.top) + 1);
}

/** One square of an endless grid. */
export const cellBox = (column: number, row: number, span: number): Box => ({
  left: column * span,
  top: row * span,
  right: (column + 1) * span,
  bottom: (row + 1) * span,
});
