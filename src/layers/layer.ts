import type { TiledCanvasError } from '../base/errors.js';
import type { DrawList } from '../frame/drawList.js';
import type { Frame } from '../frame/frame.js';
import type { Look } from '../frame/look.js';
import type { Rect } from '../geometry/rect.js';
import type { Loader } from '../loading/net/loader.js';
import type { BackingStore } from '../tiles/backingStore.js';
import type { Placeholder } from '../tiles/quads.js';
import type { TileSet } from '../tiles/tileSet.js';

/** What a mounted canvas lends its layers. */
export interface LayerHost {
  readonly frame: Frame;
  readonly store: BackingStore;
  readonly loader: Loader;
  readonly placeholder: Placeholder;
  /** The layer's size, place, look or state has changed. */
  changed(): void;
  /** It needs another frame; if `repainted`, because its content has changed. */
  redraw(repainted?: boolean): void;
  /** The same for content that is ready at once, so that the canvas stays idle. */
  invalidate(repainted?: boolean): void;
  report(error: TiledCanvasError): void;
}

/** Anything that a canvas shows. Layers append to the draw list and never touch the renderer. */
export interface Layer {
  /** The world that it covers, once that is known. */
  readonly rect: Rect | null;
  /** How far in it is worth zooming. */
  readonly maxZoom: number;
  /** It repeats to the left and right. */
  readonly wraps: boolean;
  /** Plain text. */
  readonly attribution: string | undefined;
  readonly opening: boolean;
  readonly visible: boolean;
  /** Why it shows nothing. */
  readonly error: TiledCanvasError | null;
  /** A copy that shows the same through another camera, or `null` if it shows nothing. */
  fork(): Layer | null;
  /** Of a copy: its original has gone, and taken with it what the copy loads from. */
  readonly orphaned: boolean;
  setLook(look: Look): void;
  attach(host: LayerHost): void;
  detach(): void;
  /** The network is back. */
  retry(): void;
  /** Starts a frame. Returns the tiles that it shows, if it has any, placed for this frame. */
  place(): TileSet | null;
  draw(list: DrawList): void;
}
