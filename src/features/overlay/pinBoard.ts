import { windowOf } from '../../base/element.js';
import type { Canvas } from '../../core/contract/index.js';
import { union, type Rect } from '../../geometry/rect.js';
import { turnedSize } from '../../geometry/view.js';
import { Pinned } from './pinned.js';
import type { OverlayView, Pin } from './placement.js';

/** Up to this many overlays are all placed in every frame. Of more, a move places only those near the screen. */
const FEW = 64;
/** Up to this many are all placed at rest. Of more, those far off screen stay parked. */
const MANY = 1000;

const boards = /* @__PURE__ */ new WeakMap<Canvas, PinBoard>();

/** Keeps a canvas's overlays on their places, in the same frame as the tiles. */
export class PinBoard {
  private readonly all = new Map<HTMLElement, Pinned>();
  private readonly unmeasured = new Set<Pinned>();
  private screen: OverlayView | undefined;
  private resizes: ResizeObserver | undefined;

  static of(canvas: Canvas): PinBoard {
    return boards.get(canvas) ?? boards.set(canvas, new PinBoard(canvas)).get(canvas)!;
  }

  private constructor(private readonly canvas: Canvas) {
    canvas.addToFit(() => this.measure());
    canvas.on('afterDraw', () => this.follow());
    canvas.on('print', (printing) => {
      for (const pinned of this.screen ? this.all.values() : []) pinned.setPrinting(printing, this.screen!);
    });
    this.follow();
  }

  set(element: HTMLElement, pin: Pin): void {
    const pinned = this.all.get(element) ?? new Pinned(element, pin);
    pinned.pin = pin;
    this.all.set(element, pinned);
    this.unmeasured.add(pinned);
    this.place(element);
  }

  delete(element: HTMLElement): void {
    this.unmeasured.delete(this.all.get(element)!);
    this.all.delete(element);
    this.resizes?.unobserve(element);
  }

  /** Puts one in its place now, however far off that is. */
  place(element: HTMLElement): void {
    if (this.screen) this.all.get(element)?.place(this.screen);
  }

  private measure(): { rect: Rect; padding: number } | undefined {
    let rect: Rect | null = null;
    let padding = 0;
    for (const [{ offsetWidth, offsetHeight }, { pin }] of this.all) {
      const { middle, size, scaled, anchor, rotation, unit } = pin;
      const own = size ?? { width: offsetWidth, height: offsetHeight };
      const { width, height } =
        size || scaled
          ? turnedSize({ width: own.width * unit, height: own.height * unit }, rotation)
          : { width: 0, height: 0 };
      rect = union(rect, { x: middle.x - width * anchor.x, y: middle.y - height * anchor.y, width, height });
      const reach = (length: number, share: number) => length * Math.max(share, 1 - share);
      if (!size && !scaled) padding = Math.max(padding, reach(own.width, anchor.x), reach(own.height, anchor.y));
    }
    return rect ? { rect, padding } : undefined;
  }

  private follow(): void {
    const { camera, frame, root, platform } = this.canvas;
    if (!camera.canFollow || !root || !frame) return;
    const { view, inMotion, pixelRatio } = frame;
    const { viewport } = camera;
    const isReal = platform.isBrowser;
    const grid = isReal && !inMotion ? 1 / pixelRatio : 0;
    const { screen: last, all } = this;
    if (last?.view === view && last.viewport === viewport && last.grid === grid) return;
    const isCrowded = isReal && all.size > (inMotion ? FEW : MANY);
    const screen = (this.screen = { view, viewport, grid, isBusy: isCrowded && inMotion });
    if (!isCrowded) return all.forEach((pinned) => pinned.place(screen));

    this.resizes ??= new (windowOf(root).ResizeObserver)(this.onResize);
    this.placeNear(screen, all.values());
  }

  /** Places those that may show. One that has just left is parked, and then left alone. */
  private placeNear(screen: OverlayView, among: Iterable<Pinned>): void {
    const { turn } = this.canvas.frame!;
    // All reading comes before any writing, so that the page is laid out once.
    for (const pinned of this.unmeasured) {
      pinned.measure();
      if (pinned.pin.size) this.resizes?.unobserve(pinned.element);
      else this.resizes?.observe(pinned.element);
    }
    this.unmeasured.clear();
    const toPlace: Pinned[] = [];
    for (const pinned of among) {
      const reaches = pinned.reaches(screen, turn);
      // It may have opened a popup while it showed.
      if (!reaches && pinned.isNear) pinned.measure();
      if (reaches || pinned.isNear) toPlace.push(pinned);
    }
    for (const pinned of toPlace) {
      if (pinned.reaches(screen, turn)) pinned.place(screen);
      else pinned.park();
    }
  }

  private readonly onResize = (entries: ResizeObserverEntry[]): void => {
    const resized = entries.flatMap(({ target }) => this.all.get(target as HTMLElement) ?? []);
    for (const pinned of resized) pinned.measure();
    this.placeNear(this.screen!, resized);
  };
}
