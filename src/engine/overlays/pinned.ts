import type { Matrix } from '../../geometry/matrix.js';
import type { Size } from '../../geometry/rect.js';
import { placementOf, type Pin, type Screen } from './placement.js';

/** How far past its measured box an overlay may show, as by a shadow. In CSS pixels. */
const SPARE = 32;

/** One overlay's element. Off screen it stays in the page as it is, so it keeps its state and can take focus. */
export class Pinned {
  /** How far from its point it reaches: so many CSS pixels, and so many world units. */
  private reach = { pixels: Infinity, units: 0 };
  /** Where it was last put is on or near the screen. */
  isNear = false;
  private measured: Size | undefined;
  private isLifted = false;
  private beforePrint: { left: string; top: string } | undefined;

  constructor(
    readonly element: HTMLElement,
    public pin: Pin,
  ) {}

  measure(): void {
    const { offsetWidth, offsetHeight, scrollWidth, scrollHeight } = this.element;
    const { size, scaled, anchor, transform } = this.pin;
    this.measured = { width: offsetWidth, height: offsetHeight };
    const length = Math.hypot(Math.max(offsetWidth, scrollWidth), Math.max(offsetHeight, scrollHeight));
    const fromPoint = length * Math.max(Math.abs(anchor.x - 0.5) + 0.5, Math.abs(anchor.y - 0.5) + 0.5, 1);
    const overflow = Math.max(scrollWidth - offsetWidth, scrollHeight - offsetHeight, 0);
    if (transform) this.reach = { pixels: Infinity, units: 0 };
    else if (size) this.reach = { pixels: overflow, units: Math.hypot(size.width, size.height) };
    else this.reach = scaled ? { pixels: 0, units: fromPoint } : { pixels: fromPoint, units: 0 };
  }

  /** Whether any of it may show. */
  reaches({ view, viewport }: Screen, turn: Matrix): boolean {
    const { middle } = this.pin;
    const x = (middle.x - view.x) * view.zoom;
    const y = (middle.y - view.y) * view.zoom;
    const reach = SPARE + this.reach.pixels + this.reach.units * view.zoom;
    return Math.abs(turn.x(x, y)) < viewport.width / 2 + reach && Math.abs(turn.y(x, y)) < viewport.height / 2 + reach;
  }

  place(screen: Screen, isNear = true): void {
    const { style } = this.element;
    const { transform, size } = placementOf(this.pin, screen, screen.isBusy ? this.measured : undefined);
    this.isNear = isNear;
    style.transform = transform;
    if (size) style.width = `${size.width}px`;
    if (size) style.height = `${size.height}px`;
    // On a layer of its own it moves with no repaint, which would walk past all the others. One that zooms must repaint anyway.
    const isLifted = screen.isBusy && isNear && !size && !this.pin.scaled;
    if (isLifted !== this.isLifted) style.willChange = isLifted ? 'transform' : '';
    this.isLifted = isLifted;
  }

  /** On paper the canvas may be narrower, and no frame runs there. So its place and size are given as shares of the canvas. */
  setPrinting(printing: boolean, screen: Screen): void {
    const { style } = this.element;
    Object.assign(style, this.beforePrint);
    this.beforePrint = printing ? { left: style.left, top: style.top } : undefined;
    if (!printing) return this.place(screen);
    const { at, size, transform } = placementOf(this.pin, { ...screen, grid: 0 });
    const across = (pixels: number) => `${(100 * pixels) / screen.viewport.width}%`;
    const down = (pixels: number) => `${(100 * pixels) / screen.viewport.height}%`;
    Object.assign(style, {
      left: across(at.x),
      top: down(at.y),
      transform: `translate(${-at.x}px, ${-at.y}px) ${transform}`,
    });
    if (size) Object.assign(style, { width: across(size.width), height: down(size.height) });
  }
}
