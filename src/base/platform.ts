import type { Size } from '../geometry/rect.js';
import { windowOf } from './element.js';
import { hasCanvas } from './pixels.js';
import { pause } from './turns.js';

/** All that differs between a browser and a test's stand-in for one, which has no layout and may have faked timers. */
export interface Platform {
  /** Elements have boxes, SVG can be drawn, and timings mean something. */
  readonly isBrowser: boolean;
  /** It is a test with no `installCanvas()`. Nothing is then loaded or drawn, and that is no error. */
  isBare(): boolean;
  sizeOf(element: HTMLElement): Size;
  styleOf(element: Element): Partial<CSSStyleDeclaration>;
  /** Tells now, and whenever that changes, whether the element is on screen. Returns what stops it. */
  watchOnScreen(element: HTMLElement, now: (onScreen: boolean) => void, later: typeof now): () => void;
  /** Puts off work that would hold up the first requests. Returns its timer, if it takes one. */
  defer(win: Window, work: () => void): number | undefined;
  /** Sees to it that frames run until `work` is done, by calling `runFrame` if nothing else will. */
  runFramesUntil(work: Promise<unknown>, runFrame: () => void): void;
}

function seemsOnScreen(element: HTMLElement): boolean {
  const win = windowOf(element);
  const box = element.getBoundingClientRect();
  const meets = ({ left, top, right, bottom }: DOMRect) =>
    box.right > left && box.left < right && box.bottom > top && box.top < bottom;
  for (let at = element.parentElement; at; at = at.parentElement)
    if (!meets(at.getBoundingClientRect()) && win.getComputedStyle(at).overflow !== 'visible') return false;
  return meets(new DOMRect(0, 0, win.innerWidth, win.innerHeight));
}

const BROWSER: Platform = {
  isBrowser: true,
  isBare: () => false,
  sizeOf: (element) => ({ width: element.clientWidth, height: element.clientHeight }),
  styleOf: (element) => windowOf(element).getComputedStyle(element),
  watchOnScreen(element, now, later) {
    // One that only touches an edge, as in a collapsed panel, is not on screen.
    const onChange = (entries: IntersectionObserverEntry[]) => later(entries.at(-1)!.intersectionRatio > 0);
    const observer = new (windowOf(element).IntersectionObserver)(onChange, { threshold: 1e-6 });
    observer.observe(element);
    // The observer first reports a frame from now, which would hold up the first view.
    now(seemsOnScreen(element));
    return () => observer.disconnect();
  },
  defer: (win, work) => win.setTimeout(work),
  runFramesUntil() {},
};

/** The nearest length that an inline style gives in pixels. */
function styledSide(element: HTMLElement, side: keyof Size): number | undefined {
  for (let at: HTMLElement | null = element; at; at = at.parentElement)
    if (at.style[side].endsWith('px')) return Number.parseFloat(at.style[side]);
  return undefined;
}

const SIMULATED: Platform = {
  isBrowser: false,
  isBare: () => !hasCanvas(),
  sizeOf: (element) => ({
    width: element.clientWidth || (styledSide(element, 'width') ?? 800),
    height: element.clientHeight || (styledSide(element, 'height') ?? 600),
  }),
  styleOf: () => ({}),
  watchOnScreen: (_, now) => (now(true), () => {}),
  defer: (_, work) => (work(), undefined),
  async runFramesUntil(work, runFrame) {
    let isDone = false;
    void work.then(() => (isDone = true));
    for (await pause(); !isDone; await pause()) runFrame();
  },
};

/** A canvas is given this when it is made. Only code that also runs with no canvas looks it up. */
export const findPlatform = (): Platform =>
  typeof window !== 'undefined' && /jsdom|HappyDOM/.test(window.navigator.userAgent) ? SIMULATED : BROWSER;

/** Stops a source from opening on a bare platform. Its layer stays empty, and reports nothing. */
export class NothingToDrawWith extends Error {}
