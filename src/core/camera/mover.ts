import type { Point, Rect } from '../../geometry/rect.js';
import { looksSame, shortestTurn, type PanStep, type View } from '../../geometry/view.js';
import type { Camera } from './camera.js';
import { Flight, type Trip } from './flight.js';
import { EASE_MS, Glide, stepAt } from './glide.js';

export interface MoverHost {
  requestFrame(): void;
  reducedMotion(): boolean;
  onMoveStart(): void;
  onMoveEnd(): void;
}

export type Pace = Pick<Trip, 'durationMs' | 'arcs' | 'onEnd'>;

/** Wheel events come with gaps, which should not split one scroll into many moves. */
const WHEEL_GAP_MS = 120;

const isEased = (motion: unknown): motion is Glide => motion instanceof Glide && motion.timeConstantMs === EASE_MS;

/**
 * Moves the camera over time, and tells when a move starts and ends. When one move interrupts another:
 * - a move by the app takes the fields that it leaves out from where the other was heading;
 * - a gesture takes over the place and the zoom as they are, but a turn goes on to its end;
 * - a picture of another size starts afresh, at the angle that the other was turning to.
 */
export class Mover {
  private motion: Glide | Flight | null = null;
  /** The rest of a turn whose move was interrupted. */
  private turning: { glide: Glide; to: number } | null = null;
  /** Where the pointer of a drag is, so that nothing else pulls the picture from under it. */
  private grip: Point | null = null;
  private isClosed = false;
  private moving = false;
  private pointerIsDown = false;
  /** Since the last frame. */
  private hadInput = false;
  /** How long nothing must happen for the move to be over. */
  private quietMsToEnd = 0;
  private lastActiveTime = 0;
  /** While `onMoveEnd` runs: where the move that has ended asked to be. The app may have refused that. */
  private justAsked: View | null = null;
  private lastTarget: View | null = null;

  constructor(
    private readonly camera: Camera,
    private readonly host: MoverHost,
  ) {}

  /** Whether the view is still on its way somewhere. */
  get busy(): boolean {
    return this.moving && (!this.pointerIsDown || !!this.motion || !!this.turning);
  }

  /** Where an animated move of the app's will land. */
  get landing(): View | null {
    return this.motion instanceof Flight ? this.motion.to : null;
  }

  /** Where the view will be when all that was asked for is done. Inertia was not asked for. */
  get destination(): View {
    const { motion, camera, turning } = this;
    const view = this.landing ?? (isEased(motion) ? camera.after(motion.left) : camera.base);
    return turning ? { ...view, rotation: turning.to + (view.rotation - camera.base.rotation) } : view;
  }

  /** Stops the view where it is, but lets a turn finish. */
  interrupt(): void {
    const { camera } = this;
    const to = this.destination.rotation;
    this.stop();
    if (to === camera.base.rotation || camera.isControlled('rotation')) return;
    const rotation = shortestTurn(camera.base.rotation, to) * (camera.viewport.flip ? -1 : 1);
    this.turning = { glide: new Glide(stepAt({ x: 0, y: 0 }, { rotation }), EASE_MS), to };
  }

  /** A picture of another size has come. */
  startAfresh(): void {
    const { rotation } = this.destination;
    if (rotation !== this.camera.base.rotation) this.camera.keepAngle(rotation);
    this.stop();
  }

  open(): void {
    this.isClosed = false;
  }

  /** The canvas is going, and will run no more frames. */
  close(): void {
    this.isClosed = true;
    this.stop();
    this.pointerIsDown = false;
    this.end();
  }

  /** A drag keeps the move open even while the pointer is still. */
  hold(held: boolean): void {
    this.pointerIsDown = held;
    this.grip = null;
    if (held) this.begin();
    else this.host.requestFrame();
  }

  drag(step: PanStep): void {
    // A notch of the wheel goes on zooming under the hand that drags.
    if (this.pointerIsDown) this.grip = step.anchor;
    if (!(this.pointerIsDown && isEased(this.motion))) this.interrupt();
    this.begin();
    this.camera.follow(step);
  }

  scroll(step: PanStep): void {
    const { grip } = this;
    this.drag(step);
    this.grip = grip;
    this.quietMsToEnd = WHEEL_GAP_MS;
  }

  /** Scrolls if that leads anywhere, and lets a notch of the wheel go on. */
  nudge(step: PanStep): void {
    const { camera } = this;
    if (looksSame(camera.after(step), camera.base)) return;
    if (!isEased(this.motion)) this.interrupt();
    this.begin();
    camera.follow(step);
  }

  /** Changes the view under whatever move is going on. */
  adjust(fields: Partial<View>): void {
    const { camera } = this;
    camera.propose(camera.limit({ ...camera.base, ...fields }));
    if (!this.moving) camera.settle();
  }

  ease(step: PanStep): void {
    if (this.host.reducedMotion()) this.scroll(step);
    else if (isEased(this.motion)) this.motion.add(step);
    else this.glide(new Glide(step, EASE_MS));
  }

  easeAboutMiddle(parts: Partial<PanStep>): void {
    const { width, height } = this.camera.viewport;
    this.ease(stepAt({ x: width / 2, y: height / 2 }, parts));
  }

  glide(glide: Glide | null): void {
    if (!glide || this.host.reducedMotion()) return;
    this.interrupt();
    this.motion = glide;
    this.begin();
  }

  setView(given: Partial<View>, pace: Pace): void {
    const { camera } = this;
    // What was asked of a picture that has gone does not hold for the next.
    const fields = camera.ready ? { ...this.destination, ...given } : { ...this.angleAhead, ...given };
    this.go({
      ...pace,
      target: () => camera.limit({ ...camera.base, ...fields }),
      land: () => camera.set(fields, given),
    });
  }

  fit(rect: Rect | undefined, padding: number, pace: Pace): void {
    const { camera } = this;
    // A point has no size to fit, and is shown at full size or closer.
    const zoom = rect && !rect.width && !rect.height ? { zoom: Math.max(this.destination.zoom, 1) } : {};
    const framing = { rect, fields: { ...zoom, ...this.angleAhead }, isFit: true };
    camera.padding = padding;
    this.go({ ...pace, target: () => camera.resolve(framing), land: () => camera.frame(framing) });
  }

  /** Advances the motion. Called once a frame. */
  tick(time: number): void {
    const { motion, turning } = this;
    if (motion instanceof Glide) this.advanceGlide(motion, time);
    else if (motion) this.advanceFlight(motion, time);
    if (turning && turning === this.turning) this.advanceTurn(turning, time);
    const moved = !!motion || !!turning || this.hadInput;
    if (moved) this.lastActiveTime = time;
    this.hadInput = false;
    if (moved || time - this.lastActiveTime < this.quietMsToEnd) this.host.requestFrame();
    else if (!this.pointerIsDown) this.end();
  }

  /** The rotation that a move under way is turning to, if it is. */
  private get angleAhead(): Partial<View> {
    const { rotation } = this.destination;
    return rotation === this.camera.base.rotation ? {} : { rotation };
  }

  private advanceGlide(glide: Glide, time: number): void {
    const step = glide.advance(time);
    // A glide that has run into a limit has nowhere left to go.
    const went = this.camera.follow(this.grip ? { ...step, anchor: this.grip } : step);
    if (this.turning) this.turning.to += step.rotation * (this.camera.viewport.flip ? -1 : 1);
    if ((glide.done || !went) && this.motion === glide) this.motion = null;
  }

  private advanceFlight(flight: Flight, time: number): void {
    const { camera } = this;
    const view = flight.advance(time);
    if (view) return void camera.propose(view);
    // Its picture is being replaced, and only one of the same size lets it land.
    if (!camera.ready) return void camera.propose(flight.to);
    this.motion = null;
    flight.trip.land();
    // An app that controls the view may have refused all of it.
    flight.trip.onEnd?.(!looksSame(camera.view, flight.from) || looksSame(flight.to, flight.from));
  }

  private advanceTurn({ glide, to }: { glide: Glide; to: number }, time: number): void {
    const { camera } = this;
    const { width, height } = camera.viewport;
    const view = camera.after({ ...glide.advance(time), anchor: this.grip ?? { x: width / 2, y: height / 2 } });
    if (glide.done) this.turning = null;
    camera.propose(glide.done ? { ...view, rotation: to } : view);
  }

  private go(trip: Trip): void {
    const { camera, justAsked } = this;
    if (this.isClosed) return trip.onEnd ? trip.onEnd(false) : trip.land();
    const target = camera.ready ? trip.target() : null;
    // A move that goes nowhere is no move. Nor is asking again, as one ends, for what the app has just refused.
    const isRefused = !!target && !!justAsked && looksSame(target, justAsked);
    const staysPut = !!target && looksSame(target, camera.base);
    this.stop();
    if (isRefused && !staysPut) return trip.onEnd?.(false);
    this.lastTarget = target;
    const isAnimated = !staysPut && !!trip.durationMs && camera.ready && !this.host.reducedMotion();
    if (isAnimated) this.motion = new Flight(trip, camera);
    if (!staysPut) this.begin();
    if (isAnimated) return;
    trip.land();
    trip.onEnd?.(true);
  }

  private stop(): void {
    const { motion } = this;
    this.motion = this.turning = null;
    if (motion instanceof Flight) motion.trip.onEnd?.(false);
  }

  private begin(): void {
    this.hadInput = true;
    this.quietMsToEnd = 0;
    this.host.requestFrame();
    if (this.moving) return;
    this.moving = true;
    this.host.onMoveStart();
  }

  private end(): void {
    if (!this.moving) return;
    this.moving = false;
    this.justAsked = this.lastTarget && looksSame(this.lastTarget, this.camera.base) ? this.lastTarget : null;
    this.lastTarget = null;
    this.camera.settle();
    this.host.onMoveEnd();
    this.justAsked = null;
  }
}
