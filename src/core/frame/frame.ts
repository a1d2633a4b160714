import { Matrix } from '../../geometry/matrix.js';
import { clamp, type Size } from '../../geometry/rect.js';
import { sameView, type View } from '../../geometry/view.js';

export interface FrameInfo {
  /** The animation frame's time, in milliseconds. */
  time: number;
  /** Milliseconds since the last frame; 0 for the first after a rest. */
  delta: number;
  view: View;
}

/** The canvas in device pixels. */
export interface DeviceSize extends Size {
  pixelRatio: number;
}

/** Device pixels past the viewport that a turned view draws, since filtering reads them. */
export const TURNED_SLACK = 2;

const GAP_MS = 2000;
const LOOK_AHEAD_MS = 200;
const SMOOTHING_MS = 120;
/** Doublings over the look-ahead from which a zoom counts as fast. */
const FAST_ZOOM = 0.1;

/** The camera for one frame, and where it is heading. Reused from frame to frame. */
export class Frame {
  time = 0;
  view: View = { x: 0, y: 0, zoom: 1, rotation: 0 };
  width = 0;
  height = 0;
  pixelRatio = 1;
  /** Enlarges what is sized in CSS pixels, for a picture that is larger or smaller than the canvas. */
  markerScale = 1;
  /** Device pixels per world unit. */
  scale = 1;
  /** The picture is mirrored from left to right, after it has been turned. */
  flip = false;
  /** From the world's directions to the screen's. */
  readonly turn = new Matrix();
  /** Where an animated move will land, so that its tiles can load on the way. */
  destination: View | null = null;
  /** It follows a long gap, such as a spell out of sight, which animations leave out. */
  resumed = false;
  /** The view differs from the last frame's. */
  moved = false;
  /** It has been changing for more than one frame: this is motion and not a jump. */
  inMotion = false;
  /** Where the motion leads: world units from here, and doublings of the zoom. */
  leadX = 0;
  leadY = 0;
  leadZoom = 0;
  private stillFrames = 2;
  private readonly recent = { x: 0, y: 0, zoom: 0, ms: 0 };

  get zooming(): boolean {
    return Math.abs(this.leadZoom) > FAST_ZOOM / 50;
  }

  get zoomingFast(): boolean {
    return Math.abs(this.leadZoom) > FAST_ZOOM;
  }

  /** The view has stayed put for long enough to call it a rest. Input does not arrive in every frame. */
  get resting(): boolean {
    return this.stillFrames >= 2;
  }

  advance(time: number, view: View, target: DeviceSize): void {
    const last = this.view;
    const elapsed = time - this.time;
    this.resumed = elapsed > GAP_MS;
    this.moved = !sameView(view, last);
    this.inMotion = this.moved ? !this.resting : this.inMotion && this.stillFrames < 1;
    this.stillFrames = this.moved ? 0 : this.stillFrames + 1;
    this.time = time;
    this.view = view;
    this.width = target.width;
    this.height = target.height;
    this.pixelRatio = target.pixelRatio;
    this.scale = view.zoom * target.pixelRatio;
    this.turn.setTurn(this.flip ? -view.rotation : view.rotation, this.flip);

    this.updateLead(last, elapsed);
  }

  private updateLead(last: View, elapsed: number): void {
    const { view, recent } = this;
    // Distance and time are smoothed apart, since input and frames do not tick together.
    const keep = this.inMotion ? Math.exp(-elapsed / SMOOTHING_MS) : 0;
    const take = this.inMotion ? 1 : 0;
    recent.x = recent.x * keep + (view.x - last.x) * take;
    recent.y = recent.y * keep + (view.y - last.y) * take;
    recent.zoom = recent.zoom * keep + Math.log2(view.zoom / last.zoom) * take;
    recent.ms = recent.ms * keep + elapsed * take;

    const ahead = LOOK_AHEAD_MS / Math.max(recent.ms, 16);
    const { a, b, c, d } = this.turn;
    const farX = (this.width * Math.abs(a) + this.height * Math.abs(b)) / this.scale;
    const farY = (this.width * Math.abs(c) + this.height * Math.abs(d)) / this.scale;
    this.leadX = clamp(recent.x * ahead, -farX, farX);
    this.leadY = clamp(recent.y * ahead, -farY, farY);
    this.leadZoom = clamp(recent.zoom * ahead, -2, 2);
  }
}
