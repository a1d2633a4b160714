import { windowOf } from '../../base/element.js';

declare const process: { env: { NODE_ENV?: string } };

const PATIENCE_MS = 500;

/** The commonest first mistake: filling a parent that has no height. Returns what calls the check off. */
export function warnOfZeroHeight(element: HTMLElement): () => void {
  try {
    if (process.env.NODE_ENV !== 'production') return checkLater(element);
  } catch {
    // No bundler filled it in.
  }
  return () => {};
}

function checkLater(element: HTMLElement): () => void {
  const win = windowOf(element);
  const timer = win.setTimeout(() => {
    // With no width either, it is hidden, which is fine.
    if (element.clientHeight || !element.clientWidth) return;
    console.warn(
      '<TiledCanvas> is 0 pixels high, so it shows nothing. Give its parent a height, or set its own through style (a class cannot): style={{ height: 480 }}.',
    );
  }, PATIENCE_MS);
  return () => win.clearTimeout(timer);
}
