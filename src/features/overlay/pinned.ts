import type { Matrix } from '../../geometry/matrix.js';
import type { Size } from '../../geometry/rect.js';
import { placementOf, type OverlayView, type Pin } from './placement.js';

/** How far past its measured box an overlay may show, as by a shadow. In CSS pixels. */
const SPARE = 32;
const MOST_PARTS_MEASURED = 32;

/** How far what is inside an element sticks out of it, on any side. */
function overflowOf(element: HTMLElement): number {
  if (!element.firstElementChild) return 0;
  const own = element.getBoundingClientRect();
  const parts = [...element.querySelectorAll('*')].slice(0, MOST_PARTS_MEASURED);
  const boxes = parts.map((part) => part.getBoundingClientRect()).filter(({ width, height }) => width || height);
  return Math.max(
    0,
    ...boxes.flatMap((box) => [own.left - box.left, own.top - box.top, box.right - own.right, box.bottom - own.bottom]),
  );
}

/** One overlay's element. Off screen it stays in the page as it is, so it keeps its state and can take focus. */
export class Pinned {
  /** How far from its point it reaches: so many CSS pixels, and so many of its own units. */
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
    const overflow = Math.max(scrollWidth - offsetWidth, scrollHeight - offsetHeight, overflowOf(this.element));
    if (transform) this.reach = { pixels: Infinity, units: 0 };
    else if (size) this.reach = { pixels: overflow, units: Math.hypot(size.width, size.height) };
    else this.reach = scaled ? { pixels: overflow, units: fromPoint } : { pixels: fromPoint + overflow, units: 0 };
  }

  /** Whether any of it may show. */
  reaches({ view, viewport }: OverlayView, turn: Matrix): boolean {
    const { middle } = this.pin;
    const x = (middle.x - view.x) * view.zoom;
    const y = (middle.y - view.y) * view.zoom;
    const reach = SPARE + this.reach.pixels + this.reach.units * this.pin.unit * view.zoom;
    return Math.abs(turn.x(x, y)) < viewport.width / 2 + reach && Math.abs(turn.y(x, y)) < viewport.height / 2 + reach;
  }

  /** Puts it far out of sight, where no change of the canvas's size or its own can bring it back. */
  park(): void {
    const { size, scaled } = this.pin;
    this.element.style.transform = `translate(-1e6px)${size || scaled ? ' scale(0)' : ''}`;
    this.isNear = false;
    this.lift(false);
  }

  place(screen: OverlayView): void {
    const { style } = this.element;
    const { transform, size } = placementOf(this.pin, screen, screen.isBusy ? this.measured : undefined);
    this.isNear = true;
    style.transform = transform;
    if (size) style.width = `${size.width}px`;
    if (size) style.height = `${size.height}px`;
    // On a layer of its own it moves with no repaint, which would walk past all the others. One that zooms must repaint anyway.
    this.lift(screen.isBusy && !size && !this.pin.scaled);
  }

  private lift(isLifted: boolean): void {
    if (isLifted !== this.isLifted) this.element.style.willChange = isLifted ? 'transform' : '';
    this.isLifted = isLifted;
  }

  /** On paper the canvas may be narrower, and no frame runs there. So its place and size are given as shares of the canvas. */
  setPrinting(printing: boolean, screen: OverlayView): void {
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
