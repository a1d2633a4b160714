import type { TiledCanvasError } from '../../base/errors.js';
import type { DrawList } from '../frame/drawList.js';
import type { Frame } from '../frame/frame.js';
import { isVisible, PLAIN_LOOK, type Look } from '../frame/look.js';
import type { Point, Rect } from '../../geometry/rect.js';
import type { Loader } from '../loading/net/loader.js';
import type { BackingStore } from '../tiles/backingStore.js';
import type { Placeholder } from '../tiles/quads.js';
import type { TileSet } from '../tiles/tileSet.js';

/** What a layer is shown on: the canvas, or an export. Each has its own camera and pool. */
export interface Screen {
  readonly frame: Frame;
  readonly store: BackingStore;
  readonly placeholder: Placeholder;
  /** Asks for a frame that may want other tiles. The canvas is not idle until they have come. */
  redraw(): void;
  /** Asks for a frame for content that is ready at once, so the canvas stays idle. */
  invalidate(): void;
  /** The content has changed, so pictures of it, such as the minimap's, are out of date. */
  repainted(): void;
  report: (error: TiledCanvasError) => void;
}

/** What a mounted canvas gives its layers. */
export interface LayerHost extends Screen {
  readonly loader: Loader;
  /** As `redraw`, but the picture stays as it is until the new tiles have come. */
  replan(): void;
  /** The layer's size, place, look or state has changed. */
  changed(): void;
  /** Runs work that no call from the app is waiting on, such as what follows a download. */
  unprompted(work: () => void): void;
}

/** Shows content on one screen. It appends to the draw list, and never touches the renderer. */
export interface Presenter {
  /** Starts a frame. Returns the tiles that it shows, if it has any, placed for this frame. */
  place(look: Look): TileSet | null;
  draw(list: DrawList, look: Look): void;
  /** Frees what it holds on its screen. The content stays open. */
  dispose(): void;
}

/** A layer's content on another screen, as it was when borrowed. */
export interface Loan {
  presenter: Presenter;
  /** Aborts if the layer closes what the presenter loads from. */
  closed?: AbortSignal;
}

/** Anything that a canvas shows. It owns its content, from opening to closing, and lends it to other screens. */
export abstract class Layer<Shows extends Presenter = Presenter> {
  opening = false;
  /** Why it shows nothing. */
  error: TiledCanvasError | null = null;
  look = PLAIN_LOOK;
  /** When another takes its place, it goes on showing until that one is sharp. */
  lingers = false;
  /** For the canvas's own screen, while the content is open. */
  presenter: Shows | null = null;
  protected host: LayerHost | null = null;

  /** The world that it covers, once that is known. */
  get rect(): Rect | null {
    return null;
  }

  /** What `fit` shows of it when no layer has a `rect`. It never limits the view. */
  get rectToFit(): Rect | null {
    return null;
  }

  /** How far in it is worth zooming; 0 leaves that to the other layers. */
  get maxZoom(): number {
    return 0;
  }

  /** Why it has shown nothing at all, though it is open. */
  get whyBlank(): string | undefined {
    return undefined;
  }

  /** It repeats to the left and right. */
  get wraps(): boolean {
    return false;
  }

  /** Plain text. */
  get attribution(): string | undefined {
    return undefined;
  }

  get visible(): boolean {
    return isVisible(this.look);
  }

  /** Whether it is visible, and its clip leaves this point of the world. */
  shows({ x, y }: Point): boolean {
    const { clip } = this.look;
    return (
      this.visible && (!clip || (x >= clip.x && y >= clip.y && x < clip.x + clip.width && y < clip.y + clip.height))
    );
  }

  setLingering(lingers: boolean): void {
    this.lingers = lingers;
  }

  setLook(look: Look): void {
    this.look = look;
    this.host?.changed();
  }

  /** Opens the content, now or later. */
  attach(host: LayerHost): void {
    this.host = host;
  }

  detach(): void {
    this.presenter?.dispose();
    this.host = this.presenter = null;
  }

  /** The network is back. */
  retry(): void {}

  /** Only while it has a presenter of its own. */
  abstract lend(screen: Screen): Loan;
}
