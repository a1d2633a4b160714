import { listen, windowOf } from '../../base/element.js';
import { CLICKABLE } from './target.js';

const TEXT_FIELDS = 'input, textarea, select, [contenteditable]:not([contenteditable=false])';

/** Tells when Space is held for the element: while it has focus, or the pointer is over it. Returns what stops that. */
export function watchSpace(
  element: HTMLElement,
  isWanted: () => boolean,
  onChange: (held: boolean) => void,
): () => void {
  let isHovered = false;
  let win: Window | undefined;
  let stopKeys: (() => void) | undefined;

  function keydown(event: KeyboardEvent) {
    const [target] = event.composedPath() as Partial<Element>[];
    if (event.key !== ' ' || !isWanted() || target?.matches?.(TEXT_FIELDS)) return;
    if (!isHovered && !element.contains(target as Node)) return;
    // The page must not scroll, but a button with focus still works.
    if (!target?.matches?.(CLICKABLE)) event.preventDefault();
    onChange(true);
  }

  /** The element may have been moved to another window. */
  function listenToItsWindow() {
    if (win === windowOf(element)) return;
    stopKeys?.();
    const keyup = ({ key }: KeyboardEvent) => key === ' ' && onChange(false);
    stopKeys = listen((win = windowOf(element)), { keydown, keyup, blur: () => onChange(false) });
  }

  listenToItsWindow();
  const stop = listen(element, {
    focusin: listenToItsWindow,
    pointerover: () => ((isHovered = true), listenToItsWindow()),
    pointerleave: () => (isHovered = false),
  });
  return () => {
    stop();
    stopKeys?.();
    onChange(false);
  };
}
