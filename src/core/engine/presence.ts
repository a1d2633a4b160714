import { windowOf } from '../../base/element.js';
import { Signal } from '../../base/signal.js';
import { isSimulated, pause } from '../../base/simulated.js';

/** Whether a canvas is to do any work: while it is on screen, or while the app waits for something of it. */
export class Presence {
  awake = false;
  readonly changed = new Signal();
  private onScreen = false;
  private demands = 0;

  during<T>(start: () => Promise<T>): Promise<T> {
    this.demand(1);
    // A task later, so that canvases woken together all take their renderers before any of them can lose its own.
    return start().finally(() => void pause().then(() => this.demand(-1)));
  }

  /** Follows the element. Returns what stops that. */
  watch(element: HTMLElement, unprompted: (work: () => void) => void): () => void {
    const win = windowOf(element);
    const see = (onScreen: boolean) => {
      this.onScreen = onScreen;
      this.demand(0);
    };
    // One that only touches an edge, as in a collapsed panel, is not on screen.
    const observer = isSimulated(win)
      ? undefined
      : new win.IntersectionObserver((entries) => unprompted(() => see(entries.at(-1)!.intersectionRatio > 0)), {
          threshold: 1e-6,
        });
    observer?.observe(element);
    // The observer first reports a frame from now, which would hold up the first view.
    see(!observer || seemsOnScreen(element, win));
    return () => observer?.disconnect();
  }

  private demand(more: number): void {
    const awake = (this.demands += more) > 0 || this.onScreen;
    if (this.awake === awake) return;
    this.awake = awake;
    this.changed.emit();
  }
}

function seemsOnScreen(element: HTMLElement, win: Window): boolean {
  const box = element.getBoundingClientRect();
  const meets = ({ left, top, right, bottom }: DOMRect) =>
    box.right > left && box.left < right && box.bottom > top && box.top < bottom;
  for (let at = element.parentElement; at; at = at.parentElement)
    if (!meets(at.getBoundingClientRect()) && win.getComputedStyle(at).overflow !== 'visible') return false;
  return meets(new DOMRect(0, 0, win.innerWidth, win.innerHeight));
}
