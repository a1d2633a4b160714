/** Whether a window is a test's stand-in for a browser, with no layout and perhaps with faked timers. */
export const isSimulated = (win: Window): boolean => /jsdom|HappyDOM/.test(win.navigator.userAgent);

/** Whether there is anything to draw with. In bare jsdom there is not, and the kit then loads and shows nothing. */
export const canDraw = (): boolean => typeof OffscreenCanvas !== 'undefined';

// Taken on import, before a test has faked it.
const realSetTimeout = /* @__PURE__ */ (() => setTimeout)();

/** Waits for real, even under fake timers. */
export const pause = (ms = 0): Promise<void> => new Promise((resolve) => realSetTimeout(resolve, ms));

const DEFAULT_SIZE = { width: 800, height: 600 };

/** The size that an element would likely have: the nearest given in pixels by an inline style. */
export function assumedSize(element: HTMLElement): { width: number; height: number } {
  const side = (name: 'width' | 'height') => {
    for (let at: HTMLElement | null = element; at; at = at.parentElement) {
      if (at.style[name].endsWith('px')) return Number.parseFloat(at.style[name]);
    }
    return DEFAULT_SIZE[name];
  };
  return { width: element.clientWidth || side('width'), height: element.clientHeight || side('height') };
}

/** In bare jsdom nothing is fetched or decoded. A source that needs to stays empty, which is no error. */
export class NothingToDrawWith extends Error {}
