import type { TiledCanvasError } from '../../base/errors.js';
import type { Box, Point } from '../../geometry/rect.js';
import type { View } from '../../geometry/view.js';
import type { Frame } from '../frame/frame.js';
import type { Look } from '../frame/look.js';
import type { SourceContext } from '../sources/types.js';
import type { Presentation, Reach, ShownTiles } from '../tiles/presenter.js';

/** What a feature gives `useLayer`. Points and boxes here are in the layer's own units: the core places them. */
export interface LayerKind<Hit = unknown> {
  /** What errors call it. */
  readonly name: string;
  /**
   * Runs when the canvas first has use for the layer, and again after each close. What it throws is reported, and shown
   * on the canvas. While a promise is pending the canvas is not idle.
   */
  open(host: LayerHost): Content<Hit> | Promise<Content<Hit>>;
  /** Hears where and how the layer shows, open or not. It must not change the layer. */
  onLook?(look: Look): void;
}

/** What an open layer has of its canvas. Once `signal` has aborted, its methods do nothing. */
export interface LayerHost {
  /** Aborts when the layer closes, which is the time to free what `open` took. */
  readonly signal: AbortSignal;
  /** Downloads through the canvas's `request`, with its retries. */
  readonly context: SourceContext;
  /** The canvas's last frame. */
  readonly frame: Frame;
  /** How the canvas shows its painted tiles, if it has any. */
  readonly tiles: ShownTiles | undefined;
  /** The content has changed. Tiles that touch `box`, or come within `reach` of it, are made again. With no box, none is. */
  changed(box?: Box, reach?: Reach): void;
  /** Throws away all that shows, and calls `present` again. */
  presentAgain(): void;
  /** Closes the layer, and calls `open` again. */
  reopen(): void;
  /** Runs what may render React, and was started by no call from the app. A test wants that in `act`. */
  readonly inAct: (work: () => void) => void;
  report(error: TiledCanvasError): void;
}

/** An open layer. */
export interface Content<Hit = unknown> {
  /** Where it has content. If that is finite, it counts towards the view's bounds, and the layer turns about its middle. */
  readonly extent?: Box | undefined;
  /** What `fit` shows when no layer has an extent. It never limits the view. */
  readonly boxToFit?: Box | undefined;
  /** How far in it is worth zooming, in CSS pixels to a unit. By default that is left to the other layers. */
  readonly maxZoom?: number | undefined;
  /** It repeats to the left and right. */
  readonly wraps?: boolean | undefined;
  /** Plain text for the corner of the canvas. */
  readonly attribution?: string | undefined;
  /** Runs once for each screen. Returns what `paintedTiles`, `valueTiles`, `drawing` or `group` makes. */
  present(screen: Screen): Presentation;
  /** Runs when the canvas has taken the opened content in, so that an app which is told of it can move the view. */
  onShown?(): void;
  /** An export is to show `box` at `scale` pixels to a unit. It waits for this, and aborts `done` when it ends. */
  prepareExport?(box: Box, scale: number, done: AbortSignal): Promise<void>;
  /** What is at a point. It is asked only where the layer shows, and must answer at once. */
  pick?(probe: Probe): Hit | undefined;
}

/** What content is shown on: the canvas, an export or the minimap. Each has its own camera and its own tiles. */
export interface Screen {
  readonly frame: Frame;
  /** It is the canvas. Any other screen takes a still picture, and hears of no change. */
  readonly isLive: boolean;
  /** Asks to be drawn again, as for an animation. */
  requestFrame(): void;
  report(error: TiledCanvasError): void;
}

export interface Probe {
  point: Point;
  /** Units to a CSS pixel. */
  cssPixel: number;
  isFinger: boolean;
  view: View;
}
