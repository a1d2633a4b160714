import { windowOf } from '../../base/element.js';
import { isSimulated } from '../../base/simulated.js';
import { union, type Rect } from '../../geometry/rect.js';
import { turnedSize } from '../../geometry/view.js';
import type { Engine } from '../engine.js';
import { placementOf, type Pin, type Screen } from './placement.js';

/** Keeps a canvas's overlays on their places, in the same frame as the tiles. */
export class PinBoard {
  private readonly pins = new Map<HTMLElement, Pin>();
  private screen: Screen | undefined;

  static of(engine: Engine): PinBoard {
    return (engine.overlays ??= new PinBoard(engine)) as PinBoard;
  }

  private constructor(private readonly engine: Engine) {
    engine.afterDraw.subscribe(() => this.follow());
    engine.printing.subscribe((printing) =>
      this.pins.forEach((pin, element) => this.placeForPrint(element, pin, printing)),
    );
    if (engine.timer.frames) this.follow();
  }

  set(element: HTMLElement, pin: Pin): void {
    this.pins.set(element, pin);
    this.place(element, pin);
  }

  delete(element: HTMLElement): void {
    this.pins.delete(element);
  }

  measure(): { rect: Rect; padding: number } | undefined {
    let rect: Rect | null = null;
    let padding = 0;
    for (const [{ offsetWidth, offsetHeight }, { middle, size, scaled, anchor, rotation }] of this.pins) {
      const own = size ?? { width: offsetWidth, height: offsetHeight };
      const { width, height } = size || scaled ? turnedSize(own, rotation) : { width: 0, height: 0 };
      rect = union(rect, { x: middle.x - width * anchor.x, y: middle.y - height * anchor.y, width, height });
      const reach = (length: number, share: number) => length * Math.max(share, 1 - share);
      if (!size && !scaled) padding = Math.max(padding, reach(own.width, anchor.x), reach(own.height, anchor.y));
    }
    return rect ? { rect, padding } : undefined;
  }

  private follow(): void {
    const { camera, compositor, page } = this.engine;
    if (!camera.canFollow || !page) return;
    const { view, inMotion, pixelRatio } = compositor.frame;
    const grid = inMotion || isSimulated(windowOf(page.element)) ? 0 : 1 / pixelRatio;
    const { screen: last } = this;
    if (last?.view === view && last.viewport === camera.viewport && last.grid === grid) return;
    this.screen = { view, viewport: camera.viewport, grid };
    this.pins.forEach((pin, element) => this.place(element, pin));
  }

  private place({ style }: HTMLElement, pin: Pin): void {
    if (!this.screen) return;
    const { transform, size } = placementOf(pin, this.screen);
    style.transform = transform;
    if (size) style.width = `${size.width}px`;
    if (size) style.height = `${size.height}px`;
  }

  /** On paper the canvas may be narrower, and no frame runs there. So places and sizes are given as shares of the canvas. */
  private placeForPrint(element: HTMLElement, pin: Pin, printing: boolean): void {
    if (!this.screen) return;
    const { style } = element;
    const { viewport } = this.screen;
    Object.assign(style, { left: '0px', top: '0px' });
    if (!printing) return this.place(element, pin);
    const { at, size, transform } = placementOf(pin, { ...this.screen, grid: 0 });
    const across = (pixels: number) => `${(100 * pixels) / viewport.width}%`;
    const down = (pixels: number) => `${(100 * pixels) / viewport.height}%`;
    Object.assign(style, {
      left: across(at.x),
      top: down(at.y),
      transform: `translate(${-at.x}px, ${-at.y}px) ${transform}`,
    });
    if (size) Object.assign(style, { width: across(size.width), height: down(size.height) });
  }
}
