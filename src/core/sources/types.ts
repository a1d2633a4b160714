import type { FetchedFile, FetchOptions } from '../../base/files/types.js';
import type { Rect } from '../../geometry/rect.js';

/** What `source` takes: a URL or a file of any known format, or a source made by a factory or by you. */
export type SourceInput = string | URL | Blob | TileSource;

/** Content that comes in tiles. Making one does no work; that starts when a canvas opens it. */
export interface TileSource {
  /**
   * Names the content. A new source with an equal key does not reload, so it can be written inline.
   * Arrays and plain objects are compared by their contents.
   */
  key: unknown;
  /** What errors call it: its URL or file name. */
  name?: string | undefined;
  /** Finds out the content's size. May be called more than once, and each result is closed on its own. */
  open(context: SourceContext): Pyramid | Promise<Pyramid>;
}

/** The canvas's loader, with its `request` prop, retries and worker. */
export interface SourceContext {
  /** Aborts when the source is no longer shown. */
  readonly signal: AbortSignal;
  /** Downloads a file. The `url` that comes back is absolute, and the last of any redirects. */
  fetch(url: string, options?: FetchOptions): Promise<FetchedFile>;
  /** Downloads and decodes a tile off the main thread. */
  fetchImage(url: string, signal: AbortSignal): Promise<ImageBitmap>;
}

/** An opened source. */
export interface Pyramid {
  /** The size in world units. */
  width: number;
  height: number;
  /** The part that has content, if that is not all. Nothing outside it is loaded or shown, and a fit shows just this. */
  bounds?: Rect | undefined;
  /** It repeats to the left and right without end. @default false */
  wrap?: boolean | undefined;
  /** No tile has any transparency, so what it hides need not be loaded. @default false */
  opaque?: boolean | undefined;
  /** A credit for the corner of the canvas. Markup is reduced to its text. */
  attribution?: string | undefined;
  /** A tile's side in pixels, without overlap. @default 256 */
  tileSize?: number | undefined;
  /** Pixels that a tile shares with its neighbours, on inner edges only. @default 0 */
  overlap?: number | undefined;
  /**
   * From coarse to fine. By default, scales halve from the first level that fits one tile down to 1.
   * Coarse levels that are left out are made from finer tiles.
   */
  levels?: readonly PyramidLevel[] | undefined;
  /**
   * A level's size rounds up. With `'crop'` the excess of its last tiles is cut off; with `'stretch'` they are
   * fitted to what is left of the source. @default 'crop'
   */
  edges?: 'crop' | 'stretch' | undefined;
  /** How far in the content is worth zooming. By default, until a pixel of the finest level is 8 CSS pixels wide. */
  maxZoom?: number | undefined;
  /** Gives one tile. What it throws goes to `onError`, and a coarser tile stands in. */
  getTile(tile: TileRequest): TileData | Promise<TileData>;
  /** Frees whatever `open` took. */
  close?(): void;
}

/** A pyramid of the kit's own whose tiles are drawn on the page, many at a time. */
export interface BatchedPyramid extends Pyramid {
  batches?: { mayStartInMotion(level: number): boolean };
}

export interface PyramidLevel {
  /** World units per pixel. */
  scale: number;
  /** Where it differs from `scale`. */
  scaleY?: number | undefined;
  /** Its size in pixels, where that is not the source's divided by the scale and rounded up. */
  width?: number | undefined;
  height?: number | undefined;
  /** Where they differ from the pyramid's `tileSize`. */
  tileWidth?: number | undefined;
  tileHeight?: number | undefined;
}

export interface TileRequest {
  /** An index into the levels: 0 is the coarsest. */
  level: number;
  column: number;
  row: number;
  /** The level's world units per pixel. */
  scale: number;
  /** The part of the source to show, and the size in pixels to show it at. Both include the overlap. */
  rect: Rect;
  width: number;
  height: number;
  /** Aborts when the tile is no longer wanted. */
  signal: AbortSignal;
}

/** A URL to load, an encoded file, or pixels, which are copied. `null` says that there is no such tile: a coarser one shows. */
export type TileData =
  | string
  | Blob
  | ImageBitmap
  | ImageData
  | HTMLCanvasElement
  | OffscreenCanvas
  | HTMLImageElement
  | null;
