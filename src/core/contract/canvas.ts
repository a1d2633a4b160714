import type { TiledCanvasError } from '../../base/errors.js';
import type { Platform } from '../../base/platform.js';
import type { Point, Rect } from '../../geometry/rect.js';
import type { View, Viewport } from '../../geometry/view.js';
import type { Frame, FrameInfo } from '../frame/frame.js';
import type { LayerKind } from './layers.js';

/** What `useCanvas` gives, for all that is no layer: overlays, panels and editors. They move the view by the public handle. */
export interface Canvas {
  readonly platform: Platform;
  /** While it is mounted, which is after its children's layout effects. */
  readonly root: HTMLElement | undefined;
  readonly camera: CameraState;
  /** Where the view will be when all that was asked for is done. */
  readonly destination: View;
  /** The last frame, once there has been one. */
  readonly frame: Frame | undefined;
  /** Goes up whenever the layers change what they show. */
  readonly revision: number;
  /** It is on screen, or the app waits for something of it. Otherwise it runs no frames. */
  readonly isAwake: boolean;
  /** A source or a visible tile is on its way. */
  readonly isLoading: boolean;
  /** The cursor that a tool asks for. */
  readonly toolCursor: string | undefined;
  /** From back to front. */
  readonly layerKinds: readonly LayerKind[];

  /** Returns what stops it. What a listener throws is the app's uncaught error, and stops nothing. */
  on<Name extends keyof CanvasEvents>(name: Name, listener: (value: CanvasEvents[Name]) => void): () => void;
  /** Asks for a frame. Any number of calls count as one, and the picture is drawn only if it has changed. */
  requestFrame(): void;
  /** Runs the frame that has been asked for at once, on screen or not. */
  runFrameNow(): void;
  /** Keeps the canvas awake until what `start` begins is done. */
  awakeDuring<T>(start: () => Promise<T>): Promise<T>;
  /** Zooms about the middle, as a key does. */
  zoomBy(factor: number): void;
  /** Changes the view at once, to make up for a change of the content. It is no move, and a drag or a glide goes on. */
  adjustView(view: Partial<View>): void;
  /** Makes the wheel, touch and keys scroll, for a document that runs this way in the world. `undefined` ends that. */
  readAlong(direction: Point | undefined): void;
  /** Adds to what `fit` shows when no layer has a size. `padding` is in CSS pixels. */
  addToFit(measure: () => { rect: Rect; padding: number } | undefined): void;
  readonly report: (error: TiledCanvasError) => void;
  /** For a wrong prop, which would otherwise be told at every render. */
  readonly reportOnce: (error: TiledCanvasError) => void;
}

export interface CanvasEvents {
  /** A move that is made here shows in this frame. */
  beforeDraw: FrameInfo;
  /** The frame's view is final. Place DOM here, to move it with the tiles. */
  afterDraw: FrameInfo;
  view: void;
  awake: void;
  /** Whether the page is being printed. No frame runs meanwhile. */
  print: boolean;
  /** The stats have changed. */
  stats: void;
}

export interface CameraState {
  readonly view: View;
  /** What the next move builds on: the view, or a newer one that the app has yet to pass back. */
  readonly base: View;
  readonly viewport: Viewport;
  readonly bounds: Rect | null;
  readonly wraps: boolean;
  /** The fields that the app's `view` prop decides. */
  readonly controlled: Partial<View>;
  /** What the app has asked of the first view, until the view is moved. */
  readonly framing: { fields: Partial<View>; isFit?: boolean } | undefined;
  /** Enough is known of the canvas and its content to work out a view. */
  readonly ready: boolean;
  /** The same, or one picture is replacing another. */
  readonly canFollow: boolean;
  /** The nearest view that the bounds and the limits of zoom allow. */
  limit(view: View): View;
}
