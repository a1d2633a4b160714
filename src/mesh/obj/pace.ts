import { throwIfAborted } from '../../base/errors.js';
import { createTurns } from '../../base/turns.js';

/** Lines, points or faces between two breaks. */
export const STRETCH = 4096;

/** A break in a long piece of work, which lets the page's other work in. It throws if the work is no longer wanted. */
export type Break = () => Promise<void>;

export function createBreaks(signal: AbortSignal | undefined): Break {
  const turn = createTurns();
  return () => turn().then(() => throwIfAborted(signal));
}
